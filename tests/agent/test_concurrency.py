import pytest

import actions
from actions import flavors
from actions.data.text import output_text
from actions.explorer import explore

# A program, and all its outcomes: what it prints, after how it ends unless it completes.
OUTCOMES = {
    "spawn print 1; print 2": {"12", "21"},
    r"(\x. spawn *x := 1; print *x) (ref 0)": {"0", "1"},
    "spawn (halt 0; print 1); print 2": {"2"},
    "spawn print 1; halt 0; print 2": {"1"},
    # Locks
    "acquire 1; spawn (acquire 1; print 2); print 1": {"12"},
    "acquire 1; spawn (acquire 1; print 2); print 1; halt 0": {"12"},
    "acquire 1; acquire 1; spawn (acquire 1; print 2); release 1; print 1; release 1; print 3": {
        "123",
        "132",
    },
    "acquire 1; spawn (acquire true; print 2; rendezvous 0); rendezvous 0": {"2"},
    "acquire 1; spawn (acquire 1; rendezvous 0); rendezvous 0": {"stuck:"},
    "acquire 1; spawn release 1; rendezvous 0": {"failed:"},
    "acquire 1; newAgent (acquire 1; send 2 to parent); print receive": {"2"},
    # Rendezvous
    "spawn (print 1; rendezvous 0); rendezvous 0; print 2": {"12"},
    "spawn rendezvous 1; rendezvous 2": {"stuck:"},
    "spawn (rendezvous 0; print 1); spawn (rendezvous 0; print 2); rendezvous 0": {
        "stuck:1",
        "stuck:2",
        "stuck:12",
        "stuck:21",
    },
    "newAgent rendezvous 0; rendezvous 0": {"stuck:"},
    # A continuation goes on in the thread that resumes it, with that thread's locks.
    r"print callcc (\k. spawn k 1; 2)": {"12", "21"},
    r"(if callcc (\k. spawn (acquire 7; k true); false) then release 7 else skip); print 1": {"11"},
    # Agents
    "newAgent (print me; newAgent (print me; print parent))": {"121"},
    r"(\x. newAgent print *x) (ref 1)": {"failed:"},
    r"(\f. newAgent print f 3) (mu f. \n. if n <= 0 then 0 else n + f (n + -1))": {"6"},
    r"send (\x. x + 1) to newAgent print receive 1": {"2"},
    r"(\a. send 1 to a; send 2 to a) (newAgent (print receive; print receive))": {"12", "21"},
    "newAgent send 1 to 0; newAgent send 2 to 0; print receiveFrom 2; print receiveFrom 1": {"21"},
    "send 5 to 1; newAgent print receive": {"5"},
    "sendSynch 1 to newAgent (print 0; receive); print 2": {"02"},
    "sendSynch 1 to newAgent print receiveFrom parent": {"1"},
    "newAgent sendSynch 1 to parent": {"stuck:"},
    "newAgent print receive; newAgent print receive; broadcast 7; print receive": {"777"},
    "broadcast 7; newAgent print receive": {""},
    "newAgent (print 1; barrier; print 2); print 1; barrier; print 2; barrier": {"1122"},
    "newAgent (barrier; print 1; barrier); barrier; barrier; print 2": {"12"},
    "newAgent print 1; barrier; print 2": {"12"},
    "newAgent (spawn print 1; 0); barrier; print 2": {"12"},
    "spawn (barrier; print 1); barrier; print 1": {"11"},
    "newAgent receive; barrier": {"stuck:"},
    # haltAgent
    "spawn haltAgent; print 1; print 2": {"", "1", "12"},
    "acquire 1; spawn (acquire 1; print 1); haltAgent": {""},
    "newAgent print 1; haltAgent; print 2": {"1"},
    "newAgent (spawn sendSynch 1 to 0; haltAgent); barrier; print receive": {"stuck:"},
    "newAgent (spawn sendSynch 1 to 0; haltAgent); print receive": {"1", "stuck:"},
    # Who may be left waiting, and whose failure counts
    "receive": {"stuck:"},
    "spawn receive": {"stuck:"},
    "newAgent while true do send receive + 1 to parent; send 1 to 1; print receive": {"2"},
    "newAgent (spawn rendezvous 1; receive); send 0 to 1": {"stuck:"},
    "spawn 1 / 0; print 1": {"failed:", "failed:1"},
    "newAgent (receive / 0); send 1 to 1": {"failed:"},
}


def named(outcome):
    return ("" if outcome.status == "completed" else f"{outcome.status}:") + output_text(outcome.output)


@pytest.mark.parametrize("text", OUTCOMES)
def test_all_the_outcomes_of_a_program(agent, text):
    program = agent.translate(text)
    found = explore(program)
    assert (set(map(named, found.outcomes)), found.complete) == (OUTCOMES[text], True)
    for flavor in flavors.standard, flavors.random(1), flavors.random(2):
        assert named(actions.perform(program, flavor=flavor)) in OUTCOMES[text]


@pytest.mark.parametrize(
    "text",
    [
        "spawn haltAgent; print 1; spawn print 2",
        "spawn 1 2; print 1",
        "spawn (acquire 1; print 1); acquire 1; 2",
    ],
)
def test_the_reduction_loses_no_outcome(agent, text):
    reduced, whole = (explore(agent.translate(text), reduce=reduce) for reduce in (True, False))
    assert sorted(map(named, reduced.outcomes)) == sorted(map(named, whole.outcomes))


@pytest.mark.parametrize(
    "text, status",
    [
        ("spawn while true do skip; haltAgent", "completed"),
        ("newAgent while true do skip; spawn 1 / 0", "failed"),
        (r"(\x. spawn *x := false; while *x do skip) (ref true)", "completed"),
        (r"(\x. spawn while *x do skip; *x := false) (ref true)", "completed"),
    ],
)
def test_a_busy_thread_holds_up_nobody(agent, text, status):
    assert actions.perform(agent.translate(text), max_steps=10_000).status == status


def test_a_failure_anywhere_has_its_position(agent):
    outcome = actions.perform(agent.translate("newAgent spawn (1 + true); 5"))
    assert (outcome.status, outcome.position.text, outcome.reason) == (
        "failed",
        "true",
        "true is not an integer",
    )


def test_the_value_is_the_first_threads(agent):
    assert actions.perform(agent.translate("spawn 1; newAgent 2; 3")).transients == (3,)
    assert actions.perform(agent.translate("haltAgent")).transients == ()


def test_an_endless_search_finds_outputs_as_it_goes(agent):
    text = r"(\on. \n. spawn *on := false; while *on do *n := *n + 1; print *n) (ref true) (ref 0)"
    found = explore(agent.translate(text), max_states=150)
    assert not found.complete and set(map(named, found.outcomes)) >= set("01234")
