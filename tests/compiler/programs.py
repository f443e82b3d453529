"""Random actions that lean on inference: recursion, loops that rebind, closures and cells as data."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import actions
from actions.api import assemble, prepare
from actions.facets import STANDARD
from tests.compiler.outsider import outsider
from tests.random_actions import Generator

OUTSIDE = assemble([*STANDARD, outsider])
SAY = "send a message [to user-agent] [containing {}]"
SAY_TALLY = SAY.format("the tally")
PRELUDE = (
    '((allocate a cell then (store 0 in it and bind "c" to it))'
    ' and (allocate a cell then (store 1 in it and bind "d" to it))'
    ' and bind "x" to 1 and bind "y" to 2 and bind "f" to closure abstraction of regive)'
)
_FILL = "store 3 in component#2 of items of it and then store 4 in component#(successor 2) of items of it"
_FROM_AN_ARRAY = [
    f"({_FILL} and then give {cell})"
    for cell in (
        'component#(successor of the integer bound to "x") of items of it',
        "head of tail of it",
        "first rest items it",
        "component#3 of items of concatenation(it, list of head of it)",
    )
]


def random_program(seed, depth=4):
    """Every other one hides its storage, as a program's is hidden, and so may have cells as locals."""
    body = Inferred(seed, agents=seed % 5 == 0).action(depth)
    text = f"{PRELUDE} hence (give 1 then {body})"
    return text, replace(prepare(text), language="hidden" if seed % 2 else None)


class Inferred(Generator):
    def token(self):
        return self.pick('"x"', '"y"', '"x"', '"y"', '"z"')

    def cell(self):
        return self.pick('the cell bound to "c"', 'the cell bound to "d"')

    def integer(self, depth=1):
        if depth and self.random.random() < 0.15:
            return self.pick(
                lambda: f"component#({self.integer(0)}) of ({self.data()}, them, 3)",
                lambda: f"head of tail of concatenation(list of them, list of ({self.integer(0)}, 4))",
                lambda: f"count rest items list of ({self.data()}, them)",
                lambda: f"{self.pick('min', 'product', 'integer-remainder')}({self.integer(0)}, -2)",
                lambda: f"sum(quotient({self.integer(0)}, 2), 0.5)",
                lambda: f"(when {self.truth()} then 1 | when {self.truth()} then 1)",
                lambda: f"(the natural yielded by predecessor of {self.integer(0)})",
                lambda: f"(map 1 to them at {self.integer(0)})",
                lambda: f"(the datum bound to {self.token()} receiving current bindings)",
                "sum of them",
            )
        return super().integer(depth)

    def truth(self):
        if self.random.random() < 0.15:
            return self.pick(
                lambda: f"{self.pick('both', 'either')}({super(Inferred, self).truth()}, (them is 1))",
                lambda: (
                    f"(them is in {self.pick('natural', '(integer, integer)', '(string | 2)', 'integer*')})"
                ),
                '(the datum bound to "x" is true)',
            )
        return super().truth()

    def primitive(self):
        if self.random.random() < 0.15:
            return self.pick(
                'enact application the abstraction bound to "f" to them',
                'enact closure the abstraction bound to "f"',
                'give the cell bound to "c"',
                "store 7 in the given cell",
                "give the datum stored in the given cell#1",
                "enact the given abstraction",
                "enact provision of them",
                "enact production of current bindings",
                lambda: f'bind (if {self.truth()} then "x" else "y") to 3',
                lambda: f'fail because ("no ", {self.integer()})',
            )
        while "unreserve" in (primitive := super().primitive()) and self.random.random() < 0.8:
            pass
        return primitive

    def action(self, depth):
        if depth <= 0 or self.random.random() < 0.6:
            return super().action(depth)

        def inner():
            return self.action(depth - 1)

        def descent(again):
            step = f"(give predecessor of the given integer#1 then {again})"
            onward = self.pick(
                step,
                lambda: f"({inner()} {self.pick('and then', 'and', 'or', 'trap', 'before')} {step})",
                lambda: f"({step} {self.pick('and then', 'then', 'or', 'trap')} {inner()})",
                lambda: f"(furthermore bind {self.token()} to {self.integer()} hence {step})",
                lambda: f"(furthermore ({inner()} then complete) hence {step})",
            )
            more = f"(check (the given integer#1 is greater than 0) and then {onward})"
            stop = self.pick(
                "check (it is 0)", "check (it is less than 1)", "give the given string", "complete"
            )
            return " or ".join(self.random.sample([more, f"({stop} and then {inner()})"], 2))

        def recursion():
            call = 'enact application the abstraction bound to "g" to it'
            function = f'recursively bind "g" to closure abstraction of ({descent(call)})'
            return f"(furthermore {function} hence (give 2 then {call}))"

        def scoped(token, value):
            return f"(furthermore ({value} then bind {token} to it) hence {inner()})"

        return self.pick(
            recursion,
            lambda: f"(give 2 then unfolding ({descent('unfold')}))",
            lambda: f"(give 2 then unfolding ({descent('unfold')}))",
            lambda: scoped('"f"', f"give {self.pick('', 'closure ', 'closure ')}abstraction of ({inner()})"),
            lambda: scoped('"c"', "(allocate a cell then (store 5 in it and regive))"),
            lambda: scoped('"c"', f"(allocate 3 cells then {self.pick(*_FROM_AN_ARRAY)})"),
            lambda: f"(give closure abstraction of ({inner()}) then {inner()})",
            lambda: f"(({inner()} or complete) and then {inner()})",
            lambda: f"(give {self.truth()} then ({inner()} else {inner()}))",
        )


class Outside(Inferred):
    """With the constructs of `outsider.py`."""

    def integer(self, depth=1):
        if self.random.random() < 0.2:
            return self.pick("the tally", lambda: f"({self.integer(0)} failing which the tally)")
        return super().integer(depth)

    def primitive(self):
        if self.random.random() < 0.5:
            return super().primitive()
        return self.pick(
            *(
                "bump",
                "nudge",
                "pay 1",
                "ring",
                "ring",
                "pass the gate",
                "toss",
                "catch up",
                SAY_TALLY,
                SAY_TALLY,
            ),
            lambda: f"pay {self.integer()}",
            lambda: self.pick("doze", "bolt", "name it", "quit", "look around", f"wipe {self.cell()}"),
        )

    def action(self, depth):
        if depth <= 0 or self.random.random() < 0.65:
            return super().action(depth)
        fee = f"for a fee of {self.integer(0)} do"
        prefix = self.pick(
            *["deeper", "given 1 do", "put off", "spin off", "echoing", fee] * 2, "masking", ""
        )
        inner = self.action(depth - 1)
        return f"{prefix} ({inner})" if prefix else f"({inner} come what may {self.action(depth - 1)})"


def outside_program(seed, depth=3):
    body = Outside(seed, agents=seed % 3 == 0).action(depth)
    text = f"{PRELUDE} hence (give 1 then ({body} trap regive) and then {SAY_TALLY})"
    return text, replace(prepare(text, machine=OUTSIDE), language="hidden" if seed % 2 else None)


class Busy(Generator):
    """Agents that print as they count, and wait for each other inside pairs."""

    def primitive(self):
        return self.pick(
            *[SAY.format("list of (performing-agent, them)")] * 4,
            *("complete", "commit", "fail", "check (it is 2)", "enact abstraction of complete"),
            lambda: (
                f"send a message [to {self.pick('performing-agent', 'contracting-agent')}] [containing 1]"
            ),
            lambda: (
                f"send a message [to {self.pick('performing-agent', 'contracting-agent')}] [containing 2]"
            ),
            lambda: f"(receive a message [containing {self.pick('1', '2')}] then complete)",
            "(enact abstraction of fail or complete)",
        )

    def action(self, depth):
        if depth <= 0:
            return self.primitive()
        one, other = self.action(depth - 1), self.action(depth - 1)
        return self.pick(
            *[f"({one} and {other})", f"({one} or {other})", f"({one} and then {other})"] * 3,
            f"({one} or {other} or complete)",
            f"(give (it is 2) then ((give 1 then {one}) else (give 3 then {other})))",
            f"enact application abstraction of {one} to it",
            f"({self.pick('indivisibly', 'patiently')} {one} or complete)",
            f"(enact abstraction of fail or enact abstraction of fail or {one})",
        )

    def counter(self):
        onward = f"({self.action(2)} or complete) and then {SAY.format('it')}"
        onward += " and then (give predecessor it then unfold)"
        loop = f"unfolding (check (it is 0) or (check not (it is 0) and then {onward}))"
        return f"(give {self.random.randint(3, 25)} then {loop})"


def busy_program(seed):
    busy = Busy(seed)
    hired = [f"offer a contract [containing abstraction of {busy.counter()}]" for _ in range(1 + seed % 2)]
    text = " and then ".join([*hired, busy.counter()])
    return text, prepare(text)


_LISTS = "empty-list", "list of 1", "list of (1, 2)"


class Structured(Inferred):
    """Cells, closures and doubles go into constructors, lists and maps, and are got out again."""

    def thing(self, depth=2):
        if depth <= 0:
            return self.pick(
                *("1", "2", "-3", "approximately 0.5", '"k"', "empty-list", "empty-map", "none"),
                *(self.cell, self.cell, "first them", 'the datum bound to "x"', 'the datum bound to "y"'),
                lambda: f"the datum stored in {self.cell()}",
                lambda: f"closure abstraction of ({self.pick('regive', 'give 5', self.simple)})",
            )

        def inner():
            return self.thing(depth - 1)

        def key():
            return self.pick('"k"', '"k"', '"j"', "first them")

        return self.pick(
            inner,
            lambda: f"box of ({inner()})",
            lambda: f"pair of ({self.pick('1', '2')}, {inner()})",
            lambda: f"list of ({inner()}, {inner()})",
            lambda: f"concatenation(list of ({inner()}), {self.pick(*_LISTS)})",
            lambda: f"overlay(map {key()} to ({inner()}), map {key()} to ({inner()}))",
            lambda: f"(if {self.truth()} then {inner()} else {inner()})",
        )

    def simple(self):
        return f"store {self.integer(0)} in {self.cell()}"

    def use(self, depth=2):
        """Tries one way after another of using what is given."""
        parts = ["the inside of it", "head of it", "head of tail of it", '(it at "k")', '(it at "j")']
        parts += ["component#2 of items of it", "the datum stored in it", "first rest items it"]
        ways = [
            f"(give {part} then {self.use(depth - 1)})" for part in self.random.sample(parts, 3 * (depth > 0))
        ]
        ways += self.random.sample(
            [
                "store 9 in it",
                "store approximately 2 in it",
                f"enact application it to {self.pick('1', '(1, 2)', self.cell)}",
                'give (count items it, "k")',
                'give ("k" is in mapped-set of it)',
                "give (sum(it, it), it is at most it, product(it, it))",
                "give (integer-quotient(it, 2), integer-remainder(predecessor of it, 2))",
                "check (the tag of it is 2) and then give the inside of it then give (it is 1)",
            ],
            3,
        )
        return "(" + " or ".join([*[f"({way})" for way in ways], "give 0"]) + ")"

    def primitive(self):
        return self.pick(
            lambda: f"store ({self.thing()}) in {self.cell()}",
            lambda: f"bind {self.token()} to ({self.thing()})",
            lambda: f"(give ({self.thing()}) then {self.use()})",
            lambda: f"(give the datum stored in {self.cell()} then {self.use()})",
            lambda: f"(give the datum bound to {self.token()} then {self.use(1)})",
            lambda: f"((escape with ({self.thing(1)}) or escape with box of 1) trap {self.use(1)})",
            super().primitive,
        )


@cache
def _with_constructors():
    return actions.language(Path(__file__).with_name("constructors.asd"))


def structured_program(seed):
    make = Structured(seed, agents=False)
    rounds = " and then ".join(
        f"(({make.action(1)} then give 1) trap complete or complete)" for _ in range(3)
    )
    shown = " and then ".join(
        f"(give the datum stored in the cell bound to {c} then {make.use(1)})" for c in ('"c"', '"d"')
    )
    text = f"{PRELUDE} hence (give 1 then ({rounds} and then {make.action(2)} and then {shown}))"
    return text, _with_constructors().read_action(text)
