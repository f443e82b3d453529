"""What is saved today goes on opening, whatever becomes of the description."""

import gzip
import json
import zlib
from base64 import b64encode
from pathlib import Path

import pytest

import actions
from actions.descriptions.editions import editions_of, packages
from actions.descriptions.snapshots import STAMP, Snapshot

COINS = """
language coins "Tosses" .
needs: sides .
grammar:
  program: "toss"
run _ :: Program -> action .
run [[ "toss" ]] = toss 2 times .
"""
SIDES = """
toss _ times :: natural -> action .
toss N times =
| check N is 0
or
| check not (N is 0) and then choose ("heads" | "tails") and then toss predecessor of N times .
"""
TOSS = "-e", "toss", "--json"


@pytest.fixture(autouse=True)
def coins(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("coins.asd").write_text(COINS)
    Path("sides.asd").write_text(SIDES)


def saved_toss(cli):
    return cli("run", *TOSS, "--language", "coins.asd", "--seed", 1, "--save-trace", "a.trace").json


@pytest.mark.parametrize(
    "change",
    [
        lambda: Path("coins.asd").write_text(COINS.replace("2 times", "3 times")),
        lambda: Path("sides.asd").write_text(SIDES.replace("ads", "rms").replace("tails", "legs")),
        lambda: Path("coins.asd").write_text(COINS.replace('"toss"', '"flip"')),
        lambda: Path("sides.asd").write_text("broken"),
        lambda: Path("coins.asd").unlink(),
    ],
    ids=["equation", "recursive equation", "grammar", "broken", "gone"],
)
def test_a_trace_outlives_its_description(cli, change):
    first = saved_toss(cli)
    change()
    for language in ["--language", "coins.asd"], []:
        again = cli("run", *TOSS, *language, "--replay", "a.trace").json
        assert (again["transients"], again["steps"]) == (first["transients"], first["steps"])


def test_a_replay_says_when_it_does_not_use_todays_equations(cli):
    saved_toss(cli)
    replay = "run", *TOSS, "--language", "coins.asd", "--replay", "a.trace"
    assert "has changed" not in cli(*replay).err
    Path("coins.asd").write_text(COINS.replace("2 times", "3 times"))
    assert "the description has changed" in cli(*replay).err


def test_each_outcome_of_a_search_replays_by_itself(cli):
    outcomes = cli("explore", *TOSS, "--language", "coins.asd").json["outcomes"]
    Path("sides.asd").unlink()
    assert len(outcomes) == 4
    for outcome in outcomes:
        Path("outcome.json").write_text(json.dumps(outcome))
        assert cli("run", *TOSS, "--replay", "outcome.json").json["transients"] == outcome["transients"]


def test_another_program_is_refused(cli):
    saved_toss(cli)
    done = cli("run", "-e", "give 1", "--replay", "a.trace")
    assert (done.code, "a different action or program" in done.err) == (2, True)


def test_a_trace_runs_only_python_that_the_command_names(cli):
    Path("coins.asd").write_text(COINS + 'python: "data.py" .')
    Path("data.py").write_text("pass")
    first = saved_toss(cli)
    assert cli("run", *TOSS, "--language", "coins.asd", "--replay", "a.trace").code == 0
    Path("data.py").write_text("from actions.extend import Facet\nf = Facet('f')\nopen('ran', 'w').close()")
    assert "data.py, which nothing in this command names" in cli("run", *TOSS, "--replay", "a.trace").out
    assert not Path("ran").exists()
    trusting = cli("run", *TOSS, "--facet", "data.py", "--replay", "a.trace")
    assert trusting.json["transients"] == first["transients"]


def packed(rows):
    return b64encode(zlib.compress(json.dumps(rows).encode())).decode()


@pytest.mark.parametrize(
    ("description", "message"),
    [
        ("?", "damaged"),
        (packed([]), "damaged"),
        (packed([[None, 1, ""]]), "damaged"),
        (packed([[[], "a.asd", ""]]), "damaged"),
        (packed([["cobol", "cobol.asd", 1]]), "`cobol`, which is not installed"),
        (packed([["stg", "stg.asd", 99]]), "edition 99 of `stg`"),
    ],
)
def test_a_description_that_cannot_be_unpacked_is_refused(cli, description, message):
    saved_toss(cli)
    Path("a.trace").write_text(
        json.dumps(json.loads(Path("a.trace").read_text()) | {"description": description})
    )
    done = cli("run", "-e", "toss", "--replay", "a.trace")
    assert (done.code, message in done.err) == (2, True)


def test_the_modules_of_an_edition_are_only_named():
    for language in packages():
        edition = Snapshot.of(language).in_edition(1)
        assert [source.text for source in edition.sources] == list(editions_of(language)[1].values())
        assert len(edition.packed) < 400
        assert Snapshot.unpacked(edition.packed, Path()).reads_as(edition)


def test_translated_text_names_its_edition(cli):
    today = Snapshot.of("agent")
    first = today.in_edition(1)
    assert today.when_translated(cli("translate", "--language", "agent", "-e", "1").out) is today
    assert today.when_translated(STAMP.format(first.digest)).reads_as(first)
    assert today.when_translated(STAMP.format("unknown")) is today


def test_the_library_reads_translated_text_under_its_own_edition():
    text = gzip.decompress((Path(__file__).parent / "0.1.0/saved/medik-race.act.gz").read_bytes()).decode()
    program = actions.language("medik").read_action(text)
    assert program.description.reads_as(Snapshot.of("medik").in_edition(1))
    assert actions.perform(program).output == (60,)
