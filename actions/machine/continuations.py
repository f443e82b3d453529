"""Continuations: the rest of a performer's work as a datum, for a rule to capture and to resume."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from actions.data.datum import Datum
from actions.data.structure import Value, same, structure
from actions.labels.components import Context, ReadOnly
from actions.labels.label import Label
from actions.machine.configurations import Both, Configuration, Frame, Perform, Remembering, Within
from actions.machine.zipper import Fork, Jump, Place, surroundings

T = TypeVar("T")


class Private(ReadOnly[T]):
    """Belongs to a performer, as the name of a thread does. Whoever resumes a continuation keeps its own."""


@structure
class Continuation(Datum):
    sort = "continuation"
    _frames: Frame | None
    _fork: Fork | None
    _private: Context

    @staticmethod
    def capture(label: Label, body: "Callable[[Continuation], Configuration]") -> Configuration:
        """What a rule returns to become `body` of its own continuation."""
        return _Capture(body, _private(label))

    def resume(self, label: Label, configuration: Configuration) -> Configuration:
        """What a rule returns to drop its own continuation, and go on as `configuration` inside this one."""
        if same(private := _private(label), self._private):
            return _Resume(configuration, self._frames, self._fork)
        return _Resume(configuration, *_adopted(self._frames, self._fork, private))

    def written(self) -> Iterable[Value]:
        yield "a continuation"


@structure
class _Capture(Jump):
    body: Callable[[Continuation], Configuration]
    private: Context

    def land(self, frames: Frame | None, fork: Fork | None) -> Place:
        return self.body(Continuation(frames, fork, self.private)), frames, fork


@structure
class _Resume(Jump):
    focus: Configuration
    frames: Frame | None
    fork: Fork | None

    def land(self, frames: Frame | None, fork: Fork | None) -> Place:
        return self.focus, self.frames, self.fork


def _private(label: Label) -> Context:
    return {component: value for component, value in label.context.items() if isinstance(component, Private)}


def _adopted(frames: Frame | None, fork: Fork | None, private: Context) -> tuple[Frame | None, Fork | None]:
    """The same surroundings, under another performer's private components."""
    outside_in = reversed(list(surroundings(frames, fork)))
    frames, fork = None, None
    for old in outside_in:
        if isinstance(old, Frame):
            frames = Frame(old.action, old.context and old.context | private, old.saved, frames)
        else:
            frames, fork = None, Fork(old.action, old.side, _under(old.sibling, private), frames, fork)
    return frames, fork


def _under(configuration: Configuration, private: Context) -> Configuration:
    match configuration:
        case Perform(action, context):
            return Perform(action, context | private)
        case Within(inner, frames):
            return Within(_under(inner, private), _adopted(frames, None, private)[0] or frames)
        case Both(action, left, right):
            return Both(action, _under(left, private), _under(right, private))
        case Remembering(action, inner, failure):
            return Remembering(action, _under(inner, private), failure)
    return configuration
