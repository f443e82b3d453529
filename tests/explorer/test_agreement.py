"""Reduction changes no answer, on seeded random actions of all facets and of facets from outside."""

import pytest

from actions import flavors
from actions.explorer import check, explore
from actions.runs.stepper import step_through
from tests.cases import key
from tests.explorer.random_races import random_formula, random_program

SEEDS, BATCH = 150, 30
each_batch = pytest.mark.parametrize("first", range(0, SEEDS, BATCH))


def small_programs(first, most):
    found = []
    for seed in range(first, first + BATCH):
        program = random_program(seed, depth=1 + seed // 3 % 2)
        if (whole := explore(program, reduce=False, max_states=most)).complete:
            found.append((seed, program, whole))
    assert len(found) > BATCH / 2
    return found


def keys(exploration):
    return sorted(key(outcome.to_json()) for outcome in exploration.outcomes)


def assert_replays(program, witness, outcome):
    replayed = step_through(program, witness.trace.flavor())
    assert replayed.steps == witness.length
    if outcome is not None:
        assert key(replayed.to_json()) == key(outcome.to_json())
    if witness.loop is not None:
        states = [program.start(), *(step.state for step in witness)]
        assert states[-1].fingerprint == states[witness.loop].fingerprint


@each_batch
def test_outcomes_and_divergence_are_the_same_and_include_every_random_run(first):
    for seed, program, whole in small_programs(first, 400):
        reduced = explore(program)
        assert (keys(reduced), reduced.diverges, reduced.complete) == (keys(whole), whole.diverges, True), (
            seed
        )
        for outcome, witness in reduced.findings:
            assert_replays(program, witness, outcome)
        if reduced.divergence is not None:
            assert_replays(program, reduced.divergence, None)
        for run in range(3):
            outcome = step_through(program, flavors.random(run), max_steps=300)
            assert reduced.diverges if outcome.status == "limit" else key(outcome.to_json()) in keys(reduced)


@each_batch
def test_verdicts_are_the_same_and_a_limit_gives_no_wrong_one(first):
    for seed, program, _ in small_programs(first, 150):
        for formula in random_formula(seed), random_formula(-seed - 1000):
            whole, reduced = check(program, formula, reduce=False), check(program, formula)
            assert reduced.holds is whole.holds is not None, (seed, formula)
            assert check(program, formula, max_states=1 + reduced.states // 2).holds in (None, whole.holds)
            if reduced.witness is not None:
                assert_replays(program, reduced.witness, reduced.outcome)
