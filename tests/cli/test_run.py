import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

RACE = "choose an integer [min 1] [max 1000] and (give 1 or give 2) and choose a truth-value"
PRINT = "send a message [to user-agent] [containing it]"
COUNT = f"give 0 then unfolding ({PRINT} and then give successor of it then unfold)"
ACTIONS = [sys.executable, "-m", "actions"]


def test_an_action_shows_its_output_and_then_its_outcome(cli):
    action = 'send a message [to user-agent] [containing "hi"] and give 3 and bind "n" to 4 and reserve cell0'
    assert cli("run", "-e", action).out == (
        'hi\ncompleted\n  transients: 3\n  bindings:   "n" = 4\n  storage:    cell0 = uninitialized\n'
    )


def test_json(cli):
    result = cli(
        "run", "-e", "regive and reserve cell0", "--given", '(3, true, "x", list of (1, 2), 0.5)', "--json"
    )
    assert result.json["transients"] == [3, True, "x", [1, 2], {"sort": "number", "text": "0.5"}]
    assert result.json["storage"] == {"cell0": {"sort": "uninitialized"}}
    assert (result.json["outcome"], result.json["bindings"], result.json["output"]) == ("completed", {}, [])


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["-e", "complete"], 0),
        (["-e", "escape"], 1),
        (["-e", "fail"], 1),
        (["-e", "receive a message"], 1),
        (["-e", "giv"], 2),
        (["-e", ""], 2),
        ([], 2),
        (["-e", "complete", "--given", "an integer"], 2),
        (["-e", "complete", "--given", "quotient(1, 0)"], 2),
        (["-e", "complete", "--flavor", "oracle"], 2),
        (["-e", "complete", "--flavor", "guided", "--seed", "1"], 2),
        (["-e", "complete", "--facet", "unheard-of"], 2),
        (["-e", "complete", "--save-trace", "no/such/folder/trace"], 2),
        (["-e", "diverge", "--max-steps", "10"], 3),
        (["-e", "complete", "--max-steps", "1"], 0),
    ],
)
def test_exit_codes(cli, arguments, code):
    assert cli("run", *arguments).code == code


@pytest.mark.parametrize(
    ("content", "cause"), [(b"", "empty"), (b"\x7fELF\x02\x01\x00\xff" * 9, "binary"), (None, "no such file")]
)
def test_a_file_that_is_no_text_is_refused(cli, tmp_path, content, cause):
    if content is not None:
        (tmp_path / "a.act").write_bytes(content)
    done = cli("run", tmp_path / "a.act")
    assert (done.code, cause in done.err) == (2, True)
    assert "folder" in cli("run", tmp_path).err


def test_the_action_or_its_input_comes_from_standard_input(cli):
    assert cli("run", "-", "--json", stdin="give 1").json["transients"] == [1]
    read = "(receive a message [from user-agent] then give contents of it)"
    result = cli("run", "-e", " and then ".join([read] * 3), "--json", stdin='-4 "a b"\nword\n')
    assert result.json["transients"] == [-4, "a b", "word"]


def test_a_seed_that_was_not_given_is_printed_and_repeats_the_run(cli):
    first = cli("run", "-e", RACE, "--flavor", "random")
    assert cli("run", "-e", RACE, "--flavor", "random", "--seed", first.err.split()[-1]).out == first.out
    assert len({cli("run", "-e", RACE, "--seed", seed).out for seed in range(5)}) == 5


def test_guided_lists_what_each_successor_would_do(cli):
    done = cli("run", "-e", 'choose (7 | "x")', "--flavor", "guided", "--json", stdin="9\nwhat\n2\n")
    assert "1. [choose]" in done.err and "gives 7" in done.err and "'9' is not one of" in done.err
    assert done.json["transients"] == ["x"]
    assert cli("run", "-e", "choose (1 | 2)", "--flavor", "guided", stdin="").code == 3


def test_an_oracle_chooses_and_its_mistakes_are_reported(cli, tmp_path):
    file = tmp_path / "oracles.py"
    file.write_text(
        "def last(s, steps): return steps[-1]\ndef odd(s, steps): pass\ndef bad(s, steps): 1 / 0\n"
    )

    def ask(name):
        return cli("run", "-e", "give 1 or give 2", "--flavor", "oracle", "--oracle", f"{file}:{name}")

    assert "transients: 2" in ask("last").out
    assert "returned None" in ask("odd").err
    assert f"{file}:3: the oracle `bad` raised ZeroDivisionError" in ask("bad").err
    assert "did you mean `last`" in ask("lasr").err


def test_a_trace_has_rule_position_and_change(cli):
    lines = cli("run", "-e", "allocate a cell then store 5 in it", "--trace").out.splitlines()
    assert lines[1] == "   2 [store] <text>:1:22: store 5 in it  =>  completes; cell0 = 5; commits"
    assert cli("run", "-e", "complete", "--trace", "--json").json["steps"] == 1


def test_a_saved_trace_replays(cli, tmp_path):
    trace, action = tmp_path / "trace", f"regive and {RACE}"
    first = cli("run", "-e", action, "--given", "5", "--seed", 3, "--trace", "--save-trace", trace)
    assert cli("run", "-e", action, "--trace", "--replay", trace).out == first.out
    assert "different action" in cli("run", "-e", RACE, "--replay", trace).err
    assert "--given '5'" in cli("run", "-e", action, "--given", "6", "--replay", trace).err


def test_a_trace_of_version_1_opens(cli):
    done = cli("run", "-e", RACE, "--replay", Path(__file__).with_name("version-1.trace"), "--json")
    assert done.json["transients"] == [739, 1, True]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "version 2"),
        ({"choices": [[0, 9, 0]]}, "step 1 makes a choice"),
        ({"choices": [[0, 0, 10**30]]}, "step 1 makes a choice"),
        ({"choices": [[0, -1]]}, "damaged"),
        ({"steps": "x"}, "damaged"),
    ],
)
def test_a_damaged_trace_is_refused(cli, tmp_path, change, message):
    saved = json.loads(Path(__file__).with_name("version-1.trace").read_text())
    (tmp_path / "trace").write_text(json.dumps(saved | change))
    done = cli("run", "-e", RACE, "--replay", tmp_path / "trace")
    assert (done.code, message in done.err) == (2, True)


def test_fmt_rewrites_a_file(cli, tmp_path):
    (tmp_path / "a.act").write_text("give 1 and give 2 -- both")
    assert cli("fmt", "--write", tmp_path / "a.act").code == 0
    assert (tmp_path / "a.act").read_text() == "| give 1\nand\n| give 2  -- both\n"


def test_ctrl_c_reports_what_there_is_so_far():
    with subprocess.Popen([*ACTIONS, "run", "-e", COUNT], stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout.readline() == "0\n"
        process.send_signal(signal.SIGINT)
        assert "interrupted" in process.stdout.read()
    assert process.returncode == 3


def test_a_closed_pipe_is_silent():
    with subprocess.Popen(
        [*ACTIONS, "run", "-e", COUNT], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""


def test_a_corrupt_or_unusable_cache_does_no_harm(tmp_path):
    def run(cache):
        environment = {**os.environ, "XDG_CACHE_HOME": str(cache)}
        return subprocess.run(
            [*ACTIONS, "run", "-e", "give 1"], env=environment, capture_output=True, text=True
        )

    clean = run(tmp_path)
    entries = list(tmp_path.glob("*/*"))
    for entry in entries:
        entry.write_bytes(entry.read_bytes()[:100])
    for done in run(tmp_path), run(entries[0]):
        assert (done.stdout, done.stderr) == (clean.stdout, "")


@pytest.mark.parametrize(
    "arguments", [["run", "--save-trace"], ["compile", "-o"], ["translate", "-o"], ["explore", "--dot"]]
)
def test_an_output_option_does_not_overwrite_the_input(cli, tmp_path, arguments):
    (tmp_path / "a.act").write_text("give 1")
    assert cli(*arguments, tmp_path / "a.act", tmp_path / "a.act").code == 2
    assert (tmp_path / "a.act").read_text() == "give 1"


def test_a_file_to_write_may_be_standard_output(cli):
    assert cli("explore", "-e", "give 1", "--dot", "-").out.count("digraph") == 1


def test_json_is_alone_on_standard_output(cli, tmp_path):
    (tmp_path / "chatty.py").write_text("def first(state, steps): return print('hello') or 0")
    done = cli("run", "-e", "give 1", "--json", "--oracle", f"{tmp_path / 'chatty.py'}:first")
    assert (done.json["transients"], done.err) == ([1], "hello\n")
    assert "--max-steps" in cli("run", "-e", "give 1", "--max-steps", "-1", "--json").json["error"]
    assert cli("fmt", "-e", "give (1)", "--json").json == {"action": "give 1\n"}


def test_given_data_needs_no_parentheses(cli):
    assert cli("run", "-e", "regive", "--given", "1, 2", "--json").json["transients"] == [1, 2]
    assert "--given:1:3: expected a yielder" in cli("run", "-e", "regive", "--given", "1,").err


def test_accents_are_the_same_however_they_are_composed(cli):
    assert cli("run", "-e", 'check ("e\u0301" is "\u00e9")').code == 0


@pytest.mark.parametrize(
    ("redirection", "code", "message"),
    [
        (">/dev/full", 2, "cannot write standard output"),
        ("--json >/dev/full", 2, "cannot write"),
        (">&- <&-", 0, ""),
        ("2>&-", 0, ""),
    ],
)
def test_streams_that_cannot_be_written(redirection, code, message):
    done = subprocess.run(
        ["sh", "-c", f'"$@" run -e complete {redirection}', "sh", *ACTIONS], capture_output=True, text=True
    )
    assert (done.returncode, message in done.stderr, done.stderr.count("\n")) == (code, True, bool(message))
