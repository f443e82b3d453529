"""Sorts: what each includes and, where they can be listed, its individuals in standard order."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import count
from math import ceil, floor
from typing import NamedTuple

from actions.data.datum import items_of, tuple_of
from actions.data.lists import List
from actions.data.nothing import Interest, Nothing
from actions.data.numerals import exact
from actions.data.structure import Value, same
from actions.data.text import show


class Members(NamedTuple):
    values: Iterable[Value]
    endless: bool = False  # or at least more than `values` will ever give


class Sort:
    """A proper sort. A sort of one individual is that individual, and the empty sort is `Nothing`."""

    def includes(self, value: Value) -> bool:
        raise NotImplementedError

    def members(self) -> Members:
        raise Nothing("the individuals of the sort {} cannot be listed", self)

    def ends(self, items: tuple[Value, ...], start: int) -> set[int]:
        """Every `stop` for which `items[start:stop]` is of this sort."""
        return {start + 1} if start < len(items) and self.includes(items[start]) else set()

    def checked(self, value: Value, interest: Interest = Interest.FAULT) -> Value:
        """`value`, if it is of this sort."""
        if self.includes(value):
            return value
        raise Nothing("{} is not of the sort {}", value, self, interest=interest)


class Kind(Sort):
    """A sort with a name and a test. If it is just the instances of a class, that is its `kind`."""

    def __init__(
        self,
        name: str,
        test: Callable[[Value], bool],
        members: Callable[[], Members] | None = None,
        *,
        kind: type | None = None,
    ) -> None:
        self.name, self.listed, self.kind = name, members, kind
        self.includes = test  # type: ignore[method-assign, assignment]

    def members(self) -> Members:
        return self.listed() if self.listed else super().members()

    def __str__(self) -> str:
        return self.name


class Only(Sort):
    """An individual, or a tuple of them, where a sort is wanted."""

    def __init__(self, value: Value) -> None:
        self.value = value

    def includes(self, value: Value) -> bool:
        return same(self.value, value)

    def members(self) -> Members:
        return Members((self.value,))

    def ends(self, items: tuple[Value, ...], start: int) -> set[int]:
        wanted = items_of(self.value)
        return {start + len(wanted)} if same(wanted, items[start : start + len(wanted)]) else set()

    def __str__(self) -> str:
        return show(self.value)


def as_sort(value: Value) -> Sort:
    return value if isinstance(value, Sort) else Only(value)


class Interval(Sort):
    """The numbers, or only the whole ones, between two bounds. A bound of None is no bound."""

    def __init__(self, whole: bool, low: Value = None, high: Value = None, name: str = "") -> None:
        self.whole, self.name = whole, name
        self.low = ceil(low) if whole and low is not None else low
        self.high = floor(high) if whole and high is not None else high

    def includes(self, value: Value) -> bool:
        return (
            (type(value) is int or (type(value) is Fraction and not self.whole))
            and (self.low is None or self.low <= value)
            and (self.high is None or value <= self.high)
        )

    def within(self, other: "Interval") -> Value:
        low = max((bound for bound in (self.low, other.low) if bound is not None), default=None)
        high = min((bound for bound in (self.high, other.high) if bound is not None), default=None)
        both = Interval(self.whole or other.whole, low, high)
        if both.low is None or both.high is None or both.low < both.high:
            return both
        if both.low > both.high:
            raise Nothing("there is no {}", both)
        return both.low

    def members(self) -> Members:
        low, high = self.low, self.high
        if low is None and high is None:
            return Members(((n + 1) // 2 * (1 if n % 2 else -1) for n in count()), endless=True)
        if low is None or high is None:
            return Members(count(high, -1) if low is None else count(low), endless=True)
        if self.whole:
            return Members(range(low, high + 1))
        fractions = (Fraction(n, d) for d in count(1) for n in range(d + 1))
        return Members((exact(low + (high - low) * fraction) for fraction in fractions), endless=True)

    def __str__(self) -> str:
        bounds = (("min", self.low), ("max", self.high))
        written = "".join(f" [{word} {show(bound)}]" for word, bound in bounds if bound is not None)
        return self.name or ("integer" if self.whole else "number") + written


class Integers(Interval):
    """All of them. This is the commonest sort, so it has the quickest test."""

    def includes(self, value: Value) -> bool:
        return type(value) is int


class Numbers(Interval):
    def includes(self, value: Value) -> bool:
        return type(value) is int or type(value) is Fraction


class ListOf(Sort):
    def __init__(self, items: Sort) -> None:
        self.items = items

    def includes(self, value: Value) -> bool:
        return type(value) is List and self.items.includes(tuple_of(value.parts()))

    def members(self) -> Members:
        values, endless = self.items.members()
        return Members((List.of(items_of(value)) for value in values), endless)

    def __str__(self) -> str:
        return f"list of {self.items}"


class Pattern(Sort):
    """A sort of tuples, matched as a regular expression is."""

    def includes(self, value: Value) -> bool:
        items = items_of(value)
        return len(items) in self.ends(items, 0)


class Product(Pattern):
    """`(S1, S2)`."""

    def __init__(self, factors: Iterable[Value]) -> None:
        self.factors = [as_sort(factor) for factor in factors]

    def ends(self, items: tuple[Value, ...], start: int) -> set[int]:
        stops = {start}
        for factor in self.factors:
            stops = {stop for middle in stops for stop in factor.ends(items, middle)}
        return stops

    def members(self) -> Members:
        return Members(self._extended((), 0), any(factor.members().endless for factor in self.factors))

    def _extended(self, prefix: tuple[Value, ...], index: int) -> Iterable[Value]:
        if index == len(self.factors):
            yield tuple_of(prefix)
            return
        for value in self.factors[index].members().values:
            yield from self._extended(prefix + items_of(value), index + 1)

    def __str__(self) -> str:
        return f"({', '.join(map(str, self.factors))})"


class Repetition(Pattern):
    """`S*`, `S+` or `S?`."""

    def __init__(self, item: Sort, sign: str, name: str = "") -> None:
        self.item, self.sign, self.name = item, sign, name

    def ends(self, items: tuple[Value, ...], start: int) -> set[int]:
        stops = self.item.ends(items, start)
        frontier = [] if self.sign == "?" else list(stops)
        while frontier:
            further = self.item.ends(items, frontier.pop()) - stops
            stops |= further
            frontier += further
        return stops if self.sign == "+" else stops | {start}

    def members(self) -> Members:
        lengths = (0, 1) if self.sign == "?" else count(int(self.sign == "+"))
        tuples = (value for n in lengths for value in Product([self.item] * n).members().values)
        return Members(tuples, self.sign != "?" or self.item.members().endless)

    def __str__(self) -> str:
        return self.name or f"{self.item}{self.sign}"
