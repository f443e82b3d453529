import pickle
from pathlib import Path

import pytest

import actions
from actions import flavors
from actions.data.structure import substructures
from tests.random_actions import random_action

WORKLOADS = Path(__file__).parents[2] / "benchmarks" / "workloads"
LAST = flavors.oracle(lambda state, successors: successors[-1])


def rules(action):
    return [(step.rule, step.position.column) for step in actions.successors(actions.start(action))]


def test_successors_come_in_rule_order():
    assert rules("(give 1 or give 2) and commit") == [("give", 2), ("give", 12), ("commit", 24)]
    after_right = actions.successors(actions.start("give 1 or give 2"))[1].state
    assert [step.rule for step in actions.successors(after_right)] == ["or-chooses", "give"]


def test_successors_are_lazy():
    successors = actions.successors(
        actions.start("choose an integer [min 0] [max 1000000000000] and complete")
    )
    assert successors[10**12].result.transients == (10**12,)
    assert successors[-1].rule == "complete"


def test_an_infinite_choice_hides_no_other_step():
    assert rules("choose a natural and complete")[-1] == ("complete", 22)


def test_a_derivation_names_its_rules():
    derivation = actions.successors(actions.start("(commit and then give 1) or fail"))[0].derivation()
    assert [inference.rule for inference in derivation.congruences] == ["or-left-commits", "and-then-left"]
    assert (derivation.axiom.rule, derivation.silent[0].rule) == ("commit", "and-then-completed")


@pytest.mark.parametrize("seed", range(150))
def test_the_standard_flavors_short_cut_takes_the_first_successors(seed):
    action = random_action(seed, depth=4)
    watched = actions.perform(action, engine="stepper", max_steps=300, on_step=lambda step: None)
    assert actions.perform(action, engine="stepper", max_steps=300).to_json() == watched.to_json()


LOOPS = [
    "unfolding (complete and then unfold)",
    "give 0 then unfolding (give successor of it then unfold)",
    'unfolding (furthermore bind "x" to 1 hence unfold)',
    "unfolding ((check true and then unfold) or check false)",
    "unfolding (check false or (check true and then unfold))",
    "unfolding ((check true and then unfold) or (give 1 then check (it is 2) and then commit))",
    'give 1 then unfolding ((give it then unfold) or give the given string or fail because "x")',
    "give 1 then unfolding (give the given string or (give the given integer then unfold))",
    "reserve cell0 then store 1 in cell0 then unfolding (unfold or check (the integer stored in cell0 is 0))",
    'recursively bind "f" to closure abstraction of (enact the abstraction bound to "f" or check false)'
    ' hence enact the abstraction bound to "f"',
    (WORKLOADS / "ping.act").read_text().replace("the given natural", "1000000"),
]


@pytest.mark.parametrize("action", LOOPS, ids=range(len(LOOPS)))
@pytest.mark.parametrize("flavor", [flavors.standard, LAST], ids=["first", "last"])
def test_loops_do_not_grow(action, flavor):
    states = []
    actions.perform(action, flavor=flavor, max_steps=1000, on_step=lambda step: states.append(step.state))
    sizes = [sum(1 for _ in substructures(state)) for state in states[100:150] + states[-50:]]
    assert len(states) == 1000 and max(sizes[50:]) <= max(sizes[:50]) + 10


def test_an_alternative_that_a_sibling_could_enable_is_kept():
    loop = "unfolding (unfold or check (the integer stored in cell0 is 1))"
    state = actions.start(f"reserve cell0 then store 0 in cell0 then ({loop} and store 1 in cell0)")
    for _ in range(4):
        state = actions.successors(state)[0].state
    assert [step.rule for step in actions.successors(state)].count("check") == 2


def test_a_deep_state_pickles():
    state = actions.start((WORKLOADS / "deep.act").read_text(), given=20_000)
    for _ in range(20_000):
        state = actions.successors(state)[0].state
    copy = pickle.loads(pickle.dumps(state))
    assert copy.fingerprint == state.fingerprint
    assert actions.successors(copy)[0].state.fingerprint == actions.successors(state)[0].state.fingerprint


@pytest.mark.parametrize("seed", range(30))
def test_any_state_pickles(seed):
    states = []
    actions.perform(random_action(seed), flavor=flavors.random(seed), max_steps=50, on_step=states.append)
    state = states[-1].state
    assert pickle.loads(pickle.dumps(state)).fingerprint == state.fingerprint


def test_a_runaway_indivisible_action_reaches_the_limit():
    action = "indivisibly (give 0 then unfolding (give successor of it then unfold))"
    assert actions.perform(action, max_steps=500).status == "limit"
    assert actions.perform("indivisibly diverge", max_steps=500).status == "limit"


def test_indivisible_actions_nest_up_to_a_limit():
    assert actions.perform("indivisibly " * 900 + "give 1", engine="stepper").transients == (1,)
    assert "nest deeper" in actions.perform("unfolding indivisibly unfold", engine="stepper").reason
