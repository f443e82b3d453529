"""A program that unreserves its cells needs no table of them, unless it uses one afterwards."""

from dataclasses import replace

import pytest

import actions
from actions.api import prepare
from actions.compiler.generation import generate
from tests.compiler.freeing_programs import freeing_program
from tests.compiler.test_loops import code_that_agrees

NEW = "(allocate a cell then (store {} in it and then regive))"
DANGLING = f"({NEW.format(1)} then (deallocate it and then regive)) and then {NEW.format('true')}"
OLD, REUSING = "the given cell#1", "the given cell#2"


def hidden(action):
    return replace(prepare(action), language="hidden")


def test_random_actions_that_unreserve_cells():
    codes = [code_that_agrees(freeing_program(seed)) for seed in range(12)]
    assert not any(".table" in code for code in codes) and any("FREED" in code for code in codes)


@pytest.mark.parametrize(
    ("action", "expected"),
    [
        (f"give the datum stored in {OLD}", True),
        (f"store 5 in {OLD} and then give the datum stored in {REUSING}", 5),
        (f"deallocate {OLD} and then (give the datum stored in {REUSING} or give 0)", 0),
        (f"give ({OLD} is {REUSING})", True),
        (f"give (list of {OLD} is list of {REUSING})", True),
        (f"give (map {OLD} to 7 at {REUSING})", 7),
        (f"(check (1 is 1) and then fail) or (check the truth-value stored in {OLD} and then give 2)", 2),
    ],
)
def test_a_dangling_cell_is_the_one_that_has_its_number(action, expected):
    for engine in "stepper", "compiled":
        outcome = actions.perform(hidden(f"{DANGLING} then ({action})"), engine=engine)
        assert (outcome.transients, outcome.to_json()["engine"]) == ((expected,), engine)


def test_a_cell_that_an_earlier_round_has_unreserved():
    loop = "unfolding (store 2 in it and then deallocate it and then unfold)"
    assert (
        "is not reserved" in actions.perform(hidden(f"allocate a cell then {loop}"), engine="compiled").reason
    )


def test_a_local_that_is_unreserved_on_each_way_out_stays_a_local():
    body = '(check (them is 0) and then escape) or store 3 in the cell bound to "x"'
    leaving = 'deallocate the cell bound to "x"'
    block = f'{NEW.format(1)} then bind "x" to it'
    program = hidden(f"({block}) hence (({body}) trap ({leaving} and then escape) and then {leaving})")
    assert ".value" not in generate(program).code


def test_watts_abbreviations_need_nothing_of_the_stepper():
    assert not generate(hidden("give true then ((allocate a cell then deallocate it) else complete)")).needs
