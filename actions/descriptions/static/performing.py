"""Performs a static semantics straight from its equations, with no action built and no states between.

Where no equation fits, a function of any `Phrase` goes on to the parts of the phrase.
"""

from collections.abc import Sequence
from typing import Any

from actions.data.maps import EMPTY_MAP
from actions.data.nothing import Interest, Nothing, Reason
from actions.data.sorts import as_sort
from actions.data.structure import Value
from actions.descriptions.calls import Call
from actions.descriptions.functions import Argument, Equation, Function
from actions.descriptions.grammars import ANY_PHRASE
from actions.descriptions.matching import Bound, Candidate, Choosers
from actions.descriptions.phrases import Phrase, Run
from actions.descriptions.shapes import Shapes
from actions.descriptions.static.right_hand_sides import RightHandSide, always
from actions.descriptions.static.verdicts import StaticLabel
from actions.descriptions.uses import WATCHED, Use, uncovered
from actions.facets.components import bindings
from actions.labels.components import Context, ReadWrite
from actions.labels.label import initial_store
from actions.machine.configurations import (
    COMPLETED,
    Completed,
    Ended,
    Escaped,
    Failed,
)
from actions.machine.machine import Machine
from actions.syntax.source import InputError
from actions.syntax.terms import Origin, Term
from actions.yielders.evaluation import constant_value

_new = tuple.__new__  # much faster than a named tuple's own constructor


class StaticSemantics:
    def __init__(self, entries: Sequence[Call], shapes: Shapes, machine: Machine) -> None:
        self.entries, self.shapes, self.machine = entries, shapes, machine
        self._choosers = Choosers(shapes.grammar)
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
                is_worded = ended.reason.interest is Interest.WORDED
                where = "" if is_worded else f" (in the check at {ended.action.span})"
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
        chooser = self._choosers[function]
        while True:
            candidate, bound, phrase = chooser.choose(arguments, first, caller.origin[2])
            if candidate is None:
                break
            equation, first, label.context = candidate.equation, candidate.number + 1, context
            origin = _new(Origin, (function.name, equation.span, phrase))
            try:
                if candidate.arguments and not _fit(candidate, function, arguments, bound, label):
                    continue
            except Nothing as nothing:
                if not operator.is_action:
                    raise
                return Failed(Term(operator, (), equation.span, origin), nothing.reason)
            use = Use(bound, origin, caller.depth + 1, caller.budget)
            if (body := self._bodies.get(equation)) is None:
                body = self._bodies[equation] = RightHandSide(equation, self.shapes, self._call).whole()
            if use.depth % WATCHED or not chooser.syntactic:
                return body(label, context, use)
            use.budget.enter(origin)
            try:
                return body(label, context, use)
            finally:
                use.budget.leave(origin)
        for at in chooser.syntactic[:1]:
            if operator.is_action and function.parameters[at].sort == ANY_PHRASE:
                return self._descend(operator, list(arguments), at, label, context, caller)
            raise uncovered(function, phrase)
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


def _fit(
    candidate: Candidate, function: Function, arguments: Sequence[Any], bound: Bound, label: StaticLabel
) -> bool:
    """Binds the variables of actions and yielders. The last equation's sorts are not tested."""
    is_last = candidate.equation is function.equations[-1]
    for at, pattern in candidate.arguments:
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
        bound[pattern.variable] = always(value)
    if pattern.test is not None and not as_sort(constant_value(pattern.test)).includes(value):
        return False
    return all(_fits(field, selection.rule(value), bound) for selection, field in pattern.fields)
