"""Tells a MIB's objects, its scalars and columns, from the names of its variables. No MIB module is at hand.

A cell is named ENTRY.COLUMN.INDEX, where ENTRY ends in 1 (RFC 2578, section 7.10) and INDEX has any length.
Columns that have the same indexes show where ENTRY ends. Here it is 4.22.1, though the indexes start with 1:

    4.22.1 . 2 . 1.9.2.3.4        4.22.1 . 3 . 1.9.2.3.4
    4.22.1 . 2 . 1.10.0.0.51      4.22.1 . 3 . 1.10.0.0.51
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from semantics.snmp.data.names import Arcs

_SHORTEST_ENTRY = 9  # as ifEntry is, and an enterprise's first table. Above that, many nodes end in 1
_COLUMNS_COMPARED = 12


def subtree(root: Arcs, names: Sequence[Arcs]) -> range:
    """The places of the sorted `names` that lie under `root`."""
    return range(bisect_left(names, root), bisect_left(names, (*root[:-1], root[-1] + 1)))


def is_under_an_object(name: Arcs, names: Sequence[Arcs]) -> bool:
    """An object's own name counts too."""
    for entry in _possible_entries(name):
        if _has_like_columns(entry, names):
            return bool(subtree(name[: len(entry) + 1], names))
    at = bisect_left(names, name)
    return any(name[: len(found)] == found for found in map(_deepest_object, names[max(at - 1, 0) : at + 1]))


def _possible_entries(name: Arcs) -> list[Arcs]:
    return [name[:length] for length in range(_SHORTEST_ENTRY, len(name)) if name[length - 1] == 1]


def _deepest_object(variable: Arcs) -> Arcs:
    """The variable's object is this, or has this under it. One that ends in 0 may be a scalar."""
    entries = _possible_entries(variable[:-1])
    return variable[: len(entries[-1]) + 1] if entries and variable[-1] else variable[:-1]


def _has_like_columns(entry: Arcs, names: Sequence[Arcs]) -> bool:
    columns = list(islice(_first_and_last_indexes(entry, names), _COLUMNS_COMPARED))
    alike = sum(left == right and left[1][1:] != (0,) for left, right in pairwise(columns))  # N.0: a scalar
    return alike > 0 and 2 * alike >= len(columns) - 1


def _first_and_last_indexes(entry: Arcs, names: Sequence[Arcs]) -> Iterator[tuple[Arcs, Arcs]]:
    cells, length = subtree(entry, names), len(entry) + 1
    at = cells.start
    while at < cells.stop:
        column = subtree(names[at][:length], names)
        yield names[at][length:], names[column[-1]][length:]
        at = column.stop
