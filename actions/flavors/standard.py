"""The standard flavor."""

from actions.machine.state import State
from actions.machine.step import Step
from actions.machine.successors import Successors


def standard(state: State, successors: Successors) -> Step:
    """Takes the first successor in rule order."""
    return successors[0]
