from pathlib import Path

import pytest

import actions
from actions import facets, flavors
from tests.cases import every_outcome, key
from tests.machine.stopwatch import stopwatch

STOPWATCH = Path(__file__).with_name("stopwatch.py")
TIMED = (
    "(tick and then fail) regardless (at pace 10 do tick and indivisibly (tick and tick)) then give the time"
)


def test_the_basic_facet_runs_alone():
    machine = actions.assemble([facets.BASIC])
    action = "unfolding ((fail and then unfold) or indivisibly (commit and escape)) trap complete"
    assert actions.perform(action, machine=machine).status == "completed"
    assert every_outcome("(commit and then fail) or complete", machine) == {
        key({}),
        key({"outcome": "failed"}),
    }


def test_a_machine_knows_only_its_own_facets():
    machine = actions.assemble([facets.BASIC])
    with pytest.raises(actions.InputError, match="unknown word `give`"):
        actions.parse("give 1", machine=machine)
    with pytest.raises(actions.InputError, match="no facet with `give Y`"):
        actions.perform(actions.parse("give 1"), machine=machine)


@pytest.mark.parametrize(
    ("facet", "action"),
    [
        (facets.FUNCTIONAL, "give 1 then check (it is 1)"),
        (facets.DECLARATIVE, 'bind "x" to 1 hence bind "y" to the integer bound to "x"'),
        (facets.IMPERATIVE, "allocate a cell"),
        (facets.REFLECTIVE, "enact closure abstraction of enact provision of 1"),
        (facets.DIRECTIVE, 'recursively bind "x" to 1'),
        (facets.COMMUNICATIVE, "send a message [to performing-agent] [containing 1]"),
        (facets.HYBRID, "subordinate an agent thence subordinate an agent"),
    ],
)
def test_each_facet_runs_alone(facet, action):
    assert actions.perform(action, machine=actions.assemble([facet])).status == "completed"


@pytest.mark.parametrize(
    "flavor",
    [
        flavors.standard,
        flavors.random(1),
        flavors.guided(lambda: "2\n", lambda text: None),
        flavors.oracle(lambda state, successors: successors[-1]),
    ],
)
def test_a_new_facet_runs_under_every_flavor(flavor):
    machine = actions.assemble([*facets.STANDARD, stopwatch])
    assert actions.perform(TIMED, machine=machine, flavor=flavor).transients == (13,)


def test_a_new_facets_component_tells_states_apart():
    machine = actions.assemble([*facets.STANDARD, stopwatch])
    outcomes = every_outcome("dawdle up to 2 then give the time", machine)
    assert outcomes == {key({"transients": [time]}) for time in range(3)}


def test_the_command_takes_a_facet_from_a_file(cli):
    done = cli("run", "--facet", STOPWATCH, "-e", TIMED, "--trace")
    assert '[tick] <text>:1:2: tick  =>  completes; clock = 1; chimes: "ding"' in done.out
    assert "transients: 13" in done.out
