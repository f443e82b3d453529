"""Seeded random actions that are thick with concurrency, and formulas about them."""

from functools import cache
from random import Random

import actions
from actions.api import prepare
from actions.facets import STANDARD
from tests.explorer.threads import threads
from tests.machine.stopwatch import stopwatch
from tests.random_actions import Generator, random_action


@cache
def machine():
    return actions.assemble([*STANDARD, stopwatch, threads])


def random_program(seed, depth=2):
    """In turn: any action, a race in the standard facets, and a race with facets from outside."""
    if seed % 3 == 0:
        return prepare(random_action(seed, depth + 1), machine=machine())
    racers = (Racers if seed % 3 == 1 else Outsiders)(seed)
    prelude = " and then ".join(f"(allocate a cell then store {n} in it)" for n in (0, 1, 0))
    body = " and ".join(f"({racers.action(depth)})" for _ in range(racers.random.choice([2, 2, 3])))
    return prepare(
        f'({prelude} and then bind "x" to 1 and then indirectly bind "y" to 2) hence (give 1 then ({body}))',
        machine=machine(),
    )


class Racers(Generator):
    """Conflicts lie some steps deep, where a reduction has to foresee them."""

    def cell(self):
        return self.pick("cell0", "cell1", "cell2")

    def primitive(self):
        return self.pick(
            super().primitive,
            super().primitive,
            "complete",
            lambda: f"store {self.pick('0', '1', '2')} in {self.cell()}",
            lambda: f"give the integer stored in {self.cell()}",
            lambda: f"(patiently check (the integer stored in {self.cell()} is 1))",
        )

    def action(self, depth):
        if depth <= 0:
            return self.primitive()

        def inner():
            return self.action(depth - 1)

        def server():
            reply = "send a message [to contracting-agent] [containing contents of it]"
            return (
                f"(subordinate an agent then (send a message [to it] [containing closure abstraction of"
                f" (receive a message [containing an integer] then {reply} and then {inner()})]"
                f" and send a message [to it] [containing {self.integer(0)}]))"
            )

        def usual():
            return Generator.action(self, depth)

        return self.pick(*[usual] * 8, *[lambda: f"({inner()} and then {inner()})"] * 5, server)


class Outsiders(Racers):
    def primitive(self):
        foreign = "tick", "give the time", "dawdle up to 1", "lock", "unlock", "give the alarm state"
        return self.pick(
            super().primitive, super().primitive, lambda: self.pick(*foreign, *foreign, "halt", "set alarm")
        )

    def action(self, depth):
        if depth <= 0:
            return self.primitive()

        def inner():
            return self.action(depth - 1)

        return self.pick(
            *[lambda: Racers.action(self, depth)] * 6,
            lambda: f"spawn ({inner()})",
            lambda: f"spawn ({inner()})",
            lambda: f"({inner()} regardless {inner()})",
            lambda: f"capturing ({inner()} {self.pick('and', 'and then', 'or')} resume it)",
        )


def random_formula(seed, depth=3):
    random = Random(seed)

    def formula(depth):
        if depth == 0:
            return random.choice(
                [
                    *("completed", "escaped", "failed", "stuck", "completed"),
                    f"the integer stored in cell{random.randrange(2)} is {random.randrange(3)}",
                    f"the integer stored in cell{random.randrange(2)} is {random.randrange(3)}",
                    f"count items the output is {random.randrange(2)}",
                    "the integer stored in (if the integer stored in cell0 is 0 then cell0 else cell1) is 1",
                ]
            )
        first, second = formula(depth - 1), formula(random.randrange(depth))
        return random.choice(
            [
                *(f"{prefix} ({first})" for prefix in ("EF", "AF", "EG", "AG", "not")),
                *(f"({first} {infix} {second})" for infix in ("and", "or", "implies")),
                *(f"{quantifier}[{second} U {first}]" for quantifier in "EA"),
            ]
        )

    return f"{random.choice(['EF', 'AF', 'EG', 'AG'])} ({formula(random.randrange(depth))})"
