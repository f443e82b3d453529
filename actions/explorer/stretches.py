"""A stretch: a step and the safe steps that follow it, which make one edge and leave no state behind."""

from collections.abc import Container
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from actions.explorer.progress import Progress
from actions.explorer.reduction import Reduction
from actions.explorer.routes import Route
from actions.limits import LimitReached
from actions.machine.machine import Machine
from actions.machine.sprint import sprint
from actions.machine.state import State
from actions.machine.step import FIRST, Step

SHORTEST = 64  # steps that a stretch may take at first
_WATCHED = 32  # of so many steps beyond those one is watched, and the watched ones come first
_SPRINT = 4096  # steps between two reports of progress


class Stretch(NamedTuple):
    end: State
    route: Route


@dataclass
class Stretches:
    machine: Machine
    reduction: Reduction | None  # without one, every step is an edge
    known: Container[int]  # fingerprints
    progress: Progress
    most_work: int

    def starting_with(self, first: Step, most: int) -> Stretch:
        """It ends where no step is safe, after `most` steps, or where it is seen to reach a known state.

        Fingerprints are dear, so only its first steps are watched. But a stretch that runs its full length
        is followed by one twice as long, so a loop is found in the end, as in Brent's method.
        """
        self.progress.count(steps=1)
        if (reduction := self.reduction) is None:
            return Stretch(first.state, Route.of([first.choice]))
        state, length = reduction.foresight.take(first), 1
        turns = [] if first.choice == FIRST else [(0, first.choice)]
        with suppress(LimitReached):  # it is met again, and reported, when the end is expanded
            while length < most and self.progress.work <= self.most_work:
                watched = length * _WATCHED < most - SHORTEST
                if watched and state.fingerprint in self.known:
                    break
                budget = 1 if watched else min(most - length, _SPRINT)
                state, sprinted = sprint(self.machine, state, budget, reduction.marshal(state))
                length += sprinted
                self.progress.count(steps=sprinted)
                if sprinted == budget:
                    continue
                if (step := self._safe_step(reduction, state)) is None:
                    break
                if step.choice != FIRST:
                    turns.append((length, step.choice))
                state, length = reduction.foresight.take(step), length + 1
        return Stretch(state, Route(length, tuple(turns)))

    def _safe_step(self, reduction: Reduction, state: State) -> Step | None:
        """The cheap reasons come first. Most stretches end at a known state, where none need be weighed."""
        successors = self.machine.successors(state)
        step = reduction.local_step(successors) or reduction.only_step(successors)
        if step is None and state.fingerprint not in self.known:
            step = reduction.safe_step(successors)
        self.progress.count(steps=step is not None, sites=successors.tried + len(state.performers))
        return step
