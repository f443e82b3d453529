"""Tells the columns of tables from the names of a MIB's variables, since no schema is at hand.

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


def is_in_a_column(name: Arcs, names: Sequence[Arcs]) -> bool:
    for entry in _possible_entries(name):
        if _has_like_columns(entry, names):
            return bool(subtree(name[: len(entry) + 1], names))
    at = bisect_left(names, name)
    return any(_shares_a_column(name, neighbour) for neighbour in names[max(at - 1, 0) : at + 1])


def _possible_entries(name: Arcs) -> list[Arcs]:
    return [name[:length] for length in range(_SHORTEST_ENTRY, len(name)) if name[length - 1] == 1]


def _shares_a_column(name: Arcs, variable: Arcs) -> bool:
    """Whichever of its possible entries the variable has. One that ends in 0 may be a scalar."""
    entries = _possible_entries(variable[:-1])
    if variable[-1] == 0 or not entries:
        return False
    length = len(entries[-1]) + 1
    return name[:length] == variable[:length]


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
