"""Which kinds of value a sort has."""

from typing import NamedTuple

from actions.compiler.analysis.kinds import (
    INT,
    LIST,
    NUMBER,
    OTHER,
    SORT,
    STR,
    TUPLE,
    Kinds,
)
from actions.data.kinds import DATA, DATUM
from actions.data.lattice import Union
from actions.data.sorts import Interval, Kind, ListOf, Only, Repetition, Sort
from actions.data.structure import Value
from actions.descriptions.entities import Constructed, Declared


class Extent(NamedTuple):
    """The kinds of which a sort has all values, and those of which it has any."""

    all_of: int
    some_of: int


def extent(kinds: Kinds, sort: Value) -> Extent:
    if not isinstance(sort, Sort):
        return _extent(kinds, sort)
    return kinds.extents.get(sort) or kinds.extents.setdefault(sort, _extent(kinds, sort))  # type: ignore[no-any-return]


def _extent(kinds: Kinds, sort: Value) -> Extent:
    if isinstance(sort, Declared):
        return extent(kinds, sort.definition)
    if sort is DATUM or sort is DATA:
        return Extent(*[kinds.data | (TUPLE if sort is DATA else 0)] * 2)
    if isinstance(sort, Kind) and sort.kind in kinds.bits:
        return Extent(*[STR if sort.kind is str else kinds.bits[sort.kind]] * 2)
    if (
        isinstance(sort, Kind)
        and sort.kind is not None
        and not any(issubclass(each, sort.kind) for each in kinds.bits)
    ):
        return Extent(0, OTHER)
    if isinstance(sort, Interval):
        numbers = INT if sort.whole else NUMBER
        return Extent(numbers if sort.low is None and sort.high is None else 0, numbers)
    if isinstance(sort, ListOf):
        return Extent(0, LIST)
    if isinstance(sort, Repetition) and sort.sign != "+":
        item = extent(kinds, sort.item)
        return Extent(item.all_of & ~TUPLE, item.some_of | TUPLE)
    if isinstance(sort, Union):
        all_of = some_of = 0
        for part in [extent(kinds, alternative) for alternative in sort.alternatives]:
            all_of, some_of = all_of | part.all_of, some_of | part.some_of
        return Extent(all_of, some_of)
    if isinstance(sort, Sort) and not isinstance(sort, Only):
        return Extent(0, kinds.data | TUPLE | SORT)
    value = sort.value if isinstance(sort, Only) else sort
    some_of = STR if kinds.of(value) & STR else kinds.of(value)
    return Extent(some_of if is_alone_of_its_kind(value) else 0, some_of)


def is_alone_of_its_kind(value: Value) -> bool:
    return isinstance(value, Constructed) and not value.constructor.selectors
