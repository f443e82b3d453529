"""Cells and indirections in compiled code. To data notation they are cells and indirections like any."""

from heapq import heappop, heappush
from typing import Any, NoReturn, cast

from actions.compiler.needs import Need, Unforeseen
from actions.data.individuals import UNINITIALIZED, Cell, Indirection
from actions.data.lists import List
from actions.data.maps import Map
from actions.data.structure import Structure, Value, substructures


class _Identity:
    """Stands for a number that was not counted. It can tell cells apart, but not order them."""

    def __init__(self, holder: object) -> None:
        self.holder = holder

    def __eq__(self, other: object) -> bool:
        return type(other) is _Identity and other.holder is self.holder

    def __lt__(self, other: object) -> NoReturn:
        raise Unforeseen(Need.NUMBERS)


class _Unnumbered:
    """Most programs never show a cell, and counting them would cost more than making them."""

    __slots__ = ()
    __init__ = object.__init__
    __eq__ = object.__eq__
    __hash__ = object.__hash__
    _fingerprint = property(id)

    @property
    def number(self) -> NoReturn:
        raise Unforeseen(Need.NUMBERS)

    def parts(self) -> tuple[Any, ...]:
        return (_Identity(self),)


class Box(_Unnumbered, Cell):  # type: ignore[misc]
    """A cell that holds its own datum, or None, and so is freed with the last reference to it."""

    __slots__ = ("value",)
    value: Value


FREED = object()


class FreeableBox(Box):
    """Of a program that unreserves cells. One that is `FREED` may have the number of a later one, so whatever
    could tell that needs a table."""

    __slots__ = ()
    __eq__ = Structure.__eq__

    def parts(self) -> tuple[Any, ...]:
        if self.value is FREED:
            raise Unforeseen(Need.CELL_TABLE)
        return super().parts()

    def __hash__(self) -> NoReturn:
        raise Unforeseen(Need.CELL_TABLE)  # as a key, it may be looked for after it is freed

    _fingerprint = property(__hash__)


class Link(_Unnumbered, Indirection):  # type: ignore[misc]
    """An indirection that holds its own datum, or None."""

    __slots__ = ("value",)
    value: Value
    maker = 0


class NumberedBox(Cell):
    __slots__ = ("value",)

    def __init__(self, number: int) -> None:
        self.number, self._fingerprint = number, None
        self.value: Value = None


class NumberedLink(Indirection):
    __slots__ = ("value",)
    maker = 0

    def __init__(self, number: int) -> None:
        self.number, self._fingerprint = number, None
        self.value: Value = None


def boxes(count: int, kind: type[Box] = Box) -> List:
    made = [kind() for _ in range(count)]
    for box in made:
        box.value = None
    return List([], made, 0, count)


class _Elements:
    """The row of an array. Code that reads or writes goes straight to `data`, so its cells hold nothing.
    They are made only if the list is compared, joined to another or shown."""

    __slots__ = ("data", "_kind", "_cells")

    def __init__(self, data: list[Value], kind: type[Box]) -> None:
        self.data, self._kind = data, kind
        self._cells: list[Value] = []

    def __len__(self) -> int:
        return len(self.data)

    def __getitem__(self, at: int | slice) -> Value:
        self._cells += boxes(len(self.data) - len(self._cells), self._kind).back
        return self._cells[at]


def array_over(data: list[Value], kind: type[Box]) -> List:
    return List([], cast(list[Value], _Elements(data, kind)), 0, len(data))


def with_a_cell(array: List, datum: Value, kind: type[Box]) -> List:
    """The array, or an empty list, and then a new cell that holds the datum."""
    if array.start == array.stop:
        return array_over([datum], kind)
    data = cast(_Elements, array.back).data
    if array.stop != len(data):
        raise Unforeseen(Need.BOXES)
    data.append(datum)
    return List(array.front, array.back, 0, len(data))


def require_numbers(value: Value) -> None:
    """Whatever leaves the performance may come to be shown."""
    for datum in value if type(value) is tuple else (value,):
        if isinstance(datum, Structure) and any(isinstance(p, _Unnumbered) for p in substructures(datum)):
            raise Unforeseen(Need.NUMBERS)


class Table:
    """An agent's storage, where a cell is only a number. `data` has the cells that are reserved."""

    def __init__(self) -> None:
        self.data: dict[int, Value] = {}
        self._freed: list[int] = []
        self._fresh = 0  # any lower number is reserved, or has been freed

    def allocate(self) -> Cell:
        data, freed = self.data, self._freed
        while freed:
            if (number := heappop(freed)) not in data:
                break
        else:
            while (number := self._fresh) in data:
                self._fresh += 1
            self._fresh += 1
        data[number] = UNINITIALIZED
        return Cell(number)

    def allocate_many(self, count: int) -> List:
        return List.of([self.allocate() for _ in range(count)])

    def unreserve(self, number: int) -> None:
        del self.data[number]
        if number < self._fresh:
            heappush(self._freed, number)

    def items(self) -> list[tuple[int, Value]]:
        return sorted(self.data.items())

    def as_map(self) -> Map:
        return Map.of([(Cell(number), datum) for number, datum in self.data.items()])
