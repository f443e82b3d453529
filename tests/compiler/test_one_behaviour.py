"""Where the engines once differed, and what compiled code owes its limits and its host."""

import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import pytest

import actions
from actions import limits
from actions.api import prepare
from actions.compiler import generation
from actions.runs.console import Console
from tests.compiler.programs import SAY
from tests.compiler.test_equivalence import FIELDS, agree

ROOT = Path(__file__).parents[2]
PASCAL = ROOT / "benchmarks" / "workloads" / "pascal"


def counting(most, before, said):
    onward = f"{before} and then {SAY.format(said)} and then (give successor it then unfold)"
    return f"(give 1 then unfolding (check (it is {most}) or (check not (it is {most}) and then {onward})))"


@pytest.mark.parametrize("engine", ["compiled", "auto"])
def test_alternatives_that_the_stepper_drops_take_no_turn(engine):
    fruitless = "(enact abstraction of fail or enact abstraction of fail or complete)"
    other = f"offer a contract [containing abstraction of {counting(200, 'complete', 'negation it')}]"
    program, written = prepare(f"{other} and then {counting(200, fruitless, 'it')}"), []
    outcome = actions.perform(program.with_hosts(Console(write=written.append)), engine=engine)
    assert tuple(written) == outcome.output == actions.perform(program, engine="stepper").output


def test_equal_redirections_are_no_news():
    send = "send a message [to contracting-agent] [containing indirect closure abstraction of {}]"
    other = f'indirectly bind "i" to sum(1000, it) hence ({send.format("complete")}'
    other += f' and then redirect "i" to sum(1000, it) and then {send.format("fail")})'
    action = (
        f"offer a contract [containing abstraction of (give 1 then ({other}))]"
        " and then (receive a message then enact contents of it)"
        ' and then (receive a message then (enact contents of it or give "recovered"))'
    )
    assert actions.perform(action, engine="compiled").transients == ("recovered",)


@pytest.mark.parametrize(
    "last",
    [
        "give successor of it",
        "give the datum stored in it",
        "give (it, list of it) then give the given string",
        SAY.format("list of it"),
        "(regive and allocate a cell) then give elements of set of (the given cell#2, the given cell#1)",
        "allocate 3 cells then give the integer stored in component#2 of items of it",
    ],
)
def test_a_cell_is_shown_with_its_number_though_programs_do_not_count_them(last):
    action = f"(allocate a cell then store 1 in it) and then allocate a cell then ({last})"
    assert (
        agree(replace(prepare(action), language="hidden"), ["transients", "output", "reason"]) == "compiled"
    )


def test_the_calls_in_progress_are_the_steppers():
    text = "function f(n) begin if n = 0 then return 1 / n fi; return 1 + f(n - 1) end\n"
    text += "function g() begin write f(3) end\nfunction main() begin g(); write 2 end"
    program = actions.language("silf").translate(text)
    assert agree(program, ["outcome", "reason", "calls"]) == "compiled"
    assert actions.perform(program, engine="compiled").calls


def test_an_escape_that_nothing_traps_has_a_position():
    action = "enact abstraction of (give 1 then\n escape) and then complete"
    assert agree(action, [*FIELDS, "position", "calls"]) == "compiled"
    assert actions.perform(action, engine="compiled").position.line == 2


@pytest.mark.parametrize(
    ("action", "words"),
    [
        ("unfolding (allocate a cell then unfold)", "cells"),
        ("give 3 then unfolding (give product(it, negation of it) then unfold)", "bits"),
        ("give list of 1 then unfolding (give concatenation(it, it) then unfold)", "items"),
        ('give "ab" then unfolding (give concatenation(it, it) then unfold)', "longer"),
        ("unfolding (offer a contract [containing abstraction of receive a message] then unfold)", "agents"),
    ],
)
def test_what_runs_away_ends_as_limit(action, words, monkeypatch):
    for name in "CELLS_ONE_BY_ONE", "NUMBER_BITS", "LIST_LENGTH", "PERFORMERS":
        monkeypatch.setattr(limits, name, 500)
    outcome = actions.perform(action, engine="compiled")
    assert (outcome.status, words in outcome.reason) == ("limit", True)


def test_runs_in_several_threads_give_what_they_give_alone():
    text = "function f(n) begin if n = 0 then return 0 fi; return 1 + f(n - 1) end"
    program = actions.language("silf").translate(f"{text} function main() begin write f(read) end")
    depths, before = [20_000, 30_000, 40_000, 50_000], sys.getrecursionlimit()
    with ThreadPoolExecutor(4) as pool:
        outputs = list(pool.map(lambda n: actions.perform(program, inputs=[n]).output[0], depths))
    assert (outputs, sys.getrecursionlimit()) == (depths, before)


LAZY = r"""
upto = \a b -> case ># a b of 1# -> Nil;
  default -> case +# a 1# of c -> let r = \(c b) => upto c b in Cons a r;
end = \l -> case l of Cons h t -> case t of Nil -> I h; more -> end more; bad -> Bad;
"""


@pytest.mark.parametrize(
    "main",
    [
        r"main = \ => let ns = \ => upto 1# SIZE# in let l = \(ns) => end ns in l",
        r"main = \ => case upto 1# SIZE# of ns -> case end ns of last -> last",
        r"ns = \ => upto 1# SIZE#; main = \ => end ns",
    ],
    ids=["thunk", "case", "top level"],
)
def test_walking_a_lazy_list_takes_constant_space(main):
    program = actions.language("stg").translate(LAZY + main.replace("SIZE", "5000"))
    actions.perform(program, engine="compiled")
    tracemalloc.start()
    outcome = actions.perform(program, engine="compiled")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert ("5000" in "".join(map(str, outcome.output)), peak < 1_000_000) == (True, True), peak


@pytest.mark.parametrize(
    ("name", "size", "result"), [("fib", 6, 8), ("matrix", 3, 88), ("quicksort", 7, 499046), ("queens", 4, 2)]
)
def test_the_textbook_language(name, size, result):
    program = actions.language(PASCAL / "counted.asd").translate((PASCAL / f"{name}.pascal").read_text())
    compiled, stepped = (
        actions.perform(program, engine=each, inputs=[size]) for each in ("compiled", "stepper")
    )
    assert (compiled.output[0], compiled.transients, compiled.engine) == (
        result,
        stepped.transients,
        "compiled",
    )


def test_an_unchanged_program_is_compiled_once(monkeypatch):
    text, silf = (ROOT / "examples" / "silf" / "hanoi.silf").read_text(), actions.language("silf")
    first = actions.perform(silf.translate(text), engine="compiled", inputs=[3])
    monkeypatch.setattr(generation, "generate", lambda *_: pytest.fail("compiled again"))
    assert actions.perform(silf.translate(f"\n{text}"), engine="compiled", inputs=[3]).output == first.output
    with pytest.raises(pytest.fail.Exception):
        actions.perform(silf.translate(text.replace("1", "2")), engine="compiled", inputs=[3])
