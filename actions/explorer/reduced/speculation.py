"""A macro-step's speculation that the operands of its pairs do not race, and how it is taken back."""

from typing import NamedTuple

from actions.data.structure import same
from actions.explorer.reduced.races import RaceDetector, interval_at
from actions.labels.components import Store
from actions.machine.configurations import Configuration, Perform
from actions.machine.zipper import Place

_SOON = 4096  # steps


class Checkpoint(NamedTuple):
    place: Place
    store: Store
    steps: int
    writes: int  # how many different ones there had been
    fears: int


class Speculation(RaceDetector):
    """It begins at the first access inside a pair, and lasts until the outermost such pair has ended."""

    def __init__(self, checkpoint: Checkpoint) -> None:
        super().__init__()
        self.checkpoint = checkpoint
        self.next_look = 0  # the step before which `is_in_a_loop` says no
        self._snapshot: tuple[Place, Store, int] | None = None

    def is_at_stake(self, focus: Configuration) -> bool:
        """Whether an escape or a failure here might have cut short a left operand that wrote."""
        interval = interval_at(focus) if self._marks else None
        while interval is not None and interval.end >= 0 and not interval.marks:
            interval = interval.outer
        return interval is not None

    def is_in_a_loop(self, place: Place, store: Store, steps: int) -> bool:
        """Brent's method, but that each snapshot is compared with only the states that soon follow it."""
        if steps < self.next_look:
            return False
        if self._snapshot is None:
            self._snapshot = place, store, steps
            return False
        old_place, old_store, then = self._snapshot
        if steps > then + min(16 + then // 16, _SOON):
            self._snapshot, self.next_look = None, 2 * steps
        now, before = place[0], old_place[0]
        is_alike = isinstance(now, Perform) and isinstance(before, Perform) and now.action is before.action
        return is_alike and same((store, place), (old_store, old_place))
