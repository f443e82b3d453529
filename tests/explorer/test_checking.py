from pathlib import Path

import pytest

from actions import InputError
from actions.api import prepare
from actions.explorer import check

EXAMPLES = Path(__file__).parents[2] / "examples"
X = "the integer stored in cell0"
RACE = "allocate a cell then (store 0 in it and then (store 1 in it and store 2 in it))"
SAYING = 'send a message [to user-agent] [containing "a"] and send a message [to user-agent] [containing 1]'
COUNTER = (
    f"(allocate a cell then store 0 in it) and then unfolding (store successor of {X} in cell0 then unfold)"
)


@pytest.mark.parametrize(
    ("text", "formula", "holds"),
    [
        (RACE, "AF completed", True),
        (RACE, f"AG (completed implies {X} is 2)", False),
        (RACE, f"EF (completed and {X} is 1) and EF (completed and {X} is 2)", True),
        (RACE, f"A[not completed U {X} is 1]", True),
        (RACE, f"E[not {X} is 2 U completed]", False),
        (RACE, f"EF AG {X} is 1", True),
        (RACE, f"AF AG {X} is 1", False),
        (RACE, f"AG {X} is less than 3", False),  # at first it yields nothing
        (RACE, "false implies false implies false", True),
        (RACE, "true or true and false", True),
        ("diverge or give 1", "EG not completed", True),
        ("diverge and fail", "AF failed", False),
        ("diverge and fail", "AG EF failed", True),
        ("escape or receive a message", "AF escaped", True),
        ("receive a message", "stuck", True),
        ("give (1, 2)", "AF (1, 2) is them", True),
        (SAYING, 'EF the output text is "1a"', True),
        (SAYING, 'AF the output is list of ("a", 1)', False),
        (SAYING, 'AF (the output contains 1 and the output text contains "a")', True),
        (SAYING, "EF the output contains true", False),
    ],
)
@pytest.mark.parametrize("reduce", [True, False])
def test_verdicts(text, formula, holds, reduce):
    assert check(prepare(text), formula, reduce=reduce).holds is holds


@pytest.mark.parametrize(
    ("formula", "holds"),
    [(f"EF {X} is 9", True), (f"AF {X} is 9", True), (f"AG not {X} is 9", False), (f"EF {X} is -1", None)],
)
def test_a_verdict_that_is_found_before_the_limit_counts(formula, holds):
    assert check(prepare(COUNTER), formula, max_states=50).holds is holds


@pytest.mark.parametrize(
    ("name", "formula", "holds"),
    [
        ("lost-update", f"AG (completed implies {X} is 2)", False),
        ("no-lost-update", f"AG (completed implies {X} is 2)", True),
        ("peterson", f"AG not {X} is 2 and AG AF {X} is 1", True),
        ("peterson-broken", f"AG not {X} is 2", False),
        ("philosophers", "AG not stuck", False),
        ("philosophers-ordered", "AF completed", True),
    ],
)
def test_the_examples_teach_what_they_say(name, formula, holds):
    verdict = check(prepare((EXAMPLES / f"{name}.act").read_text()), formula)
    assert (verdict.holds, verdict.witness is None) == (holds, holds)


def test_an_atom_that_never_yields_is_pointed_out():
    [warning] = check(prepare(RACE), "EF the integer stored in cell7 is 1").warnings
    assert "cell7 is not reserved" in warning


@pytest.mark.parametrize(
    ("formula", "column", "words"),
    [
        ("EF", 3, "expected a formula"),
        ("AG (completd)", 5, "did you mean `completed`"),
        ("E[failed U stuck", 2, "never closed"),
        ("A[failed]", 9, "expected `U`"),
        ("EX failed", 1, "there is no `EX`"),
        ("failed U stuck", 8, "or the end"),
        ("EF current buffer is empty-list", 4, "only if the action does"),
        ("not " * 300 + "true", 805, "limit of 200"),
    ],
)
def test_a_bad_formula_is_refused_at_its_position(formula, column, words):
    with pytest.raises(InputError) as refusal:
        check(prepare("complete"), formula)
    assert refusal.value.span.column == column and words in refusal.value.message


SPIN = f"unfolding (give ({X} is 0) then (check not it or (check it and then unfold)))"
BLINK = "unfolding (store 1 in cell0 and then store 0 in cell0 and then unfold)"
ZERO = "(allocate a cell then store 0 in it) and then "


@pytest.mark.parametrize(
    ("text", "formula", "holds"),
    [
        ((EXAMPLES / "spinner.act").read_text(), "AF completed", True),
        ("diverge and fail", "AF failed", True),
        ("diverge or give 1", "AF completed", False),  # an alternative is no thread
        (f"{ZERO}({SPIN} and {SPIN} and store 1 in cell0)", "AF completed", True),
        (f"{ZERO}({SPIN} and diverge)", "EG not completed", True),
        # Fairness is weak: it does nothing for a thread that is able to step only now and then.
        (f"{ZERO}({BLINK} and (patiently check ({X} is 1) and then escape))", "AF escaped", False),
        (
            f"offer a contract [containing abstraction of diverge] and then {SAYING}",
            "AF the output contains 1",
            True,
        ),
    ],
)
@pytest.mark.parametrize("reduce", [True, False])
def test_verdicts_over_fair_traces(text, formula, holds, reduce):
    assert check(prepare(text), formula, fair=True, reduce=reduce).holds is holds
    assert check(prepare(text), formula, reduce=reduce).holds is formula.startswith("E")


def test_a_fair_loop_has_a_step_of_every_thread():
    witness = check(prepare(f"{ZERO}({SPIN} and\ndiverge)"), "AF completed", fair=True).witness
    looping = list(witness)[witness.loop :]
    assert {step.position is not None and step.position.line == 1 for step in looping} == {True, False}


COUNT = 'the integer stored in the cell bound to "count"'


@pytest.mark.parametrize("reduce", [True, False])
@pytest.mark.parametrize(
    ("formula", "holds"),
    [
        (f"AG not {COUNT} is 2", False),
        (f"AG not {COUNT} is 3", True),
        (f"EF (completed and {COUNT} is 1)", True),
    ],
)
def test_a_formula_names_a_variable(formula, holds, reduce):
    verdict = check(prepare(EXAMPLES / "lost-update.act"), formula, reduce=reduce)
    assert (verdict.holds, verdict.warnings) == (holds, ())


def test_an_alternative_binds_on_its_way_to_failing():
    assert check(
        prepare('(bind "z" to 1 and then fail) or complete'), 'EF the integer bound to "z" is 1'
    ).holds


def test_a_variable_may_be_another_agent_s():
    body = 'allocate a cell then (bind "count" to it and then store 5 in it)'
    program = prepare(f"{ZERO}offer a contract [containing abstraction of ({body})]")
    assert check(program, f"AF ({COUNT} is 5 and {X} is 0)").holds


@pytest.mark.parametrize(("value", "holds"), [(1, False), (2, None)])
def test_a_token_that_stands_for_several_cells_is_pointed_out_and_decides_nothing(value, holds):
    declare = '(allocate a cell then (store {} in it and then bind "count" to it))'
    text = f"({declare.format(1)} hence complete) and then ({declare.format(2)} hence complete)"
    verdict = check(prepare(text), f"AG not {COUNT} is {value}")
    assert verdict.holds is holds and '"count" stands for several cells' in verdict.warnings[0]
