"""Explains a compiled failure, by having the stepper's own rule meet the same trouble.

Nothing is performed again. The record holds just what the one rule that failed needs to see.
"""

from collections.abc import Sequence
from typing import Any

from actions.compiler.runtime.objects import Link, NeedsStepper
from actions.data.datum import items_of
from actions.data.individuals import UNINITIALIZED, UNKNOWN, Cell, Indirection
from actions.data.maps import EMPTY_MAP, Map
from actions.data.nothing import Nothing
from actions.data.sorts import as_sort
from actions.data.structure import Value
from actions.facets.components import bindings, redirections, transients
from actions.facets.imperative import storage
from actions.labels.label import Label
from actions.machine.configurations import Completed, Failed, Frame
from actions.syntax.operators import Hole
from actions.syntax.terms import Term
from actions.yielders.evaluation import Operation, Ruled

Record = tuple[Any, ...]
"""The number of a place of failure, and the values there; or None, and a later and an earlier record."""


class Explainer:
    def __init__(self, terms: Sequence[Term], places: str, has_storage_table: bool) -> None:
        """`places` has a word for each place of failure: its primitive, its culprit, and its note."""
        self.terms, self.places, self.has_storage_table = terms, places.split(), has_storage_table

    def failure(self, record: Record, identity: Label) -> Failed:
        """The most telling of the failures in the record; of equals, the latest."""
        best, pending = None, [record]
        while pending:
            if (record := pending.pop()) is None:
                continue
            if record[0] is None:
                pending += record[2], record[1]
            else:
                failed = self._one(record, identity.identity_before())
                best = failed if best is None else best.rather_than(failed)
        assert best is not None
        return best

    def _one(self, record: Record, label: Label) -> Failed:
        primitive, culprit, note = self.places[record[0]].split(",")
        action, term = self.terms[int(primitive)], self.terms[int(culprit)]
        if note == "clash":
            both = Completed((), EMPTY_MAP.set(record[1], 0))
            return term.operator.resume(Frame(term, None, (0, both)), both)  # type: ignore[attr-defined, no-any-return]
        operator = term.operator
        assert isinstance(operator, Ruled)
        operands, seen = record[1 : 1 + len(operator.holes)], record[1 + len(operator.holes) :]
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
            nothing.blame(term)
            return Failed(action, nothing.reason)
        raise NeedsStepper(f"it cannot tell why `{operator.name}` failed")

    def _furnish(self, label: Label, note: str, operands: Sequence[Value], seen: Sequence[Value]) -> None:
        if note == "given":
            label.context = {**label.context, transients: items_of(seen[0])}
        elif note == "unbound":
            token, tokens, rest = seen
            others = (rest or EMPTY_MAP).overlaid_by(Map.of((other, 0) for other in tokens))
            label.context = {**label.context, bindings: others.without([token])}
        elif note == "bound":
            token = next(operand for operand in operands if type(operand) is str)
            label.context = {**label.context, bindings: EMPTY_MAP.set(token, _plain(seen[0]))}
            if len(seen) == 2 and (seen[1] is not None or type(seen[0]) is Link):
                label.write(
                    redirections, EMPTY_MAP.set(_plain(seen[0]), UNKNOWN if seen[1] is None else seen[1])
                )
        elif note == "stored":
            cell: Cell = operands[-1]
            datum = UNINITIALIZED if seen[0] is None and not self.has_storage_table else seen[0]
            label.write(storage, label.read(storage).set(cell.number, datum))


def _plain(datum: Value) -> Value:
    return Indirection(0, datum.number) if type(datum) is Link else datum
