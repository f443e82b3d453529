"""States as vectors: a shape, the number of each thread, and that of each slot's value.

A vector is stored as its bytes, two for each number. They compare exactly, so no state is lost to a hash.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import repeat
from struct import Struct, unpack
from struct import error as TooLarge
from typing import Any, TypeVar

from actions.explorer.reduced.transitions.moves import Move, Moves
from actions.explorer.reduced.vectors.controls import Controls
from actions.explorer.reduced.vectors.memory import Memory, Values
from actions.explorer.reduced.vectors.naming import Naming, Vector
from actions.explorer.reduced.vectors.shapes import Recipe, Shape, Shapes

T = TypeVar("T")

Columns = list[Sequence[int]]
"""Vectors of one shape, side by side: for each place, the number that each has there."""

_WIDE = b"\0\0"  # begins a key whose numbers have four bytes each. No shape has the number 0


@cache
def _layout(size: int, code: str) -> Struct:
    return Struct(f"<{size}{code}")


def numbers_in(key: bytes) -> list[int]:
    """Up to the last that is not 0."""
    if key[0] or key[1]:
        size = len(key) + 1 >> 1
        return [*_layout(size, "H").unpack(key + b"\0" if len(key) & 1 else key)]
    size = len(key) + 1 >> 2
    return [*_layout(size, "I").unpack(key[2:].ljust(4 * size, b"\0"))]


def columnwise(function: Callable[[Columns], Iterable[T]], keys: Sequence[bytes]) -> Iterator[T]:
    """A result for each key, from a function of all those of a shape. Its loops can then be Python's own."""
    heads, groups = [key[:2] if key[0] or key[1] else key[:6] for key in keys], defaultdict(list)
    for head, key in zip(heads, keys, strict=True):
        groups[head].append(key)
    results = {head: iter(function(_columns_in(group))) for head, group in groups.items()}
    return map(next, map(results.__getitem__, heads))


def _columns_in(keys: list[bytes]) -> Columns:
    skipped, code, each = (2, "I", 4) if keys[0].startswith(_WIDE) else (0, "H", 2)
    width = (max(map(len, keys)) - skipped + each - 1) // each
    rows = b"".join([key[skipped:].ljust(width * each, b"\0") for key in keys])
    numbers = unpack(f"<{width * len(keys)}{code}", rows)
    return [numbers[place::width] for place in range(width)]


class Vectors:
    def __init__(self, controls: Controls, memory: Memory, moves: Moves, *, is_symmetric: bool) -> None:
        self.controls, self.memory, self.moves = controls, memory, moves
        self.shapes, self._naming = Shapes(controls, is_symmetric=is_symmetric), Naming(moves)

    def key(self, shape: Shape, threads: list[int], values: Values) -> bytes:
        """Of the vector that stands for this one. It may reorder the list of threads."""
        if shape.bags or shape.has_deep_bags:
            shape, threads = self.shapes.in_order(shape, threads)
        size = 1 + len(threads) + len(values)
        try:
            return _layout(size, "H").pack(shape.number, *threads, *values).rstrip(b"\0")
        except TooLarge:
            return _WIDE + _layout(size, "I").pack(shape.number, *threads, *values).rstrip(b"\0")

    def keys(self, shape: Shape, columns: Columns) -> list[bytes]:
        """The `key` of each vector, from the columns of its threads and slots."""
        if not shape.has_deep_bags:
            for start, stop in shape.bags:
                rows = map(sorted, zip(*columns[start:stop], strict=True))
                columns[start:stop] = zip(*rows, strict=True)
            with suppress(TooLarge):
                packed = map(_layout(1 + len(columns), "H").pack, repeat(shape.number), *columns)
                return [key.rstrip(b"\0") for key in packed]
        return [
            self.key(shape, [*row[: shape.size]], [*row[shape.size :]]) for row in zip(*columns, strict=True)
        ]

    def keys_after(self, vector: Vector) -> Callable[[int, Move], bytes]:
        """Gives `key(*after(vector, position, move))`, by a short cut for simple moves."""
        shape, threads, values = vector
        numbers, first_slot = [shape.number, *threads, *values], 1 + len(threads)
        pack, bags = (
            _layout(len(numbers), "H").pack,
            [slice(start + 1, stop + 1) for start, stop in shape.bags],
        )

        def key_after(position: int, move: Move) -> bytes:
            if move.is_simple and not shape.has_deep_bags:
                following: list[Any] = numbers.copy()
                following[1 + position] = move.becomes
                for slot, number in move.writes:
                    following[first_slot + slot] = number
                for slot, canonical, _ in move.updates:
                    following[first_slot + slot] = canonical[values[slot]]
                for bag in bags:
                    following[bag] = sorted(following[bag])
                try:
                    return pack(*following).rstrip(b"\0")
                except TooLarge:
                    pass
            return self.key(*self.after(vector, position, move))

        return key_after

    def vector(self, key: bytes) -> Vector:
        numbers = numbers_in(key)
        shape = self.shapes.all[numbers[0]]
        first_slot = 1 + shape.size
        numbers += [0] * (first_slot + self.memory.width - len(numbers))
        return shape, numbers[1:first_slot], numbers[first_slot:]

    def after(self, vector: Vector, position: int, move: Move, *, exactly: bool = False) -> Vector:
        """Where a move of the thread at that position leads. Mail is sorted, unless `exactly`."""
        if move.pending is not None:
            self.moves.finish(move)
            self.moves.check_width(vector[2])
        following = self._applied(vector, position, move, exactly)
        if move.has_fresh_names:
            named = self._naming.named(move, following)
            self.moves.check_width(vector[2])
            following = self._applied(vector, position, named, exactly)
        if self.controls.setting.hides_cells and not move.is_simple:
            following = self._naming.collected(
                following, vector[0].performers[vector[0].performer_at[position]][0]
            )
        return following

    def _applied(self, vector: Vector, position: int, move: Move, exactly: bool) -> Vector:
        shape, threads, values = vector
        values = values.copy()
        for slot, number in move.writes:
            values[slot] = number
        for slot, canonical, exact in move.updates:
            values[slot] = (exact if exactly else canonical)[values[slot]]
        if move.is_simple:
            return shape, [*threads[:position], move.becomes, *threads[position + 1 :]], values  # type: ignore[list-item]
        shape, numbers = self.recipe(shape, threads, position, move)
        return shape, [number if number > 0 else threads[~number] for number in numbers], values

    def recipe(self, shape: Shape, threads: list[int], position: int, move: Move) -> Recipe:
        """What a move does to the shape. Other threads matter only if one has escaped or failed."""
        is_general = self.controls.abrupt.isdisjoint(threads)
        key = position, move.becomes, move.launched, move.stopped
        if not is_general or (recipe := shape.recipes.get(key)) is None:
            performers = self.shapes.changed(shape, threads, position, move.becomes, move.launched)
            if move.stopped:
                main = shape.main + 1
                performers[main:] = [each for each in performers[main:] if move.spares(each[0])]
            recipe = self.shapes.recipe(performers)
            if is_general:
                shape.recipes[key] = recipe
        return recipe
