"""Limits on what piles up on the stepper, whose steps are too slow to wait until memory runs short."""

from actions import limits
from actions.facets.imperative import storage
from actions.limits import Runaway
from actions.machine.state import State
from actions.machine.zipper import surroundings

_LEAST_GAP = 2**15  # steps


class Growth:
    """A look at a state costs a walk, so the larger the state, the more steps pass before the next is due."""

    def __init__(self, is_bounded: bool) -> None:
        """A run that `is_bounded` by a number of steps may spend them all on a recursion."""
        self.due, self._is_bounded = _LEAST_GAP, is_bounded
        self._steps = self._cells = self._depth = 0  # at the last look
        self._one_by_one = self._deepening = 0

    def check(self, state: State, steps: int) -> None:
        rows, depth, gap = state.store.get(storage, ()), check_depth(state), steps - self._steps
        cells = sum(len(cells.contents) for cells in rows)
        self._one_by_one += min(cells - self._cells, gap)  # so that a large array does not count
        if self._one_by_one > limits.CELLS_ONE_BY_ONE:
            raise Runaway(
                f"more cells were allocated one by one than the limit of {limits.CELLS_ONE_BY_ONE:,}"
            )
        self._deepening = self._deepening + gap if depth > self._depth else 0
        if depth > limits.DEEP and self._deepening > limits.DEEPENING_STEPS and not self._is_bounded:
            raise Runaway(
                f"recursion went deeper and deeper for more than the limit of {limits.DEEPENING_STEPS:,}"
                " steps (--max-steps sets another)"
            )
        self._steps, self._cells, self._depth = steps, cells, depth
        self.due = steps + max(_LEAST_GAP, (depth + len(state.performers) + len(rows)) // 2)


def check_depth(state: State) -> int:
    depth = sum(1 for performer in state.performers for _ in surroundings(performer.frames, performer.fork))
    if depth > limits.PENDING_COMBINATORS:
        raise Runaway(
            f"recursion went deeper than the limit of {limits.PENDING_COMBINATORS:,} pending combinators"
        )
    return depth
