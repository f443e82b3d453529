"""Every construct that the conformance cases leave out."""

import pytest

import actions
from tests.cases import every_outcome, key

FAILED, STUCK = {"outcome": "failed"}, {"outcome": "stuck"}
TO_SELF = "send a message [to performing-agent] [containing {}]"
TO_USER = "send a message [to user-agent] [containing {}]"
HIRE = "offer a contract [to some agent] [containing {}]"


def gives(*transients, **fields):
    return {"transients": list(transients), **fields}


OUTCOMES = {
    "give (1, 2) then regive": [gives(1, 2)],
    "give () then give it": [FAILED],
    "choose (natural & (3 | -1 | 2))": [gives(3), gives(2)],
    "choose (truth-value, 1 | 2)": [gives(True, 1), gives(True, 2), gives(False, 1), gives(False, 2)],
    "choose 7": [gives(7)],
    "choose nothing or choose an abstraction or choose (integer & string)": [FAILED],
    'fail because "no" or give 1': [gives(1)],
    "indivisibly (give 1 or give 2)": [gives(1), gives(2)],
    "indivisibly (diverge or give 1)": [gives(1)],
    "indivisibly (commit and then fail) or give 1": [FAILED, gives(1)],
    "indivisibly (give 1 and then fail) or give 2": [gives(2)],
    "indivisibly (commit and then receive a message) or give 1": [gives(1)],
    f"indivisibly ({TO_SELF.format(1)} and then receive a message)": [STUCK],
    f"indivisibly ({TO_USER.format(1)} and {TO_USER.format(2)})": [{"output": [1, 2]}, {"output": [2, 1]}],
    "patiently fail": [STUCK],
    "patiently (commit and then fail)": [FAILED],
    "patiently (choose a natural then (check (it is 300) and then regive))": [gives(300)],
    'bind "x" to 1 hence rebind': [{"bindings": {"x": 1}}],
    'give (the integer bound to "x" receiving map "x" to 3)': [gives(3)],
    'bind concatenation("a", "b") to 1': [{"bindings": {"ab": 1}}],
    'bind 1 to 1 or bind "x" to (1, 2) or bind "x" to an integer or produce 1': [FAILED],
    "reserve cell2 and then allocate a cell then store 5 in it": [{"stored": [5, "uninitialized"]}],
    "reserve cell0 and then reserve cell0": [{**FAILED, "stored": ["uninitialized"]}],
    "allocate a cell then unreserve it then allocate a cell then give (it is cell0)": [
        gives(True, stored=["uninitialized"])
    ],
    "allocate a cell then (store 4 in it and then give current storage at it)": [gives(4, stored=[4])],
    "reserve cell1 and then allocate 2 cells then give (it is list of (cell0, cell2))": [
        gives(True, stored=["uninitialized"] * 3)
    ],
    "allocate -1 cells or allocate 100000000 cells or allocate true cells": [FAILED],
    "unstore cell0 or unreserve cell0": [FAILED],
    'enact production of map "x" to 1': [{"bindings": {"x": 1}}],
    "enact application provision of 1 to 2": [gives(1)],
    "enact 1": [FAILED],
    'indirectly bind "x" to 1 hence (undirect "x" and then give the datum bound to "x")': [FAILED],
    'indirectly bind "x" to 1 hence give count elements mapped-set current redirections': [gives(1)],
    'indirectly produce map "x" to 1 hence (redirect "x" to 2 and then give the datum bound to "x")': [
        gives(2)
    ],
    '(indirectly bind "x" to 1 and then fail) or complete': [FAILED, {}],
    'recursively bind "x" to successor of the integer bound to "x"': [FAILED],
    'indirectly bind "x" to 1 hence '
    + HIRE.format("indirect closure abstraction of " + TO_USER.format('the datum bound to "x"')): [
        {"output": [1]}
    ],
    'indirectly bind "x" to 1 hence '
    + HIRE.format("closure abstraction of " + TO_USER.format('the datum bound to "x"')): [{}],
    "give (contracting-agent is user-agent)": [gives(True)],
    f"{TO_SELF.format(1)} and then give count items current buffer": [gives(1), gives(0)],
    f"{TO_SELF.format(1)} and then patiently remove head of current buffer and then give current buffer": [
        gives([])
    ],
    f"{TO_SELF.format(1)} and then receive a message then remove it": [FAILED],
    f"{TO_SELF.format(1)} and then {TO_SELF.format(1)} and then receive a message then give serial of it": [
        gives(0),
        gives(1),
    ],
    f"{TO_SELF.format(1)} and then receive a message then give (sender of it is receiver of it)": [
        gives(True)
    ],
    f"{TO_SELF.format(1)} and then receive a message [from user-agent]": [STUCK],
    "send a message [to any agent] [containing 1] or " + TO_USER.format("an integer"): [FAILED],
    "send a message [to user-agent] or receive 1 or offer a contract [containing 1]": [FAILED],
}


@pytest.mark.parametrize(("action", "expected"), OUTCOMES.items(), ids=range(len(OUTCOMES)))
@pytest.mark.parametrize("engine", ["stepper", "compiled"])
def test_the_standard_outcome_is_the_first(action, expected, engine):
    assert key(actions.perform(action, engine=engine).to_json()) == key(expected[0])


@pytest.mark.parametrize(("action", "expected"), OUTCOMES.items(), ids=range(len(OUTCOMES)))
def test_every_outcome(action, expected):
    assert every_outcome(action) == set(map(key, expected))


@pytest.mark.parametrize(
    ("sort", "first"), [("natural", 0), ("positive-integer", 1), ("integer [min -5]", -5), ("string", "")]
)
def test_an_infinite_choice_starts_with_the_smallest(sort, first):
    assert actions.perform(f"choose a {sort}").transients == (first,)


def test_a_busy_agent_starves_nobody():
    action = f"{HIRE.format('abstraction of ' + TO_USER.format(1))} and then diverge"
    assert actions.perform(action, max_steps=200).output == (1,)


def test_input_is_taken_in_order_and_only_when_asked_for():
    read = "(receive a message [from user-agent] then give contents of it)"
    inputs = iter([1, "two", 3])
    assert actions.perform(f"{read} and then {read}", inputs=inputs).transients == (1, "two")
    assert actions.perform("receive a message", inputs=inputs).status == "stuck"
    assert list(inputs) == [3]
