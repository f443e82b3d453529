"""Takes `A1 and A2` as if it were `A1 and then A2`, and notices if the order could have mattered.

Textbook descriptions interleave what they could as well sequence. If A2 accesses nothing that A1 wrote, and
writes nothing that A1 read, every interleaving ends alike, and one is enough. That is the test for
*determinacy races* of Feng and Leiserson, "Efficient Detection of Determinacy Races in Cilk Programs".

Accesses are numbered. Those of a left operand are an interval, which is *parallel* to all that its right
operand does. The right operand carries that interval in its context, so it ends just when the operand does.
"""

from bisect import bisect_right
from collections.abc import Hashable, Sequence
from operator import attrgetter

from actions.data.structure import Structure
from actions.facets.imperative import storage
from actions.labels.components import ReadOnly
from actions.labels.label import Access
from actions.machine.configurations import Both, Configuration, Escaped, Failed, Perform, Remembering, Within
from actions.machine.zipper import INTERLEAVED, Fork, Log, Place, Resumption
from actions.syntax.terms import Term


class Interval(Structure):
    """The accesses of a left operand. It has no parts, since it tells no configurations apart."""

    __slots__ = ("pair", "right", "outer", "depth", "start", "end", "marks")

    def __init__(self, pair: Term, right: Perform, start: int, marks: int) -> None:
        self._fingerprint = None
        self.pair, self.right = pair, Perform(right.action, {**right.context, parallel: self})
        self.outer: Interval | None = right.context.get(parallel)
        self.depth: int = 0 if self.outer is None else self.outer.depth + 1
        self.start, self.end = start, -1  # the end is known once the right operand has begun
        self.marks = marks  # how many writes came before it; and from its end, how many it has


parallel: ReadOnly[Interval | None] = ReadOnly("parallel", None)

_START = attrgetter("start")
_WHOLE, _SOME = object(), object()


class RaceDetector:
    def __init__(self) -> None:
        self._clock = self._marks = 0
        self._intervals: list[Interval] = []  # those that are parallel to the present access
        self._reads: dict[int, int] = {}
        self._writes: dict[int, int] = {}
        self._numbers: dict[Hashable, int] = {}
        self._locations: dict[Access, tuple[tuple[int, ...], tuple[int, ...]]] = {}

    def watching(self, fork: Fork | None, unwatched: Sequence[Fork]) -> Fork | None:
        """The same forks, with an interval for each of the `unwatched`, as `forks_to_watch` lists them."""
        fork = unwatched[-1].outer if unwatched else fork
        for old in reversed(unwatched):
            sibling = old.sibling
            if old.pair.decided_by is None:
                assert isinstance(sibling, Perform)
                sibling = Interval(old.action, sibling, self._clock, self._marks).right
            fork = Fork(old.action, old.side, sibling, old.frames, fork)
        return fork

    def races(self, interval: Interval | None, reads: Sequence[Access], writes: Sequence[Access]) -> bool:
        """Notes the accesses of a step, and tells whether any conflicts with a parallel one."""
        self._enter(interval)
        is_parallel, clock = self._is_parallel, self._clock
        for accesses, made in (reads, self._reads), (writes, self._writes):
            for access in accesses:
                touched, overlapping = self._locations.get(access) or self._locate(access)
                for location in overlapping:
                    if location in self._writes and is_parallel(self._writes[location]):
                        return True
                    if accesses is writes and location in self._reads and is_parallel(self._reads[location]):
                        return True
                # An earlier access that is still parallel stays so for longer than this one will be.
                for location in touched:
                    if location not in made or not is_parallel(made[location]):
                        made[location] = clock
        self._clock, self._marks = self._clock + 1, self._marks + bool(writes)
        return False

    def _locate(self, access: Access) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """Numbers for what it touches, and for all that overlaps it. A private cell's is its own."""
        component, agent, key = access
        if component is storage and type(key) is int and key < 0:
            return (key,), (key,)
        part = key if isinstance(key, int | str | Structure) else _WHOLE
        own, some, whole = (
            self._numbers.setdefault((component, agent, each), len(self._numbers))
            for each in (part, _SOME, _WHOLE)
        )
        return self._locations.setdefault(access, ((own, some), (some,) if part is _WHOLE else (own, whole)))

    def cuts_short(
        self, focus: Configuration, result: Configuration, log: Log, next_focus: Configuration
    ) -> bool:
        """Whether a step escapes or fails out of a right operand whose left one it could have interrupted."""
        wholes = [result, *[entry.whole for entry in log if isinstance(entry, Resumption)]]
        self._enter(interval := interval_at(focus))
        if not {Failed, Escaped}.intersection(map(type, wholes)):
            return False
        remaining = interval_at(next_focus)
        while interval is not None and interval is not remaining:
            if interval.marks:
                return True
            interval = interval.outer
        return False

    def _enter(self, interval: Interval | None) -> None:
        stack, entered = self._intervals, []
        while interval is not None and (
            interval.depth >= len(stack) or stack[interval.depth] is not interval
        ):
            if interval.end < 0:
                interval.end, interval.marks = self._clock, self._marks - interval.marks
            entered.append(interval)
            interval = interval.outer
        stack[0 if interval is None else interval.depth + 1 :] = entered[::-1]

    def _is_parallel(self, time: int) -> bool:
        stack = self._intervals
        if not stack or not stack[0].start <= time < stack[-1].end:
            return False
        return time < stack[bisect_right(stack, time, key=_START) - 1].end


def forks_to_watch(fork: Fork | None) -> tuple[list[Fork], bool] | None:
    """The forks out to the last pair that has no interval yet, and whether one beyond them has.

    None if such a pair's operands are not being taken in order.
    """
    forks: list[Fork] = []
    needed = 0
    while fork is not None and fork.marks & INTERLEAVED:
        forks.append(fork)
        if fork.pair.decided_by is None:
            if fork.side or type(fork.sibling) is not Perform:
                return None
            if _is_watched(fork):
                return forks[:needed], True
            needed = len(forks)
        fork = fork.outer
    return forks[:needed], False


def _is_watched(fork: Fork) -> bool:
    interval = fork.sibling.context.get(parallel) if type(fork.sibling) is Perform else None
    return interval is not None and interval.right is fork.sibling


def interval_at(configuration: Configuration) -> Interval | None:
    if type(configuration) is Perform:
        return configuration.context.get(parallel)
    pending = [configuration]
    while pending:
        match pending.pop():
            case Perform(_, context):
                return context.get(parallel)
            case Both(_, left, right):
                pending += right, left
            case Within(inner) | Remembering(_, inner):
                pending.append(inner)
    return None


def is_speculating(place: Place) -> bool:
    """Whether the place is inside a pair that is being watched. Where it cannot tell, it says so too."""
    focus, _, fork = place
    if type(focus) is Both or interval_at(focus) is not None:
        return True
    while fork is not None and fork.marks & INTERLEAVED:
        if _is_watched(fork):
            return True
        fork = fork.outer
    return False


def open_pairs(place: Place) -> set[int]:
    """The identities of the pairs' terms."""
    pairs, interval, fork = set(), interval_at(place[0]), place[2]
    while interval is not None:
        pairs.add(id(interval.pair))
        interval = interval.outer
    while fork is not None:
        pairs.add(id(fork.action))
        fork = fork.outer
    return pairs
