"""How far a search has come."""

from dataclasses import dataclass


@dataclass
class Progress:
    """Counts that another thread may read while the search goes on."""

    states: int = 0
    frontier: int = 0  # the states whose successors are still to be found
    steps: int = 0
    outcomes: int = 0
    work: int = 0  # the steps, and a share of the sites that were tried: a step among thousands costs more

    def count(self, steps: int = 0, sites: int = 0) -> None:
        self.steps += steps
        self.work += steps + sites // 4
