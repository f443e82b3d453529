"""What `allocate Y cells` gives is one Python list of data, wherever the array goes."""

from dataclasses import replace

import pytest

import actions
from actions.api import prepare
from actions.compiler.generation import generate
from tests.compiler.array_programs import array_program, element, one_by_one
from tests.compiler.test_loops import code_that_agrees

KEPT = "the list stored in the given cell#1"


def keeping_an_array(action):
    """It is given two cells that hold the same array, whose second cell holds 5."""
    made = f"allocate 3 cells then (store 5 in {element('it', 2)} and then regive)"
    kept = " and ".join(
        ["(regive and allocate a cell then (store first them in rest them and give rest them))"] * 2
    )
    text = f"{made} then ({kept}) then ({action})"
    return replace(prepare(text), language="hidden")


def test_random_actions_whose_arrays_are_data():
    codes = [code_that_agrees(array_program(seed)) for seed in range(8)]
    assert any("boxes(" in code for code in codes) and not all("boxes(" in code for code in codes)


@pytest.mark.parametrize(
    ("yielder", "expected", "is_boxed"),
    [
        (f"the integer stored in {element(KEPT, 2)}", 5, False),
        (f"({KEPT} is the list stored in the given cell#2)", True, False),
        (f"(concatenation({KEPT}, {KEPT}) is {KEPT})", False, False),
        (f"count items {KEPT}", 3, False),
        (f"the integer stored in head of tail of {KEPT}", 5, True),
        (f"the integer stored in {element(f'concatenation({KEPT}, {KEPT})', 5)}", 5, True),
        (f"({element(KEPT, 1)} is head of {KEPT})", True, True),
    ],
)
def test_its_cells_are_objects_only_if_they_are_taken_out_as_data(yielder, expected, is_boxed):
    program = keeping_an_array(f"give {yielder}")
    assert actions.perform(program, engine="compiled").transients == (expected,)
    assert ("boxes(" in generate(program).code) is is_boxed


def test_a_failure_names_the_cell_of_an_array_that_was_passed_on():
    program = keeping_an_array(f"give the integer stored in {element(KEPT, 3)}")
    code_that_agrees(program)
    assert "cell2" in actions.perform(program, engine="compiled").to_json()["reason"]


def test_arrays_that_have_grown_from_one_list_share_its_cells_and_no_others():
    longer = one_by_one(1, "it")
    storing = [f"store {n} in {element(f'the given list#{n}', at)}" for n in (1, 2) for at in (1, 3)]
    reading = [f"the integer stored in {element('the given list#1', at)}" for at in (1, 3)]
    action = (
        f"({longer} and {longer}) then ({' and then '.join(storing)} and then give ({', '.join(reading)}))"
    )
    program = replace(prepare(f"{one_by_one(2)} then ({action})"), language="hidden")
    assert "with_a_cell" in generate(program).code
    assert actions.perform(program, engine="compiled").transients == (2, 1)
