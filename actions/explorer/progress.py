"""How far a search has come."""

from dataclasses import dataclass


@dataclass
class Progress:
    """Counts that another thread may read while the search goes on."""

    states: int = 0
    frontier: int = 0  # the states whose successors are still to be found
    steps: int = 0
    outcomes: int = 0
