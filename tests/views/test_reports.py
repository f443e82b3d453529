"""What `explore` and `check` print of outcomes and witnesses."""

import pytest

import actions
from actions.data.nothing import Reason
from actions.labels.components import WriteOnly
from actions.machine.narration import changes
from actions.runs.outcome import Outcome
from actions.views.outputs import output_lines

NETWORK = """
language post "Messages that go astray" .
grammar:
  program: FATE
  FATE: /lose|repeat|ignore/
  %ignore /\\s+/

constructor lost of (destination: agent, payload: string) .

run _ :: Program -> action .
run [[ F:Fate ]] =
| subordinate an agent then bind "bob" to it
hence
| send a message [to the agent bound to "bob"] [containing abstraction of receive a message]
| and then post the token of F and then receive a message [containing 0] .

post _ :: string -> action .
post "lose" = send a message [to performing-agent] [containing lost of (the agent bound to "bob", "hello")] .
post S = indivisibly (greet and then greet) .

greet :: action .
greet = send a message [to the agent bound to "bob"] [containing "hello"] .
"""


def witness(out, number=-1):
    """The lines of a witness, without their step numbers."""
    told = out.split("witness: ")[1:][number].split("\n\n")[0]
    return [line.strip().partition("  ")[2] for line in told.splitlines()[1:]]


def test_a_race_is_told_by_the_phrases_of_its_threads(cli):
    out = cli("explore", "examples/agent/lost-update.agent").out
    lost = next(lines for lines in (witness(out, 0), witness(out, 1)) if lines[-1].endswith("prints 1"))
    stores = [line for line in lost if line.endswith("cell0 = 1")]
    assert sorted(stores) == [
        "thread 1 4:3 *counter := *counter + 1  =>  cell0 = 1",
        "thread 2 3:10 *counter := *counter + 1  =>  cell0 = 1",
    ]
    assert "the condition is false" not in out and "threads running" not in out


def test_a_deadlock_is_told_by_the_steps_that_took_what_is_waited_for(cli):
    out = cli("explore", "examples/agent/deadlock.agent").out
    assert sorted(line.split("  =>")[0] for line in witness(out)) == [
        "thread 2 2:8 acquire 1",
        "thread 3 3:8 acquire 2",
    ]
    assert "`acquire 2` cannot go on: thread 2 wants the lock 2" in out


def test_a_deadlock_is_told_as_the_exchange_between_named_agents(cli):
    lines = witness(cli("explore", "examples/philosophers.act").out)
    assert {line for line in lines if "not received" in line} == {
        f'philosopher {4 + seat} -> fork {(seat + 1) % 3 + 1}: "take"  (not received)' for seat in range(3)
    }


@pytest.mark.parametrize(("fate", "note"), [("lose", "(lost)"), ("repeat", "(duplicate")])
def test_any_description_can_have_lost_and_duplicated_messages_told(cli, tmp_path, fate, note):
    (tmp_path / "post.asd").write_text(NETWORK)
    lines = witness(cli("explore", "-e", fate, "--language", tmp_path / "post.asd").out, 0)
    assert [line.split(":")[0] for line in lines if note in line] == ["agent0 -> bob"]


def test_a_scenario_is_told_without_its_transcript_on_one_line(cli):
    out = cli("check", "examples/snmp/lost-response.snmp", "AG not failed").out
    assert "box -> a: Response #1 serial = 7  (lost)" in out and "\n    a <- box: Response" in out


def test_later_outcomes_are_told_by_how_their_output_differs(cli):
    out = cli("explore", "examples/snmp/late-duplicate.snmp").out
    assert out.count("    a -> box: Get\n") == 1 and "output, where it differs from that of outcome 1:" in out
    assert "a -> box: Set #1 n = 1  (duplicate)" in witness(out)


def test_a_failure_that_a_search_finds_has_its_hint(cli):
    assert "hint: nothing is given at the start" in cli("explore", "-e", "give it").out


def test_a_facet_may_leave_the_wording_of_its_data_to_the_views():
    component = WriteOnly("notes", describe=lambda item: Reason("notes {} twice", item))
    label = actions.assemble().identity(actions.start("complete"))
    label.emit(component, "x")
    assert list(changes(label)) == ['notes "x" twice']
    assert list(changes(label, lambda datum, width: datum.upper())) == ["notes X twice"]


def differences(first, second):
    program = actions.language("agent").translate("skip")
    return output_lines(
        Outcome("completed", output=(second,)), program, Outcome("completed", output=(first,))
    )


def test_outputs_are_compared_record_by_record():
    head = "get\n  n\nreply\n  n = 0\nset\n  n = 1\n"
    assert differences(head + "reply\n  ok\n  n = 1\n", head + "reply\n  ok\n  n = 2\nalarm\n")[1:] == [
        "  ...",
        "  reply",
        "    ok",
        "-   n = 1",
        "+   n = 2",
        "+ alarm",
    ]


def test_an_output_that_has_little_in_common_is_shown_whole():
    assert differences("a\nb\n", "c\nd\n") == ["output:", "  c", "  d"]
    assert differences("a\nb\n", "a\nb\n") == ["output:     as in outcome 1"]
    assert len(differences("", "line\n" * 1000)) == 42
