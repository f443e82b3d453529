"""The future accesses of threads: all that each may yet do, as far as the search has seen.

Nothing is declared about what an action may do. The search *speculates* that a thread does only what it has
been seen to do, it and all that it has been seen to become. A step that is put off is still taken later, so
whatever would have conflicted comes to light. The speculation is then *violated*, and the search starts
again, the wiser. A search that ends with no violation has reduced soundly.
"""

from collections import defaultdict
from collections.abc import Hashable

ATOMS = 0  # in place of a thread's number: what the atoms of a formula read

_PRECISE_ROUNDS = 2


class Futures:
    def __init__(self) -> None:
        self.accesses = [0]  # by the number of a thread or a join
        self.ruled_out = [0]  # what the present round has counted on its not doing
        self.is_violated = False
        self.journal: list[tuple[int, int, int]] | None = (
            None  # what is learnt: a part, accesses, a successor
        )
        self._sources: list[list[int]] = [[]]
        self._controls: list[Hashable] = [None]
        self._by_control: defaultdict[Hashable, int] = defaultdict(int)
        self._surprises = 0  # the accesses that have violated a speculation
        self._rounds = 0

    def enrol(self, control: Hashable, accesses: int | None) -> None:
        """The next part. `control` is where it is in the action, whatever its data.

        With no `accesses` of its own, it starts with all that others have made from there.
        """
        self._sources.append([])
        self._controls.append(control)
        self.ruled_out.append(0)
        usual = self._by_control[control]
        self.accesses.append(usual if accesses is None else accesses | usual & self._surprises)

    def begin(self) -> None:
        """A new round. Where data keeps changing, each new thread would bring the same surprise again.

        So a new thread is suspected of the surprising things that others do from its place in the action,
        and after a few rounds so is every thread.
        """
        self._rounds += 1
        self.ruled_out[:] = [0] * len(self.ruled_out)
        for part, control in enumerate(self._controls if self._rounds > _PRECISE_ROUNDS else ()):
            self._spread(part, self._by_control[control] & self._surprises)
        self.is_violated = False

    def add(self, part: int, accesses: int) -> None:
        if self.journal is not None and accesses & ~self.accesses[part]:
            self.journal.append((part, accesses & ~self.accesses[part], 0))
        self._spread(part, accesses)

    def link(self, part: int, successor: int) -> None:
        """The part can become that successor, among others."""
        if part != successor and part not in self._sources[successor][-8:]:
            self._sources[successor].append(part)
            if self.journal is not None:
                self.journal.append((part, 0, successor))
            self._spread(part, self.accesses[successor])

    def _spread(self, part: int, accesses: int) -> None:
        pending = [part]
        while pending:
            if new := accesses & ~self.accesses[part := pending.pop()]:
                if surprises := new & self.ruled_out[part]:
                    self.is_violated = True
                    self._surprises |= surprises
                self._by_control[self._controls[part]] |= new
                self.accesses[part] |= new
                pending += self._sources[part]
