"""Random actions that lean on inference: recursion, loops that rebind, closures and cells as data."""

from dataclasses import replace

from actions.api import prepare
from tests.random_actions import Generator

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
        )
