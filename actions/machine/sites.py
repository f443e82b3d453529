"""The places in a configuration where a step may happen, in rule order."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from actions.data.nothing import Nothing
from actions.labels.label import Label
from actions.limits import LimitReached, python_frames
from actions.limits.interpreter import has_python_frames
from actions.machine.configurations import (
    Both,
    Configuration,
    Ended,
    Escaped,
    Failed,
    Frame,
    OneOf,
    Perform,
    Waiting,
)
from actions.machine.constructs import rule_name
from actions.machine.zipper import OPEN, Fork, Place, framed, settle
from actions.syntax.terms import Term
from actions.yielders.evaluation import meaning


class Site(NamedTuple):
    """A primitive; or a pair, which may become its operand `passed`."""

    focus: Perform | Both
    frames: Frame | None
    fork: Fork | None
    passed: Ended | None = None

    @property
    def action(self) -> Term:
        return self.focus.action

    @property
    def rule(self) -> str:
        operator = self.focus.action.operator
        return rule_name(operator.rule) if self.passed is None else operator.passing  # type: ignore[attr-defined]

    def attempt(self, label: Label) -> Configuration | OneOf | Waiting:
        """Applies the site's rule, which turns the identity `label` into the step's."""
        if self.passed is not None:
            return self.passed
        label.context = self.focus.context  # type: ignore[union-attr]
        return attempt(self.focus.action, label)


def attempt(primitive: Term, label: Label) -> Configuration | OneOf | Waiting:
    try:
        result = (primitive.meaning or meaning(primitive))(label)
    except Nothing as nothing:
        label.after, label.emitted, label.writes = label.before, {}, ()
        return Failed(primitive, nothing.reason)
    except (RecursionError, LimitReached):
        if has_python_frames():
            raise
        # Successors are lazy, so this may be long after the call that borrowed the frames has returned.
        label.after, label.emitted, label.writes = label.before, {}, ()
        with python_frames():
            return attempt(primitive, label)
    if type(result) is Escaped and result.action is None:
        return Escaped(result.transients, primitive)
    return result  # type: ignore[no-any-return]


def sites(place: Place) -> Iterator[Site]:
    """A pair's own step comes first, then the steps of its left operand, then those of its right."""
    focus, frames, fork = place
    if type(focus) is Perform:
        yield Site(focus, frames, fork)  # mostly no other is asked for
        if fork is None or not fork.marks & OPEN:
            return
    pending: list[Iterator[Site | tuple[Configuration, Fork]]] = [
        islice(_under(place, None), type(focus) is Perform, None)
    ]
    while pending:
        found = next(pending[-1], None)
        if found is None:
            pending.pop()
        elif isinstance(found, Site):
            yield found
        else:
            operand, fork = found
            pending.append(_under(settle(operand, None, fork), fork))


def _under(place: Place, top: Fork | None) -> Iterator[Site | tuple[Configuration, Fork]]:
    """The sites at a settled focus, then each operand that follows it, as far out as the fork `top`."""
    focus, frames, fork = place
    if isinstance(focus, Perform):
        yield Site(focus, frames, fork)
    elif isinstance(focus, Both):
        operands = (0, focus.left, focus.right), (1, focus.right, focus.left)
        yield from (
            Site(focus, frames, fork, operand) for _, operand, _ in operands if isinstance(operand, Ended)
        )
        for side, operand, sibling in operands:
            if not isinstance(operand, Ended):
                yield operand, Fork(focus.action, side, sibling, frames, fork)
    while fork is not top and fork is not None and fork.marks & OPEN:
        operand = framed(focus, frames)
        if fork.side == 0:
            yield fork.sibling, Fork(fork.action, 1, operand, fork.frames, fork.outer)
        focus, frames, fork = fork.around(operand), fork.frames, fork.outer
