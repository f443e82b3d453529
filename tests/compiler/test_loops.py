"""Loops are made quick, and end or fail just where they would have without."""

import re

import pytest

import actions
from actions.api import prepare
from actions.compiler import generation
from actions.compiler.generation import generate
from tests.compiler.pascal_programs import PASCAL, aliasing_program, counting_program

INLINED_FAILURE = re.compile(r"raise Failure.*# call")
FIELDS = ["outcome", "transients", "output", "reason", "position", "calls"]


@pytest.fixture(scope="module")
def pascal():
    return actions.language(PASCAL)


def code_that_agrees(program):
    stepped, compiled = (actions.perform(program, engine=each).to_json() for each in ("stepper", "compiled"))
    assert [compiled.get(field) for field in FIELDS] == [stepped.get(field) for field in FIELDS]
    return generate(program).code


def has_a_quick_loop_and_agrees(program):
    return code_that_agrees(program).count(" in range(")


def test_random_loops_over_arrays(pascal):
    loops = [has_a_quick_loop_and_agrees(pascal.translate(counting_program(seed))) for seed in range(8)]
    assert sum(count > 3 for count in loops) >= 2  # three of them make and fill the arrays


@pytest.mark.parametrize("given", [0, 8, 9, 10, 50])
def test_a_count_down_ends_at_any_distance(given):
    action = """give (the given integer, 0) then unfolding (
        (check (the given integer#1 is 0) and then give the given integer#2) or
        (check (the given integer#1 is greater than 0) and then
         (give (predecessor the given integer#1, sum of them) then unfold)))"""
    assert has_a_quick_loop_and_agrees(prepare(action, given))


def test_a_list_that_a_loop_extends_leaves_its_earlier_forms_alone():
    extending = """(give (12, the given list) then unfolding (
        (check (the given integer#1 is 0) and then give the given list#2) or
        (check (the given integer#1 is greater than 0) and then (give (predecessor the given integer#1,
           concatenation(the given list#2, list of the given integer#1)) then unfold))))"""
    for start in "empty-list", "list of (1, 2)", "tail list of (1, 2, 3)":
        program = prepare(f"give {start} then ({extending} and then {extending} and then regive)")
        assert has_a_quick_loop_and_agrees(program) and "with_all_last" in generate(program).code


def test_random_loops_and_calls_over_aliases(pascal):
    codes = [code_that_agrees(pascal.translate(aliasing_program(seed))) for seed in range(6)]
    assert any(INLINED_FAILURE.search(code) for code in codes)


@pytest.mark.parametrize(("actuals", "output"), [("g, h", (7, 7)), ("g, g", (7, 8))])
def test_a_loop_sees_a_change_under_another_name(pascal, actuals, output):
    program = f"""program var g: integer; var h: integer;
        procedure p(var x; var y); begin y := 7; for k := 1 to 2 do write y; x := x + 1 od end;
    begin g := 0; p({actuals}) end."""
    assert actions.perform(pascal.translate(program), engine="compiled").output[::2] == output


def test_a_failure_in_an_inlined_procedure_lists_its_call(pascal):
    program = pascal.translate("""program var a: array [20] of integer;
        procedure swap(var x; var y); var t: integer; begin t := x; x := y; y := t end;
    begin for i := 1 to 15 do a[i] := i od; for i := 2 to 20 do swap(a[i - 1], a[i]) od end.""")
    assert INLINED_FAILURE.search(code_that_agrees(program))
    assert len(actions.perform(program, engine="compiled").to_json()["calls"]) == 1


def test_a_scan_and_the_swap_after_it_look_at_an_item_once(pascal):
    program = pascal.translate("""program var a: array [3] of integer;
        procedure p(var b; low; high); var i: integer; var j: integer; var t: integer;
        begin
            i := low; j := high; t := b[2];
            while b[i] < t do i := i + 1 od; while b[j] > t do j := j - 1 od;
            t := b[i]; b[i] := b[j]; b[j] := t
        end;
    begin a[1] := 5; a[2] := 4; a[3] := 3; p(a, 1, 3); write a[1] end.""")
    procedure = code_that_agrees(program).partition("def action_")[2].partition("NEEDS")[0]
    assert len(re.findall(r"= t[0-9]+\[", procedure)) == 3


def test_a_loop_that_follows_a_test_does_not_hold_what_it_has_done_with():
    action = """give list of them then give (it, count items it) then (check (the given integer#2 is 0) or
        (check (the given integer#2 is 1) and then give head of the given list#1 then
         (check (it is 0) or (check (it is 1) and then unfolding (commit and then unfold)))))"""
    assert re.search(r"t[0-9]+ = None\n +while True", generate(prepare(action)).code)


@pytest.mark.parametrize(
    ("declaration", "command"),
    [
        ("var a{0}: array [3] of integer;", "a{0}[1] := 0"),
        ("procedure p{0}(); var a: array [3] of integer; begin a[1] := 0 end;", "p{0}()"),
    ],
)
def test_a_row_of_loops_or_of_calls_does_not_take_a_pass_for_each(pascal, monkeypatch, declaration, command):
    passes, write_main = [], generation._write_main
    monkeypatch.setattr(generation, "_write_main", lambda w: passes.append(write_main(w)))
    declarations, commands = (map(each.format, range(15)) for each in (declaration, command))
    generate(pascal.translate(f"program {' '.join(declarations)} begin {'; '.join(commands)} end."))
    assert len(passes) < 8


def test_the_code_of_a_row_of_branches_grows_only_as_the_row_does():
    branch = "(check (them is {}) and then (allocate 3 cells then {}) or complete)"
    loop = "unfolding (check (it is empty-list) or (store 0 in head it and then (give tail it then unfold)))"
    short, long = (
        len(generate(prepare(" and then ".join(branch.format(n, loop) for n in range(count)))).code)
        for count in (40, 80)
    )
    assert long < 2.2 * short


@pytest.mark.parametrize("engine", ["stepper", "compiled"])
def test_a_list_that_grows_in_front_meets_the_limit(engine, monkeypatch):
    monkeypatch.setattr(actions.limits, "LIST_LENGTH", 20)
    longer = "give concatenation(list of count items it, the given list)"
    action = f"give empty-list then unfolding (check (count items it is 30) or ({longer} then unfold))"
    assert "more items than the limit of 20" in actions.perform(action, engine=engine).reason
