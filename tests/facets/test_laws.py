"""The algebraic laws of action notation: both sides have the same outcomes over all traces."""

import pytest

from tests.cases import every_outcome
from tests.random_actions import Generator

PRELUDE = 'reserve cell0 and then store 0 in cell0 and then bind "x" to 1 hence (give 1 then ({}))'

UNITS = {"or": "fail", "and": "complete", "and then": "complete", "then": "regive", "moreover": "complete"}
UNITS |= {"hence": "rebind", "before": "complete", "trap": "escape", "thence": "(regive and rebind)"}
ASSOCIATIVE = [*UNITS, "then moreover", "and then moreover", "then before"]
# Which tokens clash, and so when the whole fails, is not the same under both groupings.
MERGING = {"and", "and then", "then"}


def operands(seed, count, binding=True):
    generator, found = Generator(seed, agents=False, loops=False), []
    while len(found) < count:
        action = generator.action(1)
        if binding or not any(word in action for word in ("bind", "furthermore", "produce")):
            found.append(action)
    return found


def assert_equivalent(left, right):
    assert every_outcome(PRELUDE.format(left)) == every_outcome(PRELUDE.format(right)) is not None, (
        left,
        right,
    )


@pytest.mark.parametrize(("combinator", "unit"), UNITS.items())
def test_units(combinator, unit):
    for seed in range(15):
        (a,) = operands(seed, 1)
        assert_equivalent(f"{unit} {combinator} {a}", a)
        assert_equivalent(f"{a} {combinator} {unit}", a)


@pytest.mark.parametrize("combinator", ASSOCIATIVE)
def test_associativity(combinator):
    for seed in range(12):
        a, b, c = operands(seed, 3, binding=combinator not in MERGING)
        assert_equivalent(
            f"({a} {combinator} {b}) {combinator} {c}", f"{a} {combinator} ({b} {combinator} {c})"
        )


@pytest.mark.parametrize("seed", range(25))
def test_or_commutes_and_is_idempotent(seed):
    a, b = operands(seed, 2)
    assert_equivalent(f"{a} or {b}", f"{b} or {a}")
    assert_equivalent(f"{a} or {a}", a)


@pytest.mark.parametrize("seed", range(15))
def test_abbreviations(seed):
    (a,) = operands(seed, 1)
    assert_equivalent(f"furthermore {a}", f"rebind moreover {a}")
    assert_equivalent(f"enact application closure abstraction of {a} to them", a)
    assert_equivalent(f"indivisibly indivisibly {a}", f"indivisibly {a}")
    assert_equivalent(f"indivisibly {a}", a)
