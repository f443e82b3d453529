"""Whatever a release saved opens in every later one. Never change this data: `save.py` adds to it."""

import gzip
import json
import runpy
import shutil
import tomllib
from pathlib import Path

import pytest

from actions import perform
from actions.cli.loading import load
from actions.runs.traces import Trace
from actions.syntax.files import read_source
from tests.saved.save import FIELDS


def cases(wanted=None):
    return [
        pytest.param((listing.parent, name, case), id=f"{listing.parent.name}-{name}")
        for listing in sorted(Path(__file__).parent.glob("*/programs.toml"))
        for name, case in tomllib.loads(listing.read_text()).items()
        if wanted is None or case.get(wanted)
    ]


class Saved:
    def __init__(self, cli, name, case):
        self.cli, self.name, self.case = cli, name, case
        self.input = case.get("input", "")
        self.inputs = [int(word) for word in self.input.split()]
        self.replays = [json.loads(line) for line in Path(f"saved/{name}.jsonl").read_text().splitlines()]

    def command(self, command, *arguments, file=None, stdin=None):
        options = [*self.case.get("options", ()), *arguments]
        return self.cli(command, file or self.case["file"], *options, stdin=stdin or self.input)

    def replaying(self, replay):
        Path("a.trace").write_text(json.dumps(replay["trace"]))
        return "--replay", "a.trace"

    def unpacked(self, suffix):
        path = Path(f"unpacked.{suffix}")
        path.write_bytes(gzip.decompress(Path(f"saved/{self.name}.{suffix}.gz").read_bytes()))
        return path


@pytest.fixture
def saved(request, cli, tmp_path, monkeypatch):
    folder, name, case = request.param
    monkeypatch.chdir(shutil.copytree(folder, tmp_path / "release"))
    return Saved(cli, name, case)


def agree(found, expected, fields=FIELDS):
    assert {field: found.get(field, found) for field in fields} == {
        field: expected[field] for field in fields
    }


@pytest.mark.parametrize("saved", cases(), indirect=True)
def test_traces_replay(saved):
    """The program is loaded once, since that takes longer than all its replays."""
    options = dict(zip(*[iter(saved.case.get("options", ()))] * 2, strict=True))
    traces = [Trace.load(saved.replaying(replay)[1]) for replay in saved.replays]
    program = load(read_source(saved.case["file"]), options.get("--language"), (), trace=traces[0])
    for trace, replay in zip(traces, saved.replays, strict=True):
        outcome = perform(trace.fitted(program), flavor=trace.flavor(), inputs=saved.inputs)
        agree(outcome.to_json(), replay)


@pytest.mark.parametrize("saved", cases("compile"), indirect=True)
def test_a_trace_opens_in_the_debugger_and_as_a_page_and_can_be_saved_again(saved):
    replay = saved.replays[-1]
    Path("input").write_text(saved.input or "0")
    options = *saved.replaying(replay), "--input", "input", "--save-trace", "again.trace"
    assert replay["outcome"] in saved.command("debug", *options, stdin="continue\n").out
    agree(saved.command("run", "--replay", "again.trace", "--html", "run.html", "--json").json, replay)
    assert replay["outcome"] in Path("run.html").read_text()


@pytest.mark.parametrize("saved", cases("translate"), indirect=True)
def test_translated_text_runs(saved):
    text = saved.unpacked("act")
    agree(saved.command("run", "--json", file=text).json, saved.replays[0], FIELDS[:3])


@pytest.mark.parametrize("saved", cases("compile"), indirect=True)
def test_a_written_module_performs(saved):
    module = runpy.run_path(saved.unpacked("py"))
    given = tuple(int(option) for option in saved.case.get("options", ()) if option.isdigit())
    outcome = module["perform"](given, inputs=saved.inputs)
    agree(outcome.to_json(), saved.replays[0], FIELDS[:3])
