"""Random actions whose arrays are data: kept in cells and in each other, passed, shared and compared."""

import random
from dataclasses import replace

from actions.api import prepare
from tests.compiler.programs import SAY


def element(array, index):
    return f"component#({index}) of items of {array}"


def one_by_one(size, start="empty-list"):
    longer = "concatenation(the given list#2, list of the given cell#3)"
    onward = f"(regive and then allocate a cell then give (predecessor of first them, {longer}) then unfold)"
    ending = "check (first them is 0) and then give the given list#2"
    loop = f"unfolding ({ending} or (check not (first them is 0) and then {onward}))"
    return f"(give ({size}, {start}) then {loop})"


class Arrays:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = lambda *choices: self.random.choice(choices)

    def variable(self):
        return f'the cell bound to "{self.pick(*"abc")}"'

    def array(self):
        row = element('the list stored in the cell bound to "m"', self.pick(1, 2))
        return f"the list stored in {self.pick(self.variable(), self.variable(), row)}"

    def cell(self):
        return element(self.array(), self.pick(1, 2, 3, 13, 'the integer stored in the cell bound to "i"'))

    def new(self):
        fill = f"store the given integer#2 in {element('the given list#1', 'the given integer#2')}"
        size = self.pick(3, 12, 14)
        allocation = self.pick(f"allocate {size} cells", one_by_one(size))
        return f"({allocation} then ({self.sweep('it', fill)} and then regive))"

    def sweep(self, array, body):
        done = "the given integer#2 is greater than count items the given list#1"
        onward = f"{body} and then (give (the given list#1, successor of the given integer#2) then unfold)"
        return (
            f"(give ({array}, 1) then unfolding (check ({done}) or (check not ({done}) and then {onward})))"
        )

    def plain(self):
        """What needs no cell to be an object."""
        here = element("the given list#1", "the given integer#2")
        row = element('the list stored in the cell bound to "m"', self.pick(1, 2))
        return self.pick(
            f"({self.new()} then store it in {self.variable()})",
            f"store {self.array()} in {self.pick(self.variable(), row)}",
            f"store successor of the integer stored in {self.cell()} in {self.cell()}",
            f'store the integer stored in {self.cell()} in the cell bound to "i"',
            f"(store 0 in {self.cell()} and then {SAY.format(f'the integer stored in {self.cell()}')})",
            f'enact application the abstraction bound to "f" to ({self.array()}, {self.array()})',
            f"unstore {self.cell()}",
            SAY.format(f"({self.array()} is {self.array()})"),
            SAY.format(f"(concatenation({self.array()}, {self.array()}) is {self.array()})"),
            self.sweep(
                self.array(),
                f"store sum(the integer stored in {here}, the integer stored in {self.cell()}) in {here}",
            ),
        )

    def rare(self):
        return self.pick(
            f"store 40 in head of {self.array()}",
            f"store tail of {self.array()} in {self.variable()}",
            f"store concatenation({self.array()}, {self.array()}) in {self.variable()}",
            f"store list of ({self.cell()}, {self.cell()}) in {self.variable()}",
            f"store list of reverse of items of {self.array()} in {self.variable()}",
            *[f"({one_by_one(2, self.array())} then store it in {self.variable()})"] * 4,
            f"(allocate a cell then (store concatenation({self.array()}, list of it) in {self.variable()}"
            " and then store 70 in it))",
            f"store empty-list in {self.variable()}",
            SAY.format(f"({self.cell()} is {self.cell()})"),
            SAY.format(f"(head of {self.array()} is head of {self.array()})"),
            SAY.format(f"({self.cell()} is in set of items of {self.array()})"),
            SAY.format(f"({self.array()} is in list of cell*)"),
            f"((give {self.cell()} or give {self.cell()}) then store 50 in it)",
            f"(give {self.cell()} then enact application closure abstraction of store 60 in it to it)",
        )

    def program(self):
        one, other = element("the given list#1", 1), element("the given list#2", 1)
        body = f"store 7 in {one} and then store 8 in {other} and then "
        body += SAY.format(f"the integer stored in {one}")
        declared = [f'(allocate a cell then bind "{name}" to it)' for name in "abcmi"]
        declared.append(f'bind "f" to closure abstraction of ({body})')
        steps = [f'({self.new()} then store it in the cell bound to "{name}")' for name in "abc"]
        steps.append('store 2 in the cell bound to "i"')
        rows = [f'store the list stored in the cell bound to "a" in {element("it", row)}' for row in (1, 2)]
        steps.append(
            f'(allocate 2 cells then ({" and then ".join(rows)} and then store it in the cell bound to "m"))'
        )
        for _ in range(8):
            step = self.rare() if self.random.random() < 0.1 else self.plain()
            steps.append(f"({step} or complete)" if self.random.random() < 0.9 else step)
        shown = SAY.format(f"the integer stored in {element('the given list#1', 'the given integer#2')}")
        steps += [
            self.sweep(f'the list stored in the cell bound to "{name}"', f"({shown} or complete)")
            for name in "abc"
        ]
        return f"({' and '.join(declared)}) hence ({' and then '.join(steps)})"


def array_program(seed):
    """Its storage is hidden, as a program's is."""
    return replace(prepare(Arrays(seed).program()), language="hidden")
