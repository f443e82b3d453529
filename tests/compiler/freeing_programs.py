"""Random actions that unreserve cells, and now and then use one afterwards, when another has its number."""

import random
from dataclasses import replace

from actions.api import prepare
from tests.compiler.programs import SAY

POINTER = 'the cell bound to "p"'


class Freeing:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = lambda *choices: self.random.choice(choices)

    def name(self):
        return self.pick('"x"', '"y"')

    def cell(self):
        return (
            f"the cell stored in {POINTER}"
            if self.random.random() < 0.15
            else f"the cell bound to {self.name()}"
        )

    def plain(self):
        return self.pick(
            SAY.format(f"the datum stored in {self.cell()}"),
            SAY.format(f"the datum stored in {self.cell()}"),
            f"store {self.pick(1, 2, 'true')} in {self.cell()}",
            f"(store successor of the integer stored in {self.cell()} in {self.cell()} or complete)",
            f"(check (the datum stored in {self.cell()} is {self.pick(1, 'true')}) or {SAY.format(3)})",
            f"(check the truth-value stored in {self.cell()} or {SAY.format(0)})",
        )

    def rare(self):
        return self.pick(
            *[f"store {self.cell()} in {POINTER}"] * 4,
            *[f"deallocate {self.cell()}"] * 2,
            "escape",
            f"unstore {self.cell()}",
            SAY.format(f"({self.cell()} is the cell stored in {POINTER})"),
            SAY.format(f"(list of {self.cell()} is list of the cell stored in {POINTER})"),
            SAY.format(f"(the cell stored in {POINTER} is in set of {self.cell()})"),
            SAY.format(f"((map {self.cell()} to 1) at the cell stored in {POINTER})"),
            f'enact application the abstraction bound to "f" to {self.cell()}',
        )

    def block(self, name, body):
        new = self.pick("allocate a cell", "allocate a cell", "(allocate 1 cells then give first items it)")
        free = f"deallocate the cell bound to {name}"
        body = self.pick(body, f"(({body}) trap ({free} and then escape))")
        declaration = f"{new} then (store {self.pick(0, 1, 'false')} in it and then bind {name} to it)"
        return f"(furthermore ({declaration}) hence ({body} and then {free}))"

    def action(self, depth):
        if depth <= 0:
            return self.rare() if self.random.random() < 0.25 else self.plain()
        one, other = self.action(depth - 1), self.action(depth - 1)
        again = f"check (it is greater than 0) and then {one} and then (give predecessor of it then unfold)"
        return self.pick(
            *[f"(({one} or complete) and then {other})", self.block(self.name(), f"({one} and then {other})")]
            * 3,
            f"({one} or {other} or complete)",
            f"({one} trap {other})",
            f"(give 3 then unfolding (check (it is 0) or ({again})))",
            f"enact closure abstraction of ({one})",
        )

    def program(self):
        procedure = self.pick("deallocate it", "store 7 in it")
        prelude = (
            f'(allocate a cell then bind "p" to it) and bind "f" to closure abstraction of ({procedure})'
        )
        pointing = f'store the cell bound to "x" in {POINTER}'
        dangling = self.pick("complete", self.block('"x"', pointing))
        steps = [f"({self.action(3)} or complete)" for _ in range(2)]
        body = self.block('"x"', self.block('"y"', " and then ".join([pointing, dangling, *steps])))
        return f"({prelude}) hence {body}"


def freeing_program(seed):
    return replace(prepare(Freeing(seed).program()), language="hidden")
