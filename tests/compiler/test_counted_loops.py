"""A loop that counts gets a quick `for` before it, and fails just where it would have without."""

from pathlib import Path
from random import Random

import pytest

import actions
from actions.api import prepare
from actions.compiler.generation import generate

PASCAL = Path(__file__).parents[2] / "benchmarks" / "workloads" / "pascal" / "pascal.asd"
FIELDS = ["outcome", "transients", "output", "reason", "position", "calls"]


def has_a_quick_loop_and_agrees(program):
    stepped, compiled = (actions.perform(program, engine=each).to_json() for each in ("stepper", "compiled"))
    assert [compiled.get(field) for field in FIELDS] == [stepped.get(field) for field in FIELDS]
    return generate(program).code.count(" in range(")


def random_pascal(random):
    def index():
        return random.choice(["i", "i", "i", "i + 1", "i - 2", "n - i", "3"])

    def statement():
        return random.choice(
            [
                f"s := s + a[{index()}] * a[{index()}]",
                f"s := s + a[{index()}] mod 3",
                f"a[{index()}] := a[{index()}] + s",
                f"if a[{index()}] < s then s := s - i fi",
                f"if i = {random.randrange(40)} then return s fi",
                f"s := s + step; b[{index()}] := i",
                f"if a[{index()}] < 4 then s := s + g(i) fi",
                f"s := 100 div (i - {random.randrange(60)})",
            ]
        )

    body = "; ".join(statement() for _ in range(random.randint(1, 2)))
    low, high = random.choice([0, 1, 3, 3, 3]), random.choice(["5", "20", "n - 3", "n", "40", "limit"])
    loop = random.choice(
        [
            f"for i := {low} to {high} do {body} od",
            f"i := {low}; while i <= {high} do {body}; i := i + 1 od",
            f"i := {low}; while i < {high} do {body}; i := i + step od",
            f"i := {high}; while i > {low} do {body}; i := i - {random.randint(1, 2)} od",
            f"i := 25; while i <> 4 do {body}; i := i - 1 od",
        ]
    )
    maybe = [each for each in ("limit := 22", "step := 2", "s := 1") if random.random() < 0.9]
    return f"""program const n = 30; var a: array [n] of integer; var b: array [n] of integer;
        function g(x); begin return a[x + 7] end;
        function f(known); var s: integer; var i: integer; var limit: integer; var step: integer;
        begin if known then {"; ".join(maybe or ["i := 0"])} fi; {loop}; write s; return s end;
    begin
        for i := 1 to {random.choice([30, 30, 17])} do a[i] := i * 7 mod 5 od;
        write f(a[1] = 2); write a[20]
    end."""


def test_random_loops_over_arrays():
    pascal = actions.language(PASCAL)
    loops = [has_a_quick_loop_and_agrees(pascal.translate(random_pascal(Random(seed)))) for seed in range(8)]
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
