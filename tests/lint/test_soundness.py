"""Estimates are held to the machine: whatever really happens, they must allow."""

from fractions import Fraction
from itertools import product

import pytest

from actions import assemble, parse, perform
from actions.data.nothing import Nothing
from actions.lint import lint_action
from actions.lint.estimates import NO_DATA, NOTHING, individual
from actions.lint.functionalities import WRITTEN, functionalities
from actions.lint.inference import Inference
from actions.lint.scopes import Information, Notes, Scope
from actions.machine.configurations import Failed
from actions.syntax.source import Source
from actions.syntax.terms import Term, literal
from actions.yielders.evaluation import Operation, constant_value, meaning
from tests.random_actions import random_action

MACHINE = assemble()
OPERATORS = {operator.name: operator for operator in MACHINE.notation.operators}


def test_what_really_succeeds_is_no_finding_and_is_estimated():
    found = 0
    for seed in range(100):
        action, steps = parse(random_action(seed), machine=MACHINE), []
        outcome = perform(action, machine=MACHINE, max_steps=300, on_step=steps.append)
        spans = [each.span for each in lint_action(action, MACHINE) if "alternative" not in each.message]
        for step in steps:
            if step.action and step.rule == "give" and not isinstance(step.result, Failed):
                assert step.action.operands[0].span not in spans, seed
        result = Inference(MACHINE, None, {}).perform(action, Information(NO_DATA), Scope(Notes()))
        if estimate := {"completed": result.completes, "escaped": Information(result.escapes)}.get(
            outcome.status
        ):
            assert estimate.data & individual(outcome.transients), seed
        found += len(spans)
    assert found > 10


WRITTEN_DATA = "true; 'a'; \"\"; \"12\"; list of (); list of 'a'; list of (1, 2); set of 1; map 1 to 2; cell0"
DATA = [0, 1, -2, Fraction(1, 2), 1.5] + [
    constant_value(MACHINE.notation.yielder(Source(text))) for text in WRITTEN_DATA.split(";")
]
TUPLES = [(), *DATA, *product(DATA, DATA)]


@pytest.mark.parametrize("name", [name for name in WRITTEN if isinstance(OPERATORS.get(name), Operation)])
def test_a_functionality_allows_all_that_its_operation_does(name):
    operator = OPERATORS[name]
    for operands in product(*[DATA if operator.holes[1:] else TUPLES] * len(operator.holes)):
        try:
            value = meaning(Term(operator, tuple(map(literal, operands))))(None)
        except Nothing:
            continue
        fitting = (
            result
            for wanted, result in functionalities(name)
            if all(individual(datum) & sort for datum, sort in zip(operands, wanted, strict=True))
        )
        assert next(fitting, NOTHING) & individual(value), operands


def test_every_functionality_is_of_a_standard_operator():
    assert set(WRITTEN) - set(OPERATORS) == set()
