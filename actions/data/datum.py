"""What every datum has in common, and how tuples of data are held."""

from collections.abc import Iterable
from typing import ClassVar

from actions.data.structure import Structure, Value, structure


@structure
class Datum(Structure):
    """An individual that is not one of Python's `bool`, `int`, `Fraction`, `float` and `str`."""

    sort: ClassVar[str] = "datum"

    def sort_name(self) -> str:
        return self.sort

    def written(self) -> Iterable[Value]:
        """Its data notation, piece by piece: a string stands as it is, and a tuple is shown as data."""
        yield f"{self.sort_name()} of "
        yield self.parts()

    def __repr__(self) -> str:
        from actions.data.text import show

        return show(self)


def items_of(value: Value) -> tuple[Value, ...]:
    """The items of a tuple. One datum is a tuple of one."""
    return value if type(value) is tuple else (value,)


def tuple_of(items: tuple[Value, ...]) -> Value:
    """The inverse of `items_of`."""
    return items[0] if len(items) == 1 else items
