import pytest

import actions
from actions import flavors

UNBOUND = 'give the integer bound to "temp"'


def test_a_failure_names_its_primitive_its_position_and_its_cause():
    outcome = actions.perform(f'bind "n" to 1 hence\n  {UNBOUND}')
    assert (
        '`the integer bound to "temp"` yields nothing: "temp" is not bound (bound here: "n")'
        in outcome.reason
    )
    assert (outcome.position.line, outcome.position.column) == (2, 3)


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        (f"check false or {UNBOUND}", "temp"),
        (f"{UNBOUND} or check false", "temp"),
        (f"check false or {UNBOUND} or fail or check (1 is 2)", "temp"),
        (f"({UNBOUND} or complete) and then check false", "the condition is false"),
        (f"{UNBOUND} or (commit and then check false)", "the condition is false"),
        (f"unfolding check false or {UNBOUND}", "temp"),
        ('bind "x" to 1 and bind "x" to 2', '"x" is bound twice'),
        ("give quotient(1, 0)", "division by zero"),
        ("allocate a cell then give the datum stored in it", "cell0 is uninitialized"),
        ('bind "total" to 1 hence give the datum bound to "totl"', "did you mean `total`?"),
        ('fail because ("no ", 1, " here") or give it', "no 1 here"),
        ("give an integer", "a sort, not an individual"),
    ],
)
def test_the_most_telling_cause_is_reported(action, cause):
    assert cause in actions.perform(action, engine="compiled").reason
    for flavor in flavors.standard, flavors.random(1), flavors.random(2):
        assert cause in actions.perform(action, flavor=flavor).reason


def test_stuck_says_what_each_agent_waits_for():
    outcome = actions.perform("subordinate an agent then receive a message [from it] [containing a string]")
    main, other = outcome.to_json()["agents"]
    assert "[from agent1] [containing string]" in main["reason"]
    assert (other["agent"], "[containing abstraction]" in other["reason"]) == ("agent1", True)


def test_a_wait_in_patiently_gives_the_failure_behind_it():
    assert "cell0 is not reserved" in actions.perform("patiently give the datum stored in cell0").reason
