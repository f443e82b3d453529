"""The accesses that a macro-step has made to what is shared."""

from collections.abc import Sequence
from itertools import islice

from actions.explorer.reduced.partial_order.accesses import Footprint
from actions.explorer.reduced.transitions.setting import Setting
from actions.facets.imperative import storage
from actions.labels.label import Access, Label

_REMEMBERED = 100_000  # accesses


class Accessed:
    __slots__ = ("_setting", "_agent", "reads", "writes", "does", "fears", "_admitted")

    def __init__(self, setting: Setting, agent: int) -> None:
        self._setting, self._agent = setting, agent
        self.reads: dict[Access, None] = {}
        self.writes: dict[Access, None] = {}
        self.does = self.fears = 0
        self._admitted: tuple[set[Access], set[Access]] = set(), set()  # as labels had them

    def has_admitted(self, label: Label) -> bool:
        """Only a short cut for `admits`, which most steps of a loop can take."""
        return self._admitted[0].issuperset(label.reads) and self._admitted[1].issuperset(label.writes)

    def admits(self, label: Label, guard: int | None) -> bool:
        """Notes the accesses if they fear nothing in the guard; or, without one, if all are private."""
        reads, writes = self._shared(label, label.reads), self._shared(label, label.writes)
        if reads or writes:
            if guard is None or (footprint := self._footprint(reads, writes)).fears & guard:
                return False
            self._note(reads, writes, footprint)
        if len(self._admitted[0]) > _REMEMBERED:
            self.forget_admissions()
        self._admitted[0].update(label.reads)
        self._admitted[1].update(label.writes)
        return True

    def note(self, label: Label) -> None:
        reads, writes = self._shared(label, label.reads), self._shared(label, label.writes)
        self._note(reads, writes, self._footprint(reads, writes))

    def roll_back(self, writes: int, fears: int) -> None:
        """The reads stay, since they have decided where the macro-step ends."""
        self.writes, self.fears = dict.fromkeys(islice(self.writes, writes)), fears
        self.forget_admissions()

    def forget_admissions(self) -> None:
        self._admitted = set(), set()

    def _shared(self, label: Label, accesses: tuple[Access, ...]) -> Sequence[Access]:
        kept = accesses and self._setting.significant(label, accesses)
        if not self._setting.hides_cells:
            return kept
        return [each for each in kept if not (each[0] is storage and each[2] < 0)]  # type: ignore[operator]

    def _footprint(self, reads: Sequence[Access], writes: Sequence[Access]) -> Footprint:
        accesses, does = self._setting.accesses, 0
        fears = accesses.marking(self._agent) if writes else 0
        for verb, some in ("read", reads), ("write", writes):
            for access in some:
                footprint = accesses.footprint(verb, access)
                does, fears = does | footprint.does, fears | footprint.fears
        return Footprint(does, fears)

    def _note(self, reads: Sequence[Access], writes: Sequence[Access], footprint: Footprint) -> None:
        self.does, self.fears = self.does | footprint.does, self.fears | footprint.fears
        for made, some in (self.reads, reads), (self.writes, writes):
            for access in some:
                made[access] = None
