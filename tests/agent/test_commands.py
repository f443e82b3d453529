from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples" / "agent"


def outputs(cli, name):
    found = cli("explore", EXAMPLES / f"{name}.agent", "--json").json
    assert found["complete"]
    return sorted(outcome["output"] for outcome in found["outcomes"])


@pytest.mark.parametrize("name, printed", [("countdown", "54321"), ("power", "125"), ("ring", "6")])
def test_an_example_and_its_translation(cli, name, printed):
    file = EXAMPLES / f"{name}.agent"
    assert cli("run", file).out == printed
    assert cli("run", "-e", cli("translate", file).out).out == printed


def test_a_lock_saves_the_lost_update(cli):
    assert outputs(cli, "lost-update") == [[1], [2]]
    assert outputs(cli, "locked-counter") == [[2]]
    formula = 'AG (completed implies the output text is "2")'
    assert cli("check", EXAMPLES / "lost-update.agent", formula).code == 1
    assert cli("check", EXAMPLES / "locked-counter.agent", formula).code == 0


def test_a_deadlock_is_told_from_an_ending_and_can_be_replayed(cli, tmp_path):
    file = EXAMPLES / "deadlock.agent"
    ended, deadlock = cli("explore", file, "--json", "--save-traces", tmp_path).json["outcomes"]
    assert (ended["outcome"], deadlock["outcome"]) == ("completed", "stuck")
    assert sorted(waiter["position"]["line"] for waiter in deadlock["agents"]) == [2, 3]
    replayed = cli("run", file, "--replay", tmp_path / "outcome-2.trace")
    assert replayed.code == 1 and "wants the lock 2, which thread 3 holds" in replayed.err


def test_the_debugger_goes_back_over_a_jump(cli):
    finished = cli("debug", EXAMPLES / "countdown.agent", stdin="continue\nback 150\nwhere\ncontinue\n")
    assert finished.code == 0 and finished.out.count("completed") == 2


@pytest.mark.parametrize(
    ("program", "shown"),
    [
        (r"(\y. \x. x  + y) 1", r"\x. x + y"),
        ("quote 1 + 2", "quote 1 + 2"),
        (r"callcc \k. k", "<continuation>"),
        (r"(eval quote \x. unquote lift \z. x) 5", r"\z. x"),
        ("nope", "nope"),
    ],
)
def test_a_value_is_shown_as_the_program_wrote_it(cli, program, shown):
    assert cli("run", "--language", "agent", "-e", program).err == f"completed\n  transients: {shown}\n"
