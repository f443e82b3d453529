"""The machine's place in a configuration, kept from step to step so that no step costs the depth.

A place is a focus, the frames around it, and the nearest fork around those. It is *settled* when no silent
rule applies: the focus is then a primitive, a pair that has a step of its own, or the ended whole.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple, TypeAlias

from actions.data.structure import Structure, structure
from actions.labels.components import Context, Emissions
from actions.machine.blocks import NO_BLOCK, is_a_block
from actions.machine.configurations import (
    Both,
    Completed,
    Configuration,
    Ended,
    Failed,
    Frame,
    Perform,
    Remembering,
    Within,
)
from actions.machine.constructs import Pair
from actions.syntax.terms import Term

# What is true of a fork, or of any around it.
UNDECIDED = 1  # a step could discard the sibling
INTERLEAVED = 2  # the sibling could change things, and this side go on
OPEN = 4  # the sibling is there to be stepped or chosen
DETOUR = 8  # something comes before this side in rule order
CONTESTED = 16  # the sibling is an alternative that could still win

SPENT = 2  # in place of a side: the sibling is only a remembered failure


class Fork(Structure):
    """A pair, seen from inside one of its operands."""

    __slots__ = __match_args__ = ("action", "side", "sibling", "frames", "outer", "marks")

    def __init__(
        self, action: Term, side: int, sibling: Configuration, frames: Frame | None, outer: "Fork | None"
    ) -> None:
        self._fingerprint = None
        self.action, self.side, self.sibling, self.frames, self.outer = action, side, sibling, frames, outer
        if side == SPENT:
            marks = UNDECIDED
        else:
            marks = OPEN | (INTERLEAVED if action.operator.decided_by is None else UNDECIDED | CONTESTED)  # type: ignore[attr-defined]
            if side == 1 or isinstance(sibling, Ended):
                marks |= DETOUR
        self.marks: int = marks if outer is None else marks | outer.marks

    @property
    def pair(self) -> Pair:
        return self.action.operator  # type: ignore[return-value]

    def around(self, operand: Configuration) -> Configuration:
        if self.side == SPENT:
            return Remembering(self.action, operand, self.sibling)  # type: ignore[arg-type]
        return (
            Both(self.action, self.sibling, operand)
            if self.side
            else Both(self.action, operand, self.sibling)
        )


Place: TypeAlias = tuple[Configuration, Frame | None, Fork | None]


@structure
class Jump(Configuration):
    """What a rule returns to read or replace its own continuation, which is the frames and the fork."""

    def land(self, frames: Frame | None, fork: Fork | None) -> Place:
        raise NotImplementedError


class Resumption(NamedTuple):
    """A silent rule: what a combinator became, once its operand had ended."""

    action: Term
    context: Context | None
    ended: Ended
    whole: Configuration


class Landing(NamedTuple):
    """Where a `Jump` went."""

    place: Place


Log: TypeAlias = list[Resumption | Landing]


def settle(focus: Any, frames: Any, fork: Any, log: Log | None = None, blocks: bool = False) -> Place:
    """Applies silent rules until none applies, and tells `log` of each. It may stop short at `blocks`."""
    while True:
        kind = type(focus)
        if kind is Completed and frames is not None:
            whole = frames.action.operator.resume(frames, focus)
            if log is not None:
                log.append(Resumption(frames.action, frames.context, focus, whole))
            focus, frames = whole, frames.outer
        elif kind is Perform:
            action = focus.action
            if not (stepping := action.operator.operands_that_step):
                return focus, frames, fork
            context = focus.context
            while stepping:
                if blocks and action.meaning is not NO_BLOCK and is_a_block(action):
                    break
                if stepping == 1:
                    frames = Frame(action, context, None, frames)
                else:
                    frames, fork = None, Fork(action, 0, Perform(action.operands[1], context), frames, fork)
                action = action.operands[0]
                stepping = action.operator.operands_that_step
            return Perform(action, context), frames, fork
        elif kind is Within:
            focus, frames = focus.inner, stacked(focus.frames, frames)
        elif isinstance(focus, Ended):
            if frames is None and fork is None:
                return focus, None, None
            focus, frames, fork = _outwards(focus, frames, fork, log)
        elif kind is Both:
            if (absorbed := _absorbed(focus, log)) is not None:
                focus = absorbed
            elif isinstance(focus.left, Ended) or isinstance(focus.right, Ended):
                return focus, frames, fork
            else:
                focus, frames, fork = focus.left, None, Fork(focus.action, 0, focus.right, frames, fork)
        elif kind is Remembering:
            focus, frames, fork = _remember(focus, frames, fork)
        else:
            focus, frames, fork = focus.land(frames, fork)
            if log is not None:
                log.append(Landing((focus, frames, fork)))


def _outwards(ended: Any, frames: Any, fork: Any, log: Log | None) -> Place:
    """Hands an ending to the nearest combinator."""
    if frames is None and fork.side == SPENT:
        return ended.rather_than(fork.sibling) if type(ended) is Failed else ended, fork.frames, fork.outer
    around = fork if frames is None else frames
    action = around.action
    if type(ended) is not Completed:
        ended = ended.leaving(action, around.side)
    if frames is not None:
        context, whole, outside = frames.context, action.operator.resume(frames, ended), (frames.outer, fork)
    else:
        context, outside = None, (fork.frames, fork.outer)
        whole = (
            None
            if isinstance(fork.sibling, Ended)
            else action.operator.absorb(action, fork.side, ended, fork.sibling)
        )
        if whole is None:
            return fork.around(ended), *outside
    if log is not None:
        log.append(Resumption(action, context, ended, whole))
    return whole, *outside


def _absorbed(both: Both, log: Log | None) -> Configuration | None:
    pair: Pair = both.action.operator  # type: ignore[assignment]
    for side, operand, other in (0, both.left, both.right), (1, both.right, both.left):
        if (
            isinstance(operand, Ended)
            and (whole := pair.absorb(both.action, side, operand, other)) is not None
        ):
            if log is not None:
                log.append(Resumption(both.action, None, operand, whole))
            return whole
    return None


def _remember(choice: Remembering, frames: Frame | None, fork: Fork | None) -> Place:
    """Two remembered failures in a row become one, so that a loop does not grow."""
    failure = choice.failure
    if frames is None and fork is not None and fork.side == SPENT:
        failure, frames, fork = failure.rather_than(fork.sibling), fork.frames, fork.outer  # type: ignore[arg-type]
    return choice.inner, None, Fork(choice.action, SPENT, failure, frames, fork)


def refocus(focus: Configuration, frames: Frame | None, fork: Fork | None) -> Place:
    """The same configuration, seen from the place that is first in rule order."""
    if fork is None or not fork.marks & DETOUR:
        return focus, frames, fork
    while fork is not None and fork.marks & DETOUR:
        focus, frames, fork = fork.around(framed(focus, frames)), fork.frames, fork.outer
    return settle(focus, frames, fork)


def decide(frames: Frame | None, fork: Fork | None, emitted: Emissions) -> tuple[Frame | None, Fork | None]:
    """The surroundings of a step, less every alternative that the step's emissions discard."""
    path = []
    while fork is not None and fork.marks & UNDECIDED:
        path.append(fork)
        fork = fork.outer
    outside = None
    for old in reversed(path):
        outside = stacked(old.frames, outside)
        if old.pair.decided_by not in emitted:
            outside, fork = None, Fork(old.action, old.side, old.sibling, outside, fork)
    return stacked(frames, outside), fork


def framed(focus: Configuration, frames: Frame | None) -> Configuration:
    return focus if frames is None else Within(focus, frames)


def stacked(inner: Frame | None, outer: Frame | None) -> Frame | None:
    if inner is None or outer is None:
        return inner or outer
    if inner.outer is None:
        return Frame(inner.action, inner.context, inner.saved, outer)
    for frame in reversed(list(outwards(inner))):
        outer = Frame(frame.action, frame.context, frame.saved, outer)
    return outer


def outwards(frames: Frame | None) -> Iterator[Frame]:
    while frames is not None:
        yield frames
        frames = frames.outer


def surroundings(frames: Frame | None, fork: Fork | None) -> Iterator[Frame | Fork]:
    """Every combinator around a focus, innermost first."""
    yield from outwards(frames)
    while fork is not None:
        yield fork
        yield from outwards(fork.frames)
        fork = fork.outer
