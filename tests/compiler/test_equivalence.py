"""Compiled code does what the stepper does."""

import pytest

import actions
from actions.api import prepare
from tests.compiler.programs import busy_program, outside_program, random_program, structured_program
from tests.random_actions import random_action
from tests.yielders.test_data_notation import YIELD_NOTHING, YIELDS

FIELDS = ["outcome", "transients", "bindings", "storage", "output"]


def agree(program, fields=FIELDS, **options):
    """Returns the engine that really ran, or None if the action does not end."""
    stepped = actions.perform(program, engine="stepper", max_steps=3000, **options).to_json()
    if stepped["outcome"] == "limit":
        return None
    compiled = actions.perform(program, engine="compiled", **options).to_json()
    assert repr([compiled.get(field) for field in fields]) == repr([stepped.get(field) for field in fields])
    return compiled["engine"]


@pytest.mark.parametrize("first", range(0, 100, 50))
def test_random_actions_that_lean_on_inference(first):
    engines = []
    for seed in range(first, first + 50):
        _, program = random_program(seed, depth=3)
        engines.append(
            agree(program, [field for field in FIELDS if field != "storage" or not program.language])
        )
    assert engines.count("compiled") >= 40 and "stepper" not in engines


@pytest.mark.parametrize("first", range(0, 150, 50))
def test_random_actions_of_every_facet(first):
    engines = [agree(prepare(random_action(seed))) for seed in range(first, first + 50)]
    assert engines.count("compiled") >= 35


@pytest.mark.parametrize("first", range(0, 150, 50))
def test_random_actions_of_an_outside_facet(first):
    programs = [outside_program(seed)[1] for seed in range(first, first + 50)]
    engines = [
        agree(each, [name for name in FIELDS if name != "storage" or not each.language]) for each in programs
    ]
    assert engines.count("compiled") >= 40 and "stepper" not in engines


def test_random_actions_that_keep_cells_and_closures_in_data():
    engines = [agree(structured_program(seed)[1], ["outcome", "transients", "output"]) for seed in range(15)]
    assert engines.count("compiled") >= 12


def test_busy_agents_that_print_take_the_same_turns():
    engines = [agree(busy_program(seed)[1]) for seed in range(40)]
    assert engines.count("compiled") >= 15


@pytest.mark.parametrize("yielder", [*YIELDS, *YIELD_NOTHING])
def test_every_operation(yielder):
    assert agree(f"give {yielder}", [*FIELDS, "reason"]) == "compiled"


UNARY = [
    "successor",
    "negation",
    "absolute",
    "not",
    "head",
    "tail",
    "items",
    "count",
    "first",
    "rest",
    "decimal",
    "code",
    "elements",
    "count elements",
    "component#2 items",
    "list of rest items",
]
UNARY += ["sum", "product", "min", "max", "difference", "integer-quotient", "integer-remainder", "quotient"]
UNARY += ["both", "either", "any", "concatenation", "list of", "is-less-than", "component#2", "break"]
BINARY = ["is", "is less than", "is greater than", "is in", "at"]
DATA = [1, 0, -7, 2, True, 0.5, "ab", "", [], [1, True]]


@pytest.mark.parametrize(
    "yielder",
    [
        *(
            f"{name} {operand}"
            for name in UNARY
            for operand in ("the given datum#1", "(the given datum#1, the given datum#2)")
        ),
        *(f"(the given datum#1 {name} the given datum#2)" for name in BINARY),
    ],
)
def test_operations_on_data_that_only_the_run_knows(yielder):
    """One action tries every pair of operands, so that it is compiled once."""
    pairs = [[left, right] for left in DATA for right in DATA]
    tried = f'give items of head of it then (give list of ({yielder}) or give "nothing")'
    action = f"unfolding (check (it is empty-list) or ({tried} and then (give tail of it then unfold)))"
    assert agree(action, given=pairs) == "compiled"


@pytest.mark.parametrize(
    "action",
    [
        'bind "n" to 1 hence give the integer bound to "temp"',
        "give 3 then unfolding (give quotient(1, it) and then (give predecessor it then unfold))",
        "allocate a cell then (store true in it and then give the integer stored in it)",
        "allocate a cell then give the datum stored in it",
        "store 1 in cell4",
        'indirectly bind "x" to unknown hence give the datum bound to "x"',
        'indirectly bind "x" to 1 hence give the string bound to "x"',
        'bind "x" to 1 hence redirect "x" to 2',
        'bind "x" to 1 and bind (if them is () then "x" else "y") to 2',
        'enact abstraction of give the datum bound to "x" or check false',
        "give (1, 2) then give the given integer#3",
        "send a message [to user-agent] [containing (1, 2)]",
        "subordinate an agent then receive a message [from it]",
        "patiently check (them is 1)",
        "offer a contract [containing abstraction of give head of empty-list]",
    ],
)
def test_a_compiled_failure_has_the_steppers_position_and_reason(action):
    assert agree(action, [*FIELDS, "reason", "position", "agents"]) == "compiled"


def test_agents_take_the_same_turns():
    say = "send a message [to user-agent] [containing list of (performing-agent, it)]"
    count = f"(give 40 then unfolding (check (it is 0) or (check (it is greater than 0) and then {say}"
    count += " and then (give predecessor of it then unfold))))"
    hire = f"offer a contract [containing abstraction of {count}]"
    assert agree(f"{hire} and then indivisibly {count} and then {hire} and then {count}") == "compiled"
