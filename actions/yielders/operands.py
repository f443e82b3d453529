"""Checks on the operands of operations that take a tuple."""

from actions.data.datum import items_of
from actions.data.kinds import NUMBER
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
    left, right = _pair(value)
    return first.checked(left), (second or first).checked(right)


def alike_numbers(value: Value) -> tuple[Value, ...]:
    """The items of `value`, which must be all numbers or all approximations."""
    items = items_of(value)
    for item in items:
        if type(item) is not int and type(item) is not float:
            NUMBER.checked(item)
        if (type(item) is float) is not (type(items[0]) is float):
            raise Nothing("of {} and {}, only one is exact; use `approximately` or `exactly`", items[0], item)
    return items


def two_numbers(value: Value) -> tuple[Value, ...]:
    return value if are_two_integers(value) else alike_numbers(_pair(value))


def are_two_integers(value: Value) -> bool:
    """The commonest operands, which need no other check."""
    return type(value) is tuple and len(value) == 2 and type(value[0]) is int and type(value[1]) is int


def _pair(value: Value) -> tuple[Value, ...]:
    if type(value) is not tuple or len(value) != 2:
        raise Nothing("it takes two operands, not {}", value)
    return value
