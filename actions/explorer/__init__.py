"""Every trace at once: all outcomes, deadlocks, divergence and temporal properties."""

from actions.explorer.checking import Verdict, check
from actions.explorer.exploration import Exploration, Finding, explore
from actions.explorer.pictures import StateGraph, state_graph
from actions.explorer.search import Progress
from actions.explorer.witnesses import Witness

__all__ = [
    "Exploration",
    "Finding",
    "Progress",
    "StateGraph",
    "Verdict",
    "Witness",
    "check",
    "explore",
    "state_graph",
]
