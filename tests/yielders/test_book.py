"""The less common parts of Mosses' data notation, on both engines."""

import pytest

import actions
from actions.data.datum import tuple_of
from actions.data.text import show

YIELDS = {
    "(reverse (1, 2, 3), reverse (), reverse list of (1, 2))": "(3, 2, 1, list of (1, 2))",
    "(distinct (), distinct (1, true, 2), distinct (1, 2, 1))": "(true, true, false)",
    "(set of 1 is included in set of (1, 2), set of 3 is included in empty-set)": "(true, false)",
    "(range of overlay(map 1 to 5, map 2 to 5, map 3 to 4), 1 is in range)": "(set of (4, 5), true)",
    "(set of (1, 2, 3) restricted to set of (2, 5), set of (1, 2) omitting set of 1)": "(set of 2, set of 2)",
    "(set of (1, 'a') restricted to integer, set of (1, 'a') omitting integer)": "(set of 1, set of 'a')",
    "(integer [in set of (1, 'a')], truth-value [not in set of true])": "(1, false)",
    "(2 is in integer [not in set of 1], 1 is in integer [not in natural], 1 is in datum [in natural])": (
        "(true, false, true)"
    ),
    "the (natural [not in set of 0])+ yielded by (1, 2)": "(1, 2)",
    "(0.5 is in rational, truncation -2.5, fraction -2.5, fraction 3)": "(true, -2, -0.5, 0)",
    "(truncation approximately 2.5, fraction approximately 2.5)": "(approximately 2, approximately 0.5)",
    "('a' is in letter, '1' is in letter, '1' is in digit, \"1\" is in digit)": "(true, false, true, false)",
    "(uppercase 'a', lowercase 'Q', uppercase '1', uppercase \"straße\")": "('A', 'q', '1', \"STRAßE\")",
    "('a' is in lowercase letter, 'a' is in uppercase letter, 'É' is in uppercase character)": (
        "(true, false, true)"
    ),
    'items "x1" is in (lowercase letter, (letter | digit)*)': "true",
    "('~' is in graphic-character, '\\n' is in graphic-character)": "(true, false)",
    "branches of tree of (1, tree of 2, tree of ())": "(1, tree of 2, empty-tree)",
    "leaves of tree of (1, tree of (2, tree of 3), list of 4)": "(1, 2, 3, list of 4)",
    "(empty-tree is in tree, empty-tree is in leaf, tree of (1, 2) is in tree of integer*)": (
        "(true, false, true)"
    ),
}


@pytest.mark.parametrize("engine", ["stepper", "compiled"])
@pytest.mark.parametrize(("yielder", "expected"), YIELDS.items())
def test_what_an_operation_yields(yielder, expected, engine):
    outcome = actions.perform(f"give {yielder}", engine=engine)
    assert show(tuple_of(outcome.transients)) == expected, outcome.reason


@pytest.mark.parametrize(
    "yielder",
    [
        "reverse integer",
        "1 is included in set of 1",
        "range of 1",
        "integer [in empty-set]",
        "true [not in truth-value]",
        "uppercase 1",
        "uppercase integer",
        "branches of 1",
        'component#3 of items of "ab"',
        "count of items of 1",
    ],
)
def test_what_yields_nothing(yielder):
    assert actions.perform(f"give {yielder}").status == "failed"


@pytest.mark.parametrize("engine", ["stepper", "compiled"])
def test_a_restricted_sort_can_be_chosen_from(engine):
    action = "choose a natural [not in set of (0, 1, 3)] and choose (uppercase letter) [not in set of 'A']"
    assert show(actions.perform(action, engine=engine).transients) == "(2, 'B')"


def test_a_cell_is_allocated_as_the_book_defines_it():
    allocate = (
        "indivisibly (choose a cell [not in the mapped-set of current storage] then (reserve it and give it))"
    )
    assert show(actions.perform(f"{allocate} and then {allocate}").transients) == "(cell0, cell1)"
