"""A facet from outside the package that declares nothing for the explorer: threads, a lock, and jumps."""

from actions.data.structure import structure
from actions.extend import (
    AtRest,
    Completed,
    Datum,
    Facet,
    Nothing,
    OneOf,
    Perform,
    ReadWrite,
    Reason,
    Waiting,
)
from actions.facets.components import transients
from actions.machine.state import launches, stops
from actions.machine.zipper import Jump

locked = ReadWrite("locked", False, shared=True)
alarm = ReadWrite("alarm", 0, shared=True)

threads = Facet("threads", [locked, alarm])


@threads.primitive("spawn A")
def spawn(label, action):
    label.emit(launches, (label.agent, Perform(action, label.context)))
    return Completed()


@threads.primitive("lock", may_wait=True)
def lock(label):
    if label.read(locked):
        return Waiting(Reason("the lock is held"))
    label.write(locked, True)
    return Completed()


@threads.primitive("unlock")
def unlock(label):
    label.write(locked, False)
    return Completed()


@threads.primitive("stop the others")
def stop_the_others(label):
    label.emit(stops, None)
    return Completed()


@threads.primitive("await quiet", may_wait=True)
def await_quiet(label):
    return AtRest(lambda label, waiting: Completed((len(waiting), label.read(locked))))


@threads.primitive("set alarm")
def set_alarm(label):
    label.write(alarm, 1)
    return Completed()


@threads.yielder("the alarm state")
def alarm_state(label):
    return label.read(alarm)


@threads.event(if_observed="alarms")
def ring(label):
    def take(label, _):
        label.write(alarm, 2)
        return Completed()

    return OneOf(range(1), take) if label.read(alarm) == 1 and not label.read(locked) else None


set_alarm.observes = frozenset({"alarms"})


@structure
class Continuation(Datum):
    frames: object
    fork: object

    def written(self):
        yield "a continuation"


@structure
class Capture(Jump):
    body: Perform

    def land(self, frames, fork):
        context = {**self.body.context, transients: (Continuation(frames, fork),)}
        return Perform(self.body.action, context), frames, fork


@structure
class Resume(Jump):
    continuation: Continuation

    def land(self, frames, fork):
        return Completed(), self.continuation.frames, self.continuation.fork


@threads.primitive("capturing A")
def capturing(label, action):
    return Capture(Perform(action, label.context))


@threads.primitive("resume Y")
def resume(label, continuation):
    if type(continuation) is not Continuation:
        raise Nothing("{} is not a continuation", continuation)
    return Resume(continuation)


@threads.primitive("halt")
def halt(label):
    return Resume(Continuation(None, None))
