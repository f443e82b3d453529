"""Debugging in a program's own terms: its lines, its functions and its variables."""

from pathlib import Path

import pytest

LOX = """\
class Point {
  init(x) { this.x = x; }
  norm() { return this.x; }
}
fun double(n) {
  return 2 * n;
}
var point = Point(3);
var total = double(point.norm());
print total;
"""
STOPWATCH = Path(__file__).parents[1] / "machine" / "stopwatch.py"


@pytest.fixture
def lox(debug, tmp_path):
    (tmp_path / "double.lox").write_text(LOX)
    return lambda script: debug(script, tmp_path / "double.lox", "--language", "examples/lox")


def test_a_line_is_entered_when_it_runs_and_not_when_its_names_are_declared(lox):
    _, stop, total, end = lox("break 10; continue; print total; continue").answers
    assert "double.lox:10:" in stop and total == "total = 6"
    assert "the run has ended" in end


def test_a_function_and_a_method_stop_with_their_parameters_bound(lox):
    script = "break double; break function norm; continue; print this.x; continue; print n; rc; print point.x"
    _, _, method, field, function, parameter, back, outer = lox(script).answers
    assert "double.lox:3:" in method and "double.lox:6:" in function and back == method
    assert [field, parameter, outer] == ["this.x = 3", "n = 3", "point.x = 3"]


def test_the_variables_and_the_calls_are_in_the_programs_words(lox):
    *_, variables, where = lox("break double; continue; locals; where").answers
    assert {"n 3", "point Point instance"} <= {" ".join(line.split()) for line in variables.splitlines()}
    assert where.endswith("double.lox:9:13: double(point.norm())")


def test_a_missing_field_and_a_misspelt_function_are_named(lox):
    err = lox("break 10; continue; print point.y; break duble").err
    assert "`point` has no field `y`" in err and "did you mean `double`?" in err


@pytest.mark.parametrize(("file", "function"), [("silf/sieve.silf", "main"), ("stg/laziness.stg", "plus")])
def test_functions_are_found_in_other_languages(debug, file, function):
    stop = debug(f"break {function}; continue", f"examples/{file}").answers[1]
    assert stop.startswith(f"stopped at breakpoint 1: function {function} of the program")


@pytest.mark.parametrize(
    ("component", "stops"),
    [
        ("clock", [2]),
        ("storage", [3]),
        ("output", [5]),
        ("messages", [4, 5]),
        ("buffer", [4]),
        ("transients", [1, 2, 3, 4]),
    ],
)
def test_any_component_can_be_watched(debug, component, stops):
    action = (
        "give 1 then tick then allocate a cell then send a message [to performing-agent] [containing 1] "
        "then send a message [to user-agent] [containing 2] then complete"
    )
    answers = debug(f"watch {component}" + "; continue" * 6, "-e", action, "--facet", STOPWATCH).answers
    stopped = [answer for answer in answers if "stopped at breakpoint" in answer]
    assert [int(answer.split("next is step ")[1].split(":")[0]) - 1 for answer in stopped] == stops


def test_a_misspelt_component_is_named(debug):
    assert "did you mean `storage`?" in debug("watch storge", "-e", "complete").err
