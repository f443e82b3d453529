import time

import pytest

import actions
from actions.runs.clock import Clock

READ = "receive a message [from user-agent]"
TIME = "(receive a message [from the given agent] then give contents of it)"
ADOPTING = """
offer a contract [to some agent] [containing abstraction of (
  indirectly bind "i" to sum(1000, 1) hence (
    send a message [to contracting-agent] [containing indirect closure abstraction of complete] and then
    redirect "i" to sum(1000, 1) and then
    send a message [to contracting-agent] [containing indirect closure abstraction of fail]))]
and then (receive a message then enact contents of it)
and then (receive a message then (enact contents of it or give "recovered"))"""

engines = pytest.mark.parametrize("engine", ["stepper", "compiled"])


@engines
def test_input_has_serials_of_its_own(engine):
    send, serial = "send a message [to performing-agent] [containing 0]", "then give serial of it"
    own = "receive a message [from performing-agent]"
    action = f"{send} and then ({READ} {serial}) and then {send} and then ({READ} {serial})"
    action += f" and then ({own} {serial}) and then ({own} {serial})"
    assert actions.perform(action, inputs=[7, 8], engine=engine).transients == (0, 1, 0, 1)


@engines
def test_adopting_equal_redirections_does_not_commit(engine):
    assert actions.perform(ADOPTING, engine=engine).transients == ("recovered",)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_standard_input_is_decoded_as_files_are(cli, encoding):
    action = " and then ".join([f"({READ} then give contents of it)"] * 3)
    ran = cli("run", "-e", action, "--json", stdin='café 12\r\n"5 €"\r\n'.encode(encoding))
    assert ran.json["transients"] == ["café", 12, "5 €"]


@pytest.mark.parametrize(
    ("content", "words"),
    [(b"a\x81b", "0x81"), (b"\n" + b"7" * 100_001, ":2: a number")],
    ids=["byte", "digits"],
)
def test_standard_input_is_never_altered_in_silence(cli, content, words):
    ran = cli("run", "-e", READ, stdin=content)
    assert ran.code == 2 and words in ran.err


def test_the_clock_is_repeatable_where_steps_are_seen():
    options = {"given": Clock.agent, "machine": actions.assemble(hosts=[Clock()])}
    (outcome,) = actions.explore(f"{TIME} and then {TIME}", **options).outcomes
    assert [1000 * reading for reading in outcome.transients] == [0, 1]
    assert actions.perform(f"{TIME} and then {TIME}", on_step=id, **options).transients == outcome.transients


@engines
def test_the_clock_is_real_in_a_plain_run(engine):
    def slow_input():
        time.sleep(0.05)
        yield 1

    options = {"given": Clock.agent, "machine": actions.assemble(hosts=[Clock()]), "inputs": slow_input()}
    before, _, after = actions.perform(
        f"{TIME} and then {READ} and then {TIME}", engine=engine, **options
    ).transients
    assert after - before >= 0.05
