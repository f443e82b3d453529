"""Turns the right-hand side of a static equation into a function that performs or evaluates it.

The facets' own rules say what each construct does. Operands are performed from left to right, as the standard
flavor has them.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

from actions import limits
from actions.data.nothing import Nothing
from actions.data.structure import Value
from actions.descriptions.calls import Call
from actions.descriptions.functions import ACTION_VARIABLE, PHRASES, YIELDER_VARIABLE, Equation
from actions.descriptions.shapes import Shapes
from actions.descriptions.static.verdicts import StaticLabel, refuse_at, warn_at
from actions.descriptions.uses import Use, called, reader, text_of, writer
from actions.facets.abbreviations import Abbreviation
from actions.facets.basic import indivisibly, or_
from actions.facets.combinators import Sequenced
from actions.labels.components import Context
from actions.machine.configurations import (
    Completed,
    Ended,
    Failed,
    Frame,
    OneOf,
    Perform,
    Within,
)
from actions.machine.constructs import Sequel
from actions.syntax.source import InputError
from actions.syntax.terms import Term
from actions.yielders.evaluation import meaning
from actions.yielders.vocabulary import Lexical

_Action: TypeAlias = Callable[[StaticLabel, Context, Use], Ended]
_Yielder: TypeAlias = Callable[[StaticLabel], Value]


class RightHandSide:
    def __init__(self, equation: Equation, shapes: Shapes, call: Callable[..., Any]) -> None:
        self.equation, self.shapes, self.call = equation, shapes, call
        self._actions: dict[int, tuple[Term, _Action]] = {}

    def whole(self) -> Callable[[StaticLabel, Context, Use], Any]:
        body = self.equation.body
        return self.action(body) if body.operator.is_action else _within(self.yielder(body))

    def action(self, term: Term) -> _Action:
        if id(term) not in self._actions:
            self._actions[id(term)] = term, self._action(term)
        return self._actions[id(term)][1]

    def _action(self, term: Term) -> _Action:
        if isinstance(term.operator, Abbreviation):
            term = term.operator.written_out(term)
        term, first = called(term, self.equation)
        operator, name = term.operator, term.value
        if operator is ACTION_VARIABLE:
            return lambda label, context, use: use.bound[name](label, context)
        if isinstance(operator, Call):
            return self._calling(operator, term, first)
        if operator is or_:
            return _choice(*map(self.action, term.operands))
        return self._sequel(operator, term) if isinstance(operator, Sequel) else self._primitive(term)

    def _sequel(self, operator: Sequel, term: Term) -> _Action:
        first, finish = self.action(term.operands[0]), self._finish
        if not isinstance(operator, Sequenced):
            return lambda label, context, use: finish(
                operator.resume(Frame(term, context, None), first(label, context, use)), label, use
            )
        second = self.action(term.operands[1])

        def perform(label: StaticLabel, context: Context, use: Use) -> Ended:
            if type(left := first(label, context, use)) is not Completed:
                return left
            context, kept = operator.flow(context, left)
            if type(right := second(label, context, use)) is not Completed or kept is None:
                return right
            whole = operator.joined(term, kept, right)
            return whole if type(whole) is Completed else finish(whole, label, use)

        return perform

    def _primitive(self, term: Term) -> _Action:
        operands = [each if each.operator.is_action else self._operand(each) for each in term.operands]
        if term.operator in (refuse_at, warn_at):
            write = writer(term.operands[0].value, self.shapes)
            operands[0] = _computed(lambda label: write(label.use).span())
        if term.operator is indivisibly:
            return self.action(term.operands[0])
        rule, finish = meaning(Term(term.operator, tuple(operands), term.span)), self._finish

        def perform(label: StaticLabel, context: Context, use: Use) -> Ended:
            label.context, label.use = context, use
            try:
                result = rule(label)
                while isinstance(result, OneOf):
                    result = result.take(label, next(iter(result.alternatives)))
            except Nothing as nothing:
                return Failed(Term(term.operator, (), term.span, use.origin), nothing.reason)
            finally:
                label.reads, label.writes, label.emitted = (), (), {}
            return result if isinstance(result, Ended) else finish(result, label, use)

        return perform

    def _finish(self, rest: Any, label: StaticLabel, use: Use) -> Ended:
        """Performs what a rule left to be done."""
        while not isinstance(rest, Ended):
            if isinstance(rest, Perform):
                rest = self.action(rest.action)(label, rest.context, use)
            elif isinstance(rest, Within):
                resume = rest.frames.action.operator.resume  # type: ignore[attr-defined]
                rest = resume(rest.frames, self._finish(rest.inner, label, use))
            else:
                raise InputError("a static semantics cannot wait, or jump", self.equation.span)
        if isinstance(rest, Failed) and rest.action.origin is None:
            return Failed(Term(rest.action.operator, (), rest.action.span, use.origin), rest.reason)
        return rest

    def _calling(self, operator: Call, term: Term, first: int) -> Callable[[StaticLabel, Context, Use], Any]:
        """As in translation, operands are evaluated where they come to stand, or else at a recursive call."""
        call, function, passers = self.call, operator.function, list[Callable[[Use], Any]]()
        for parameter, operand in zip(function.parameters, term.operands, strict=True):
            if parameter.sort:
                passers.append(writer(operand.value, self.shapes))
            elif operand.operator in (ACTION_VARIABLE, YIELDER_VARIABLE):
                passers.append(partial(lambda name, use: use.bound[name], operand.value))
            else:
                body = self.action(operand) if parameter.is_action else _within(self.yielder(operand))
                passers.append(partial(_closure, body))
        evaluated = [
            at for at, each in enumerate(function.parameters) if function.is_recursive and not each.is_action
        ]

        def perform(label: StaticLabel, context: Context, use: Use) -> Any:
            arguments = [passer(use) for passer in passers]
            try:
                for at in evaluated:
                    arguments[at] = always(arguments[at](label, context))
            except Nothing as nothing:
                if not operator.is_action:
                    raise
                return Failed(Term(operator, (), term.span, use.origin), nothing.reason)
            return call(operator, arguments, first, label, context, use)

        if len(passers) == 1 and not evaluated:
            (only,) = passers
            return lambda label, context, use: call(operator, (only(use),), first, label, context, use)
        return perform

    def yielder(self, term: Term) -> _Yielder:
        return meaning(self._operand(term))

    def _operand(self, term: Term) -> Term:
        """A copy that the ordinary evaluator can take, since its variables and calls have their meanings."""
        operator, name = term.operator, term.value
        if operator is YIELDER_VARIABLE:
            return _computed(lambda label: label.use.bound[name](label, label.context))
        if operator is PHRASES:
            write = writer(term.value, self.shapes)
            return _computed(lambda label: text_of(write(label.use)))
        if isinstance(operator, Lexical):
            read = reader(operator, term.operands[0].value, self.shapes)
            return _computed(
                lambda label: meaning(value)(label) if type(value := read(label.use)) is Term else value
            )
        if isinstance(operator, Call):
            call = self._calling(operator, term, 0)
            return _computed(lambda label: call(label, label.context, label.use))
        return Term(operator, tuple(map(self._operand, term.operands)), term.span) if term.operands else term


def _choice(first: _Action, second: _Action) -> _Action:
    def perform(label: StaticLabel, context: Context, use: Use) -> Ended:
        store = label.after
        ended = first(label, context, use)
        if not isinstance(ended, Failed) or label.after is not store:  # a change commits
            return ended
        other = second(label, context, use)
        return other.rather_than(ended) if isinstance(other, Failed) and label.after is store else other

    return perform


def _within(yielder: _Yielder) -> Callable[[StaticLabel, Context, Use], Value]:
    def evaluate(label: StaticLabel, context: Context, use: Use) -> Value:
        outer, depth = label.use, label.depth
        if depth > limits.YIELDER_DEPTH:
            raise InputError(
                f"yielders nest deeper than the limit of {limits.YIELDER_DEPTH:,}", use.origin.phrase
            )
        label.context, label.use, label.depth = context, use, depth + 1
        try:
            return yielder(label)
        finally:
            label.use, label.depth = outer, depth

    return evaluate


def _closure(
    body: Callable[[StaticLabel, Context, Use], Any], use: Use
) -> Callable[[StaticLabel, Context], Any]:
    return lambda label, context: body(label, context, use)


def always(value: Value) -> Callable[[StaticLabel, Context], Value]:
    return lambda label, context: value


def _computed(evaluate: _Yielder) -> Term:
    term = Term(YIELDER_VARIABLE)
    term.meaning = evaluate
    return term
