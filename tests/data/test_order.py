from fractions import Fraction
from random import Random

import pytest

import actions
from actions.data.individuals import Agent, Cell, Character, Message
from actions.data.lists import List
from actions.data.maps import Map, Set
from actions.data.structure import same

LONG = "x" * 90
IN_ORDER = (
    *(-1, Fraction(1, 2), 3, 10),
    *(float("-inf"), -0.0, 0.0, 0.5, float("nan")),
    *("", "a", "b", Cell(9), Cell(10), Character("a")),
    *(Message(Agent(0), Agent(0), 1, serial) for serial in (2, 11)),
    False,
    *(List.of([LONG, *rest]) for rest in ([], [2], [2, 1], [10], ["a"], [Cell(0)], [Cell(1)], [True])),
    Map.of([(1, 2)]),
    True,
)


@pytest.mark.parametrize("seed", range(5))
def test_a_set_lists_its_elements_in_one_order(seed):
    assert same(tuple(Set.of(Random(seed).sample(IN_ORDER, len(IN_ORDER)))), IN_ORDER)


@pytest.mark.parametrize("engine", ["stepper", "compiled"])
def test_both_engines_order_long_lists_of_cells_alike(engine):
    lists = ", ".join(f'list of ("{LONG}", the given cell#{n})' for n in (2, 1))
    action = (
        f"allocate a cell and allocate a cell then give component#2 items first elements set of ({lists})"
    )
    assert [cell.number for cell in actions.perform(action, engine=engine).transients] == [0]


def test_sets_whose_text_is_exponentially_long_are_ordered():
    ordinals = []
    for _ in range(40):
        ordinals.append(Set.of(ordinals))
    assert len(list(ordinals[-1])) == 39
    deep = [1, 2]
    for _ in range(1200):
        deep = [List.of([inner, inner]) for inner in deep]
    assert next(iter(Set.of(reversed(deep)))) is deep[0]
