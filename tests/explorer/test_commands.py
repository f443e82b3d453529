import json
import os
import pty
import signal
import subprocess
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


def test_each_outcome_in_json_replays(cli, tmp_path):
    found = cli("explore", EXAMPLES / "lost-update.act", "--json")
    assert (found.code, found.json["complete"], found.json["diverges"]) == (0, True, False)
    assert len(found.json["outcomes"]) == 2
    for outcome in found.json["outcomes"]:
        (tmp_path / "one.json").write_text(json.dumps(outcome))
        again = cli("run", EXAMPLES / "lost-update.act", "--replay", tmp_path / "one.json", "--json")
        assert again.json["storage"] == outcome["storage"]


def test_saved_traces_replay_with_the_same_input(cli, tmp_path):
    text = "diverge or (receive a message [from user-agent] then give contents of it)"
    assert "a loop of 1 step" in cli("explore", "-e", text, "--save-traces", tmp_path / "new", stdin="7").out
    again = cli("run", "-e", text, "--replay", tmp_path / "new" / "outcome-1.trace", "--json", stdin="7")
    assert again.json["transients"] == [7]
    assert cli("run", "-e", text, "--replay", tmp_path / "new" / "loop.trace", stdin="7").code == 3


def test_a_deadlock_says_what_each_agent_waits_for(cli):
    out = cli("explore", EXAMPLES / "philosophers.act").out
    assert all(f"agent{number} waits: " in out for number in range(7))


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["explore", "-e", "fail", "--no-reduce"], 0),
        (["explore", "-e", "choose a natural"], 3),
        (["explore", "-e", "give 1 then give 2", "--max-steps", 1], 3),
        (["check", "-e", "give 1", "AF completed"], 0),
        (["check", "-e", "give 1 or escape", "AF completed"], 1),
        (["check", EXAMPLES / "spinner.act", "AF completed"], 1),
        (["check", EXAMPLES / "spinner.act", "AF completed", "--fair"], 0),
        (["explore", "-e", "give 1", "--workers", 1, "--scheduler", "127.0.0.1:1"], 2),
        (["check", "-e", "give 1", "AF"], 2),
        (["check", "-e", "give 1"], 2),
        (["check", "-e", "choose a natural", "AF completed"], 3),
    ],
)
def test_exit_codes(cli, arguments, code):
    assert cli(*arguments).code == code


def test_a_counterexample_replays(cli, tmp_path):
    file, trace = EXAMPLES / "philosophers.act", tmp_path / "deadlock.trace"
    verdict = cli("check", file, "AG not stuck", "--save-trace", trace, "--json").json
    assert (verdict["holds"], verdict["outcome"]["outcome"]) == (False, "stuck")
    assert cli("run", file, "--replay", trace, "--json").json["outcome"] == "stuck"


def test_a_terminal_shows_progress_and_ctrl_c_reports_what_was_found():
    text = "give 1 or (commit and then give 0 then unfolding (give successor of it then unfold))"
    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "actions", "explore", "-e", text, "--json"]
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=terminal
    ) as search:
        os.close(terminal)
        shown = b""
        while b"1 outcome" not in shown:
            shown += os.read(screen, 1000)
        search.send_signal(signal.SIGINT)
        found = json.loads(search.stdout.read())
    os.close(screen)
    assert (search.returncode, found["complete"], found["outcomes"][0]["transients"]) == (3, False, [1])
