"""A facet from outside the package: a clock that actions advance, at a pace that they can scope."""

from actions.extend import Completed, Facet, Nothing, OneOf, Perform, ReadOnly, ReadWrite, WriteOnly

clock = ReadWrite("clock", 0)
pace = ReadOnly("pace", 1)
chimes = WriteOnly("chimes")

stopwatch = Facet("stopwatch", [clock, pace, chimes])


@stopwatch.primitive("tick")
def tick(label):
    label.write(clock, label.read(clock) + label.get(pace))
    label.emit(chimes, "ding")
    return Completed()


@stopwatch.primitive("dawdle up to Y")
def dawdle(label, most):
    if type(most) is not int:
        raise Nothing("{} is no number of ticks", most)

    def take(label, ticks):
        label.write(clock, label.read(clock) + ticks)
        return Completed()

    return OneOf(range(most + 1), take)


@stopwatch.primitive("at pace Y do A")
def at_pace(label, speed, action):
    return Perform(action, {**label.context, pace: speed})


@stopwatch.sequel("A1 regardless A2")
def regardless(first, context, second):
    return Perform(second, context)


@stopwatch.yielder("the time")
def time(label):
    return label.read(clock)
