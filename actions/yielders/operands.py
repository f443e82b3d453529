"""Checks on the operands of operations that take a tuple."""

from actions.data.datum import items_of
from actions.data.nothing import Nothing
from actions.data.sorts import Sort
from actions.data.structure import Value


def each(sort: Sort, value: Value) -> tuple[Value, ...]:
    """The items of `value`, which must all be of the sort."""
    items = items_of(value)
    for item in items:
        sort.checked(item)
    return items


def two(value: Value, first: Sort, second: Sort | None = None) -> tuple[Value, Value]:
    if type(value) is not tuple or len(value) != 2:
        raise Nothing("it takes two operands, not {}", value)
    return first.checked(value[0]), (second or first).checked(value[1])
