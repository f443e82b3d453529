"""Every trace at once: all outcomes, deadlocks, divergence and temporal properties."""

from actions.explorer.checking import Verdict, check
from actions.explorer.exploration import Exploration, Finding, explore
from actions.explorer.progress import Progress
from actions.explorer.witnesses import Witness

__all__ = ["Exploration", "Finding", "Progress", "Verdict", "Witness", "check", "explore"]
