import json
import shlex
import sys
from pathlib import Path

import pytest

import actions
from actions.data.text import output_text
from actions.explorer import explore
from semantics.medik import commands

EXAMPLES = Path(__file__).parents[2] / "examples" / "medik"


def program(medik, entry, script):
    text = f"""machine Pair {{ vars left, right; init state S {{ entry (a) {{ left = a; }} }} }}
               init machine Main {{ init state S {{ entry {{ {entry} }} on Go do {{ print(0); }} }} }}"""
    return medik.translate(text, extern=shlex.join(["sh", "-c", script]))


def test_the_example(cli):
    host = shlex.join([sys.executable, str(EXAMPLES / "host.py")])
    assert cli("run", EXAMPLES / "dosage.medik", "--extern", host).out == "480 ml so far\n720 ml so far\n"


def test_the_request(medik, tmp_path):
    entry = r'var p = new Pair(1); extern f(-2, "é\"$HOME", true, undef, new Pair(p), p);'
    actions.perform(program(medik, entry, f"""cat > {tmp_path}/request; echo '{{"result": 0}}'"""))
    pair = {"left": 1, "right": "undef"}
    assert json.loads((tmp_path / "request").read_text()) == {
        "name": "f",
        "args": [-2, 'é"$HOME', True, "undef", {"left": pair, "right": "undef"}, pair],
    }


def test_an_object_comes_back_as_a_record(medik):
    entry = "var r = extern f(); print(r.a.b + 1); print(r.c); print(r.d); send r, Go; extern f(r);"
    outcome = actions.perform(
        program(medik, entry, """echo '{"result": {"a": {"b": 1}, "c": false, "d": "x"}}'""")
    )
    assert (outcome.status, output_text(outcome.output)) == ("completed", "2falsex")


def test_each_call_runs_the_command_once_however_many_traces_make_it(medik, tmp_path):
    script = f"""echo >> {tmp_path}/calls; echo '{{"result":' $(wc -l < {tmp_path}/calls) '}}'"""
    found = explore(program(medik, "print(extern next()); print(extern next());", script), reduce=False)
    assert [outcome.output for outcome in found.outcomes] == [(1, 2)]
    assert (tmp_path / "calls").read_text() == "\n\n"


@pytest.mark.parametrize(
    "script, reason",
    [
        ("echo no such patient >&2; exit 3", 'exited with status 3, saying "no such patient"'),
        ("kill -9 $$", "was ended by signal 9"),
        ("true", "printed nothing"),
        ("sleep 60; true", "timed out"),
        ("yes", "printed more than the limit"),
        ("echo hello", 'printed "hello", where {"result": ...} was expected'),
        (r"printf '\377\033'", "was expected"),
        ("echo '[1]'", "was expected"),
        ("""echo '{"value": 1}'""", "was expected"),
        (r"""printf %s '{"result": "\ud800"}'""", "was expected"),
        ("""echo '{"result": {"a": 1.5}}'""", "answered 1.5, but MediK has only"),
        ("""echo '{"result": null}'""", "answered null"),
        ("head -c 100000 /dev/zero | tr '\\0' '['", "was expected"),
    ],
)
def test_a_bad_command_is_an_error_at_the_call(medik, monkeypatch, script, reason):
    monkeypatch.setattr(commands, "SECONDS", 0.3 if "sleep" in script else 10)
    outcome = actions.perform(program(medik, "print(extern f(1));", script))
    assert (outcome.status, outcome.position.text) == ("failed", "extern f(1)")
    assert reason in outcome.reason


@pytest.mark.parametrize(
    "command, code, words",
    [("no-such-command", 1, "cannot start"), ("", 2, "is empty"), ("echo 'x", 2, "no closing quotation")],
)
def test_a_command_that_cannot_be_started(cli, command, code, words):
    finished = cli("run", EXAMPLES / "dosage.medik", "--extern", command)
    assert finished.code == code and words in finished.err
