"""Translation: applying the equations to a program, until only an action is left.

When an equation is first used, its right-hand side is turned into a function that builds the term.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from actions import limits
from actions.data.sorts import Sort, as_sort
from actions.descriptions.calls import Call
from actions.descriptions.checks import written_terms
from actions.descriptions.functions import ACTION_VARIABLE, PHRASES, YIELDER_VARIABLE, Argument, Equation
from actions.descriptions.matching import Bound, Choosers
from actions.descriptions.phrases import Run
from actions.descriptions.recursion import is_closed
from actions.descriptions.shapes import Shapes
from actions.descriptions.uses import WATCHED, Use, called, reader, text_of, uncovered, writer
from actions.facets.abbreviations import Abbreviation
from actions.facets.basic import or_
from actions.facets.combinators import AND_THEN
from actions.facets.functional import check, fail_because
from actions.syntax.operators import LITERAL, Operator
from actions.syntax.source import InputError, Span
from actions.syntax.terms import Origin, Term, literal
from actions.yielders.collections import is_in
from actions.yielders.evaluation import constant_value
from actions.yielders.sorts import nothing
from actions.yielders.truth_values import if_, is_, not_
from actions.yielders.vocabulary import Lexical

_Filler: TypeAlias = Callable[[Use], Any]
"""Makes the term, or the run of phrases, that a part of a right-hand side stands for in one use."""

_new = tuple.__new__  # much faster than a named tuple's own constructor


class Translator:
    def __init__(self, shapes: Shapes) -> None:
        self.shapes = shapes
        self._choosers = Choosers(shapes.grammar)
        self._bodies: dict[Equation, tuple[_Filler, int]] = {}

    def apply(self, operator: Call, arguments: Sequence[Run | Term], phrase: Span) -> Term:
        return self._call(operator, arguments, Use.outermost(phrase), 0)

    def instance(self, equation: Equation, argument: Term | None) -> Term | None:
        """The right-hand side of an equation of one parameter, if the constant argument fits or is None."""
        use = Use.outermost(equation.span)
        pattern: Argument = equation.left[0]  # type: ignore[assignment]
        fits = argument is None or _bind(pattern, argument, use.bound, use.origin) == []
        return self._body(equation)[0](use) if fits else None

    def _call(self, operator: Call, arguments: Sequence[Any], caller: Use, first: int) -> Term:
        """The right-hand side of the first equation, from `first` on, whose left-hand side fits."""
        function, budget = operator.function, caller.budget
        chooser = self._choosers[function]
        while True:
            candidate, bound, phrase = chooser.choose(arguments, first, caller.origin[2])
            if candidate is None:
                break
            equation, first = candidate.equation, candidate.number + 1
            origin = _new(Origin, (function.name, equation.span, phrase))
            guards: list[Term] | None = []
            if candidate.arguments:
                is_last = first == len(function.equations)
                if (guards := _guards(candidate.arguments, arguments, bound, origin, is_last)) is None:
                    continue
            fill, size = self._bodies.get(equation) or self._body(equation)
            budget.terms -= size
            if budget.terms < 0:
                message = f"the action is larger than the limit of {limits.TRANSLATED_TERMS:,} terms"
                raise InputError(message, phrase)
            use = Use(bound, origin, caller.depth + 1, budget)
            if use.depth % WATCHED:
                body: Term = fill(use)
            else:
                budget.enter(origin)
                body = fill(use)
                budget.leave(origin)
            return (
                _conditional(guards, body, self._call(operator, arguments, caller, first), origin)
                if guards
                else body
            )
        if function.takes_phrases:
            raise uncovered(function, phrase)
        origin = Origin(function.name, function.span, phrase)
        words = literal(f"no equation for `{function.name}` fits its operands")
        return Term(fail_because, (words,), function.span, origin) if operator.is_action else Term(nothing)

    def _body(self, equation: Equation) -> tuple[_Filler, int]:
        if equation not in self._bodies:
            size = sum(1 for term in written_terms(equation.body) if term.operands or term.operator.is_action)
            self._bodies[equation] = self._filler(equation.body, equation), size
        return self._bodies[equation]

    def _filler(self, template: Term, equation: Equation, action: Operator | None = None) -> _Filler:
        """`action` is the primitive of this equation that a yielder stands in, if there is one."""
        template, first = called(template, equation)
        operator, span, value = template.operator, template.span, template.value
        if operator is ACTION_VARIABLE or operator is YIELDER_VARIABLE:
            return lambda use: use.bound[value]
        if operator is PHRASES:
            write = writer(value, self.shapes)
            return lambda use: literal(text_of(write(use)), span)
        if isinstance(operator, Lexical):
            read = reader(operator, template.operands[0].value, self.shapes)
            return lambda use: _as_term(read(use), span)
        if isinstance(operator, Call) and (first or not operator.function.is_recursive):
            return self._caller(operator, template.operands, equation, first)
        if isinstance(operator, Abbreviation):
            return self._filler(operator.written_out(template), equation)
        # The usual arities are spelt out, for speed.
        action = operator if operator.is_action else action
        shared = [self._shared(operand, equation, action) for operand in template.operands]
        if all(term is not None for term in shared):
            operands: Any = tuple(shared)
            return lambda use: Term(operator, operands, span, use.origin, value)
        fillers = [
            self._filler(operand, equation, action) if term is None else _always(term)
            for operand, term in zip(template.operands, shared, strict=True)
        ]
        left, right = fillers[0], fillers[-1]
        if len(fillers) == 1:
            return lambda use: Term(operator, (left(use),), span, use.origin, value)
        if len(fillers) == 2:
            return lambda use: Term(operator, (left(use), right(use)), span, use.origin, value)
        return lambda use: Term(operator, tuple([fill(use) for fill in fillers]), span, use.origin, value)

    def _shared(self, template: Term, equation: Equation, action: Operator | None) -> Term | None:
        """One term for every use of the equation, if it is always the same and needs no origin of its own.

        A failure in it is blamed on its action. So it may hold other equations' terms only in a message.
        """
        if not is_closed(template, through_calls=action is fail_because):
            return None
        if action is None and template.operands:
            return None
        if not any(isinstance(term.operator, Call) for term in written_terms(template)):
            return template
        return _without_origins(self._filler(template, equation)(Use.outermost(equation.span)))

    def _caller(self, operator: Call, operands: Sequence[Term], equation: Equation, first: int) -> _Filler:
        call = self._call
        fillers: list[_Filler] = [
            writer(operand.value, self.shapes) if parameter.sort else self._filler(operand, equation)
            for parameter, operand in zip(operator.function.parameters, operands, strict=True)
        ]
        if not fillers:
            return lambda use: call(operator, (), use, first)
        if len(fillers) == 1:
            (only,) = fillers
            return lambda use: call(operator, (only(use),), use, first)
        return lambda use: call(operator, [fill(use) for fill in fillers], use, first)


def _always(term: Term) -> _Filler:
    return lambda use: term


def _as_term(value: Any, span: Span | None) -> Term:
    return value if type(value) is Term else Term(LITERAL, (), span, None, value)


def _without_origins(term: Term) -> Term:
    return Term(term.operator, tuple(map(_without_origins, term.operands)), term.span, None, term.value)


def _guards(
    patterns: Sequence[tuple[int, Argument]],
    arguments: Sequence[Term],
    bound: Bound,
    origin: Origin,
    is_last: bool,
) -> list[Term] | None:
    guards = []
    for at, pattern in patterns:
        if pattern.variable is not None and (pattern.test is None or is_last):
            # The last equation's sorts only say what is expected, since there is no other to try.
            bound[pattern.variable] = arguments[at]
        elif (more := _bind(pattern, arguments[at], bound, origin)) is None:
            return None
        else:
            guards += more
    return guards


def _bind(pattern: Argument, argument: Term, bound: Bound, origin: Origin) -> list[Term] | None:
    """Binds the variables. The tests that only a performance can make, or None if the pattern cannot fit."""
    guards = []
    if pattern.variable is not None:
        bound[pattern.variable] = argument
    if pattern.test is not None:
        wanted, known = constant_value(pattern.test), constant_value(argument)
        if known is None:
            operator = is_in if isinstance(wanted, Sort) else is_
            guards.append(Term(operator, (argument, pattern.test), pattern.test.span, origin))
        elif not as_sort(wanted).includes(known):
            return None
    for selection, field in pattern.fields:
        if (more := _bind(field, Term(selection, (argument,), argument.span, origin), bound, origin)) is None:
            return None
        guards += more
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
