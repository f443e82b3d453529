"""Witnesses: traces that show a finding, and that `--replay` repeats."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, pairwise
from typing import Any

from actions.data.structure import fingerprint
from actions.explorer.graph import Graph, Path
from actions.explorer.routes import Route
from actions.machine.machine import Machine
from actions.machine.state import State
from actions.machine.step import Choice, Step
from actions.runs.program import Program
from actions.runs.traces import Trace

_TIGHTENED = 5000  # steps; a longer trace is not searched for states that it repeats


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


def witness_along(program: Program, graph: Graph, path: Path) -> Witness:
    return Witness(program, _Walker(program, graph).along(path))


def looping_witness(program: Program, graph: Graph, path: Path, stem: Path, cycle: Path) -> Witness:
    """The trace along `path`, and from there by a `stem` to a `cycle`, and once round."""
    walker = _Walker(program, graph)
    kept, *rest = [walker.along(part) for part in (path, stem, cycle)]
    route = Route.joined([kept, *rest])
    if route.length > _TIGHTENED:
        return Witness(program, route, loop=kept.length + rest[0].length)
    # A stretch may go round a loop many times before it notices.
    steps = list(Witness(program, route))
    seen: dict[int, int] = {}
    for length, state in enumerate([steps[0].before, *(step.state for step in steps)]):
        if length >= kept.length and (loop := seen.setdefault(state.fingerprint, length)) < length:
            break
    return Witness(program, Route.of(step.choice for step in steps[:length]), loop)


class _Walker:
    """A node stands for many states, which may number their successors differently.

    An edge's route fits the state by which its source was found. From any other, it is matched step by step.
    """

    def __init__(self, program: Program, graph: Graph) -> None:
        self.machine, self.graph = program.machine, graph
        self._found = {0: program.start()}
        self._strayed: State | None = None  # where we are, unless that is the state by which it was found

    def along(self, path: Path) -> Route:
        return Route.joined([self._cross(source, target) for source, target in pairwise(path)])

    def _cross(self, source: int, target: int) -> Route:
        route = self.graph.route(source, target)
        if self._strayed is None and self.graph.found_from(source, target):
            return route
        model = self._state_of(source)
        if self._strayed is None:
            self._strayed = route.end(self.machine, model)
            return route
        choices: list[Choice] = []
        for step in route.steps(self.machine, model):
            twin = _twin(self.machine, self._strayed, step)
            self._strayed = twin.state
            choices.append(twin.choice)
        return Route.of(choices)

    def _state_of(self, node: int) -> State:
        way = [node]
        while way[-1] not in self._found:
            way.append(self.graph.parents[way[-1]])
        for parent, child in pairwise(reversed(way)):
            self._found[child] = self.graph.route(parent, child).end(self.machine, self._found[parent])
        return self._found[node]


def _twin(machine: Machine, state: State, model: Step) -> Step:
    successors = machine.successors(state)
    candidates = chain(filter(None, [successors.chosen(model.choice)]), successors)
    return next(step for step in candidates if step.state.fingerprint == model.state.fingerprint)


def straightened(witness: Witness) -> Witness:
    """Without the loops that it goes round on its way."""
    if witness.length > _TIGHTENED:
        return witness
    state, choices = witness.program.start(), []
    last_step_from = {step.before.fingerprint: step for step in witness}
    while (model := last_step_from.get(state.fingerprint)) is not None:
        twin = _twin(witness.program.machine, state, model)
        state = twin.state
        choices.append(twin.choice)
    return Witness(witness.program, Route.of(choices))
