"""Translation: applying the equations to a program, until only an action is left."""

from collections import Counter
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from actions import limits
from actions.data.nothing import Nothing
from actions.data.sorts import Sort, as_sort
from actions.data.text import shortened
from actions.descriptions.calls import Call
from actions.descriptions.checks import sorts_of_node
from actions.descriptions.functions import (
    ACTION_VARIABLE,
    FORMERLY,
    PHRASES,
    YIELDER_VARIABLE,
    Argument,
    Equation,
    Function,
)
from actions.descriptions.phrases import Matched, Node, Pattern, Phrase, Run, Spelling, Variable, match
from actions.descriptions.shapes import Shapes
from actions.facets.basic import or_
from actions.facets.combinators import AND_THEN
from actions.facets.functional import check, fail_because
from actions.syntax.operators import Operator
from actions.syntax.source import InputError, Span
from actions.syntax.terms import Origin, Term, literal
from actions.yielders.collections import is_in
from actions.yielders.evaluation import constant_value
from actions.yielders.sorts import nothing
from actions.yielders.truth_values import if_, is_, not_
from actions.yielders.vocabulary import Lexical

_Work: TypeAlias = Generator["_Work", Term, Term]
"""Yields work that it needs done and is sent the result, so that a deep program needs no deep stack."""

_REVISITS = 100  # how often a function may be applied to a phrase from within itself


@dataclass(slots=True)
class _Use:
    """One use of an equation."""

    equation: Equation
    origin: Origin
    phrases: Matched
    terms: dict[str, Term]


class Translation:
    def __init__(self, shapes: Shapes) -> None:
        self.shapes = shapes
        self.active: Counter[tuple[Function, int, int]] = Counter()
        self.terms_left = limits.TRANSLATED_TERMS

    def apply(self, operator: Call, arguments: Sequence[Run | Term], phrase: Span) -> Term:
        pending = [self._call(operator, arguments, phrase)]
        result: Term = None  # type: ignore[assignment]
        while pending:
            try:
                pending.append(pending[-1].send(result))
                result = None  # type: ignore[assignment]
            except StopIteration as done:
                pending.pop()
                result = done.value
        return result

    def _call(self, operator: Call, arguments: Sequence[Run | Term], phrase: Span, first: int = 0) -> _Work:
        """The right-hand side of the first equation, from `first` on, whose left-hand side fits."""
        function = operator.function
        phrase = next((span for run in arguments if isinstance(run, Run) and (span := run.span())), phrase)
        visit = function, phrase.start, phrase.end
        spelt = _spellings(arguments[0]) if arguments else None
        for index, equation in enumerate(function.equations[first:], first):
            if spelt is not None and not equation.spellings <= spelt:
                continue
            use = _Use(equation, Origin(function.name, equation.span, phrase), {}, {})
            is_last = index == len(function.equations) - 1
            if (guards := _guards(use, arguments, is_last)) is None:
                continue
            if self.active[visit] == _REVISITS:
                message = (
                    f"this defines `{function.name}` by itself, for the same phrase; a loop needs `unfolding`"
                )
                raise InputError(message, equation.span)
            self.active[visit] += 1
            body = yield self._fill(equation.body, use)
            self.active[visit] -= 1
            if not guards:
                return body
            otherwise = yield self._call(operator, arguments, phrase, index + 1)
            return _conditional(guards, body, otherwise, use.origin)
        if function.takes_phrases:
            text = shortened(" ".join(phrase.text.split()), 60)
            raise InputError(f"no equation for `{function.name}` ({function.span}) covers `{text}`", phrase)
        origin = Origin(function.name, function.span, phrase)
        words = literal(f"no equation for `{function.name}` fits its operands")
        return Term(fail_because, (words,), function.span, origin) if operator.is_action else Term(nothing)

    def _fill(self, template: Term, use: _Use) -> _Work:
        operator, first = template.operator, 0
        if operator is ACTION_VARIABLE or operator is YIELDER_VARIABLE:
            return use.terms[template.value]
        if operator is PHRASES:
            return literal(_text(self._run(template.value, use)), template.span)
        if isinstance(operator, Lexical):
            return _read(operator, self._run(template.operands[0].value, use), template, use)
        if operator is FORMERLY:
            template = template.operands[0]
            operator = template.operator
            equations = operator.function.equations  # type: ignore[attr-defined]
            first = equations.index(use.equation) + 1 if use.equation in equations else 0
        if (left := self.terms_left - 1) < 0:
            raise InputError(
                f"the action is larger than the limit of {limits.TRANSLATED_TERMS:,} terms", use.origin.phrase
            )
        self.terms_left = left
        if isinstance(operator, Call) and (first or not operator.function.is_recursive):
            arguments: list[Run | Term] = []
            for parameter, operand in zip(operator.function.parameters, template.operands, strict=True):
                arguments.append(
                    self._run(operand.value, use) if parameter.sort else (yield self._fill(operand, use))
                )
            return (yield self._call(operator, arguments, use.origin.phrase, first))
        operands = []
        for operand in template.operands:
            operands.append(operand if _is_fixed(operand) else (yield self._fill(operand, use)))
        return Term(operator, tuple(operands), template.span, use.origin, template.value)

    def _run(self, pattern: Pattern, use: _Use) -> Run:
        """The phrases that a pattern on the right-hand side writes."""
        if len(pattern) == 1 and isinstance(pattern[0], Variable):
            return use.phrases[pattern[0].name]
        row: list[Phrase] = []
        for item in pattern:
            if isinstance(item, Spelling):
                terminals = self.shapes.terminals_for(item.text)
                keyword = terminals.intersection(self.shapes.grammar.spellings)
                row.append(Phrase(keyword or terminals, use.origin.phrase, item.text))
            elif isinstance(item, Node):
                known = use.equation.node_sorts
                sorts = known.get(item.span) or known.setdefault(item.span, sorts_of_node(item, self.shapes))
                row.append(Phrase(sorts, use.origin.phrase, children=self._run(item.items, use).phrases()))
            else:
                row += use.phrases[item.name].phrases()
        return Run.of(row)


def _spellings(argument: Run | Term) -> set[str | None] | None:
    """The tokens of a node. Most equations are ruled out by these alone."""
    if isinstance(argument, Term) or argument.stop - argument.start != 1:
        return None
    return {child.text for child in argument.phrases()[0].children or ()}


def _is_fixed(template: Term) -> bool:
    """Whether every use of the equation can share this leaf, such as `integer` or `it`."""
    operator = template.operator
    return not (template.operands or operator.is_action or isinstance(operator, Call) or operator in _VARYING)


_VARYING = (YIELDER_VARIABLE, PHRASES)


def _text(run: Run) -> str:
    return " ".join(phrase.span.text if phrase.text is None else phrase.text for phrase in run.phrases())


def _read(operator: Lexical, run: Run, template: Term, use: _Use) -> Term:
    span = run.span() or use.origin.phrase
    try:
        value = operator.read(_text(run), span)
    except Nothing as refusal:
        raise InputError(str(refusal), span) from None
    return value if isinstance(value, Term) else literal(value, template.span)


def _guards(use: _Use, arguments: Sequence[Run | Term], is_last: bool) -> list[Term] | None:
    """Binds the variables. The tests that only a performance can make, or None if the equation cannot fit."""
    guards = []
    for pattern, argument in zip(use.equation.left, arguments, strict=True):
        if not isinstance(pattern, Argument):
            if not isinstance(argument, Run) or not match(pattern, argument, use.phrases):
                return None
            continue
        assert isinstance(argument, Term)
        if pattern.variable is not None:
            use.terms[pattern.variable] = argument
        # The last equation's sorts only say what is expected, since there is no other to try.
        if pattern.test is None or (is_last and pattern.variable is not None):
            continue
        wanted, known = constant_value(pattern.test), constant_value(argument)
        if known is None:
            operator = is_in if isinstance(wanted, Sort) else is_
            guards.append(Term(operator, (argument, pattern.test), pattern.test.span, use.origin))
        elif not as_sort(wanted).includes(known):
            return None
    return guards


def _conditional(guards: list[Term], body: Term, otherwise: Term, origin: Origin) -> Term:
    def term(operator: Operator, *operands: Term) -> Term:
        return Term(operator, operands, origin.equation, origin)

    holds = guards[0]
    for guard in guards[1:]:
        holds = term(if_, holds, guard, literal(False))
    if not body.operator.is_action:
        return term(if_, holds, body, otherwise)
    fits, does_not = term(check, holds), term(check, term(not_, holds))
    return term(or_, term(AND_THEN, fits, body), term(AND_THEN, does_not, otherwise))
