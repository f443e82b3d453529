"""A rule that only reads, writes and commits is specialised, and does what it did as it was written."""

import importlib.util
import math

import pytest

import actions
from actions import facets
from actions.compiler.runtime import rules
from actions.extend import (
    Completed,
    Facet,
    Nothing,
    Perform,
    ReadOnly,
    ReadWrite,
    Reason,
    Waiting,
    WriteOnly,
    commitment,
)

count, purse = ReadWrite("count", 0), ReadWrite("purse", 5, shared=True)
float_, receipts = ReadOnly("float", 0), WriteOnly("receipts")
till = Facet("till", [count, purse, float_, receipts])


@till.primitive("tick")
def tick(label):
    label.write(count, label.read(count, str(0)) + 1)
    return Completed()


@till.primitive("spend Y")
def spend(label, amount):
    """It writes before it knows whether it will fail, and changes its operand."""
    amount = math.gcd(amount, 0)
    label.write(purse, label.read(purse) - amount)
    if label.read(purse) < 0:
        raise Nothing("{} is too dear", amount)
    return Completed((label.read(purse),))


@till.primitive("await Y", may_wait=True)
def await_(label, least):
    return Completed() if label.read(count) >= least else Waiting(Reason("it is too early"))


@till.primitive("settle")
def settle(label):
    """It commits only if there is something to settle."""
    if label.read(count):
        label.emit(commitment, True)
        label.emit(receipts, label.read(count))
    label.write(count, label.get(float_))
    return Completed()


@till.primitive("with a float of Y do A")
def with_a_float(label, amount, action):
    return Perform(action, {**label.context, float_: amount})


@till.primitive("counting A")
def counting(label, action):
    label.write(count, label.read(count) + 1)
    return Perform(action, label.context)


@till.primitive("try your luck")
def try_your_luck(label):
    try:
        label.write(count, 10 // label.read(count))
    except ZeroDivisionError:
        label.write(count, 7)
    return Completed()


@till.yielder("the books")
def the_books(label):
    return label.read(count), label.read(purse)


@till.yielder("the takings")
def the_takings(label):
    """As many items as there have been ticks."""
    return (0,) * label.read(count) if label.read(count) != 1 else 0


@pytest.fixture
def specialised(monkeypatch):
    """The names of the rules that were."""
    names, specialise = set(), rules.specialised

    def noting(rule, *others):
        if function := specialise(rule, *others):
            names.add(rule.__name__)
        return function

    monkeypatch.setattr(rules, "specialised", noting)
    return names


def outcomes(action, facet):
    machine = actions.Machine([*facets.STANDARD, facet])
    performed = (actions.perform(action, machine=machine, engine=each) for each in ("stepper", "compiled"))
    return [(outcome.status, outcome.transients, outcome.to_json().get("reason")) for outcome in performed]


@pytest.mark.parametrize(
    "action, names",
    [
        ("tick and then tick and then tick", {"tick"}),
        ("spend 2 and then spend -2 and then (spend 2 or tick)", {"spend", "tick"}),
        ("spend 2 and then spend -4", {"spend"}),
        ("(await 3 and then spend 1) and (tick and then tick and then tick)", {"await_", "spend", "tick"}),
        ("tick and then await 1 and then await 1", {"tick", "await_"}),
        ("tick and then ((indivisibly (tick and then tick and then fail)) or complete)", {"tick"}),
        ("patiently (spend 1 and then await 0) and then tick", {"spend", "await_", "tick"}),
        (
            "offer a contract [containing abstraction of (tick and then spend 1)] and then tick",
            {"spend", "tick"},
        ),
        ("tick and then settle and then try your luck and then try your luck", {"tick", "settle"}),
        ("tick and then ((settle and then fail) or spend 1)", {"tick", "settle", "spend"}),
        ("tick and then settle and then ((settle and then fail) or spend 1)", {"tick", "settle", "spend"}),
        ("counting (counting fail or counting spend 1)", {"counting", "spend"}),
        ("unfolding counting (check (the books is (40, 5)) or unfold)", {"counting"}),
        ("tick and then give the takings and then tick and then give the takings", {"tick"}),
        ("settle and then with a float of 9 do settle", {"settle"}),
    ],
)
def test_it_agrees_with_the_stepper(specialised, action, names):
    stepped, compiled = outcomes(f"({action}) and then give the books", till)
    assert compiled == stepped and specialised == names


def test_a_file_that_has_changed_since_it_was_loaded_is_not_believed(tmp_path, specialised):
    source = """from actions.extend import *
count = ReadWrite("count", 0)
clock = Facet("clock", [count])
@clock.primitive("tock")
def tock(label):
    label.write(count, label.read(count) + 1)
    return Completed((label.read(count),))
"""
    (path := tmp_path / "clock.py").write_text(source)
    spec = importlib.util.spec_from_file_location("clock", path)
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    path.write_text(source.replace("+ 1", "+ 2"))
    assert outcomes("tock and then tock and then tock", module.clock)[1][1] == (1, 2, 3) and not specialised
