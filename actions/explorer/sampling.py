"""Random runs, which go where a search has not: past its limit, or past a stretch that never ends."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from random import Random

from actions.limits import LimitReached
from actions.machine.machine import Machine
from actions.machine.state import State
from actions.machine.step import Step

_WIDTH = 4  # unlike the random flavor, it keeps to the first alternatives, so as not to count a wide choice
_SITES_PER_STEP = 5


def random_steps(machine: Machine, state: State, most: int, random: Random) -> Iterator[Step]:
    """Up to `most` steps, and fewer if each is among very many."""
    sites_left = most * _SITES_PER_STEP
    with suppress(LimitReached):
        for _ in range(most):
            if sites_left < 0 or not (successors := machine.successors(state)):
                return
            redex = random.choice(successors.all_redexes())
            step = random.choice(list(islice(redex, _WIDTH)))
            yield step
            state, sites_left = step.state, sites_left - successors.tried
