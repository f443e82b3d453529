"""Partial-order reduction by Valmari's stubborn sets ("Stubborn Sets for Reduced State Space Generation").

A set of threads is *stubborn* if nothing that the others may yet do conflicts with what its members can do
now. Their moves then stand for all. A thread that waits can do nothing, but fears whatever would wake it.
"""

from collections.abc import Sequence
from itertools import accumulate
from operator import or_

from actions.explorer.reduced.partial_order.accesses import MARKS, STOPS, Accesses
from actions.explorer.reduced.partial_order.futures import ATOMS, Futures
from actions.explorer.reduced.transitions.moves import Options
from actions.explorer.reduced.vectors.naming import Vector


class Conflicts:
    """Among the threads of one state, which it knows by their positions."""

    __slots__ = ("futures", "accesses", "shape", "threads", "options", "rivals", "_leftwards", "_rightwards")

    def __init__(self, futures: Futures, accesses: Accesses, vector: Vector, options: list[Options]) -> None:
        self.futures, self.accesses, self.options = futures, accesses, options
        self.shape, self.threads, _ = vector
        future = futures.accesses
        # To a thread outside a join, what follows the join is the future of the nearest thread inside.
        leftwards = rightwards = [future[thread] for thread in self.threads]
        if self.shape.joins:
            rightwards = leftwards.copy()
            for join, start, stop in self.shape.joins:
                leftwards[start] |= future[join]
                rightwards[stop - 1] |= future[join]
        self._leftwards, self._rightwards = leftwards, rightwards
        before, after = _before(rightwards, future[ATOMS]), _after(leftwards)
        self.rivals = list(map(or_, before, after[1:]))  # all that the others may do, and the atoms read

    def single(self, enabled: list[int], first: int) -> list[int]:
        """The first thread from that position on that is stubborn by itself, if there is one."""
        options, rivals = self.options, self.rivals
        safe = [position for position in enabled if not options[position].fears & rivals[position]]
        return ([position for position in safe if position >= first] or safe)[:1]

    def smallest(self, enabled: list[int]) -> list[int]:
        """The stubborn set with the fewest moves, among those that start from one enabled thread."""
        options, best, leftwards, rightwards = self.options, enabled, self._leftwards, self._rightwards
        fewest, tried = sum([len(options[position].ample) for position in enabled]), set[int]()
        for seed in enabled if len(enabled) > 1 else ():
            members, moves, outside = [seed], 0, [*range(seed), *range(seed + 1, len(options))]
            for member in members:
                moves += len(options[member].ample)
                if moves >= fewest or member in tried:
                    break
                feared, remaining = self.feared(member, member != seed), []
                for other in outside:
                    if (rightwards if other < member else leftwards)[other] & feared:
                        members.append(other)
                    else:
                        remaining.append(other)
                outside = remaining
            else:
                best, fewest = members, moves
            tried.add(seed)
        return best

    def rely_on(self, members: list[int]) -> None:
        """Speculates that the set is stubborn. Its first member is its seed."""
        feared = [0] * len(self.threads)
        for member in members:
            feared[member] = (
                self.feared(member, member != members[0]) if members[1:] else self.options[member].fears
            )
        self.speculate(feared, members)

    def guard(self, position: int) -> tuple[int, list[int]]:
        """All that can happen before the thread's next steps, and the threads that only it can wake."""
        asleep = [other for other, each in enumerate(self.options) if not each.moves]
        awake = [other for other, each in enumerate(self.options) if each.moves and other != position]
        guard, possible = self.futures.accesses[ATOMS], 0
        while awake:
            for other in awake:
                possible |= self._leftwards[other] | self._rightwards[other]
                guard |= (self._rightwards if other < position else self._leftwards)[other]
            if awake := [other for other in asleep if self.feared(other, True) & possible]:
                asleep = sorted({*asleep} - {*awake})
        # If it may be stopped, those who are asleep must not be able to tell how far it came.
        return (self.rivals[position], []) if guard & STOPS else (guard, asleep)

    def speculate(self, feared: list[int], members: Sequence[int] = ()) -> None:
        """That what each thread has `feared` is in the future of no other, except of the `members`."""
        ruled_out, before, after = self.futures.ruled_out, _before(feared, 0), _after(feared)
        others = list(map(or_, before, after[1:]))
        for member in members:
            others[member] = 0
        for thread, accesses in zip(self.threads, others, strict=True):
            ruled_out[thread] |= accesses
        for join, start, stop in self.shape.joins:
            ruled_out[join] |= before[start] | after[stop] if any(others[start:stop]) else 0
        ruled_out[ATOMS] |= feared[members[0]] if members else after[0]

    def feared(self, position: int, holds_a_join_back: bool) -> int:
        """In a set of several, where another member may be waiting for its mark.

        A thread holds back what follows its join only for as long as no sibling cuts it short.
        """
        fears = self.options[position].fears
        fears |= STOPS if fears & MARKS else 0
        return fears | self.shape.aborts[position] if holds_a_join_back else fears


def _before(masks: list[int], initial: int) -> list[int]:
    """At each index, the union of the masks before it."""
    return list(accumulate(masks, or_, initial=initial))


def _after(masks: list[int]) -> list[int]:
    """At each index, the union of the masks from it on."""
    return list(accumulate(reversed(masks), or_, initial=0))[::-1]
