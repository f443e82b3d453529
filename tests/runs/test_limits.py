"""Whatever runs away ends as `limit`."""

import json
import signal
import subprocess
import sys

import pytest

import actions
from actions import limits


@pytest.mark.parametrize(
    ("limit", "action", "words"),
    [
        ("CELLS_ONE_BY_ONE", "unfolding (allocate a cell then unfold)", "more cells"),
        ("PENDING_COMBINATORS", "unfolding (unfold then complete)", "recursion went deeper"),
        ("INDIVISIBLE_CHOICES", "indivisibly (unfolding (unfold or give 1))", "choices open"),
    ],
)
def test_what_piles_up_on_the_stepper(monkeypatch, limit, action, words):
    monkeypatch.setattr(limits, limit, 1000)
    outcome = actions.perform(action, engine="stepper", max_steps=100_000)
    assert outcome.status == "limit" and words in outcome.reason and "1,000" in outcome.reason
    assert outcome.storage == {}


def test_a_recursion_that_only_deepens(monkeypatch):
    monkeypatch.setattr(limits, "DEEP", 1000)
    monkeypatch.setattr(limits, "DEEPENING_STEPS", 1000)
    action = "unfolding (unfold then complete)"
    assert "deeper and deeper" in actions.perform(action, engine="stepper").reason
    assert "stopped after" in actions.perform(action, engine="stepper", max_steps=40_000).reason


def test_an_array_is_no_runaway(monkeypatch):
    monkeypatch.setattr(limits, "CELLS_ONE_BY_ONE", 35_000)
    outcome = actions.perform("allocate 200000 cells then diverge", engine="stepper", max_steps=35_000)
    assert "--max-steps" in outcome.reason
    assert (
        len(outcome.storage) == 200_000 and "cell199999" in outcome.storage and "cell" not in outcome.storage
    )


@pytest.mark.parametrize("options", [{"engine": "stepper"}, {"on_step": id}, {"engine": "compiled"}], ids=str)
@pytest.mark.parametrize("limit", ["AGENTS", "PERFORMERS"])
def test_agents(monkeypatch, limit, options):
    monkeypatch.setattr(limits, limit, 50)
    outcome = actions.perform("unfolding (subordinate an agent then unfold)", max_steps=10_000, **options)
    assert outcome.status == "limit" and "agents" in outcome.reason and "50" in outcome.reason


def test_a_long_indivisible_action_keeps_all_its_endings():
    more = "check (it is less than 100) and then (give successor it then unfold)"
    count = f"give 0 then unfolding (check (it is 100) or ({more}))"
    state = actions.start(f"indivisibly (({count}) and then choose (1 | 2))")
    assert [step.result.transients for step in actions.successors(state)] == [(1,), (2,)]


def test_an_indivisible_action_gets_out_of_a_circle():
    circle = "(give 0 then unfolding (give integer-remainder(successor it, 37) then unfold)) or give 7"
    assert actions.perform(f"indivisibly ({circle})", engine="stepper").transients == (7,)


def test_the_paths_of_an_indivisible_action_are_compared_exactly(monkeypatch):
    monkeypatch.setattr("actions.machine.closure._Point.__hash__", lambda point: 0)
    state = actions.start("indivisibly (choose (1 | 2 | 3) then (give it or give it))")
    assert [step.result.transients for step in actions.successors(state)] == [(1,), (2,), (3,)]


HOARD = f"""give list of () then unfolding (
  (check (count items it is 1000000000) and then regive) or
  (give concatenation(it, list of concatenation("{"x" * 5000}", decimal count items it)) then unfold))"""


@pytest.mark.skipif(sys.platform != "linux", reason="caps are Linux's")
@pytest.mark.parametrize(
    ("engine", "setting", "words"),
    [
        ("stepper", "ulimit -v 300000", "process's limit of 293 MiB"),
        ("compiled", "export ACTIONS_MEMORY=100", "limit of 100 MiB"),
    ],
)
def test_memory(engine, setting, words):
    command = [sys.executable, "-m", "actions", "run", "-e", HOARD, "--engine", engine, "--json"]
    ran = subprocess.run(
        ["sh", "-c", f'{setting}; exec "$@"', "sh", *command], capture_output=True, timeout=60
    )
    assert (ran.returncode, ran.stderr) == (3, b"") and words in json.loads(ran.stdout)["reason"]


@pytest.mark.parametrize("module", ["pyrsistent", "actions/cli/run"])
def test_ctrl_c_during_start_up(module):
    script = f"""import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(lambda event, details: event == "exec" and {module!r} in details[0].co_filename
                 and signal.raise_signal({int(signal.SIGINT)}))
from actions.cli import main
main()"""
    ran = subprocess.run(
        [sys.executable, "-c", script, "run", "-e", "give 1"], capture_output=True, timeout=60
    )
    assert (ran.returncode, ran.stdout, ran.stderr) == (3, b"", b"interrupted\n")
