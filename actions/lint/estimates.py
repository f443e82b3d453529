"""Estimates of data: what a yielder could yield, or an action could be given, whatever the program.

An estimate may hold too much but never too little, so two that have nothing in common prove a mistake.
It is a choice of rows, each of which is a tuple of items; an item is a choice of cases:

    (integer | cell, value*)      one row: an item of two cases, and then any number of further items
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import chain
from operator import add, or_
from typing import NamedTuple, TypeAlias

from actions.data.datum import items_of
from actions.data.envelopes import Envelope
from actions.data.individuals import Character, Message
from actions.data.kinds import DATUM
from actions.data.lattice import Difference, Intersection, Union
from actions.data.lists import List
from actions.data.maps import Map, Set
from actions.data.sorts import Interval, Kind, ListOf, Only, Pattern, Product, Repetition, Sort
from actions.data.structure import Value
from actions.data.text import show
from actions.descriptions.entities import Declared

_LONGEST_ROW = 20  # what follows is counted among the rest
_CASES = 100  # of one item, beyond which it is any datum
_LENGTHS = 4  # of the rows of one estimate

_remembered = lru_cache(8192)

# Standard sorts that are less than a whole class, by the first word of their names.
_CLASSES: dict[str, type] = {"set": Set}
_CLASSES |= dict.fromkeys(("map", "bindings", "storage", "redirections"), Map)
_CLASSES |= dict.fromkeys(("letter", "digit", "graphic-character", "uppercase", "lowercase"), Character)


@dataclass(frozen=True)
class Case:
    """One individual, or a sort of them. Its `kind` is their class, or `object` if that is not known."""

    kind: type
    name: str
    sort: Sort = field(compare=False)

    def meet(self, other: "Case") -> "Case | None":
        """A case that holds all that the two have in common, if they may have anything."""
        for one, another in (self, other), (other, self):
            if isinstance(one.sort, Only):
                return one if another.sort.includes(one.sort.value) else None
        if self.sort is DATUM:
            return other
        return next((a for a, b in ((self, other), (other, self)) if _is_within(a.kind, b.kind)), None)


def _is_within(kind: type, other: type) -> bool:
    return issubclass(kind, other) and (kind, other) != (bool, int)


Item: TypeAlias = frozenset[Case]

_ANY_DATUM: Item = frozenset([Case(object, "datum", DATUM)])


def _join(*items: Item) -> Item:
    joined: Item = frozenset().union(*items)
    return _ANY_DATUM if joined >= _ANY_DATUM or len(joined) > _CASES else joined


@_remembered
def _meet(left: Item, right: Item) -> Item:
    return _join(*(frozenset([case]) for a in left for b in right if (case := a.meet(b))))


class Row(NamedTuple):
    items: tuple[Item, ...]
    rest: Item = frozenset()  # any number of these follow

    def at(self, index: int) -> Item:
        return self.items[index] if index < len(self.items) else self.rest

    def meet(self, other: "Row") -> "Row":
        length = max(len(self.items), len(other.items))
        items = tuple(_meet(self.at(index), other.at(index)) for index in range(length))
        return Row(items, _meet(self.rest, other.rest))

    def followed_by(self, other: "Row") -> "Row":
        if not self.rest:
            return Row(self.items + other.items, other.rest)
        either = _join(self.rest, *other.items, other.rest)
        return Row(self.items + (either,) * len(other.items), either)

    def __str__(self) -> str:
        parts = [*map(_written, self.items), *[f"{_written(self.rest)}*"] * bool(self.rest)]
        return "data" if parts == ["datum*"] else parts[0] if len(parts) == 1 else f"({', '.join(parts)})"


def _written(item: Item) -> str:
    names = sorted({case.name for case in item})
    return names[0] if len(names) == 1 else f"({' | '.join(names)})"


@dataclass(frozen=True)
class Estimate:
    """`|` is either of two, `&` what they have in common, and `+` one after the other. Nothing is false."""

    rows: frozenset[Row]

    @staticmethod
    def of(rows: Iterable[Row]) -> "Estimate":
        """Rows of one length become one, item by item. So do too many, so that a loop's stop growing."""
        possible = [row for row in rows if all(row.items)]
        lengths = {len(row.items) for row in possible}
        cuts = [len(row.items) for row in possible if row.rest]
        cut = min(lengths) if len(lengths) > _LENGTHS else min([*cuts, _LONGEST_ROW])
        merged: dict[int, Row] = {}
        for items, rest in possible:
            row = Row(items[:cut], _join(rest, *items[cut:]))
            if (like := merged.get(len(row.items))) is not None:
                row = Row(tuple(map(_join, row.items, like.items)), _join(row.rest, like.rest))
            merged[len(row.items)] = row
        return Estimate(frozenset(merged.values()))

    def __bool__(self) -> bool:
        return bool(self.rows)

    @_remembered
    def __or__(self, other: "Estimate") -> "Estimate":
        return Estimate.of(self.rows | other.rows) if self and other and self != other else self or other

    @_remembered
    def __and__(self, other: "Estimate") -> "Estimate":
        return Estimate.of(left.meet(right) for left in self.rows for right in other.rows)

    @_remembered
    def __add__(self, other: "Estimate") -> "Estimate":
        return Estimate.of(left.followed_by(right) for left in self.rows for right in other.rows)

    def component(self, number: int) -> "Estimate":
        return Estimate.of(Row((row.at(number - 1),)) for row in self.rows if number > 0)

    def rest(self) -> "Estimate":
        return Estimate.of(Row(row.items[1:], row.rest) for row in self.rows if row.at(0))

    def any_item(self) -> "Estimate":
        return Estimate.of(Row((_join(*row.items, row.rest),)) for row in self.rows)

    def repeated(self) -> "Estimate":
        return Estimate.of([Row((), _join(*chain.from_iterable((*r.items, r.rest) for r in self.rows)))])

    def __str__(self) -> str:
        return " | ".join(sorted(map(str, self.rows), key=lambda text: (len(text), text))) or "nothing"


NOTHING = Estimate.of([])
NO_DATA = Estimate.of([Row(())])
ONE_DATUM = Estimate.of([Row((_ANY_DATUM,))])
ANYTHING = ONE_DATUM.repeated()


def individual(value: Value) -> Estimate:
    """Of a datum, or of a tuple of them."""
    cases = (Case(type(datum), show(datum), Only(datum)) for datum in items_of(value))
    return Estimate.of([Row(tuple(frozenset([case]) for case in cases))])


def of_sort(sort: Value) -> Estimate:
    if not isinstance(sort, Sort):
        return individual(sort)
    if isinstance(sort, Only):
        return individual(sort.value)
    if isinstance(sort, Declared):
        return of_sort(sort.definition)
    if isinstance(sort, Union):
        return reduce(or_, map(of_sort, sort.alternatives))
    if isinstance(sort, Intersection):
        return of_sort(sort.left) & of_sort(sort.right)
    if isinstance(sort, Difference):
        return of_sort(sort.whole)
    if isinstance(sort, Product):
        return reduce(add, map(of_sort, sort.factors), NO_DATA)
    if isinstance(sort, Repetition):
        item = of_sort(sort.item)
        return {"?": item | NO_DATA, "*": item.repeated(), "+": item + item.repeated()}[sort.sign]
    if isinstance(sort, Pattern):
        return ANYTHING
    return Estimate.of([Row((frozenset(Case(kind, str(sort), sort) for kind in _classes(sort)),))])


def _classes(sort: Sort) -> list[type]:
    if isinstance(sort, Interval):
        return [int] if sort.whole else [int, Fraction]
    if isinstance(sort, ListOf):
        return [List]
    if isinstance(sort, Envelope):
        return [Message]
    if not isinstance(sort, Kind):
        return [object]
    is_standard = getattr(sort.includes, "__module__", "").startswith("actions.")
    return [sort.kind or (is_standard and _CLASSES.get(sort.name.split()[0])) or object]
