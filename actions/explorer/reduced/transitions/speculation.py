"""A macro-step's speculation that the operands of its pairs do not race, and how it is taken back."""

from typing import TYPE_CHECKING, Any, NamedTuple

from actions.data.structure import same
from actions.explorer.reduced.transitions.races import RaceDetector, interval_at
from actions.explorer.reduced.vectors.heap import divided
from actions.facets.imperative import storage
from actions.labels.components import Store
from actions.labels.label import value_in
from actions.machine.configurations import Configuration, Perform
from actions.machine.zipper import Place

if TYPE_CHECKING:
    from actions.explorer.reduced.transitions.macro_steps import MacroStep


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
        self._snapshot: tuple[Place, Store] | None = None
        self._soon = self._allowance = 0  # until which step it compares, and how many cells

    def is_at_stake(self, focus: Configuration) -> bool:
        """Whether an escape or a failure here might have cut short a left operand that wrote."""
        interval = interval_at(focus) if self._marks else None
        while interval is not None and interval.end >= 0 and not interval.marks:
            interval = interval.outer
        return interval is not None

    def is_in_a_loop(self, step: "MacroStep") -> bool:
        """Brent's method, but that each snapshot is compared with only the states that soon follow it."""
        if step.steps < self.next_look:
            return False
        if self._snapshot is None:
            self._snapshot, self._allowance = (step.place, step.store), 16 + step.steps // 16
            self._soon = step.steps + self._allowance
            return False
        place, store = self._snapshot
        if step.steps > self._soon or self._allowance < 0:
            self._snapshot, self.next_look = None, 2 * step.steps
        now, before = step.place[0], place[0]
        if not (isinstance(now, Perform) and isinstance(before, Perform) and now.action is before.action):
            return False
        return same(
            self._without_garbage(step, step.place, step.store), self._without_garbage(step, place, store)
        )

    def _without_garbage(self, step: "MacroStep", place: Place, store: Store) -> object:
        heap: Any = value_in(store, storage, step.agent) if step.setting.hides_cells else None
        if heap is None:
            return store, place
        shared = {**store, storage: store[storage].set(step.agent, heap.shared)}
        whole = divided(heap, None, [(shared, place)], step.setting.names)
        self._allowance -= len(whole[2][0]) // 4
        return whole[1][0], whole[2][0]
