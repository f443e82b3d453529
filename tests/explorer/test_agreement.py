"""Reduction changes no answer of `--no-reduce`, and every witness replays, on seeded random programs."""

import pytest

from actions import flavors
from actions.explorer import check, explore
from actions.explorer.outcomes import distinction
from actions.runs.ending import as_reported
from actions.runs.stepper import step_through
from tests.explorer.random_programs import KINDS
from tests.explorer.random_races import random_formula

SEEDS = range(6)


def keys(program, exploration):
    return {distinction(program, outcome) for outcome in exploration.outcomes}


def assert_replays(program, witness, outcome):
    replayed = step_through(program, witness.trace.flavor())
    assert replayed.steps == witness.length
    if outcome is not None:
        assert distinction(program, as_reported(program, replayed)) == distinction(program, outcome)
    if witness.loop is not None and program.language is None:
        states = [program.start(), *(step.state for step in witness)]
        assert states[-1].fingerprint == states[witness.loop].fingerprint


def explorations_agree(program, most):
    """False if the program is too large to tell."""
    if not (whole := explore(program, reduce=False, max_states=most)).complete:
        return False
    reduced = explore(program)
    assert (keys(program, reduced), reduced.diverges) == (keys(program, whole), whole.diverges)
    assert reduced.complete
    for outcome, witness in reduced.findings:
        assert_replays(program, witness, outcome)
    if reduced.divergence is not None:
        assert_replays(program, reduced.divergence, None)
    outcome = as_reported(program, step_through(program, flavors.random(most), max_steps=1000))
    assert (
        reduced.diverges
        if outcome.status == "limit"
        else distinction(program, outcome) in keys(program, reduced)
    )
    return True


def verdicts_agree(program, formula, fair, most):
    if (whole := check(program, formula, fair=fair, reduce=False, max_states=most)).limits[
        :1
    ] and "limit" in whole.limits[0]:
        return False
    reduced = check(program, formula, fair=fair)
    assert reduced.holds is whole.holds, formula
    assert check(program, formula, fair=fair, max_states=1 + reduced.states // 2).holds in (None, whole.holds)
    for verdict in whole, reduced:
        if verdict.witness is not None:
            assert_replays(program, verdict.witness, verdict.outcome)
    return True


def formula_for(kind, seed):
    formula = random_formula(seed)
    if kind == "heaps":
        for number, token in enumerate("pb"):
            named = f'the cell bound to "{token}"'
            formula = formula.replace(
                f"cell{number}", f"the cell stored in {named}" if token == "p" else named
            )
    return formula


@pytest.mark.parametrize("kind", KINDS)
def test_outcomes_and_divergence_are_the_same_and_include_a_random_run(kind):
    assert sum(explorations_agree(KINDS[kind](seed), 600) for seed in SEEDS) > len(SEEDS) / 2


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("fair", [False, True])
def test_verdicts_are_the_same_and_a_limit_gives_no_wrong_one(kind, fair):
    agreed = [
        verdicts_agree(KINDS[kind](seed), formula_for(kind, seed + fair), fair, 300) for seed in SEEDS[::2]
    ]
    assert sum(agreed) > len(agreed) / 3
