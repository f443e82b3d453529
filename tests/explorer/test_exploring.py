from pathlib import Path

import pytest

from actions.api import prepare
from actions.explorer import Progress, explore
from actions.explorer.bfs import Search
from tests.cases import CASES, key
from tests.explorer.random_races import machine

ROOT = Path(__file__).parents[2]
CELLS = "(allocate a cell then store 0 in it) and then (allocate a cell then store 0 in it) and then "
COUNTING = "(give 0 then unfolding (give successor of it then unfold))"


def explored(text, given=(), **options):
    return explore(prepare(text, given, machine()), **options)


def workload(name, size):
    return explored((ROOT / "benchmarks" / "workloads" / f"{name}.act").read_text(), size)


def keys(exploration):
    return {key(outcome.to_json()) for outcome in exploration.outcomes}


def countdown(times, body="complete"):
    return (
        f"(give {times} then unfolding (check (it is 0) or (check (it is greater than 0)"
        f" and then {body} and then (give predecessor of it then unfold))))"
    )


def increment(cell):
    return f"store successor of the integer stored in cell{cell} in cell{cell}"


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_it_finds_exactly_the_listed_outcomes(case):
    found = explored(case["action"])
    assert keys(found) == {key(one) for one in case["all"]}
    assert (found.complete, found.diverges) == (True, case.get("diverges", False))


@pytest.mark.parametrize(
    "race",
    [
        "give the integer stored in cell0 and (complete and then commit and then store 1 in cell0)",
        "store 1 in cell0 and (complete and then enact abstraction of escape)",
        "store 1 in cell0 and (complete and then check false)",
        'store 1 in cell0 and (bind "x" to 1 and then bind "x" to 2)',
        "store 1 in cell0 and (complete and then halt)",
        "store 1 in cell0 and (enact abstraction of give 1 or check (the integer stored in cell0 is 0))",
        "store 1 in cell0 and (commit then patiently check (the integer stored in cell0 is 0))",
        "(tick and then fail) or (complete and then give the time)",
        "spawn (complete and then store 1 in cell0) and then give the integer stored in cell0",
        "spawn (lock and then tick) and then lock and then give the time",
        "set alarm and then complete and then give the alarm state",
        "unfolding (commit and then unfold) and (complete and then escape)",
    ],
)
def test_a_conflict_that_lies_some_steps_ahead_is_not_missed(race):
    reduced, whole = explored(f"{CELLS}({race})"), explored(f"{CELLS}({race})", reduce=False)
    assert (keys(reduced), reduced.diverges) == (keys(whole), whole.diverges)
    assert len(whole.outcomes) + whole.diverges > 1


def test_a_race_keeps_only_the_states_that_matter():
    found = workload("race", 3)
    assert sorted(outcome.storage["cell0"] for outcome in found.outcomes) == [2, 3, 4, 5, 6]
    assert found.states < 904


def test_a_deterministic_recursion_takes_the_steps_of_about_one_run():
    progress = Progress()
    [outcome] = explored(
        (ROOT / "benchmarks" / "workloads" / "fib.act").read_text(), 12, progress=progress
    ).outcomes
    assert outcome.transients == (144,)
    assert progress.steps <= outcome.steps


def test_loops_over_cells_of_their_own_do_not_multiply():
    found = explored(f"{CELLS}({countdown(40, increment(0))} and {countdown(40, increment(1))})")
    assert [outcome.storage for outcome in found.outcomes] == [{"cell0": 40, "cell1": 40}]
    assert found.states < 20


def test_agents_compute_side_by_side_without_multiplying():
    work = f"(allocate a cell then store 0 in it) and then {countdown(30, increment(0))}"
    report = "send a message [to contracting-agent] [containing the integer stored in cell0]"
    offer = f"offer a contract [containing abstraction of ({work} and then {report})]"
    found = explored(" and then ".join([offer] * 5 + ["(receive a message then give contents of it)"] * 5))
    assert [outcome.transients for outcome in found.outcomes] == [(30,) * 5]
    assert found.states < 300


def test_a_witness_goes_round_no_loop_and_a_divergence_goes_round_once():
    found = explored("diverge and fail")
    assert found.findings[0].witness.length <= 4
    assert found.divergence.length - found.divergence.loop == 1


def test_a_long_loop_is_found():
    again = "give integer-remainder(successor of it, 300) then unfold"
    loop = explored(f"give 0 then unfolding ({again})").divergence
    assert loop.length - loop.loop == 600


def test_an_indivisible_loop_diverges():
    found = explored("indivisibly diverge")
    assert (found.outcomes, found.diverges, found.complete) == ([], True, True)


@pytest.mark.parametrize(
    "text",
    [
        f"{COUNTING} or give 1",
        f"give 1 or indivisibly {COUNTING}",
        "choose a positive-integer",
        "choose an integer [min 1] [max 1000000000000]",
    ],
)
def test_a_search_that_is_cut_short_says_so_and_keeps_what_it_found(text):
    found = explored(text, max_states=10)
    assert not found.complete and found.limits
    assert (1,) in [outcome.transients for outcome in found.outcomes]


def test_a_loop_that_never_repeats_does_not_hide_what_would_stop_it():
    going = "the integer stored in cell0 is 0"
    loop = f"unfolding (check not ({going}) or (check ({going}) and then {increment(1)} and then unfold))"
    found = explored(f"{CELLS}({loop} and ({countdown(5)} and then store 1 in cell0))", max_states=200)
    assert {outcome.storage["cell1"] for outcome in found.outcomes} >= set(range(8))


def test_ctrl_c_keeps_the_outcomes_so_far(monkeypatch):
    expand = Search._expand

    def until_an_outcome(search, *arguments):
        if search.outcomes:
            raise KeyboardInterrupt
        expand(search, *arguments)

    monkeypatch.setattr(Search, "_expand", until_an_outcome)
    found = explored("choose (1 | 2 | 3)")
    assert (len(found.outcomes), found.limits) == (1, ("interrupted",))


def test_a_loop_that_piles_up_choices_meets_the_limit():
    found = explored("unfolding (complete or unfold)", max_states=2)
    assert not found.complete and [outcome.status for outcome in found.outcomes] == ["completed"]
