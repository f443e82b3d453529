from pathlib import Path
from random import Random

import pytest

import actions
from actions.descriptions.functions import Argument
from actions.descriptions.matching import Chooser
from actions.descriptions.phrases import Run, match
from actions.syntax.files import read_source

EXAMPLES = Path(__file__).parents[2] / "examples"


def by_definition(function, run):
    for equation in function.equations:
        (pattern,) = (each for each in equation.left if not isinstance(each, Argument))
        if match(pattern, run, matched := {}):
            return equation, written(matched)
    return None, {}


def written(matched):
    return {name: list(run.phrases()) for name, run in matched.items()}


@pytest.mark.parametrize("name", ["stg", "silf"])
def test_the_quick_choice_of_an_equation_is_the_plain_one(name):
    language, random, runs = actions.language(name), Random(name), []
    for path in sorted((EXAMPLES / name).glob(f"*.{name}")):
        phrases = [language.shapes.grammar.parse(read_source(path))[0]]
        for phrase in phrases:
            phrases += (row := phrase.children or [])
            runs += [
                Run(row, start, stop) for start in range(len(row)) for stop in {start, start + 1, len(row)}
            ]
    fits = 0
    for call in language.functions:
        chooser = Chooser(call.function, language.shapes.grammar)
        for run in random.sample(runs, 150) if len(chooser.syntactic) == 1 else ():
            candidate, bound, _ = chooser.choose([run] * len(call.holes), 0, None)
            assert (candidate and candidate.equation, written(bound)) == by_definition(call.function, run)
            fits += candidate is not None
    assert fits > 100
