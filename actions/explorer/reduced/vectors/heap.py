"""Heap symmetry, for when nothing can tell the numbers of cells. It follows Java PathFinder.

A cell that only one thread can reach is *private*. It is part of that thread, numbered in the order in which
the thread refers to it, and it goes when the thread lets go of it. Steps that touch only such cells conflict
with nothing. A cell is *published* when a second thread, or anything shared, comes to reach it.
"""

from collections.abc import Sequence
from itertools import repeat
from typing import Any, TypeVar

from pyrsistent import PVector

from actions.data.individuals import UNINITIALIZED, Cell
from actions.data.storage import Storage
from actions.data.structure import Structure, Value, structure
from actions.explorer.names import PRIVATE_CELL, PROVISIONAL, Names

T = TypeVar("T")

_PUBLIC = -1  # in place of an owner


@structure
class Heap(Structure):
    """What the rules take for a storage. Private cells, new ones among them, are numbered -1, -2, ..."""

    shared: Storage
    private: PVector[Value]

    def get(self, number: int) -> Value:
        if number >= 0:
            return self.shared.get(number)
        return self.private[~number] if ~number < len(self.private) else None

    def set(self, number: int, datum: Value) -> "Heap":
        if number >= 0:
            return Heap(self.shared.set(number, datum), self.private)
        return Heap(self.shared, self.private.set(~number, datum))

    def lowest_free(self) -> int:
        return ~len(self.private)

    def allocating(self, count: int) -> "tuple[Heap, Sequence[int]]":
        first = self.lowest_free()
        heap = Heap(self.shared, self.private.extend(repeat(UNINITIALIZED, count)))
        return heap, range(first, first - count, -1)


def divided(
    heap: Heap, public: T, owners: Sequence[Any], names: Names
) -> tuple[T, Sequence[Any], Sequence[tuple[Value, ...]], tuple[Value, ...]]:
    """Divides the private cells among their `owners`. Those that two reach, or `public` does, are published.

    It gives `public` and the owners with their cells renumbered, the contents of each owner's cells, and the
    contents of the published ones, whose numbers are provisional.
    """
    owner_of: dict[int, int] = {}

    def claim(owner: int, root: Any) -> None:
        roots, seen = [root], set[int]()
        for root in roots:
            for cell in names.among(root, PRIVATE_CELL, seen):
                assert isinstance(cell, Cell)
                if (earlier := owner_of.get(cell.number)) is None or (owner == _PUBLIC != earlier):
                    owner_of[cell.number] = owner
                    roots.append(heap.get(cell.number))
                elif earlier not in (owner, _PUBLIC):
                    claim(_PUBLIC, cell)

    for owner, root in enumerate([public, *owners], _PUBLIC):
        claim(owner, root)
    contents: list[list[Value]] = [[] for _ in range(len(owners) + 1)]
    numbers = {}
    for number, owner in owner_of.items():
        numbers[number] = ~len(contents[owner]) if owner != _PUBLIC else -PROVISIONAL - len(contents[owner])
        contents[owner].append(heap.get(number))
    whole = public, owners, [tuple(cells) for cells in contents]
    if any(old != new for old, new in numbers.items()):
        whole = names.renamed(whole, PRIVATE_CELL, lambda cell: Cell(numbers[cell.number]))
    return whole[0], whole[1], whole[2][:_PUBLIC], whole[2][_PUBLIC]
