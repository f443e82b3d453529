"""What a flavor is."""

from collections.abc import Callable

from actions.machine.state import State
from actions.machine.step import Step
from actions.machine.successors import Successors

Flavor = Callable[[State, Successors], Step]
"""It is asked only when there is at least one successor."""


class Stop(Exception):
    """Raised by a flavor that will choose no more. The run ends as `limit`, for the reason given."""
