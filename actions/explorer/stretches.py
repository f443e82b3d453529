"""A stretch: a step and the safe steps that follow it, which make one edge and leave no state behind."""

from collections.abc import Container
from contextlib import suppress
from typing import NamedTuple

from actions.explorer.reduction import Reduction
from actions.explorer.routes import FIRST, Route
from actions.limits import LimitReached
from actions.machine.machine import Machine
from actions.machine.sprint import sprint
from actions.machine.state import State
from actions.machine.step import Step

_SECOND = (1, 0)
_WATCHED = 16  # one step in so many, at the start of a stretch, is watched for a return to that start


class Stretch(NamedTuple):
    end: State
    route: Route


def stretch(machine: Machine, reduction: Reduction, first: Step, most: int, known: Container[int]) -> Stretch:
    """It ends where no step is safe, at a `known` fingerprint if it comes to look, or after `most` steps.

    Fingerprints are dear, so a loop is found by Brent's method: a stretch that ran its full length is
    followed by one twice as long, until one is watched for long enough to see its own start again.
    """
    state, length = reduction.foresight.take(first), 1
    turns = [] if first.choice == FIRST else [(0, first.choice)]
    with suppress(LimitReached):  # it is met again, and reported, when the end is expanded
        while length < most:
            watched = length * _WATCHED < most
            if not watched:
                state, sprinted = sprint(machine, state, most - length, reduction.marshal(state))
                if (length := length + sprinted) == most:
                    break
            successors = machine.successors(state)
            if (step := reduction.local_step(successors)) is None:
                if successors.chosen(_SECOND) and state.fingerprint in known:
                    break
                step = reduction.safe_step(successors)
            if step is None or (watched and step.action is first.action and state.fingerprint in known):
                break
            if step.choice != FIRST:
                turns.append((length, step.choice))
            state, length = reduction.foresight.take(step), length + 1
    return Stretch(state, Route(length, tuple(turns)))
