"""Finite maps, bindings among them, and sets."""

from collections.abc import Iterable, Iterator
from dataclasses import field
from math import isnan, nan
from operator import itemgetter
from typing import Any

from pyrsistent import PMap, pmap

from actions.data.datum import Datum
from actions.data.order import rank, simple_rank
from actions.data.ropes import Rope
from actions.data.structure import Value, structure

_RECENT_ENTRIES = 32


def _key(datum: Value) -> Any:
    """Python takes `True` and 1.0 for 1, and no NaN for itself. No datum is a tuple, so tuples key those."""
    if type(datum) is float:
        return nan if isnan(datum) else datum, datum.hex()
    return (datum,) if type(datum) is bool else str(datum) if type(datum) is Rope else datum


class Settled:
    """The older entries, which many maps share. A `pmap` is slow to read, so what has been found is noted."""

    __slots__ = ("entries", "found")

    def __init__(self, entries: PMap[Any, Value]) -> None:
        self.entries = entries
        self.found: dict[Any, Value] = {}


def _settled(older: Settled | None, entries: dict[Any, Value]) -> Settled | None:
    if older is None or not entries:
        return Settled(pmap(entries)) if entries else older
    evolver = older.entries.evolver()
    for key, image in entries.items():
        evolver.set(key, image)
    return Settled(evolver.persistent())


@structure
class Map(Datum):
    """Most maps are a few bindings, which a `dict` copies fastest. Older entries settle in a `pmap`."""

    sort = "map"
    recent: dict[Any, Value]
    settled: Settled | None = None
    _all_settled: Settled | None = field(default=None, init=False)
    _sorted: tuple[tuple[Value, Value], ...] | None = field(default=None, init=False)

    @staticmethod
    def of(entries: Iterable[tuple[Value, Value]]) -> "Map":
        return EMPTY_MAP._with({_key(datum): image for datum, image in entries})

    def get(self, datum: Value) -> Value:
        """What `datum` is mapped to, or None."""
        key = datum if type(datum) is str or type(datum) is int else _key(datum)
        image = self.recent.get(key)
        if image is None and (settled := self.settled) is not None:
            image = settled.found.get(key)
            if image is None and (image := settled.entries.get(key)) is not None:
                settled.found[key] = image
        return image

    def set(self, datum: Value, image: Value) -> "Map":
        if type(datum) is str and len(self.recent) < _RECENT_ENTRIES:
            return Map({**self.recent, datum: image}, self.settled)
        return self._with({_key(datum): image})

    def overlaid_by(self, top: "Map") -> "Map":
        if top is EMPTY_MAP or self is EMPTY_MAP:
            return top if self is EMPTY_MAP else self
        if top.settled is None or top._weight() <= self._weight():
            return self._with(top._entries())
        return top._with({key: image for key, image in self._entries().items() if not top._has(key)})

    def clash(self, other: "Map") -> Value:
        """The first datum that both maps map, or None."""
        small, large = (self, other) if self._weight() < other._weight() else (other, self)
        both = [key[0] if type(key) is tuple else key for key in small._entries() if large._has(key)]
        return min(both, key=rank) if both else None

    def maps_only(self, kind: type) -> bool:
        """`kind` is not that of truth-values or approximations."""
        return all(issubclass(each, kind) for each in set(map(type, self._entries())))

    def without(self, data: Iterable[Value]) -> "Map":
        recent, settled = dict(self.recent), self.settled
        for key in map(_key, data):
            recent.pop(key, None)
            if settled is not None and key in settled.entries:
                settled = Settled(rest) if (rest := settled.entries.remove(key)) else None
        return Map(recent, settled) if recent or settled else EMPTY_MAP

    def items(self) -> list[tuple[Value, Value]]:
        if self._sorted is not None:
            return list(self._sorted)
        entries = [(key[0] if type(key) is tuple else key, image) for key, image in self._entries().items()]
        if len(entries) > _RECENT_ENTRIES and {type(datum) for datum, _ in entries} in ({int}, {str}):
            entries.sort(key=itemgetter(0))
        elif len(entries) > 1:
            entries.sort(key=lambda entry: rank(entry[0]))
            if not simple_rank(entries[-1][0]):
                self._sorted = tuple(entries)  # or sets of sets would be sorted exponentially often
        return entries

    def __iter__(self) -> Iterator[Value]:
        return (datum for datum, _ in self.items())

    def __len__(self) -> int:
        if self.settled is None:
            return len(self.recent)
        return len(self.settled.entries) + sum(key not in self.settled.entries for key in self.recent)

    _size = __len__

    def parts(self) -> tuple[Any, ...]:
        return tuple(self.items())

    def essence(self) -> tuple[Any, ...]:
        return (self._entries(),)

    def written(self) -> Iterable[Value]:
        entries = self.items()
        yield "empty-map" if not entries else "disjoint-union(" * (len(entries) > 1)
        for index, (datum, image) in enumerate(entries):
            yield from (", map " if index else "map ", (datum,), " to ", (image,))
        yield ")" * (len(entries) > 1)

    def __reduce__(self) -> tuple[Any, ...]:
        return Map.of, (self.items(),)

    def _with(self, entries: dict[Any, Value]) -> "Map":
        if not entries:
            return self
        recent = {**self.recent, **entries}
        if len(recent) <= _RECENT_ENTRIES:
            return Map(recent, self.settled)
        # It remembers, or each call of a function would settle the same full scope again.
        if self._all_settled is None:
            self._all_settled = _settled(self.settled, self.recent)
        if len(entries) <= _RECENT_ENTRIES:
            return Map(dict(entries), self._all_settled)
        return Map({}, _settled(self._all_settled, entries))

    def _entries(self) -> dict[Any, Value]:
        return self.recent if self.settled is None else dict(self.settled.entries.items()) | self.recent

    def _has(self, key: Any) -> bool:
        return key in self.recent or (self.settled is not None and key in self.settled.entries)

    def _weight(self) -> int:
        return len(self.recent) + (0 if self.settled is None else len(self.settled.entries))


EMPTY_MAP = Map({})
"""The only empty map, so that `is EMPTY_MAP` is a test."""


@structure
class Set(Datum):
    sort = "set"
    members: Map  # whose images do not matter, so that a map's `mapped-set` is made at no cost

    @staticmethod
    def of(elements: Iterable[Value]) -> "Set":
        return Set(Map.of((element, True) for element in elements))

    def __contains__(self, datum: Value) -> bool:
        return self.members.get(datum) is not None

    def __iter__(self) -> Iterator[Value]:
        return iter(self.members)

    def _size(self) -> int:
        return len(self.members)

    def parts(self) -> tuple[Any, ...]:
        return tuple(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return Set.of, (self.parts(),)

    def written(self) -> Iterable[Value]:
        return ("empty-set",) if self.members is EMPTY_MAP else ("set of ", tuple(self))
