"""Reads semantic equations. Both sides are parsed as action notation, with variables and phrases in it."""

import re
from collections.abc import Collection, Iterator
from typing import Any

from actions.descriptions.calls import Call
from actions.descriptions.checks import fitting_sorts, written_terms
from actions.descriptions.entities import Construction
from actions.descriptions.functions import (
    ACTION_VARIABLE,
    PHRASES,
    YIELDER_VARIABLE,
    Argument,
    Equation,
    Parameter,
)
from actions.descriptions.phrases import Node, Pattern, Sorts, Spelling, Variable, variables_in
from actions.descriptions.shapes import Shapes
from actions.descriptions.statements import Cursor, Lexemes, Statement, extent, is_mark
from actions.syntax.bars import grouped
from actions.syntax.notation import Notation
from actions.syntax.operators import TUPLE, capitalised
from actions.syntax.scanner import Lexeme, unpasted
from actions.syntax.source import InputError, Span, did_you_mean
from actions.syntax.terms import Term

_DEEPEST_PATTERN = 50


class EquationReader:
    def __init__(
        self, notation: Notation, shapes: Shapes, words: Collection[str], statement: Statement
    ) -> None:
        self.notation, self.shapes, self.words, self.statement = notation, shapes, words, statement
        self.variables: dict[str, Term] = {}  # each as it stands on the right
        self.annotations: dict[str, Lexemes] = {}

    def read(self) -> tuple[Call, Equation]:
        left, right = self.statement.around("=")
        call = self._call(left)
        if not isinstance(operator := call.operator, Call):
            raise InputError(f"`{call.operator.name}` is not this description's to define", call.span)
        patterns = [
            self._pattern(*pair) for pair in zip(operator.function.parameters, call.operands, strict=True)
        ]
        return operator, self._equation(patterns, right, "action" if operator.is_action else "yielder")

    def read_showing(self) -> Equation:
        """show pair of (L, R) as (L, " . ", R) ."""
        lexemes = self.statement.lexemes
        at = next((n for n, each in enumerate(lexemes) if each[:2] == ("word", "as")), len(lexemes))
        left, right = lexemes[1:at], lexemes[at + 1 :]
        if not left or not right:
            raise InputError("expected `show PATTERN as YIELDER`", self.statement.span)
        shown = self.notation.parse(
            grouped(self._left(Cursor(left, lexemes[at].span))), "yielder", extent(left)
        )
        return self._equation([self._pattern(Parameter(extent(left)), shown)], right, "yielder")

    def _equation(self, patterns: list[Pattern | Argument], right: Lexemes, start: str) -> Equation:
        lexemes = grouped(self._right(Cursor(right, self.statement.stop)))
        return Equation(self.statement.span, patterns, self.notation.parse(lexemes, start, extent(right)))

    # The left-hand side

    def _call(self, left: Lexemes) -> Term:
        lexemes = list(grouped(self._left(Cursor(left, self.statement.stop))))
        first = next((lexeme for lexeme in lexemes if lexeme.kind == "word"), None)
        errors = []
        for start in "action", "yielder":
            try:
                return self.notation.parse(lexemes, start, extent(left))
            except InputError as error:
                errors.append(error)
        if first is not None and first.value not in self.words and errors[0].span == first.span:
            hint = (
                did_you_mean(first.value, self.words)
                or f"; declare it as `{first.value} _ :: Sort -> action .`"
            )
            raise InputError(f"`{first.value}` has no signature{hint}", first.span)
        raise max(errors, key=lambda error: error.span.start if error.span else 0)

    def _left(self, cursor: Cursor) -> Iterator[Lexeme]:
        while cursor:
            if cursor.sees("[", "[") or cursor.sees("<"):
                yield self._phrases(cursor, binding=True)
            elif self._sees_a_variable(cursor):
                _, name, span = cursor.next()
                sort = self.annotations[name] = _annotation(cursor)
                is_action = self._says(sort, "action") if sort else bool(re.fullmatch(r"A\d*'*", name))
                variable = Term(ACTION_VARIABLE if is_action else YIELDER_VARIABLE, (), span, value=name)
                yield Lexeme("literal", variable, span)
            else:
                yield cursor.next()

    def _sees_a_variable(self, cursor: Cursor) -> bool:
        kind, word, _ = cursor.lexemes[cursor.at]
        return kind == "word" and (cursor.sees(word, ":") or (word[0].isupper() and word not in self.words))

    def _pattern(self, parameter: Parameter, operand: Term) -> Pattern | Argument:
        assert operand.span is not None
        is_variable = operand.operator in (ACTION_VARIABLE, YIELDER_VARIABLE)
        annotation = self.annotations[operand.value] if is_variable else []
        if parameter.sort is not None:
            if is_variable:
                pattern: Pattern = [self._variable(operand.value, operand.span, annotation, parameter)]
            elif operand.operator is PHRASES:
                pattern = operand.value
            elif type(operand.value) is str:
                pattern = [self._spelling(operand.value, operand.span)]
            else:
                raise InputError("expected `[[ ... ]]`, `< ... >`, a string or a variable", operand.span)
            for variable in variables_in(pattern):
                self._bind(variable.name, Term(PHRASES, (), variable.span, value=[variable]))
            return pattern
        if operand.operator is PHRASES:
            raise InputError(
                f"the signature has `{parameter.span.text}` here, which is not syntax", operand.span
            )
        if not is_variable and any(term.operator is YIELDER_VARIABLE for term in written_terms(operand)):
            if not isinstance(operand.operator, Construction):
                raise InputError(
                    "expected a variable, a constructor, or data that is always the same", operand.span
                )
            return self._constructed(operand.operator, operand)
        if not is_variable:
            return Argument(None, operand)
        self._bind(operand.value, operand)
        if parameter.is_action or not annotation or self._says(annotation, "yielder"):
            return Argument(operand.value)
        return Argument(operand.value, self.notation.parse(annotation, "yielder", extent(annotation)))

    def _says(self, annotation: Lexemes, word: str) -> bool:
        first = annotation[0].value
        return first == word or (first == word.title() and first not in self.words)

    def _constructed(self, construction: Construction, term: Term) -> Argument:
        """`pair of (L, R:leaf)`"""
        assert term.span is not None
        (inside,), selections = term.operands, construction.selections
        parts = inside.operands if inside.operator is TUPLE else (inside,)
        if len(parts) != len(selections):
            names = ", ".join(construction.constructor.selectors)
            raise InputError(f"expected a pattern for each field of ({names})", term.span)
        fields: list[Any] = [self._pattern(Parameter(term.span), part) for part in parts]
        sort = Term(construction.sort, (), term.span)
        return Argument(None, sort, tuple(zip(selections, fields, strict=True)))

    def _variable(
        self, name: str, span: Span, annotation: Lexemes, default: Parameter | None = None
    ) -> Variable:
        if annotation:
            repeat = annotation[-1].value if is_mark(annotation[-1], *"*+?") else ""
            names = (
                each
                for each in annotation[: -1 if repeat else None]
                if not is_mark(each, *"(|)") and each.kind != "bars"
            )
            return Variable(name, frozenset().union(*map(self._sorts, names)), repeat, span)
        if default is None or default.sort is None:
            quoted = f', or quotes, as in "{name}"' if name[0].islower() else ""
            raise InputError(f"`{name}` needs its sort, as in `{name}:Expression`{quoted}", span)
        return Variable(name, self.shapes.sort(default.sort, default.span), default.repeat, span)

    def _sorts(self, name: Lexeme) -> Sorts:
        """Of one alternative in `O:("+" | "-")` or `A:(Name | Numeral)`."""
        if name.kind == "word":
            return self.shapes.sort(name.value, name.span)
        text = (
            self._spelling(name.value, name.span).text
            if type(name.value) is str and name.kind == "literal"
            else ""
        )
        if sorts := self.shapes.terminals_for(text).intersection(self.shapes.grammar.spellings):
            return sorts
        raise InputError("expected a sort of the grammar, or one of its tokens in quotes", name.span)

    def _spelling(self, text: str, span: Span) -> Spelling:
        """A token that was pasted from a PDF is undone as it would be in a program."""
        return Spelling(
            text if self.shapes.terminals_for(text) else unpasted(text, self.shapes.grammar.text), span
        )

    def _bind(self, name: str, term: Term) -> None:
        if self.variables.setdefault(name, term) is not term:
            raise InputError(f"the variable `{name}` stands twice on the left", term.span)

    # The right-hand side

    def _right(self, cursor: Cursor) -> Iterator[Lexeme]:
        while cursor:
            if cursor.sees("[", "[") or cursor.sees("<"):
                yield self._phrases(cursor, binding=False)
                continue
            kind, word, span = lexeme = cursor.next()
            if kind == "word" and (word in self.variables or self._is_a_variable(word)):
                bound = self._bound(word, span)
                lexeme = Lexeme("literal", Term(bound.operator, (), span, value=bound.value), span)
            yield lexeme

    def _is_a_variable(self, word: str) -> bool:
        return word[0].isupper() and word not in self.words and capitalised(word) not in self.notation.sorts

    def _bound(self, name: str, span: Span) -> Term:
        if name not in self.variables:
            known = f" (it binds {', '.join(self.variables)})" if self.variables else ""
            hint = did_you_mean(name, [*self.variables, *self.words]) if len(name) > 2 else ""
            raise InputError(f"the variable `{name}` is not bound by the left-hand side{known}{hint}", span)
        return self.variables[name]

    # Phrases, on either side

    def _phrases(self, cursor: Cursor, binding: bool) -> Lexeme:
        start = cursor.at
        pattern = (
            self._items(cursor, (">",), binding, 0) if cursor.skips("<") else [self._item(cursor, binding, 0)]
        )
        span = extent(cursor.lexemes[start : cursor.at])
        return Lexeme("literal", Term(PHRASES, (), span, value=pattern), span)

    def _items(self, cursor: Cursor, closer: tuple[str, ...], binding: bool, depth: int) -> Pattern:
        items = []
        while not cursor.skips(*closer):
            if cursor.sees_a("bars"):
                cursor.next()
            elif depth < _DEEPEST_PATTERN and (
                cursor.sees("[", "[") or cursor.sees_a_string() or cursor.sees_a("word")
            ):
                items.append(self._item(cursor, binding, depth + 1))
            else:
                raise cursor.complaint(f"a string, a variable or `{''.join(closer)}`")
        return items

    def _item(self, cursor: Cursor, binding: bool, depth: int) -> Spelling | Variable | Node:
        start = cursor.at
        if cursor.skips("[", "["):
            items = self._items(cursor, ("]", "]"), binding, depth)
            node = Node(items, extent(cursor.lexemes[start : cursor.at]))
            return node if binding else node._replace(sorts=fitting_sorts(node, self.shapes))
        kind, value, span = cursor.next()
        if kind == "literal":
            return self._spelling(value, span)
        if binding:
            return self._variable(value, span, _annotation(cursor))
        if (bound := self._bound(value, span)).operator is not PHRASES:
            raise InputError(f"`{value}` is not a phrase", span)
        return bound.value[0]._replace(span=span)  # type: ignore[no-any-return]


def _annotation(cursor: Cursor) -> Lexemes:
    """The sort after a variable's colon: a word or something in parentheses, perhaps repeated."""
    if not cursor.skips(":"):
        return []
    start = cursor.at
    if cursor.sees("("):
        cursor.bracketed()
    else:
        cursor.word("a sort")
    if any(map(cursor.sees, "*+?")):
        cursor.next()
    return cursor.lexemes[start : cursor.at]
