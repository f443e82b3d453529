"""Numbers each distinct part of a state once, as Spin's *collapse* compression does."""

from collections.abc import Hashable
from typing import Any, Generic, TypeVar

from actions.data.structure import Structure, structure

T = TypeVar("T")


@structure
class _Exactly(Structure):
    """Compares as `is` does, where Python would take `true` for 1."""

    value: Any


class Parts(list[T], Generic[T]):
    """The parts by their numbers, from 1. Of equal parts, the first stands for all."""

    def __init__(self) -> None:
        super().__init__([None])  # type: ignore[list-item]
        self._numbers: dict[Hashable, int] = {}

    def number(self, part: T, identity: Any = None) -> int:
        """`identity`, if there is one, is what tells the part from others."""
        identity = part if identity is None else identity
        key = identity if isinstance(identity, Structure) else _Exactly(identity)
        if (number := self._numbers.get(key)) is None:
            self.append(part)
            number = self._numbers[key] = len(self) - 1
        return number
