"""The imperative facet: storage. Each primitive commits when it succeeds."""

import re

from actions import limits
from actions.data.individuals import UNINITIALIZED, Cell
from actions.data.kinds import CELL, NATURAL, STORAGE
from actions.data.lists import List
from actions.data.nothing import SORT_GUARD, Nothing
from actions.data.sorts import Sort
from actions.data.storage import Storage, empty_storage
from actions.data.structure import Value
from actions.data.text import show
from actions.facets.components import admitted, commitment, narrowed
from actions.labels.components import ReadWrite
from actions.labels.label import Label
from actions.machine.configurations import COMPLETED, Completed, Configuration
from actions.machine.facet import Facet
from actions.syntax.source import InputError, Span


def _describe(cells: Storage, number: int | None) -> str:
    if number is None:
        return "reserves them"
    datum = cells.get(number)
    return f"cell{number} {'is unreserved' if datum is None else '= ' + show(datum, 60)}"


storage: ReadWrite[Storage] = ReadWrite("storage", empty_storage(), guarded=True, describe=_describe)

imperative = Facet("imperative", [storage, commitment])
imperative.sort("a cell", CELL)
imperative.sort("storage", STORAGE)
imperative.constant("uninitialized", UNINITIALIZED)


@imperative.primitive("store Y1 in Y2", plain=True)
def store(label: Label, datum: Value, cell: Value) -> Configuration:
    _contents(label, cell)
    return _set(label, cell.number, admitted(label, "storable", datum))


@imperative.primitive("unstore Y", plain=True)
def unstore(label: Label, cell: Value) -> Configuration:
    _contents(label, cell)
    return _set(label, cell.number, UNINITIALIZED)


@imperative.primitive("reserve Y", plain=True)
def reserve(label: Label, cell: Value) -> Configuration:
    number = CELL.checked(cell).number
    if label.read(storage, number).get(number) is not None:
        raise Nothing("{} is already reserved", cell)
    return _set(label, number, UNINITIALIZED)


@imperative.primitive("unreserve Y", plain=True)
def unreserve(label: Label, cell: Value) -> Configuration:
    _contents(label, cell)
    return _set(label, cell.number, None)


@imperative.primitive("allocate a cell", plain=True)
def allocate(label: Label) -> Configuration:
    number = label.read(storage).lowest_free()
    _set(label, number, UNINITIALIZED)
    return Completed((Cell(number),))


@imperative.primitive("allocate Y cells")
def allocate_many(label: Label, count: Value) -> Configuration:
    """An addition to the notation, for arrays: so many allocations at once, giving a list of the cells."""
    if NATURAL.checked(count) > limits.CELLS_AT_ONCE:
        raise Nothing(f"{{}} is more than the limit of {limits.CELLS_AT_ONCE:,}", count)
    cells, numbers = label.read(storage).allocating(count)
    label.write(storage, cells)
    label.emit(commitment, True)
    return Completed((List.mapping(Cell, numbers),))


@imperative.yielder("the S stored in Y")
def stored_in(label: Label, sort: Sort, cell: Value) -> Value:
    datum = _contents(label, cell)
    if datum is UNINITIALIZED:
        raise Nothing("{} is uninitialized", cell)
    if not sort.includes(datum):
        raise Nothing("{} holds {}, which is not of the sort {}", cell, datum, sort, interest=SORT_GUARD)
    return datum


@imperative.yielder("current storage")
def current_storage(label: Label) -> Value:
    return label.read(storage).as_map()


@imperative.yielder("storable")
def storable(label: Label) -> Sort:
    return narrowed(label, "storable")


def _contents(label: Label, cell: Value) -> Value:
    """What is in a cell, which must be reserved."""
    number = (cell if type(cell) is Cell else CELL.checked(cell)).number
    datum = label.read(storage, number).get(number)
    if datum is None:
        raise Nothing("{} is not reserved", cell)
    return datum


def _set(label: Label, number: int, datum: Value) -> Configuration:
    label.write(storage, label.read(storage, number).set(number, datum), number)
    label.emit(commitment, True)
    return COMPLETED


def _written_cell(word: str, span: Span) -> Cell | None:
    if not re.fullmatch("cell[0-9]+", word):
        return None
    if len(word) > 20 or int(word[4:]) > limits.CELL_NUMBER:
        raise InputError(f"a written cell's number is at most the limit of {limits.CELL_NUMBER:,}", span)
    return Cell(int(word[4:]))


imperative.word_literals.append(_written_cell)
