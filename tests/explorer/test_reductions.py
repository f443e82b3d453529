"""Each reduction saves what it should, and loses no outcome where it once did."""

from dataclasses import replace
from pathlib import Path

import pytest

import actions
from actions.api import prepare
from actions.explorer import Progress, check, explore
from actions.explorer.reduced import assumptions
from actions.explorer.reduced.vectors import liveness
from actions.explorer.reduced.vectors.keys import _WIDE, _layout, numbers_in
from tests.explorer.test_agreement import assert_replays

HERE, ROOT = Path(__file__).parent, Path(__file__).parents[2]
WORKLOADS = ROOT / "benchmarks" / "workloads"
INCREMENT = "store successor of the integer stored in cell0 in cell0"
CELL = "(allocate a cell then store 0 in it) and then "


def hidden(text, given=()):
    """As a program of a language is, whose storage no outcome shows."""
    return replace(prepare(text, given), language="hidden")


def variable(token, value):
    return f'(allocate a cell then (store {value} in it and bind "{token}" to it))'


def value_of(token):
    return f'the integer stored in the cell bound to "{token}"'


@pytest.mark.parametrize("reduce", [True, False])
@pytest.mark.parametrize(("name", "outcomes"), [("patiently", 3), ("messages", 4), ("fingerprint", 2)])
def test_no_outcome_is_lost(name, outcomes, reduce):
    found = explore(program := prepare(HERE / f"{name}.act"), reduce=reduce)
    assert (len(found.outcomes), found.complete) == (outcomes, True)
    for outcome, witness in found.findings:
        assert_replays(program, witness, outcome)


def test_reads_after_an_indivisible_action_s_last_ending_count_for_a_formula():
    assert check(prepare(HERE / "patiently.act"), "EF (completed and it is cell2)").holds


def test_declarations_joined_by_and_are_one_trace():
    found = explore(actions.language(WORKLOADS / "pairs.asd").translate("pair " * 140))
    assert [outcome.output for outcome in found.outcomes] == [(3,) * 140]
    assert found.states < 10


def test_a_recursion_through_and_with_cells_of_its_own_is_one_trace():
    n, call = value_of("n"), 'enact application the abstraction bound to "fib" to '
    body = f"""furthermore ((allocate a cell and regive) then (store the given integer#2 in the given cell#1
        and bind "n" to the given cell#1)) hence ((check ({n} is less than 2) and then give {n}) or
        (check not ({n} is less than 2) and then ({call} predecessor of {n} and {call} difference({n}, 2))
        then give sum of them))"""
    text = f'recursively bind "fib" to closure abstraction of ({body}) hence {call} 11'
    found = explore(hidden(text), progress=(progress := Progress()))
    assert [outcome.transients for outcome in found.outcomes] == [(89,)]
    assert found.states < 10 and progress.steps < 2 * found.outcomes[0].steps


def test_a_race_deep_in_a_long_run_is_still_found():
    idle = (
        "unfolding (check (it is 0) or (check not (it is 0) and then (give predecessor of it then unfold)))"
    )
    race = f'store 1 in the cell bound to "x" and give {value_of("x")}'
    found = explore(hidden(f"{variable('x', 0)} hence ((give 2000 then {idle}) and then ({race}))"))
    assert sorted(outcome.transients for outcome in found.outcomes) == [(0,), (1,)]


def test_a_loop_that_allocates_for_ever_has_few_states():
    block = f'furthermore {variable("y", 1)} hence store {value_of("y")} in the cell bound to "x"'
    loop = f"unfolding (({block}) and then unfold)"
    found = explore(hidden(f"{variable('x', 0)} hence ({loop} and {loop})"))
    assert (found.complete, found.diverges) == (True, True) and found.states < 30


@pytest.mark.parametrize("shown", ["give", "send a message [to user-agent] [containing"])
def test_cells_that_are_shown_keep_their_numbers(shown):
    show = f'{shown} the cell bound to "x"' + "]" * ("[" in shown)
    assert len(explore(hidden(f"({variable('x', 0)} and {variable('y', 0)}) hence {show}")).outcomes) == 2


def test_alike_workers_are_not_told_apart():
    found = explore(prepare(WORKLOADS / "race.act", 4))
    assert sorted(outcome.storage["cell0"] for outcome in found.outcomes) == list(range(2, 9))
    assert found.states < 17_231 / 10


def test_alike_workers_that_give_something_keep_their_places():
    draw = f"indivisibly (give the integer stored in cell0 and then {INCREMENT})"
    assert len(explore(prepare(f"{CELL}({draw} and {draw} and {draw})")).outcomes) == 6


def test_transitions_are_worked_out_once():
    found = explore(prepare(WORKLOADS / "table.act", 6), progress=(progress := Progress()))
    assert ([outcome.status for outcome in found.outcomes], found.diverges) == (["stuck"], True)
    assert progress.steps < found.states


@pytest.mark.parametrize("reduce", [True, False])
def test_a_rally_that_never_ends_has_few_states(reduce):
    rally = (
        "unfolding (send a message [to performing-agent] [containing 1] then receive a message then unfold)"
    )
    found = explore(prepare(rally), reduce=reduce)
    assert (found.complete, found.diverges) == (True, True)


def test_cells_beyond_those_with_slots_race_too():
    update = "(give the integer stored in cell70 then store successor of it in cell70)"
    found = explore(prepare(f"(allocate 99 cells then store 0 in cell70) and then ({update} and {update})"))
    assert sorted(outcome.storage["cell70"] for outcome in found.outcomes) == [1, 2]


@pytest.mark.parametrize("numbers", [[1], [256, 0, 7], [3, 65_535], [1, 65_536], [70_000, 0, 2**24, 1]])
def test_a_key_gives_its_numbers_back(numbers):
    mark, code = (_WIDE, "I") if max(numbers) > 65_535 else (b"", "H")
    assert numbers_in(mark + _layout(len(numbers) + 2, code).pack(*numbers, 0, 0).rstrip(b"\0")) == numbers


def test_the_operators_that_the_analyses_name_exist():
    named = (
        assumptions.LISTING | assumptions.NUMBERING | liveness._READ_ONLY_OPERANDS | liveness._READ_TRANSIENTS
    )
    assert named <= {operator.name for operator in actions.assemble().notation.operators}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ((WORKLOADS / "race.act").read_text(), "threads race, mostly at <text>:"),
        (f"{CELL}unfolding ((store 0 in cell0 or {INCREMENT}) then unfold)", "cell0 keeps growing"),
        ("give 0 then unfolding (give successor of it then unfold)", "keeps growing"),
        ("choose an integer [min 1] [max 100000]", "chooses among"),
    ],
)
def test_a_search_that_cannot_finish_says_what_multiplies_its_states(text, cause):
    found = explore(prepare(text, 9), max_states=200)
    assert not found.complete and cause in " ".join(found.causes)
