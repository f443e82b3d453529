"""Recursion over structures that nest deeper than Python's stack: a million frames, say."""

from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")

_ROOM = 150  # levels


class TooDeep(Exception):
    """Carries a part that must be worked out first, from a shallower stack."""


def bottom_up(function: Callable[[Any, int], T], root: Any, room: int = _ROOM) -> T:
    """`function(root, room)`, which raises `TooDeep` where it has no room left, and remembers its results."""
    pending = [root]
    while True:
        try:
            result = function(pending[-1], room)
        except TooDeep as deep:
            pending.append(deep.args[0])
        else:
            pending.pop()
            if not pending:
                return result
