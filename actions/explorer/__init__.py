"""Every trace at once: all outcomes, deadlocks, divergence and temporal properties."""

from actions.explorer.exploration import Exploration, explore
from actions.explorer.search import Progress
from actions.explorer.witnesses import Witness

__all__ = ["Exploration", "Progress", "Witness", "explore"]
