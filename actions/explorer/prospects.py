"""What a configuration may yet do, as far as the search has seen its terms do anything."""

from collections.abc import Iterator

from actions.data.structure import fingerprint
from actions.explorer.deeds import ABORTS
from actions.labels.components import Context
from actions.machine.configurations import (
    Both,
    Configuration,
    Escaped,
    Failed,
    Frame,
    Perform,
    Remembering,
    Within,
)
from actions.machine.state import Performer
from actions.machine.zipper import SPENT, Fork, Place
from actions.syntax.terms import Term

_REMEMBERED = 256  # frames and forks, or more where they nest deeper


class Prospect:
    """A set of deeds that only grows. It includes the deeds of whatever it can lead to."""

    __slots__ = ("deeds", "ruled_out", "members", "heirs")

    def __init__(self, members: int = 0) -> None:
        self.deeds = 0
        self.ruled_out = 0  # the deeds that some reduction has counted on its not having
        self.members = members  # for a union, a bit for each term in it
        self.heirs: set[Prospect] = set()

    def add(self, deeds: int) -> bool:
        """Tells whether this brings a deed that had been ruled out, here or in an heir."""
        belied, pending = False, [self]
        while pending:
            prospect = pending.pop()
            if deeds & ~prospect.deeds:
                prospect.deeds |= deeds
                belied |= bool(deeds & prospect.ruled_out)
                pending += prospect.heirs
        return belied

    def include(self, other: "Prospect") -> bool:
        """As `add`, for every deed that `other` has or comes to have."""
        if self in other.heirs:
            return False
        other.heirs.add(self)
        return self.add(other.deeds)


_Key = tuple[int, ...]


class Prospects:
    """One for each term and agent. Terms are told apart as states are: by fingerprint."""

    def __init__(self) -> None:
        self.nothing, self._aborting = Prospect(), Prospect(1)
        self._aborting.add(ABORTS)
        self._rests: dict[_Key, Prospect] = {}
        self._wholes: dict[_Key, Prospect] = {}
        self._unions: dict[int, Prospect] = {}
        self._members = 1
        # By identity. Each entry holds what it is for, so that the identity is not used again.
        self._frames: dict[tuple[int, int], tuple[Prospect, Frame]] = {}
        self._forks: dict[tuple[int, int], tuple[Prospect, Prospect, Fork]] = {}
        self._performers: dict[int, tuple[Prospect, Performer]] = {}
        self._room = _REMEMBERED

    def rest(self, agent: int, action: Term, context: Context | None) -> Prospect:
        """Of a primitive; or of a combinator, apart from the operands that step inside it."""
        key = _key(agent, action, None if _stepping(action) == 2 else context)
        return self._rests.get(key) or self._rests.setdefault(key, Prospect())

    def whole(self, agent: int, action: Term, context: Context) -> Prospect:
        """Of an action that has not begun."""
        if (known := self._wholes.get(key := _key(agent, action, context))) is not None:
            return known
        root = self._wholes[key] = Prospect()
        pending = [(action, root)]
        while pending:
            term, prospect = pending.pop()
            prospect.include(self.rest(agent, term, context))
            for operand in term.operands[: _stepping(term)]:
                if (key := _key(agent, operand, context)) not in self._wholes:
                    self._wholes[key] = Prospect()
                    pending.append((operand, self._wholes[key]))
                prospect.include(self._wholes[key])
        return root

    def of(self, agent: int, configuration: Configuration) -> Prospect:
        if type(configuration) is Perform:
            return self.whole(agent, configuration.action, configuration.context)
        union = self.nothing
        for part in self._parts(agent, configuration):
            union = self.union(union, part)
        return union

    def of_performer(self, performer: Performer) -> Prospect:
        if (known := self._performers.get(id(performer))) is None:
            known = self.of_place(performer.agent, performer.place), performer
            self._make_room(1)
            self._performers[id(performer)] = known
        return known[0]

    def of_place(self, agent: int, place: Place) -> Prospect:
        focus, frames, fork = place
        union = self.union(self.of(agent, focus), self._of_frames(agent, frames))
        while fork is not None:
            around = self.union(self.rest(agent, fork.action, None), self._of_frames(agent, fork.frames))
            union = self.union(union, around)
            if fork.side != SPENT:
                union = self.union(union, self.of(agent, fork.sibling))
            fork = fork.outer
        return union

    def of_siblings(self, agent: int, fork: Fork | None) -> tuple[Prospect, Prospect]:
        """Of all that is interleaved with the inside of a fork, and of all its alternatives."""
        unknown = []
        while fork is not None and (agent, id(fork)) not in self._forks:
            unknown.append(fork)
            fork = fork.outer
        interleaved, alternatives = self._forks[agent, id(fork)][:2] if fork else (self.nothing, self.nothing)
        self._make_room(len(unknown))
        for fork in reversed(unknown):
            if fork.pair.decided_by is None:
                interleaved = self.union(interleaved, self.of(agent, fork.sibling))
            elif fork.side != SPENT:
                alternatives = self.union(alternatives, self.of(agent, fork.sibling))
            self._forks[agent, id(fork)] = interleaved, alternatives, fork
        return interleaved, alternatives

    def union(self, first: Prospect, second: Prospect) -> Prospect:
        if first is self.nothing or second is self.nothing:
            return second if first is self.nothing else first
        members = (first.members or self._enrol(first)) | (second.members or self._enrol(second))
        if (union := self._unions.get(members)) is None:
            union = self._unions[members] = Prospect(members)
            union.include(first)
            union.include(second)
        return union

    def _enrol(self, prospect: Prospect) -> int:
        prospect.members = self._members = self._members << 1
        self._unions[prospect.members] = prospect
        return prospect.members

    def _parts(self, agent: int, configuration: Configuration) -> Iterator[Prospect]:
        pending = [configuration]
        while pending:
            match pending.pop():
                case Perform(action, context):
                    yield self.whole(agent, action, context)
                case Within(inner, frames):
                    yield self._of_frames(agent, frames)
                    pending.append(inner)
                case Both(action, left, right):
                    yield self.rest(agent, action, None)
                    pending += left, right
                case Remembering(_, inner):
                    pending.append(inner)
                case Escaped() | Failed():
                    yield self._aborting

    def _of_frames(self, agent: int, frames: Frame | None) -> Prospect:
        unknown = []
        while frames is not None and (agent, id(frames)) not in self._frames:
            unknown.append(frames)
            frames = frames.outer
        union = self._frames[agent, id(frames)][0] if frames else self.nothing
        self._make_room(len(unknown))
        for frame in reversed(unknown):
            if frame.context is not None:  # otherwise it only waits to pass results on
                union = self.union(union, self.rest(agent, frame.action, frame.context))
            self._frames[agent, id(frame)] = union, frame
        return union

    def _make_room(self, depth: int) -> None:
        self._room = max(self._room, 4 * depth)
        if depth and len(self._frames) + len(self._forks) + len(self._performers) > self._room:
            self._frames.clear()
            self._forks.clear()
            self._performers.clear()


def _stepping(action: Term) -> int:
    return action.operator.operands_that_step  # type: ignore[attr-defined,no-any-return]


def _key(agent: int, action: Term, context: Context | None) -> _Key:
    """A term in the context counts too, since `unfold` means something else in each loop."""
    key: _Key = agent, action._fingerprint or fingerprint(action)
    for value in context.values() if context else ():
        if type(value) is Term:
            key += (value._fingerprint or fingerprint(value),)
    return key
