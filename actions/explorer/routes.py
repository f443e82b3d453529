"""A route: a run of steps, kept as little more than its length."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from actions.machine.machine import Machine
from actions.machine.macro_steps import macro_step
from actions.machine.state import State
from actions.machine.step import FIRST, Choice, Step


class Route(NamedTuple):
    length: int = 0
    turns: tuple[tuple[int, Choice], ...] = ()  # each step that is not the first successor, and its choice

    @staticmethod
    def of(choices: Iterable[Choice]) -> "Route":
        listed = list(choices)
        return Route(len(listed), tuple(turn for turn in enumerate(listed) if turn[1] != FIRST))

    @staticmethod
    def joined(routes: Iterable["Route"]) -> "Route":
        length, turns = 0, []
        for route in routes:
            turns += [(length + offset, choice) for offset, choice in route.turns]
            length += route.length
        return Route(length, tuple(turns))

    def steps(self, machine: Machine, state: State) -> Iterator[Step]:
        turns = dict(self.turns)
        for offset in range(self.length):
            step = _chosen(machine, state, turns.get(offset, FIRST))
            yield step
            state = step.state

    def end(self, machine: Machine, state: State) -> State:
        """Where it leads from `state`, which is quicker to find than its steps."""
        taken = 0
        for offset, choice in *self.turns, (self.length, FIRST):
            while taken < offset:
                state, ahead = macro_step(machine, state, offset - taken)
                state, taken = (state, taken + ahead) if ahead else (_chosen(machine, state).state, taken + 1)
            if taken < self.length:
                state, taken = _chosen(machine, state, choice).state, taken + 1
        return state


def _chosen(machine: Machine, state: State, choice: Choice = FIRST) -> Step:
    step = machine.successors(state).chosen(choice)
    assert step is not None, "a route is followed only from the state that it was found at"
    return step
