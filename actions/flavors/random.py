"""The random flavor."""

from random import Random

from actions.flavors.flavor import Flavor
from actions.machine.state import State
from actions.machine.step import Step
from actions.machine.successors import Successors


def random(seed: int) -> Flavor:
    """Picks a place to step, then one of the alternatives there, so that a wide `choose` starves nobody."""
    generator = Random(seed)

    def select(state: State, successors: Successors) -> Step:
        redex = generator.choice(list(successors.redexes()))
        step = redex.step(generator.randrange(redex.size))
        assert step is not None
        return step

    return select
