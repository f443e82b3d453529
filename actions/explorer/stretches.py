"""A stretch: a step and the safe steps that follow it, which make one edge and leave no state behind."""

from collections.abc import Container
from contextlib import suppress
from typing import NamedTuple

from actions.explorer.progress import Progress
from actions.explorer.reduction import Reduction
from actions.explorer.routes import FIRST, Route
from actions.limits import LimitReached
from actions.machine.machine import Machine
from actions.machine.sprint import sprint
from actions.machine.state import State
from actions.machine.step import Step

SHORTEST = 64  # steps that a stretch may take at first
_WATCHED = 32  # of so many steps one is watched, and those come first
_SPRINT = 4096  # steps between two reports of progress


class Stretch(NamedTuple):
    end: State
    route: Route


def stretch(
    machine: Machine, reduction: Reduction, first: Step, most: int, known: Container[int], progress: Progress
) -> Stretch:
    """It ends where no step is safe, after `most` steps, or where it is seen to reach a `known` fingerprint.

    Fingerprints are dear, so only its first steps are watched. But a stretch that runs its full length is
    followed by one twice as long, so a loop is found in the end, as in Brent's method.
    """
    state, length, steps_before = reduction.foresight.take(first), 1, progress.steps
    turns = [] if first.choice == FIRST else [(0, first.choice)]
    with suppress(LimitReached):  # it is met again, and reported, when the end is expanded
        while length < most:
            progress.steps = steps_before + length
            watched = length * _WATCHED < most - SHORTEST
            if watched and state.fingerprint in known:
                break
            budget = 1 if watched else min(most - length, _SPRINT)
            state, sprinted = sprint(machine, state, budget, reduction.marshal(state))
            length += sprinted
            if sprinted == budget:
                continue
            if (step := _next_step(machine, reduction, state, known)) is None:
                break
            if step.choice != FIRST:
                turns.append((length, step.choice))
            state, length = reduction.foresight.take(step), length + 1
    progress.steps = steps_before + length
    return Stretch(state, Route(length, tuple(turns)))


def _next_step(machine: Machine, reduction: Reduction, state: State, known: Container[int]) -> Step | None:
    """The cheap reasons come first. Most stretches end at a known state, which saves weighing its steps."""
    successors = machine.successors(state)
    if step := reduction.local_step(successors) or reduction.only_step(successors):
        return step
    return None if state.fingerprint in known else reduction.safe_step(successors)
