"""The order in which a set lists its elements, and a map its keys.

Numbers come first, then approximations, strings and cells, each by value. Other data follow, as their texts
sort. Nothing depends on a fingerprint or an address, so the order is the same in every run and engine.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cmp_to_key
from math import copysign, isnan
from typing import Any

from actions.data.datum import Datum
from actions.data.individuals import Cell
from actions.data.structure import Structure, Text, Value
from actions.data.text import show

_OPENING = 80  # a whole text can be exponentially long, so data that start alike are compared part by part

_Opener = Callable[[Any], Iterable[Any]]


def rank(datum: Value) -> tuple[Any, ...]:
    """A key to sort data by."""
    return simple_rank(datum) or (4, show(datum, _OPENING), _PartByPart(datum))


def simple_rank(datum: Value) -> tuple[Any, ...] | None:
    """The rank of a datum that has no parts to look into."""
    if type(datum) is int or type(datum) is Fraction:
        return 0, datum
    if type(datum) is float:
        return (1, True) if isnan(datum) else (1, False, datum, copysign(1, datum))
    if isinstance(datum, (str, Text)):
        return 2, str(datum)
    return (3, datum.number) if isinstance(datum, Cell) else None


def _compare(left: Value, right: Value) -> int:
    """By what is shown, and then by the rest, such as a closure's bindings and a message's serial."""
    return _compare_by(_shown_parts, left, right) or _compare_by(_all_parts, left, right)


_PartByPart = cmp_to_key(_compare)


def _shown_parts(whole: Structure) -> Iterable[Any]:
    return whole.written() if isinstance(whole, Datum) else whole.parts()


def _all_parts(whole: Structure) -> Iterable[Any]:
    return whole.parts()


def _compare_by(parts_of: _Opener, left: Any, right: Any) -> int:
    pending = [(left, right)]
    compared: dict[tuple[int, int], object] = {}  # holds on to each pair, so that its addresses stay its own
    while pending:
        left, right = pair = pending.pop()
        if left is right or (id(left), id(right)) in compared:
            continue
        if (one := _outline(left)) != (other := _outline(right)):
            return -1 if one < other else 1
        if type(left) is tuple:
            pending += [(len(left), len(right)), *reversed([*zip(left, right, strict=False)])]
        elif one == _COMPOUND:
            compared[id(left), id(right)] = pair
            pending.append((tuple(parts_of(left)), tuple(parts_of(right))))
        elif one == _FOREIGN and left != right:
            return -1 if repr(left) < repr(right) else 1
    return 0


_TUPLE, _COMPOUND, _FOREIGN = (4,), (5,), (6,)


def _outline(part: Any) -> tuple[Any, ...]:
    if type(part) is tuple:
        return _TUPLE
    return simple_rank(part) or (_COMPOUND if isinstance(part, Structure) else _FOREIGN)
