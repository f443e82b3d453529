"""Lists that grow and shrink at either end in constant time."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, cast

from actions.data.datum import Datum
from actions.data.rows import Images, Rest, Window
from actions.data.structure import Value, fingerprint, spread, structure

_SHORT = 64  # such lists need no checksum, and so may nest however deep
_HUGE = 10_000
_PRIME, _BASE = 2**61 - 1, 0x9E3779B97F4A7C1


@structure
class List(Datum):
    """A window, `start` to `stop`, on a row that lists share. Position -1 of the row is `front[0]`.

    The row is only ever extended, and only by a list whose window reaches that end, so no other
    list sees the change. To grow in front all the same, a list starts a new row that is linked to its own.
    """

    sort = "list"
    front: list[Value]
    back: list[Value]
    start: int
    stop: int
    checksum: int | None = None  # a polynomial in the items; kept up step by step once someone has asked

    @staticmethod
    def of(items: Iterable[Value] = ()) -> "List":
        back = list(items)
        return List([], back, 0, len(back))

    @staticmethod
    def mapping(function: Callable[[Any], Value], arguments: Sequence[Any]) -> "List":
        """`List.of(map(function, arguments))`, in no memory of its own if it is long: an array's cells."""
        if len(arguments) <= _HUGE:
            return List.of(map(function, arguments))
        return List([], cast(list[Value], Images(function, arguments)), 0, len(arguments))

    def __len__(self) -> int:
        return self.stop - self.start

    _size = __len__

    def __iter__(self) -> Iterator[Value]:
        front, back = self.front, self.back
        return (back[at] if at >= 0 else front[~at] for at in range(self.start, self.stop))

    def item(self, index: int) -> Value:
        at = self.start + index
        return self.back[at] if at >= 0 else self.front[~at]

    def between(self, start: int, stop: int) -> "List":
        part = List(self.front, self.back, self.start + start, self.start + stop)
        if self.checksum is not None and len(self) < 2 * len(part):
            before, after = self.between(0, start), self.between(stop, len(self))
            kept = self.checksum - before._checksum() - after._checksum(stop)
            part.checksum = kept * pow(_BASE, -start, _PRIME) % _PRIME
        return part

    def followed_by(self, other: "List") -> "List":
        if self.start == self.stop or other.start == other.stop:
            return self or other
        whole = self._joined(other)
        if self.checksum is not None or other.checksum is not None:
            whole.checksum = (self._checksum() + other._checksum(len(self))) % _PRIME
        return whole

    def with_first(self, item: Value) -> "List":
        """A list of one `followed_by` this, which is how functional programs build theirs."""
        front, back, start, stop = self.front, self.back, self.start, self.stop
        starts_its_row = start == -len(front) and stop > start and self.checksum is None
        if not starts_its_row or not (stop == len(back) or self._fills_its_row()):
            return List([], [item], 0, 1).followed_by(self)
        front.append(item)
        return List(front, back, start - 1, stop)

    def with_last(self, item: Value) -> "List":
        """`followed_by` a list of one, which is how loops build theirs."""
        front, back, stop = self.front, self.back, self.stop
        ends_its_row = (
            stop == len(back) and type(back) is list and stop > self.start and self.checksum is None
        )
        if not ends_its_row or len(front) + stop > 2 * (stop - self.start) + 8:  # see `_fills_its_row`
            return self.followed_by(List([], [item], 0, 1))
        back.append(item)
        return List(front, back, self.start, stop + 1)

    def with_all_last(self, items: list[Value]) -> "List":
        """`with_last` of each in turn."""
        if not items:
            return self
        begun = self.with_last(items[0])  # which ends its row
        begun.back.extend(items[1:])
        return List(begun.front, begun.back, begun.start, len(begun.back))

    def _checksum(self, offset: int = 0) -> int:
        """What it adds to the checksum of a list in which it starts at `offset`."""
        if self.checksum is None:
            checksum = 0
            for item in reversed(self.parts()):
                checksum = (checksum * _BASE + spread(fingerprint(item))) % _PRIME
            self.checksum = checksum
        return self.checksum * pow(_BASE, offset, _PRIME)

    def _joined(self, other: "List") -> "List":
        if len(self) >= len(other):
            if self.stop == len(self.back) and type(self.back) is list and self._fills_its_row():
                self.back.extend(other.parts())
                return List(self.front, self.back, self.start, self.stop + len(other))
        elif (row := other._with_room_in_front()) is not None:
            row.front.extend(reversed(self.parts()))
            return List(row.front, row.back, row.start - len(self), row.stop)
        return List.of(self.parts() + other.parts())

    def _with_room_in_front(self) -> Window | None:
        """The same items, at the very start of a row. None if it is better to copy them."""
        front, back, start, stop = self.front, self.back, self.start, self.stop
        while start >= 0 and isinstance(back, Rest):  # so that a stack keeps nothing of what it has lost
            front, back, offset, _ = back.window
            start, stop = start + offset, stop + offset
        if not List(front, back, start, stop)._fills_its_row():
            return None
        if start == -len(front):
            return Window(front, back, start, stop)
        if -_SHORT <= start <= 0 <= stop:
            return Window(front[:-start], back, start, stop)
        return (
            Window([], Rest(Window(front, back, start, stop)), 0, len(self)) if len(self) > _SHORT else None
        )

    def _fills_its_row(self) -> bool:
        """False once most of the row is out of sight: copying then keeps a queue from leaking."""
        return len(self.front) + len(self.back) <= 2 * (self.stop - self.start) + 8

    def parts(self) -> tuple[Any, ...]:
        start, stop = self.start, self.stop
        if start >= 0:
            return tuple(self.back[start:stop])
        return *reversed(self.front[max(-stop, 0) : -start]), *self.back[0 : max(stop, 0)]

    def essence(self) -> tuple[Any, ...]:
        return self.parts() if len(self) <= _SHORT else (len(self), self._checksum() >> 1, None)

    def written(self) -> Iterable[Value]:
        if len(self) == 1:
            return "list of ", (self.item(0),)
        return ("list of ", self.parts()) if self else ("empty-list",)

    def __reduce__(self) -> tuple[Any, ...]:
        return List.of, (self.parts(),)


EMPTY_LIST = List.of()
