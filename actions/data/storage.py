"""An agent's cells."""

from collections.abc import Iterator, Sequence
from itertools import repeat
from typing import Any

from pyrsistent import PVector, pvector

from actions.data.individuals import UNINITIALIZED, Cell
from actions.data.maps import Map
from actions.data.structure import Structure, Value, fingerprint, spread, structure


@structure
class Storage(Structure):
    contents: PVector[Value]  # None where a cell is not reserved
    holes: int = 0  # a bit for each such cell
    checksum: int | None = None  # kept up step by step, but only once someone has asked for it

    def get(self, number: int) -> Value:
        """The cell's datum, `UNINITIALIZED`, or None if it is not reserved."""
        return self.contents[number] if number < len(self.contents) else None

    def set(self, number: int, datum: Value) -> "Storage":
        """The storage in which `get(number)` is `datum`."""
        contents, holes, checksum = self.contents, self.holes, self.checksum
        if (missing := number + 1 - len(contents)) > 0:
            holes |= (1 << missing) - 1 << len(contents) if missing > 1 or datum is None else 0
            contents = contents.extend([None] * missing)
        old = contents[number]
        if datum is None:
            holes |= 1 << number
        elif old is None and holes:
            holes &= ~(1 << number)
        if checksum is not None:
            checksum += _share(number, datum) - _share(number, old)
        return Storage(contents.set(number, datum), holes, checksum)

    def lowest_free(self) -> int:
        return (self.holes & -self.holes).bit_length() - 1 if self.holes else len(self.contents)

    def allocating(self, count: int) -> "tuple[Storage, Sequence[int]]":
        """The storage with the `count` lowest free cells reserved, and their numbers."""
        storage = self
        numbers: list[int] = []
        while len(numbers) < count and (storage.holes or storage.checksum is not None):
            numbers.append(storage.lowest_free())
            storage = storage.set(numbers[-1], UNINITIALIZED)
        fresh = range(len(storage.contents), len(storage.contents) + count - len(numbers))
        if fresh:
            storage = Storage(storage.contents.extend(repeat(UNINITIALIZED, len(fresh))))
        return storage, [*numbers, *fresh] if numbers else fresh

    def items(self) -> Iterator[tuple[int, Value]]:
        return ((number, datum) for number, datum in enumerate(self.contents) if datum is not None)

    def as_map(self) -> Map:
        return Map.of((Cell(number), datum) for number, datum in self.items())

    def parts(self) -> tuple[Any, ...]:
        return tuple(self.items())

    def essence(self) -> tuple[Any, ...]:
        if not self.contents:
            return (0,)  # all runs start from one empty storage, which must not make them keep a checksum
        if self.checksum is None:
            self.checksum = sum(_share(number, datum) for number, datum in self.items())
        return (self.checksum % 2**60,)


def _share(number: int, datum: Value) -> int:
    return 0 if datum is None else spread(fingerprint((number, datum)))


def empty_storage() -> Storage:
    return Storage(pvector())
