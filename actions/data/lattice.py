"""The join, the meet and the difference of sorts."""

from collections.abc import Iterable, Iterator
from itertools import chain, filterfalse, islice

from actions.data.datum import tuple_of
from actions.data.maps import Set
from actions.data.nothing import Nothing
from actions.data.sorts import Interval, Kind, Members, Only, Sort, as_sort
from actions.data.structure import Value, same
from actions.data.text import show

_CANDIDATES = 10_000  # how far into a sort we look for the individuals of an intersection


class Union(Sort):
    def __init__(self, alternatives: list[Sort]) -> None:
        self.alternatives = alternatives
        self._whole_classes = {each.kind for each in alternatives if isinstance(each, Kind)}

    def includes(self, value: Value) -> bool:
        if type(value) in self._whole_classes:
            return True
        for alternative in self.alternatives:  # noqa: SIM110 (a generator would recurse through C)
            if alternative.includes(value):
                return True
        return False

    def ends(self, items: tuple[Value, ...], start: int) -> set[int]:
        return {stop for alternative in self.alternatives for stop in alternative.ends(items, start)}

    def members(self) -> Members:
        endless = any(alternative.members().endless for alternative in self.alternatives)
        columns = [self._new_in(index) for index in range(len(self.alternatives))]
        return Members(_in_turn(columns) if endless else chain.from_iterable(columns), endless)

    def _new_in(self, index: int) -> Iterator[Value]:
        earlier = Union(self.alternatives[:index])
        values, endless = self.alternatives[index].members()
        candidates = islice(values, _CANDIDATES if endless else None)
        return (value for value in candidates if not earlier.includes(value))

    def __str__(self) -> str:
        return f"({' | '.join(map(str, self.alternatives))})"


def _in_turn(columns: list[Iterator[Value]]) -> Iterator[Value]:
    """One from each, round after round, so that an endless column hides no other."""
    while row := [value for column in columns for value in islice(column, 1)]:
        yield from row


class Intersection(Sort):
    def __init__(self, left: Sort, right: Sort) -> None:
        self.left, self.right = left, right

    def includes(self, value: Value) -> bool:
        return self.left.includes(value) and self.right.includes(value)

    def ends(self, items: tuple[Value, ...], start: int) -> set[int]:
        return self.left.ends(items, start) & self.right.ends(items, start)

    def members(self) -> Members:
        columns = [islice(side.members().values, _CANDIDATES) for side in (self.left, self.right)]
        return Members(filter(self.includes, _in_turn(list(columns))), endless=True)

    def __str__(self) -> str:
        return f"({self.left} & {self.right})"


class Difference(Sort):
    """The individuals of a sort that are not in a set, or not of another sort."""

    def __init__(self, whole: Sort, excluded: Set | Sort) -> None:
        self.whole, self.excluded = whole, excluded
        self._excludes = excluded.includes if isinstance(excluded, Sort) else excluded.__contains__

    def includes(self, value: Value) -> bool:
        return self.whole.includes(value) and not self._excludes(value)

    def ends(self, items: tuple[Value, ...], start: int) -> set[int]:
        stops = self.whole.ends(items, start)
        return {stop for stop in stops if not self._excludes(tuple_of(items[start:stop]))}

    def members(self) -> Members:
        values, endless = self.whole.members()
        if endless and isinstance(self.excluded, Sort):
            values = islice(values, _CANDIDATES)
        return Members(filterfalse(self._excludes, values), endless)

    def __str__(self) -> str:
        return f"{self.whole} [not in {show(self.excluded)}]"


def join(values: Iterable[Value]) -> Value:
    """`S1 | S2 | ...`"""
    alternatives: list[Sort] = []
    for sort in map(as_sort, values):
        alternatives += sort.alternatives if isinstance(sort, Union) else [sort]
    if not alternatives:
        raise Nothing("the sort is empty")
    first = alternatives[0]
    if isinstance(first, Only) and all(
        isinstance(other, Only) and same(first.value, other.value) for other in alternatives
    ):
        return first.value
    return first if len(alternatives) == 1 else Union(alternatives)


def meet(left: Value, right: Value) -> Value:
    """`S1 & S2`"""
    left, right = as_sort(left), as_sort(right)
    if isinstance(left, Interval) and isinstance(right, Interval):
        return left.within(right)
    if isinstance(left, Union):
        return join(chain.from_iterable(_meet_if_any(part, right) for part in left.alternatives))
    if isinstance(right, Union):
        return join(chain.from_iterable(_meet_if_any(left, part) for part in right.alternatives))
    for listed, other in (left, right), (right, left):
        if (few := _few_members(listed)) is not None:
            return join(filter(other.includes, few))
    return Intersection(left, right)


def without(whole: Sort, excluded: Value) -> Value:
    """`S [not in Y]`"""
    rest = Difference(whole, excluded if type(excluded) is Set else as_sort(excluded))
    few = _few_members(rest)
    return join(few) if few is not None and len(few) <= 1 else rest


def _meet_if_any(left: Sort, right: Sort) -> list[Value]:
    try:
        return [meet(left, right)]
    except Nothing:
        return []


def _few_members(sort: Sort) -> list[Value] | None:
    try:
        values, endless = sort.members()
    except Nothing:
        return None
    few = [] if endless else list(islice(values, _CANDIDATES))
    return None if endless or len(few) == _CANDIDATES else few
