"""Inputs on which the engines once differed, or one of them ran away."""

import json
import subprocess
import sys
import tracemalloc

import pytest

import actions

engines = pytest.mark.parametrize("engine", ["auto", "stepper", "compiled"])


@engines
def test_a_large_array_takes_a_few_words_a_cell(engine):
    program = actions.language("silf").translate(
        "function main() begin var a[1000000]; a[3]:=1; write a[3] end"
    )
    tracemalloc.start()
    try:
        assert actions.perform(program, engine=engine).output[0] == 1
        assert tracemalloc.get_traced_memory()[1] < 40_000_000
    finally:
        tracemalloc.stop()


@engines
def test_a_long_string_is_a_str_to_the_caller(engine):
    grow = f'give (successor first them, concatenation(rest them, "{"a" * 1000}")) then unfold'
    action = f'give (0, "") then unfolding ((check (first them is 200) and then give rest them) or ({grow}))'
    (text,) = actions.perform(action, engine=engine).transients
    assert type(text) is str and text == "a" * 200_000


@engines
def test_squaring_ends(monkeypatch, engine):
    monkeypatch.setattr("actions.limits.NUMBER_BITS", 5000)
    text = "function main() begin var x; x:=3; while x > 0 do x:=x*x od; write x end"
    outcome = actions.perform(actions.language("silf").translate(text), engine=engine)
    assert outcome.status == "limit" and "bits" in outcome.reason


def test_a_huge_integer_is_a_number_in_the_commands_json():
    action = "give 10" + " then give product(it, it)" * 16 + " then give (1, list of (it, true))"
    ran = subprocess.run(
        [sys.executable, "-m", "actions", "run", "-e", action, "--json"], capture_output=True
    )
    assert json.loads(ran.stdout, parse_int=len)["transients"] == [1, [2**16 + 1, True]]
