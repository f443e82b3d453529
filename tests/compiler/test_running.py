import gc
import importlib.util
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import actions
from actions import limits
from actions.api import prepare
from actions.compiler.generation import generate
from actions.compiler.runtime.cells import Box
from actions.runs.console import Console

WORKLOADS = Path(__file__).parents[2] / "benchmarks" / "workloads"
SAY = "send a message [to user-agent] [containing {}]"
READ = "(receive a message [from user-agent] then give contents of it)"


def compiled(action, **options):
    outcome = actions.perform(action, engine="compiled", **options)
    assert outcome.engine == "compiled"
    return outcome


def countdown(again, stop="check (it is 0)", more="check (it is greater than 0)"):
    return f"(({more} and then (give predecessor of it then {again})) or {stop})"


@pytest.mark.parametrize(
    ("name", "given", "result"),
    [
        ("loop", 100, 4950),
        ("fib", 15, 610),
        ("deep", 300_000, 45000150000),
        ("ping", 100, 100),
        ("sort", 50, 1),
        ("quicksort", 50, 1),
        ("binary", 8, 37),
        ("counters", 6, 6),
    ],
)
def test_the_workloads(name, given, result):
    assert compiled((WORKLOADS / f"{name}.act").read_text(), given=given).transients[0] == result


def test_a_last_unfold_is_a_while_and_a_known_call_is_direct():
    assert "while True:" in generate(prepare((WORKLOADS / "loop.act").read_text())).code
    function = generate(prepare((WORKLOADS / "fib.act").read_text())).code.split("def ")[2]
    assert "type(" not in function and "try" not in function and ".code" not in function


CALL_F, CALL_G = (f'enact application the abstraction bound to "{token}" to it' for token in "fg")
UNRELATED = {"more": "check (it is in positive-integer)", "stop": "check (list of it is list of 0)"}
SOME_CALL = '(enact head of the list bound to "some" and then unfold)'


@pytest.mark.parametrize(
    "action",
    [
        f"unfolding {countdown('unfold')}",
        f"unfolding {countdown('unfold', **UNRELATED)}",
        f'recursively bind "f" to closure abstraction of {countdown(CALL_F)} hence {CALL_F}',
        'indirectly bind "f" to unknown and indirectly bind "g" to unknown hence'
        f' (redirect "f" to closure abstraction of {countdown(CALL_G)}'
        f' and redirect "g" to closure abstraction of {countdown(CALL_F)} and then {CALL_F})',
        'bind "some" to list of (abstraction of complete, abstraction of give 1) hence'
        f" unfolding {countdown(SOME_CALL)}",
    ],
    ids=["loop", "unrelated guards", "self", "mutual", "after a call that might have given something"],
)
def test_tail_calls_take_no_space(action, monkeypatch):
    monkeypatch.setattr(limits, "CALL_DEPTH", 0)
    assert compiled(action, given=sys.getrecursionlimit() + 50_000).status == "completed"


def test_runaway_recursion_ends_as_limit(monkeypatch):
    monkeypatch.setattr(limits, "CALL_DEPTH", 50_000)
    outcome = compiled("unfolding (give 1 and then unfold)")
    assert (outcome.status, "deeper than the limit of 50,000" in outcome.reason) == ("limit", True)


def test_max_steps_counts_unfoldings_and_enactments():
    action = f"unfolding {countdown('unfold')}"
    assert [compiled(action, given=9, max_steps=n).status for n in (9, 10)] == ["limit", "completed"]


def test_unreachable_cells_are_freed_where_storage_is_not_shown():
    def count(_):
        alive.append(sum(type(thing) is Box for thing in gc.get_objects()))

    alive, keep = [], "(allocate a cell then store list of it in it)"
    action = f"unfolding {countdown(f'({keep} and then unfold)')} and then {SAY.format(0)}"
    program = replace(prepare(action), language="hidden").with_hosts(
        Console(write=lambda _: (gc.collect(), count(_)))
    )
    assert compiled(program, given=10_000).storage == {}
    assert alive[0] < 100


@pytest.mark.parametrize("engine", ["compiled", "auto"])
def test_nothing_is_read_or_written_twice(engine):
    """The loop makes `auto` start again compiled, and the code does not foresee the wait."""
    wait = "(receive a message [containing 0] or complete)"
    action = f"{READ} then ({SAY.format('it')} and then unfolding {countdown('unfold')} and then {wait})"
    written, notices = [], []
    program = prepare(f"{action} and then {READ} then {SAY.format('it')}").with_hosts(
        Console([3000, 7], written.append)
    )
    outcome = actions.perform(program, engine=engine, notice=notices.append)
    assert (written, outcome.output, outcome.engine) == ([3000, 7], (3000, 7), "compiled")
    assert notices == []


def test_auto_compiles_unless_the_run_is_short_or_its_steps_are_seen():
    action = f"unfolding {countdown('unfold')}"
    assert [actions.perform(action, given=n).engine for n in (3, 3000)] == ["stepper", "compiled"]
    assert actions.perform(action, given=3000, on_step=lambda step: None).engine == "stepper"


def test_closures_that_are_compared_differ_in_any_binding():
    closure = '(bind "x" to {} hence give closure abstraction of complete)'
    action = f"{closure.format(1)} and {closure.format(2)} then give (the given datum#1 is the given datum#2)"
    assert compiled(action).transients == (False,)


def test_compiled_code_shows_no_steps(cli):
    assert cli("run", "-e", "complete", "--engine", "compiled", "--trace").code == 2


@pytest.mark.parametrize(
    ("action", "result"),
    [
        ("regive" + " then give successor of it" * 3000, 3001),
        ("give successor of it then (" * 1000 + "regive" + ")" * 1000, 1001),
        (
            "".join(f"check (it is -{n}) or (check not (it is -{n}) and then (" for n in range(150))
            + "regive"
            + "))" * 150,
            1,
        ),
        ("unfolding (" * 30 + "regive" + " then (give the given integer or (give 1 then unfold)))" * 30, 1),
        ("enact application closure abstraction of (" * 300 + "regive" + ") to successor of it" * 300, 301),
        ("give " + "sum(1, " * 1000 + "it" + ")" * 1000, 1001),
    ],
    ids=["long", "then", "or", "loops", "closures", "yielder"],
)
def test_nesting_beyond_what_python_allows(action, result):
    assert compiled(action, given=1).transients == (result,)


HOSTILE = ["'''\\n\\\"\\\"\\\"", "class", "run", "t1", "__import__('os').abort()", "{x}", "é # \\\\", "a:"]


@pytest.mark.parametrize("text", HOSTILE)
def test_users_text_stays_text(text, cli, tmp_path):
    action = 'bind "?" to concatenation("?", it) hence give (the string bound to "?", "?")'.replace("?", text)
    assert cli("compile", "-e", action, "-o", tmp_path / "module.py").code == 0
    assert (
        imported(tmp_path / "module.py").perform("!").transients
        == actions.perform(action, given="!").transients
    )


def imported(path):
    specification = importlib.util.spec_from_file_location("module", path)
    module = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(module)
    return module


def test_a_written_module_is_imported_or_run(cli, tmp_path):
    path = tmp_path / "fib.py"
    cli("compile", WORKLOADS / "fib.act", "-o", path)
    module = imported(path)
    assert [module.perform(n).transients for n in (10, 11)] == [(55,), (89,)]
    assert module.perform("x").position.line == 16
    done = subprocess.run([sys.executable, path, "--given", "12"], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "completed\n  transients: 144\n")


def test_a_module_of_another_release_is_compiled_afresh(cli, tmp_path):
    text = cli("compile", WORKLOADS / "fib.act").out.replace(f"'{actions.__version__} ", "'0.0 ")
    (tmp_path / "old.py").write_text(
        text.replace("def main(given):", "def main(given):\n    raise SystemExit")
    )
    assert imported(tmp_path / "old.py").perform(10).transients == (55,)


def test_a_module_of_a_program_or_of_a_facet_without_compile_rules(cli, tmp_path):
    cli("compile", WORKLOADS / "nfib.stg", "-o", tmp_path / "nfib.py")
    assert imported(tmp_path / "nfib.py").perform().output == (242785, "\n")
    facet = Path(__file__).parents[1] / "machine" / "stopwatch.py"
    done = cli("compile", "--facet", facet, "-e", "tick then give the time", "-o", tmp_path / "tick.py")
    assert done.err == ""
    assert imported(tmp_path / "tick.py").perform().transients == (1,)


def test_a_compiled_closure_is_not_given_again_without_its_bindings():
    making = 'bind "x" to 5 hence give list of closure abstraction of give the integer bound to "x"'
    with pytest.raises(actions.InputError, match='engine="stepper"'):
        actions.perform("enact head of it", given=compiled(making).transients)
    stepped = actions.perform(making, engine="stepper").transients
    assert compiled("enact head of it", given=stepped).transients == (5,)
    assert compiled("enact it", given=compiled("give abstraction of give 1").transients).transients == (1,)
