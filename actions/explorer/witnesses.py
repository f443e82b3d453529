"""Witnesses: traces that show a finding, and that `--replay` repeats."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, islice, pairwise
from typing import Any

from actions.data.structure import fingerprint
from actions.explorer.graph import Graph
from actions.explorer.paths import Path
from actions.explorer.routes import Route
from actions.machine.step import Choice, Step
from actions.runs.ending import as_reported, final_outcome
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.runs.traces import Trace

_REPLAYED, _LAPS = 5000, 24  # steps and laps; a longer loop is not replayed to see where it closes


@dataclass(frozen=True)
class Witness:
    """A trace. If it has a `loop`, it ends in the state that it was in after so many steps."""

    program: Program
    route: Route
    loop: int | None = None

    @property
    def length(self) -> int:
        return self.route.length

    def __iter__(self) -> Iterator[Step]:
        return self.route.steps(self.program.machine, self.program.start())

    @property
    def trace(self) -> Trace:
        blank = _blank_trace(self.program, fingerprint(self.program.given))
        return replace(blank, steps=self.route.length, choices=dict(self.route.turns))

    def to_json(self) -> dict[str, Any]:
        return self.trace.to_json() | ({} if self.loop is None else {"loop": self.loop})

    def save(self, path: str | os.PathLike[str]) -> None:
        self.trace.save(path)


@lru_cache(maxsize=1)
def _blank_trace(program: Program, given: int) -> Trace:
    """It takes a digest of the whole action. The fingerprint of what is `given` keeps `true` from being 1."""
    return Trace.of(program)


def witness_along(program: Program, graph: Graph, path: Path, cycle: Sequence[int] = ()) -> Witness:
    """The trace along a path from the start, and then round a `cycle` of edges."""
    cursor, routes = graph.cursor(0), []
    for source, target in pairwise(path):
        if cursor is graph.cursor(source) and graph.parents[target] == source and target:
            cursor, route = graph.cursor(target), graph.route(source, target)
        else:
            cursor, route = graph.cross(cursor, source, graph.edge(source, target))
        routes.append(route)
    stem = Route.joined(routes)
    if not cycle:
        return Witness(program, stem)
    # A part of a fair cycle need not be fair.
    return _looping(program, stem, _laps(graph, cursor, path[-1], cycle), whole_laps=bool(graph.starved))


def _laps(graph: Graph, cursor: Any, node: int, cycle: Sequence[int]) -> Iterator[Route]:
    while True:
        routes = []
        for edge in cycle:
            cursor, route = graph.cross(cursor, node, edge)
            node = graph.edge_targets[edge]
            routes.append(route)
        yield Route.joined(routes)


def _looping(program: Program, stem: Route, laps: Iterator[Route], *, whole_laps: bool) -> Witness:
    """It ends where the machine first comes back to a state.

    That may be within a lap, since a long run can go round many times before it notices. Or it may take
    several, since a lap can swap threads or change what is dead. If garbage piles up, one lap has to serve.
    """
    routes = [stem, next(laps)]
    once = Witness(program, Route.joined(routes), loop=stem.length)
    if stem.length > _REPLAYED:
        return once
    state = stem.end(program.machine, program.start())
    lengths, choices = {state.fingerprint: 0}, list[Choice]()
    for lap in islice(chain(routes[1:], laps), _LAPS):
        for offset, step in enumerate(lap.steps(program.machine, state), 1):
            state = step.state
            choices.append(step.choice)
            may_close = offset == lap.length or not whole_laps
            if may_close and (loop := lengths.setdefault(state.fingerprint, len(choices))) < len(choices):
                return Witness(program, Route.joined([stem, Route.of(choices)]), stem.length + loop)
            if len(choices) > _REPLAYED:
                return once
    return once


def straightened(witness: Witness) -> Witness:
    """Without the loops that it goes round on its way."""
    if witness.length > _REPLAYED:
        return witness
    last_step_from = {step.before: step for step in witness}
    if len(last_step_from) == witness.length:
        return witness
    state, choices = witness.program.start(), []
    while (model := last_step_from.get(state)) is not None:
        # It may now be another performer's turn, and the successors numbered otherwise.
        twin = next(step for step in witness.program.machine.successors(state) if step.state == model.state)
        state = twin.state
        choices.append(twin.choice)
    return Witness(witness.program, Route.of(choices))


def outcome_of(witness: Witness) -> Outcome:
    """Of a whole run, from the machine itself."""
    program = witness.program
    last = program.machine.successors(witness.route.end(program.machine, program.start()))
    return as_reported(program, final_outcome(last, witness.length, program.action))
