"""Cuts a performer into threads, at the interleaved pairs that no undecided `or` stands around.

    (A and B) then C      is      Group(Join(`and`, `_ then C`), Thread(A), Thread(B))

No step of A can change B or C, except by ending. So each is numbered by itself, and has its own transitions.
"""

from collections.abc import Iterator
from typing import TypeAlias

from actions.data.structure import Structure, Value, structure
from actions.explorer.reduced.assumptions import Assumptions
from actions.explorer.reduced.vectors.liveness import Liveness
from actions.labels.components import Context
from actions.machine.configurations import Both, Configuration, Frame, Perform, Remembering, Within
from actions.machine.zipper import SPENT, Place, framed, settle, stacked
from actions.syntax.terms import Term

EVENTS = -1  # in place of an agent, for the thread that takes the steps that no action takes

_REMEMBERED = 100_000  # frames


@structure
class Thread(Structure):
    agent: int
    configuration: Configuration
    private: tuple[Value, ...] = ()  # what is in the cells that only it can reach


@structure
class Join(Structure):
    """Where threads end: a pair and the frames around it, or just frames once only one thread is left."""

    pair: Term | None
    frames: Frame | None


@structure
class Group(Structure):
    join: Join
    members: "tuple[Threads, ...]"


Threads: TypeAlias = Thread | Group


def threads_in(tree: Threads) -> Iterator[Thread]:
    pending = [tree]
    while pending:
        if isinstance(tree := pending.pop(), Thread):
            yield tree
        else:
            pending += reversed(tree.members)


class Splitter:
    """On the way it drops dead variables, and the failures that are kept only to explain by.

    A continuation holds all of a performer, so where there are jumps a performer stays whole.
    """

    def __init__(self, assumptions: Assumptions) -> None:
        self._assumptions, self._liveness = assumptions, Liveness()
        self._live: dict[int, tuple[Frame, Frame]] = {}  # by identity: a frame, and what is live of it

    def split(self, agent: int, place: Place) -> Threads:
        core, frames = self._unzipped(place)
        if type(core) is Both and core.action.operator.decided_by is None and self._assumptions.no_jumps:  # type: ignore[attr-defined]
            members = [self.split(agent, settle(operand, None, None)) for operand in (core.left, core.right)]
            return Group(Join(core.action, frames), tuple(members))
        return Thread(agent, framed(core, frames))

    def _unzipped(self, place: Place) -> tuple[Configuration, Frame | None]:
        focus, frames, fork = place
        focus, frames = self._trimmed(focus), self._trimmed_frames(frames)
        while fork is not None:
            if fork.side != SPENT:
                operands = framed(focus, frames), self._trimmed(fork.sibling)
                focus, frames = Both(fork.action, *(operands[::-1] if fork.side else operands)), None
            frames, fork = stacked(frames, self._trimmed_frames(fork.frames)), fork.outer
        return focus, frames

    def _trimmed(self, configuration: Configuration) -> Configuration:
        match configuration:
            case Perform(action, context) if self._assumptions.no_jumps:
                live = self._liveness.before(action, context)
                return configuration if live is context else Perform(action, live)
            case Within(inner, frames):
                core, around = self._trimmed(inner), self._trimmed_frames(frames)
                return (
                    framed(core.inner, stacked(core.frames, around))
                    if isinstance(core, Within)
                    else framed(core, around)
                )
            case Both(action, left, right):
                return Both(action, self._trimmed(left), self._trimmed(right))
            case Remembering(_, inner):
                return self._trimmed(inner)
        return configuration

    def _trimmed_frames(self, frames: Frame | None) -> Frame | None:
        if not self._assumptions.no_jumps:
            return frames
        new = []
        while frames is not None and id(frames) not in self._live:
            new.append(frames)
            frames = frames.outer
        outer = frames and self._live[id(frames)][1]
        if len(self._live) > _REMEMBERED + 4 * len(new):
            self._live.clear()
        for frame in reversed(new):
            context: Context | None = frame.context
            context = context and self._liveness.after_the_first(frame.action, context)
            is_live = context is frame.context and outer is frame.outer
            outer = frame if is_live else Frame(frame.action, context, frame.saved, outer)
            self._live[id(frame)] = self._live[id(outer)] = frame, outer
        return outer
