"""The random flavor."""

from random import Random

from actions.flavors.flavor import Flavor
from actions.machine.state import State
from actions.machine.step import Step
from actions.machine.successors import Successors


def random(seed: int) -> Flavor:
    """Picks a place to step, then one of the alternatives there, so that a wide `choose` starves nobody."""
    generator = Random(seed)

    def pick(count: int) -> int:
        return generator.randrange(count) if count > 1 else 0

    def select(state: State, successors: Successors) -> Step:
        redexes = successors.all_redexes()
        redex = redexes[pick(len(redexes))]
        step = redex.step(pick(redex.size))
        assert step is not None
        return step

    return select
