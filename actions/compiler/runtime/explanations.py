"""Explains a compiled failure, by having the stepper's own rule meet the same trouble.

Nothing is performed again. The record holds just what the one rule that failed needs to see. The calls that
were in progress are read off Python's traceback, so they cost nothing until then.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import islice
from traceback import walk_tb
from types import CodeType
from typing import Any

from actions.compiler.analysis.recursion import with_arguments
from actions.compiler.needs import Need, NeedsStepper, Unforeseen
from actions.compiler.runtime.cells import Box, Link, NumberedLink
from actions.compiler.runtime.endings import Mark, Unwound
from actions.data.datum import items_of
from actions.data.individuals import UNINITIALIZED, UNKNOWN, Cell, Indirection
from actions.data.maps import EMPTY_MAP, Map
from actions.data.nothing import Nothing, Reason
from actions.data.sorts import as_sort
from actions.data.storage import empty_storage
from actions.data.structure import Value
from actions.facets.components import bindings, redirections, transients
from actions.facets.imperative import storage
from actions.labels.components import ReadWrite
from actions.labels.label import Label
from actions.machine.configurations import Completed, Failed, Frame, Waiting
from actions.runs.calls import Call, calls_at
from actions.syntax.operators import Hole
from actions.syntax.terms import Term
from actions.yielders.evaluation import Operation, Ruled

Record = Any
"""The number of a place of failure, and the values there; or None, and a later and an earlier record.

Or else it is `Unwound`, or what a rule made: `Failed`.
"""


class _Traced(Reason):
    """Takes its calls along, through any rules that pass it on."""

    __slots__ = ("marks",)
    marks: list[Mark]


class _Evidence(Label):
    """Shows a rule what it would have read, and lets it change nothing."""

    __slots__ = ("values", "live")

    def __init__(self, live: Label) -> None:
        self.world, self.agent, self.context, self.live = live.world, live.agent, live.context, live
        self.values: dict[ReadWrite[Any], Any] = {storage: empty_storage(), redirections: EMPTY_MAP}

    def read(self, component: ReadWrite[Any], key: object = None, agent: int | None = None) -> Any:
        return self.values[component] if component in self.values else self.live.read(component, key, agent)

    def write(
        self, component: ReadWrite[Any], value: Any, key: object = None, agent: int | None = None
    ) -> None:
        self.values[component] = value

    def emit(self, component: Any, item: Any) -> None:
        pass


class _OneCell:
    """A storage of which only one cell is asked."""

    def __init__(self, datum: Value) -> None:
        self.get: Callable[[int], Value] = lambda number: datum


class Explainer:
    def __init__(self, module: dict[str, Any], label: Label, has_cell_table: bool) -> None:
        """`PLACES` has a word for each place of failure: its primitive, culprit, note and parameters."""
        self.module, self.label, self.has_cell_table = module, label, has_cell_table
        self.terms: Sequence[Term] = module["TERMS"]
        self.places: list[str] = module["PLACES"].split(" ")
        self._call_at = cache(self._find_call)

    def term(self, term: Term | int | None) -> Term | None:
        return self.terms[term] if isinstance(term, int) else term

    def failure(self, record: Record) -> Failed:
        """The most telling of the failures in the record; of equals, the latest."""
        best, trail = None, None
        pending: list[tuple[Record, Any]] = [(record, None)]
        while pending:
            record, outer = pending.pop()
            if type(record) is Unwound:
                pending.append((record.record, (record.marks, outer)))
            elif type(record) is tuple and record[0] is None:
                pending += (record[2], outer), (record[1], outer)
            elif record is not None:
                failed = record if type(record) is Failed else self._one(record)
                if best is None or best.rather_than(failed) is not best:
                    best, trail = failed, outer
        assert best is not None
        old = best.reason
        reason = _Traced(old.template, *old.data, interest=old.interest)
        reason.culprit, reason.marks = old.culprit, list(old.marks) if type(old) is _Traced else []
        while trail is not None:
            reason.marks += reversed(trail[0])
            trail = trail[1]
        return Failed(best.action, reason)

    def waiting(self, record: Record) -> Callable[[], Waiting]:
        return lambda: Waiting(self.failure(record).reason)

    def calls(self, marks: Iterable[Mark]) -> tuple[Call, ...]:
        """From the innermost mark outwards."""
        return calls_at(term for mark in marks if (term := self._call_at(*mark)) is not None)

    def calls_of(self, failed: Failed) -> tuple[Call, ...]:
        return self.calls(failed.reason.marks if type(failed.reason) is _Traced else ())

    def innermost_body(self, error: RecursionError) -> Term | None:
        """That of the function which has recursed, some way down the traceback."""
        marks = islice(walk_tb(error.__traceback__), 1000)
        bodies = [self.module["ACTIONS"].get(frame.f_code.co_name) for frame, _ in marks]
        return next((body for body in reversed(bodies) if body is not None), None)

    def _find_call(self, code: CodeType, offset: int) -> Term | None:
        if getattr(self.module.get(code.co_name), "__code__", None) is not code:
            return None
        line = next(line for start, stop, line in code.co_lines() if start <= offset < stop) or 0
        return self.term(self.module["CALLS"].get(code.co_name, {}).get(line - code.co_firstlineno))

    def _one(self, record: Record) -> Failed:
        primitive, culprit, note, *parameters = self.places[record[0]].split(",")
        action, term, values = self.terms[int(primitive)], self.terms[int(culprit)], record[1:]
        if parameters:
            arguments = dict(zip(map(int, parameters), values[-len(parameters) :], strict=True))
            action, term = with_arguments([action, term], arguments)
            values = values[: -len(parameters)]
        if note == "clash":
            both = Completed((), EMPTY_MAP.set(values[0], 0))
            return term.operator.resume(Frame(term, None, (0, both)), both)  # type: ignore[attr-defined, no-any-return]
        nothing = values[0] if note == "nothing" else self._trouble(term, note, values)
        nothing.blame(term)
        return Failed(action, nothing.reason)

    def _trouble(self, term: Term, note: str, values: Sequence[Value]) -> Nothing:
        operator, label = term.operator, _Evidence(self.label)
        assert isinstance(operator, Ruled)
        operands, seen = list(values[: len(operator.holes)]), values[len(operator.holes) :]
        self._furnish(label, note, operands, seen)
        arguments = [
            as_sort(value)
            if hole is Hole.SORT
            else (lambda _, value=value: value)
            if operator.lazy
            else value
            for hole, value in zip(operator.holes, operands, strict=True)
        ]
        try:
            operator.rule(*[label] * (operator.lazy or not isinstance(operator, Operation)), *arguments)
        except Nothing as nothing:
            return nothing
        raise NeedsStepper("compiled code cannot tell why this failed", term)

    def _furnish(self, label: _Evidence, note: str, operands: list[Value], seen: Sequence[Value]) -> None:
        if note == "given":
            label.context = {**label.context, transients: items_of(seen[0])}
        elif note == "unbound":
            token, tokens, rest = seen
            others = (rest or EMPTY_MAP).overlaid_by(Map.of((other, 0) for other in tokens))
            label.context = {**label.context, bindings: others.without([token])}
        elif note == "bound":
            token, bound = next(operand for operand in operands if type(operand) is str), seen[0]
            is_link = isinstance(bound, Link | NumberedLink)
            bound = Indirection(0, 0) if is_link else bound  # a link leads somewhere, so it is never shown
            label.context = {**label.context, bindings: EMPTY_MAP.set(token, bound)}
            if len(seen) == 2 and (seen[1] is not None or is_link):
                label.write(redirections, EMPTY_MAP.set(bound, UNKNOWN if seen[1] is None else seen[1]))
        elif note == "stored":
            operands[-1] = _Nameless(0) if isinstance(operands[-1], Box) else operands[-1]
            datum = UNINITIALIZED if seen[0] is None and not self.has_cell_table else seen[0]
            label.write(storage, _OneCell(datum))


class _Nameless(Cell):
    """A cell that a rule can look up, but that nobody can show."""

    def written(self) -> Iterable[Value]:
        raise Unforeseen(Need.NUMBERS)
