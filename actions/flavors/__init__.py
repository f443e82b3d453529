"""Flavors of interpretation. Each is a function `select(state, successors)` that returns one successor."""

from actions.flavors.flavor import Flavor, Stop
from actions.flavors.guided import guided
from actions.flavors.oracle import oracle
from actions.flavors.random import random
from actions.flavors.standard import standard

__all__ = ["Flavor", "Stop", "guided", "oracle", "random", "standard"]
