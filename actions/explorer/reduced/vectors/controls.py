"""The numbered threads and joins, and what becomes of a join when one of its threads ends."""

from typing import NamedTuple, TypeAlias

from actions.data.structure import fingerprint
from actions.explorer.reduced.partial_order.accesses import ALIVE
from actions.explorer.reduced.partial_order.futures import Futures
from actions.explorer.reduced.transitions.setting import Setting
from actions.explorer.reduced.vectors.parts import Parts
from actions.explorer.reduced.vectors.threads import EVENTS, Join, Thread, Threads
from actions.machine.configurations import Completed, Configuration, Ended, Within
from actions.machine.zipper import settle, stacked

_THE_OTHER = Configuration()  # stands for the operand that has not ended


class Branch(NamedTuple):
    """A `Group` in numbers."""

    join: int
    members: "tuple[Tree, ...]"


Tree: TypeAlias = int | Branch


class Controls:
    def __init__(self, setting: Setting) -> None:
        self.setting, self.parts, self.futures = setting, Parts[Thread | Join](), Futures()
        self.ended: dict[int, Ended] = {}  # by the number of a thread
        self.abrupt: set[int] = set()  # those of them that escaped or failed
        self._joined: dict[tuple[int, ...], Tree | None] = {}
        # Its future is what happens once nothing else can, and what an outcome shows.
        self.afterwards = self.number(Thread(EVENTS, Configuration()))
        for shown in setting.shown:
            self.futures.add(self.afterwards, setting.accesses.footprint("read", (shown, 0, None)).does)

    def thread(self, number: int) -> Thread:
        return self.parts[number]  # type: ignore[return-value]

    def join(self, number: int) -> Join:
        return self.parts[number]  # type: ignore[return-value]

    def number(self, part: Thread | Join, *sources: int) -> int:
        """`sources` are the parts that can become it."""
        if (number := self.parts.number(part)) == len(self.futures.accesses):
            self._enrol(number, part)
        for source in sources:
            self.futures.link(source, number)
        return number

    def numbered(self, tree: Threads, *sources: int) -> Tree:
        if isinstance(tree, Thread):
            return self.number(tree, *sources)
        members = [self.numbered(member, *sources) for member in tree.members]
        return Branch(self.number(tree.join, *sources), tuple(members))

    def _enrol(self, number: int, part: Thread | Join) -> None:
        if isinstance(part, Join):
            self.futures.enrol(part.frames and fingerprint(part.frames.action), None)
            return
        accesses, core = self.setting.accesses, part.configuration
        does = ALIVE | accesses.belonging(part.agent)
        if isinstance(core, Ended):
            self.ended[number] = core
            if type(core) is not Completed:
                self.abrupt.add(number)
                does |= accesses.aborting(part.agent)
        terms = [core.inner, core.frames] if isinstance(core, Within) else [core]
        self.futures.enrol(
            (part.agent, *[fingerprint(getattr(each, "action", None)) for each in terms]), does
        )

    def resumed(self, join: int, thread: int) -> Tree:
        """What the frames of a join become, once its last thread has ended."""
        if (tree := self._joined.get((join, thread))) is None:
            place = settle(self.ended[thread], self.join(join).frames, None)
            threads = self.setting.splitter.split(self.thread(thread).agent, place)
            tree = self._joined[join, thread] = self.numbered(threads, join)
        return tree

    def absorbed(self, join: int, side: int, thread: int) -> int | None:
        """The join that is left for the other operand of a pair. None if the pair has a step of its own."""
        if (key := (join, side, thread)) not in self._joined:
            pair, frames = self.join(join).pair, self.join(join).frames
            assert pair is not None
            whole = pair.operator.absorb(pair, side, self.ended[thread], _THE_OTHER)  # type: ignore[attr-defined]
            frames = stacked(whole.frames, frames) if isinstance(whole, Within) else frames
            self._joined[key] = whole and self.number(Join(None, frames), join)
        return self._joined[key]  # type: ignore[return-value]

    def dissolved(self, join: int) -> int:
        """Without its pair."""
        if (key := (join,)) not in self._joined:
            self._joined[key] = self.number(Join(None, self.join(join).frames), join)
        return self._joined[key]  # type: ignore[return-value]

    def nested(self, inner: int, outer: int) -> int:
        """One join for two, of which the outer has only frames."""
        if (key := (inner, outer)) not in self._joined:
            frames = stacked(self.join(inner).frames, self.join(outer).frames)
            self._joined[key] = self.number(Join(self.join(inner).pair, frames), inner, outer)
        return self._joined[key]  # type: ignore[return-value]
