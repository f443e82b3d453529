"""A failure shows how the program got there, and a run may end with a warning."""

import pytest

import actions

SILF = """function inner(n) begin
  return 1 / n
end
function down(n) begin
  if n = 0 then return inner(n) fi;
  return 1 + down(n - 1)
end
function main() begin
  write down(3)
end"""


def calls(outcome):
    return [(call.position.text, call.times) for call in outcome.calls]


def stepped(action):
    """And compiled code says the same."""
    outcome, compiled = (actions.perform(action, engine=engine) for engine in ("stepper", "compiled"))
    assert str(compiled.in_brief()) == str(outcome.in_brief())
    return outcome


def test_calls_are_in_the_programs_lines():
    outcome = stepped(actions.language("silf").translate(SILF))
    assert outcome.position.line == 2
    assert calls(outcome) == [("inner(n)", 1), ("down(n - 1)", 3), ("down(3)", 1)]
    assert "  called from <text>:6:14: down(n - 1) (3 times)" in str(outcome)
    assert outcome.to_json()["calls"][1] == {"file": "<text>", "line": 6, "column": 14, "times": 3}


def test_of_two_calls_in_one_expression_the_right_one_is_named():
    program = actions.language("agent").translate("(\\f. f 1 + f 0) (\\n. 1 / n)")
    assert calls(stepped(program))[0] == ("f 0", 1)


def test_a_call_that_has_ended_is_not_listed():
    assert calls(stepped("enact abstraction of complete and then (fail then complete)")) == []


def test_a_remembered_failure_keeps_its_calls():
    outcome = stepped("(enact abstraction of give it then complete) or check false")
    assert calls(outcome) == [("enact abstraction of give it", 1)]


def test_a_tail_call_takes_its_callers_place():
    again = 'enact application the abstraction bound to "f" to predecessor it'
    outcome = stepped(
        f'recursively bind "f" to closure abstraction of (check not (it is 0) and then {again})'
        ' hence (enact application the abstraction bound to "f" to 50 then complete)'
    )
    assert calls(outcome) == [('enact application the abstraction bound to "f" to 50', 1)]


def test_a_long_list_of_calls_keeps_both_ends():
    text = """function even(n) begin if n = 0 then return 1 / 0 fi; return 0 + odd(n - 1) end
    function odd(n) begin return 0 + even(n - 1) end
    function main() begin write even(2000) end"""
    outcome = stepped(actions.language("silf").translate(text))
    assert str(outcome).count("called from") == 20 and "even(2000)" in str(outcome)
    assert len(outcome.to_json()["calls"]) + outcome.to_json()["calls_left_out"] == len(outcome.calls)


def test_an_untrapped_escape_has_a_position():
    outcome = stepped("(escape trap complete) and then\n(enact abstraction of escape with 3 then complete)")
    assert (outcome.status, outcome.transients, outcome.position.text) == ("escaped", (3,), "escape with 3")
    assert outcome.to_json()["position"]["line"] == 2 and len(outcome.calls) == 1


def test_a_wait_shows_its_calls():
    outcome = stepped("enact abstraction of (enact abstraction of receive a message then complete)")
    assert [call.position.column for call in outcome.calls] == [23, 1]


@pytest.mark.parametrize("engine", ["stepper", "compiled"])
def test_a_wait_that_the_action_explains_is_a_warning(cli, engine):
    server = 'patiently (check false or fail because "nobody called")'
    action = f"offer a contract [containing abstraction of {server}]"
    ran = cli("run", "-e", action, "--engine", engine)
    assert ran.code == 0 and "warning: nobody called" in ran.out
    (warning,) = cli("run", "-e", action, "--engine", engine, "--json").json["warnings"]
    assert warning["agent"] == "agent1" and warning["reason"].endswith("nobody called")
