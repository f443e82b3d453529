"""Performs a static semantics straight from its equations, with no action built and no states between.

The facets' own rules say what each construct does. Operands are performed from left to right, as the standard
flavor has them. Where no equation fits, a function of any `Phrase` goes on to the parts of the phrase.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeAlias

from actions import limits
from actions.data.maps import EMPTY_MAP
from actions.data.nothing import Interest, Nothing, Reason
from actions.data.sorts import as_sort
from actions.data.structure import Value
from actions.descriptions.calls import Call
from actions.descriptions.functions import ACTION_VARIABLE, PHRASES, YIELDER_VARIABLE, Argument, Equation
from actions.descriptions.grammars import ANY_PHRASE
from actions.descriptions.matching import Bound, Chooser
from actions.descriptions.phrases import Phrase, Run
from actions.descriptions.shapes import Shapes
from actions.descriptions.static.verdicts import StaticLabel, refuse_at, warn_at
from actions.descriptions.uses import WATCHED, Use, called, phrase_of, read, text_of, uncovered, writer
from actions.facets.abbreviations import Abbreviation
from actions.facets.basic import indivisibly, or_
from actions.facets.combinators import PIPED, Sequenced
from actions.facets.components import bindings
from actions.labels.components import Context, ReadWrite
from actions.labels.label import initial_store
from actions.machine.configurations import (
    COMPLETED,
    Completed,
    Ended,
    Escaped,
    Failed,
    Frame,
    OneOf,
    Perform,
    Within,
)
from actions.machine.constructs import Sequel
from actions.machine.machine import Machine
from actions.syntax.source import InputError
from actions.syntax.terms import Origin, Term
from actions.yielders.evaluation import constant_value, meaning
from actions.yielders.vocabulary import Lexical

_Action: TypeAlias = Callable[[StaticLabel, Context, Use], Ended]
_Yielder: TypeAlias = Callable[[StaticLabel], Value]

_new = tuple.__new__  # much faster than a named tuple's own constructor


class StaticSemantics:
    def __init__(self, entries: Sequence[Call], shapes: Shapes, machine: Machine) -> None:
        self.entries, self.shapes, self.machine = entries, shapes, machine
        self._choosers: dict[Call, Chooser] = {}
        self._bodies: dict[Equation, Any] = {}

    def check(self, program: Phrase) -> list[InputError]:
        """The warnings, in the order of the text. A refusal is raised."""
        machine, warnings = self.machine, list[InputError]()
        store = initial_store([each for each in machine.components if isinstance(each, ReadWrite)])
        for entry in self.entries:
            label = StaticLabel(machine.world, 0, machine.context, store)
            label.warnings, label.use, label.depth = warnings, Use.outermost(program.span), 0
            ended = self._call(entry, [Run.of([program])], 0, label, label.context, label.use)
            if isinstance(ended, Escaped):
                raise InputError("the static semantics escapes, and nothing traps it", entry.function.span)
            if isinstance(ended, Failed):
                where = (
                    ""
                    if ended.reason.interest is Interest.WORDED
                    else f" (in the check at {ended.action.span})"
                )
                raise InputError(f"{ended.reason}{where}", ended.action.position)
        unique = {(warning.span, warning.message): warning for warning in warnings}
        return sorted(unique.values(), key=lambda warning: warning.span.start if warning.span else 0)

    def _call(
        self,
        operator: Call,
        arguments: Sequence[Any],
        first: int,
        label: StaticLabel,
        context: Context,
        caller: Use,
    ) -> Any:
        """How an action ends, or what a yielder yields. Arguments are runs, and functions of the label."""
        function = operator.function
        if (chooser := self._choosers.get(operator)) is None:
            chooser = self._choosers[operator] = Chooser(function, self.shapes.grammar)
        while chosen := chooser.choose(arguments, first):
            candidate, bound = chosen
            equation, first, label.context = candidate.equation, candidate.index + 1, context
            origin = _new(
                Origin, (function.name, equation.span, phrase_of(arguments, chooser.syntactic, caller))
            )
            try:
                if candidate.arguments and not _fit(
                    candidate.arguments, arguments, bound, label, first == len(function.equations)
                ):
                    continue
            except Nothing as nothing:
                if not operator.is_action:
                    raise
                return Failed(Term(operator, (), equation.span, origin), nothing.reason)
            use = Use(bound, origin, caller.depth + 1, caller.budget)
            body = self._bodies.get(equation) or self._body(equation)
            if use.depth % WATCHED or not chooser.syntactic:
                return body(label, context, use)
            use.budget.enter(origin)
            try:
                return body(label, context, use)
            finally:
                use.budget.leave(origin)
        if (
            operator.is_action
            and chooser.syntactic
            and function.parameters[chooser.syntactic[0]].sort == ANY_PHRASE
        ):
            return self._descend(operator, list(arguments), chooser.syntactic[0], label, context, caller)
        if chooser.syntactic:
            raise uncovered(function, phrase_of(arguments, chooser.syntactic, caller))
        misfit = f"no equation for `{function.name}` fits its operands"
        if not operator.is_action:
            raise Nothing(misfit)
        return Failed(Term(operator, (), function.span, caller.origin), Reason(misfit))

    def _descend(
        self, operator: Call, arguments: list[Any], at: int, label: StaticLabel, context: Context, caller: Use
    ) -> Ended:
        """The function of each phrase of a sequence, or of each child of a node, joined by `before`."""
        row, start, stop, _ = arguments[at]
        if stop - start == 1:
            if not (row := row[start].children):
                return COMPLETED
            start, stop = 0, len(row)
        given: list[Value] = []
        produced = EMPTY_MAP
        for index in range(start, stop):
            arguments[at] = _new(Run, (row, index, index + 1, None))
            ended: Ended = self._call(operator, arguments, 0, label, context, caller)
            if ended is COMPLETED:
                continue
            if not isinstance(ended, Completed):
                return ended
            given += ended.transients
            if ended.bindings is not EMPTY_MAP:
                produced = produced.overlaid_by(ended.bindings)
                context = {**context, bindings: context[bindings].overlaid_by(ended.bindings)}
        return Completed(tuple(given), produced) if given or produced is not EMPTY_MAP else COMPLETED

    def _body(self, equation: Equation) -> Callable[[StaticLabel, Context, Use], Any]:
        body, side = equation.body, _RightHandSide(equation, self.shapes, self._call)
        self._bodies[equation] = side.action(body) if body.operator.is_action else _within(side.yielder(body))
        return self._bodies[equation]  # type: ignore[no-any-return]


class _RightHandSide:
    """Turns the terms of one equation into functions."""

    def __init__(self, equation: Equation, shapes: Shapes, call: Callable[..., Any]) -> None:
        self.equation, self.shapes, self.call = equation, shapes, call
        self._actions: dict[int, tuple[Term, _Action]] = {}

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
        pipes = not isinstance(operator, Sequenced) or PIPED in (
            operator.transient_flow,
            operator.binding_flow,
        )
        second = None if pipes else self.action(term.operands[1])

        def perform(label: StaticLabel, context: Context, use: Use) -> Ended:
            ended = first(label, context, use)
            if ended is COMPLETED and second:
                return second(label, context, use)
            return finish(operator.resume(Frame(term, context, None), ended), label, use)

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
                    arguments[at] = _always(arguments[at](label, context))
            except Nothing as nothing:
                if not operator.is_action:
                    raise
                return Failed(Term(operator, (), term.span, use.origin), nothing.reason)
            return call(operator, arguments, first, label, context, use)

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
            write = writer(term.operands[0].value, self.shapes)
            return _computed(lambda label: _yielded(read(operator, write(label.use), label.use), label))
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


def _always(value: Value) -> Callable[[StaticLabel, Context], Value]:
    return lambda label, context: value


def _computed(evaluate: _Yielder) -> Term:
    term = Term(YIELDER_VARIABLE)
    term.meaning = evaluate
    return term


def _yielded(value: Value, label: StaticLabel) -> Value:
    return meaning(value)(label) if type(value) is Term else value


def _fit(
    patterns: Sequence[tuple[int, Argument]],
    arguments: Sequence[Any],
    bound: Bound,
    label: StaticLabel,
    is_last: bool,
) -> bool:
    for at, pattern in patterns:
        if pattern.variable is not None:
            bound[pattern.variable] = arguments[at]
        is_tested = pattern.test is not None and not (is_last and pattern.variable)
        if is_tested and not _fits(
            pattern._replace(variable=None), arguments[at](label, label.context), bound
        ):
            return False
    return True


def _fits(pattern: Argument, value: Value, bound: Bound) -> bool:
    if pattern.variable is not None:
        bound[pattern.variable] = _always(value)
    if pattern.test is not None and not as_sort(constant_value(pattern.test)).includes(value):
        return False
    return all(_fits(field, selection.rule(value), bound) for selection, field in pattern.fields)
