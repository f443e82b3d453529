"""A facet with each kind of component, and with rules that have each kind of result."""

from actions.extend import (
    AtRest,
    Completed,
    Escaped,
    Facet,
    Failed,
    Map,
    Nothing,
    OneOf,
    Perform,
    ReadOnly,
    ReadWrite,
    Reason,
    Term,
    Waiting,
    WriteOnly,
    bindings,
    commitment,
    launches,
    stops,
    transients,
)
from actions.facets.imperative import storage

depth = ReadOnly("depth", 0)
tally = ReadWrite("tally", 0)
gate = ReadWrite("gate", 0, shared=True)
later = ReadWrite("later", ())
bells = WriteOnly("bells", effect=lambda label, item: label.write(gate, label.read(gate) + item))

outsider = Facet("outsider", [depth, tally, gate, later, bells])


@outsider.primitive("bump")
def bump(label):
    label.write(tally, label.read(tally) + 1 + label.get(depth))
    return Completed()


@outsider.primitive("nudge")
def nudge(label):
    """It only reads and writes, so it is specialised."""
    label.write(gate, label.read(gate) + 1)
    label.write(tally, label.read(tally) + 1)
    if label.read(tally) == 4:
        raise Nothing("that is one too many")
    return Completed()


@outsider.primitive("pay Y")
def pay(label, amount):
    """It writes before it knows whether it will fail."""
    label.write(tally, label.read(tally) + 10)
    label.emit(commitment, True)
    if amount != 1:
        raise Nothing("{} is not the price", amount)
    return Completed((label.read(tally), 2))


@outsider.primitive("ring")
def ring(label):
    label.emit(bells, 1)
    label.emit(commitment, True)
    return Completed()


@outsider.primitive("pass the gate", may_wait=True)
def pass_the_gate(label):
    label.write(gate, label.read(gate) - 1)
    if label.read(gate) < 0:
        return Waiting(Reason("the gate is shut"))
    label.emit(commitment, True)
    return Completed()


@outsider.primitive("doze", may_wait=True)
def doze(label):
    return AtRest(lambda label, others: Completed((len(others),)))


@outsider.primitive("toss")
def toss(label):
    def take(label, side):
        label.write(tally, side)
        return Completed((side,))

    return OneOf((2, 1), take)


@outsider.primitive("bolt")
def bolt(label):
    return Escaped((*label.get(transients), 9))


@outsider.primitive("name it")
def name_it(label):
    return Completed((), Map.of([("x", len(label.get(transients)))]))


@outsider.primitive("deeper A")
def deeper(label, action):
    return Perform(action, {**label.context, depth: label.get(depth) + 1})


@outsider.primitive("for a fee of Y do A")
def for_a_fee(label, fee, action):
    """It commits, or does not, or fails."""
    label.write(tally, label.read(tally) + 1)
    if fee == 1:
        label.emit(commitment, True)
    elif fee == 0:
        raise Nothing("nothing is free")
    return Perform(action, label.context)


@outsider.primitive("given Y do A")
def given_do(label, datum, action):
    return Perform(action, {**label.context, transients: (datum, datum) if type(datum) is int else ()})


@outsider.primitive("masking A")
def masking(label, action):
    return Perform(action, {**label.context, bindings: label.get(bindings).set("y", 7)})


@outsider.primitive("put off A")
def put_off(label, action):
    label.write(later, (Perform(action, label.context),))
    return Completed()


@outsider.primitive("catch up")
def catch_up(label):
    waiting = label.read(later)
    label.write(later, ())
    return waiting[0] if waiting else Completed()


@outsider.primitive("spin off A")
def spin_off(label, action):
    label.emit(launches, (label.agent, Perform(action, label.context)))
    label.emit(commitment, True)
    return Completed()


@outsider.primitive("quit")
def quit_(label):
    label.emit(stops, label.agent)
    return Completed()


@outsider.primitive("wipe Y")
def wipe(label, cell):
    if label.read(storage).get(getattr(cell, "number", 9)) is None:
        raise Nothing("{} is no cell in use", cell)
    label.write(storage, label.read(storage).set(cell.number, 0))
    label.emit(commitment, True)
    return Completed()


@outsider.sequel("A1 come what may A2")
def come_what_may(first, context, second):
    return Perform(second, context) if isinstance(first, Failed | Escaped) else first


@outsider.sequel("echoing A")
def echoing(ended, context):
    """It becomes an action that nobody wrote."""
    return Perform(Term(bump), context) if isinstance(ended, Completed) else ended


@outsider.yielder("the tally")
def the_tally(label):
    if label.read(tally) == 3:
        raise Nothing("the tally is unlucky")
    return label.read(tally) + label.get(depth)


@outsider.yielder("Y1 failing which Y2", lazy=True)
def failing_which(label, first, second):
    try:
        with label.changing(depth, 5):
            return first(label)
    except Nothing:
        return second(label)


class Sly:
    """No forecast sees into this."""

    def how_many(self, label):
        return Completed((len(label.context[transients]), len(label.get(bindings))))


_SLY = Sly()


@outsider.primitive("look around")
def look_around(label):
    return _SLY.how_many(label)
