import pytest

import actions
from actions import flavors
from tests.cases import CASES, every_outcome, key

each_case = pytest.mark.parametrize("case", CASES.values(), ids=CASES)


@each_case
@pytest.mark.parametrize("engine", ["stepper", "compiled"])
def test_the_standard_flavor_reaches_the_first_outcome(case, engine):
    outcome = actions.perform(case["action"], engine=engine, max_steps=2000)
    expected = [key(one) for one in case["all"]]
    if case.get("standard") == "diverges":
        assert outcome.status == "limit"
    else:
        assert key(outcome.to_json()) in (expected if case.get("standard") == "any" else expected[:1])


@each_case
def test_the_successors_lead_to_exactly_the_listed_outcomes(case):
    assert every_outcome(case["action"]) == {key(one) for one in case["all"]}


@each_case
def test_the_random_flavor_reaches_a_listed_outcome(case):
    for seed in range(3):
        outcome = actions.perform(case["action"], flavor=flavors.random(seed), max_steps=500)
        if not (outcome.status == "limit" and case.get("diverges")):
            assert key(outcome.to_json()) in {key(one) for one in case["all"]}
