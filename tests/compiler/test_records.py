"""Bindings that are kept as a map, and produced again, stay Python variables."""

import random
import re
import runpy
from dataclasses import replace
from pathlib import Path

import pytest

import actions
from actions.api import prepare
from tests.compiler.programs import PRELUDE, SAY
from tests.compiler.test_loops import code_that_agrees

OBJECTS = Path(__file__).parents[2] / "benchmarks" / "workloads" / "objects"


class Modules:
    """Scopes go into the cells `c` and `d` as maps, and are opened over others."""

    def __init__(self, seed):
        self.random, self.loses_track = random.Random(seed), seed % 4 == 0
        self.pick = lambda *choices: self.random.choice(choices)

    def token(self):
        return self.pick('"x"', '"y"', '"z"', '"zz"')

    def cell(self):
        return self.pick('the cell bound to "c"', 'the cell bound to "d"')

    def module(self):
        kept, single = f"the map stored in {self.cell()}", f"map {self.token()} to {self.pick(3, 'true')}"
        unknown = [f'({kept} omitting set of "x")'] * self.loses_track
        return self.pick(*[kept] * 5, single, f"overlay({single}, {kept})", *unknown)

    def declaration(self, depth):
        token = self.token()
        if depth > 0:
            one, other = self.declaration(depth - 1), self.declaration(depth - 1)
            return f"({one} {self.pick('before', 'moreover', 'moreover', 'and', 'or')} {other})"
        return self.pick(
            *[f"produce {self.module()}"] * 3,
            f"bind {token} to {self.pick(4, 5)}",
            f"(allocate a cell then (store 6 in it and bind {token} to it))",
            f"recursively bind {token} to closure abstraction of {SAY.format(7)}",
            f"(check (the datum bound to {self.token()} is 1) and then bind {token} to 8 or complete)",
            *[f"enact production of {self.module()}"] * self.loses_track,
            f"unbind {token}",
        )

    def use(self):
        token = self.token()
        ways = [
            SAY.format(f"the integer bound to {token}"),
            SAY.format(f"the integer stored in the cell bound to {token}"),
            f"enact the abstraction bound to {token}",
        ]
        return self.pick(
            *[f"({' or '.join(ways)} or {SAY.format(0)})"] * 4,
            f"(store 9 in the cell bound to {token} or complete)",
            f"({SAY.format(f'(the integer bound to {token} receiving {self.module()})')} or complete)",
            f"(give the datum bound to {token} then complete)",
        )

    def action(self, depth):
        if depth <= 0:
            return self.use()
        one, other, declared = (
            self.action(depth - 1),
            self.action(depth - 1),
            self.declaration(self.pick(0, 1)),
        )
        again = f"check (it is 1) and then {one} and then (furthermore {declared} hence (give 0 then unfold))"
        return self.pick(
            *[f"(({declared} hence give current bindings) then store it in {self.cell()} and then {one})"]
            * 2,
            *[f"(furthermore {declared} hence ({one} and then {other}))"] * 3,
            f"enact closure abstraction of ({one} and then {other})",
            f"(give 1 then unfolding ((check (it is 0) and then {other}) or ({again})))",
        )


def hidden(action):
    return replace(prepare(f"{PRELUDE} hence ({action})"), language="hidden")


def modules_program(seed):
    start = 'store map "z" to 0 in the cell bound to "c" and then store empty-map in the cell bound to "d"'
    return hidden(f"{start} and then {Modules(seed).action(4)}")


def test_random_actions_that_keep_and_open_scopes():
    codes = [code_that_agrees(modules_program(seed)) for seed in range(12)]
    assert sum(".recent.get" in code for code in codes) > 5


@pytest.mark.parametrize("token", ["x", "z", "zz", "zzz"])
def test_a_map_that_may_have_a_token_is_opened_without_making_another(token):
    """A failure suggests only a token that is really bound."""
    kept = 'check (them is ()) and then bind "z" to 3 or (bind "x" to 4 and bind "zz" to 5)'
    opening = f'furthermore produce the given map hence give the integer bound to "{token}"'
    code = code_that_agrees(hidden(f"(({kept}) hence give current bindings) then ({opening})"))
    assert "overlaid_by" not in code and "BINDINGS" not in code


@pytest.mark.parametrize("name", ["matrix", "accounts"])
def test_a_language_of_objects_needs_no_table_no_boxed_array_and_no_map_of_bindings(name):
    by_hand = runpy.run_path(OBJECTS.with_name("objects_by_hand.py"))[name]
    text = (OBJECTS / f"{name}.objects").read_text().replace("SIZE", "4")
    program = actions.language(OBJECTS / "objects.asd").translate(text)
    assert not re.search(r"\.table|boxes\(|overlaid_by", code_that_agrees(program).partition("NEEDS")[0])
    assert actions.perform(program).output == (by_hand(4),)
