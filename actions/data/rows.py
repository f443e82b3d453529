"""What a `List` may have for the back of its row, in place of a Python list. Neither can be extended."""

from collections.abc import Callable
from typing import Any, NamedTuple

from actions.data.structure import Value


class Images:
    """A row whose items are made as they are read."""

    def __init__(self, function: Callable[[Any], Value], arguments: Any) -> None:
        self.function, self.arguments = function, arguments

    def __len__(self) -> int:
        return len(self.arguments)

    def __getitem__(self, at: int | slice) -> Value:
        chosen = self.arguments[at]
        return map(self.function, chosen) if type(at) is slice else self.function(chosen)


class Window(NamedTuple):
    """The positions `start` to `stop` of a row. Position -1 is `front[0]`."""

    front: list[Value]
    back: Any
    start: int
    stop: int


class Rest:
    """A window on another row, as the tail of a linked list is: what lets two lists differ only in front.

    An item may be many such links away. Once following them has cost as much as a copy would, it makes one.
    """

    __slots__ = ("window", "_links_followed")

    def __init__(self, window: Window) -> None:
        self.window, self._links_followed = window, 0

    def __len__(self) -> int:
        return self.window.stop - self.window.start

    def __getitem__(self, at: int | slice) -> Value:
        if isinstance(at, slice):
            return self._items(at.start, at.stop)
        if self._links_followed > len(self):
            self.window, self._links_followed = Window([], self._items(0, len(self)), 0, len(self)), 0
        front, back, start, _ = self.window
        while (at := at + start) >= 0 and type(back) is Rest:
            front, back, start, _ = back.window
            self._links_followed += 1
        return back[at] if at >= 0 else front[~at]

    def _items(self, start: int, stop: int) -> list[Value]:
        items: list[Value] = []
        back: Any = self
        while type(back) is Rest and start < stop:
            front, back, offset, _ = back.window
            start, stop = start + offset, stop + offset
            items += reversed(front[max(-stop, 0) : max(-start, 0)])
            start = max(start, 0)
        return [*items, *back[start:stop]] if start < stop else items
