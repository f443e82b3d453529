"""Limits on what piles up on the stepper, whose steps are too slow to wait until memory runs short."""

from actions import limits
from actions.facets.imperative import storage
from actions.limits import Runaway
from actions.machine.state import State
from actions.machine.zipper import surroundings

_LEAST_GAP = 2**15  # steps


class Growth:
    """A look at a state costs a walk, so the larger the state, the more steps pass before the next is due."""

    def __init__(self) -> None:
        self.due = _LEAST_GAP
        self._steps = self._cells = self._one_by_one = 0

    def check(self, state: State, steps: int) -> None:
        rows = state.store.get(storage, ())
        cells = sum(len(cells.contents) for cells in rows)
        # No more than one for each step, so that a large array does not count.
        self._one_by_one += min(cells - self._cells, steps - self._steps)
        if self._one_by_one > limits.CELLS_ONE_BY_ONE:
            raise Runaway(f"it allocated more cells than the limit of {limits.CELLS_ONE_BY_ONE:,}")
        size = check_depth(state) + len(state.performers) + len(rows)
        self._steps, self._cells, self.due = steps, cells, steps + max(_LEAST_GAP, size // 2)


def check_depth(state: State) -> int:
    depth = sum(1 for performer in state.performers for _ in surroundings(performer.frames, performer.fork))
    if depth > limits.PENDING_COMBINATORS:
        raise Runaway(
            f"recursion went deeper than the limit of {limits.PENDING_COMBINATORS:,} pending combinators"
        )
    return depth
