"""What each word of a description is: a variable, or a name that is defined at some anchor, or neither.

A word of an equation is looked up by the term that it was parsed into, since `the value of _` and the sort
`value` share a word.
"""

from collections import Counter
from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING

from actions.descriptions.calls import function_of
from actions.descriptions.functions import PHRASES
from actions.descriptions.parsing.blocks import defined_symbols
from actions.descriptions.parsing.rules import sort_name
from actions.descriptions.statements import Statement, is_mark
from actions.syntax.operators import ARTICLES, Operator
from actions.syntax.scanner import Lexeme, scan
from actions.syntax.source import Source, Span
from actions.syntax.terms import Term
from actions.typesetting.document import Piece

if TYPE_CHECKING:
    from actions.descriptions.language import Language

Place = tuple[Source, int]

_INNER_KEYWORDS = {"precedence": ("left", "right", "none", "prefix"), "sort": ("includes",), "show": ("as",)}


class Names:
    """Those of an action, which has no variables and defines nothing."""

    def is_a_variable(self, word: Lexeme) -> bool:
        return False

    def ranks(self, mark: Lexeme) -> bool:
        """Whether a `<` is that of `precedence:`, and not a bracket."""
        return False

    def piece(self, word: Lexeme) -> Piece:
        return Piece("word", word.value)

    def of_symbol(self, symbol: str) -> str | None:
        return None


class DescribedNames(Names):
    def __init__(self, language: "Language", modules: dict[Source, str]) -> None:
        """`modules` has the anchor of each."""
        self._taken = Counter[str]()
        statements = language.modules.statements
        known = {word for each in language.machine.notation.operators for word in _words(each)}
        self._symbols = {
            each: self._anchor(each) for each in sorted(defined_symbols(language.modules.grammar))
        }
        self._by_word = {sort_name(symbol): anchor for symbol, anchor in self._symbols.items()}
        self._defined: dict[Place, str] = {}
        self._used: dict[Place, str | None] = {}
        self._ranking = _places(statements["precedence"])
        self._keywords = {
            _place(word)
            for kind, words in _INNER_KEYWORDS.items()
            for statement in statements[kind]
            for word in statement.lexemes
            if word.kind == "word" and word.value in words
        }
        equations = *statements["equation"], *statements["show"]
        self._variables = {_place(word) for each in equations for word in _variables(each, known)}
        for kind in "constructor", "individuals", "sort":
            for statement in statements[kind]:
                self._declare(statement, kind)
        self._functions: dict[Operator, str] = {
            call: self._anchor("-".join(_words(call))) for call in language.functions
        }
        for call in language.functions:
            self._define(call)
        stems = {anchor.removeprefix("module-"): anchor for anchor in modules.values()}
        for statement in statements["needs"]:
            self._used |= {_place(word): stems.get(word.value) for word in statement.lexemes[2:]}
        for kind in "facets", "hosts":
            self._used |= dict.fromkeys(_places(statements[kind]))

    def is_a_variable(self, word: Lexeme) -> bool:
        return _place(word) in self._variables

    def ranks(self, mark: Lexeme) -> bool:
        return _place(mark) in self._ranking

    def piece(self, word: Lexeme) -> Piece:
        if (place := _place(word)) in self._defined:
            return Piece("word", word.value, anchor=self._defined[place])
        if place in self._keywords:
            return Piece("keyword", word.value)
        named = self._by_word.get(word.value) or self._by_word.get(word.value.lower())
        return Piece("word", word.value, self._used.get(place, named))

    def of_symbol(self, symbol: str) -> str | None:
        return self._symbols.get(symbol)

    def _anchor(self, name: str) -> str:
        self._taken[name] += 1
        return name if self._taken[name] == 1 else f"{name}.{self._taken[name]}"

    def _declare(self, statement: Statement, kind: str) -> None:
        """A sort, individuals, or a constructor and its selectors. The first declaration defines it."""
        words = [lexeme for lexeme in statement.lexemes if lexeme.kind != "bars"]
        words = words[words[0].value == kind :]
        for index, (word, after) in enumerate(zip(words, [*words[1:], words[0]], strict=True)):
            declares = index == 0 or kind == "individuals" or is_mark(after, ":")
            if word.kind == "word" and declares and word.value not in self._by_word:
                self._by_word[word.value] = self._defined[_place(word)] = self._anchor(word.value)

    def _define(self, call: Operator) -> None:
        function, anchor = function_of(call), self._functions[call]
        assert function is not None
        first, *others = _own_words(function.span, ())
        self._defined[_place(first)] = anchor
        self._used |= dict.fromkeys(map(_place, others))
        for equation in function.equations:
            wanted = _words(call)
            for word in _own_words(equation.span, ()):
                if wanted and word.value == wanted[0]:
                    self._used[_place(word)] = anchor
                    del wanted[0]
            self._use(equation.body)

    def _use(self, body: Term) -> None:
        terms = [body]
        for term in terms:
            terms += term.operands
            if term.span is not None and term.operator is not PHRASES:
                words = _own_words(term.span, term.operands)
                if term.operator in self._functions:
                    self._used |= dict.fromkeys(map(_place, words), self._functions[term.operator])
                elif len(words) != 1 or term.operator.is_action:
                    self._used |= dict.fromkeys(map(_place, words))


def _variables(equation: Statement, known: Collection[str]) -> list[Lexeme]:
    """The words with a capital that its left-hand side binds, wherever they stand in it."""
    lexemes = equation.lexemes
    words = [
        (word, is_mark(after, ":") or word.value not in known)
        for before, word, after in zip(
            [lexemes[-1], *lexemes], lexemes, [*lexemes[1:], lexemes[0]], strict=False
        )
        if word.kind == "word" and word.value[0].isupper() and not is_mark(before, ":")
    ]
    parting = ("word", "as") if equation.kind == "show" else ("mark", "=")
    middle = next(each.span.start for each in lexemes if each[:2] == parting)
    bound = {word.value for word, may_bind in words if may_bind and word.span.start < middle}
    return [word for word, _ in words if word.value in bound]


def _words(operator: Operator) -> list[str]:
    return [word for phrase in operator.phrases for word in phrase.split() if word[0].isalpha()]


def _own_words(span: Span, operands: Iterable[Term]) -> list[Lexeme]:
    """The words in the span but outside the operands, without articles."""
    inner = [edge for operand in operands if operand.span for edge in operand.span[1:]]
    edges = [span.start, *inner, span.end]
    gaps = (scan(span.source, start, end) for start, end in zip(edges[::2], edges[1::2], strict=True))
    return [word for gap in gaps for word in gap if word.kind == "word" and word.value not in ARTICLES]


def _place(lexeme: Lexeme) -> Place:
    return lexeme.span.source, lexeme.span.start


def _places(statements: Iterable[Statement]) -> set[Place]:
    return {_place(lexeme) for statement in statements for lexeme in statement.lexemes}
