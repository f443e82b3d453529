"""The shape of a state: the pairs and frames around its threads. It changes only when a thread forks or ends.

Thread symmetry lives here too. Operands of `and` that give and produce nothing may change places, as may the
performers of one agent. Nested pairs of that kind become one *bag*, whose members are sorted. That they give
nothing is assumed, until one of them does.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any

from actions.explorer.reduced.vectors.controls import Branch, Controls, Tree
from actions.explorer.reduced.vectors.threads import EVENTS
from actions.machine.configurations import COMPLETED, Completed
from actions.syntax.terms import Term

# A thread's company, on which the machine's silent rules depend.
ALONE, ACCOMPANIED, PAIRED = range(3)  # by another performer of its agent; or as an operand

Performers = tuple[tuple[int, Tree], ...]
"""Each one's agent, and its threads."""

Recipe = tuple["Shape", tuple[int, ...]]
"""A shape and its threads: each is a number, or `~position` for one that stays as it is."""


class Asymmetric(Exception):
    """A member of a bag has ended with something to show."""


class Shape:
    """In its `performers`, a thread is `~position`. Positions count from the left."""

    def __init__(self, number: int, performers: Performers, shapes: "Shapes") -> None:
        self.number, self.performers = number, performers
        self.performer_at: list[int] = []  # these three are by position
        self.companies: list[int] = []
        self.addresses: list[tuple[int, ...]] = []
        self.joins: list[tuple[int, int, int]] = []  # those with frames, and the positions that each spans
        self.bags: list[tuple[int, int]] = []  # the positions that may be sorted
        self.has_deep_bags = False  # whose order takes more than sorting their positions
        self.recipes: dict[Any, Recipe] = {}
        self._shapes = shapes
        agents = [agent for agent, _ in performers]
        self.main = int(agents[0] == EVENTS)  # the index of the main performer
        sizes = {agent: len([*same]) for agent, same in groupby(sorted(agents))}
        for index, (agent, tree) in enumerate(performers):
            self._survey(tree, (index,), ALONE if sizes[agent] == 1 else ACCOMPANIED)
        self.size = len(self.companies)
        aborting = shapes.controls.setting.accesses.aborting
        self.aborts = [  # what would cut each thread short
            aborting(agents[index]) if company == PAIRED else 0
            for index, company in zip(self.performer_at, self.companies, strict=True)
        ]
        if shapes.is_symmetric:
            launched = performers[self.main + 1 :]
            self.has_deep_bags |= agents[self.main + 1 :] != sorted(agents[self.main + 1 :])
            for _, run in groupby(launched, itemgetter(0)):
                if len(trees := [tree for _, tree in run]) > 1:
                    positions = [~tree for tree in trees if isinstance(tree, int)]
                    self.has_deep_bags |= len(positions) < len(trees)
                    self.bags += [(positions[0], positions[-1] + 1)] if positions else []
        # The positions whose thread, if it equals the one before, has the same successors.
        self.twins = {
            at for start, stop in self.bags for at in range(start + 1, stop) if not self.has_deep_bags
        }

    def _survey(self, tree: Tree, address: tuple[int, ...], company: int) -> None:
        if isinstance(tree, int):
            self.performer_at.append(address[0])
            self.companies.append(company)
            self.addresses.append(address)
            return
        first, is_a_pair = len(self.companies), len(tree.members) > 1
        for side, member in enumerate(tree.members):
            inside = (*address, side) if is_a_pair and not self._shapes.is_symmetric else address
            self._survey(member, inside, PAIRED if is_a_pair else company)
        if self._shapes.controls.join(tree.join).frames is not None:
            self.joins.append((tree.join, first, len(self.companies)))
        if self._shapes.is_a_bag(tree):
            self.bags.append((first, len(self.companies)))
            self.has_deep_bags |= any(type(member) is Branch for member in tree.members)


class Shapes:
    def __init__(self, controls: Controls, *, is_symmetric: bool) -> None:
        self.controls, self.is_symmetric = controls, is_symmetric
        self.all: list[Shape] = [None]  # type: ignore[list-item]
        self.is_violated = False
        self._ordered = controls.setting.assumptions.ordered
        self._shapes: dict[Performers, Shape] = {}
        self._is_a_bag: dict[int, bool] = {}
        self._flattened: dict[Term, set[Term]] = {}  # the pairs that have gone into a pair's bag

    def is_a_bag(self, branch: Branch) -> bool:
        if (known := self._is_a_bag.get(branch.join)) is None:
            pair = self.controls.join(branch.join).pair
            known = self.is_symmetric and pair is not None and pair not in self._ordered
            self._is_a_bag[branch.join] = known
        return known

    def recipe(self, performers: Sequence[tuple[int, Tree]]) -> Recipe:
        threads: list[int] = []

        def blank(tree: Tree) -> Tree:
            if isinstance(tree, Branch):
                return Branch(tree.join, tuple([blank(member) for member in tree.members]))
            threads.append(tree)
            return ~(len(threads) - 1)

        key = tuple([(agent, blank(tree)) for agent, tree in performers])
        if (shape := self._shapes.get(key)) is None:
            self.all.append(shape := Shape(len(self.all), key, self))
            self._shapes[key] = shape
        return shape, tuple(threads)

    def changed(
        self, shape: Shape, threads: Sequence[int], position: int, tree: Tree | None, launched: Performers
    ) -> list[tuple[int, Tree]]:
        """The performers, once a thread has become that tree. With None, its pair has become it."""

        def rebuilt(old: Tree) -> Tree:
            if isinstance(old, int):
                return self.normal(tree, threads) if old == ~position and tree is not None else old
            if tree is None and ~position in old.members:
                return self._joined(self.controls.dissolved(old.join), [~position], threads)
            members = [rebuilt(member) for member in old.members]
            return old if members == [*old.members] else self._joined(old.join, members, threads)

        performers, index = [*shape.performers], shape.performer_at[position]
        performers[index] = performers[index][0], (whole := rebuilt(performers[index][1]))
        if index > shape.main and type(self.controls.ended.get(_number(whole, threads))) is Completed:
            del performers[index]
        return performers + [(agent, self.normal(new, threads)) for agent, new in launched]

    def normal(self, tree: Tree, threads: Sequence[int] = ()) -> Tree:
        if isinstance(tree, int):
            return tree
        return self._joined(tree.join, [self.normal(member, threads) for member in tree.members], threads)

    def _joined(self, join: int, members: list[Tree], threads: Sequence[int]) -> Tree:
        """The machine's silent rules, for a join whose members may have ended."""
        controls = self.controls
        if controls.join(join).pair is None:
            [member] = members
            if controls.join(join).frames is None:
                return member
            if isinstance(member, Branch):
                return Branch(controls.nested(member.join, join), member.members)
            if (thread := _number(member, threads)) in controls.ended:
                return self.normal(controls.resumed(join, thread))
        elif self.is_a_bag(Branch(join, ())):
            members = list(self._bagged(join, members, threads))
            if len(members) == 1:
                return self._joined(controls.dissolved(join), members, threads)
        else:
            for side, member in enumerate(members):
                if (thread := _number(member, threads)) in controls.ended and (
                    left := controls.absorbed(join, side, thread)
                ):
                    return self._joined(left, [members[1 - side]], threads)
        return Branch(join, tuple(members))

    def _bagged(self, join: int, members: list[Tree], threads: Sequence[int]) -> Iterator[Tree]:
        pair = self.controls.join(join).pair
        assert pair is not None
        pairs = self._flattened.setdefault(pair, {pair})
        for member in members:
            if (ended := self.controls.ended.get(_number(member, threads))) is not None:
                if ended != COMPLETED:
                    self._ordered |= pairs
                    self.is_violated = True
                    raise Asymmetric
            elif (
                type(member) is Branch
                and self.is_a_bag(member)
                and not (inner := self.controls.join(member.join)).frames
            ):
                assert inner.pair is not None
                pairs |= self._flattened.get(inner.pair, {inner.pair})
                yield from member.members
            else:
                yield member

    def in_order(self, shape: Shape, threads: list[int]) -> tuple[Shape, list[int]]:
        """What stands for all the orders of the same threads. It may change the list."""
        if not shape.has_deep_bags:
            for start, stop in shape.bags:
                threads[start:stop] = sorted(threads[start:stop])
            return shape, threads
        keyed = [(agent, *self._sorted(tree, threads)) for agent, tree in shape.performers]
        keyed[shape.main + 1 :] = sorted(keyed[shape.main + 1 :], key=itemgetter(0, 1))
        shape, numbers = self.recipe([(agent, tree) for agent, _, tree in keyed])
        return shape, list(numbers)

    def _sorted(self, tree: Tree, threads: Sequence[int]) -> tuple[tuple[Any, ...], Tree]:
        if isinstance(tree, int):
            return (0, threads[~tree]), threads[~tree]
        members = [self._sorted(member, threads) for member in tree.members]
        if self.is_a_bag(tree):
            members.sort(key=lambda member: member[0])
        keys, trees = zip(*members, strict=True)
        return (tree.join, keys), Branch(tree.join, trees)


def _number(tree: Tree, threads: Sequence[int]) -> int:
    """Of the thread that the tree is, or 0."""
    return 0 if isinstance(tree, Branch) else threads[~tree] if tree < 0 else tree
