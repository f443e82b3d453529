"""The facets on their own, in plain action notation."""

import pickle

import pytest

import actions
from actions.explorer import explore
from actions.facets import STANDARD
from semantics.agent.continuations import continuations
from semantics.agent.sharing import sharing
from semantics.agent.supervision import supervision
from semantics.agent.threads import threads

MACHINE = actions.assemble([*STANDARD, continuations, sharing, supervision, threads])

SAY = "send a message [to user-agent] [containing performing-thread]"


@pytest.mark.parametrize(
    "action, transients",
    [
        ("with the continuation (resume it with (1, 2) and then give 3) and then give 4", (1, 2, 4)),
        ('share (1, 2) as ("a", true) and then give the data shared as ("a", true)', (1, 2)),
        ('share 1 as ("a", true) and then give the data shared as ("a", 1)', ()),
        ("fork share 1 as 0 and then await the verdict and then give the integer shared as 0", (1,)),
        ("vitally escape with 1 trap regive", (1,)),
    ],
)
def test_what_an_action_gives(action, transients):
    outcome = actions.perform(action, machine=MACHINE)
    assert (outcome.status, outcome.transients) == ("completed", transients)


def test_a_resumed_continuation_takes_its_interleaved_siblings_into_the_new_thread():
    action = f"with the continuation fork resume it with () and ({SAY} and ({SAY} and then complete))"
    found = explore(actions.Program(MACHINE, MACHINE.parse(action)))
    assert {tuple(sorted(outcome.output)) for outcome in found.outcomes} == {(0, 0), (0, 0, 1), (0, 0, 1, 1)}


def test_a_state_with_a_continuation_pickles():
    state = actions.start("with the continuation regive then fork resume it with 1", machine=MACHINE)
    for _ in range(3):
        state = actions.successors(state, machine=MACHINE)[0].state
    assert pickle.loads(pickle.dumps(state)).fingerprint == state.fingerprint
