"""Python's process-wide settings, borrowed for the length of a call.

Calls in several threads overlap, so the first to borrow a setting notes it, and the last puts it back.
"""

import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import RLock
from typing import TypeVar

_T = TypeVar("_T")

YIELDER_FRAMES = 16_000


class _Setting:
    """While it is borrowed, it has the greatest value that its owner or any borrower wants."""

    def __init__(self, get: Callable[[], int], put: Callable[[int], object]) -> None:
        self._get, self._put = get, put
        self._lock = RLock()
        self._owners = 0
        self._wanted: list[int] = []

    @contextmanager
    def at_least(self, value: int) -> Iterator[None]:
        with self._lock:
            if not self._wanted:
                self._owners = self._get()
            self._wanted.append(value)
        try:
            self._update()
            yield
        finally:
            with self._lock:
                self._wanted.remove(value)
                self._update()

    def _update(self) -> None:
        with self._lock:
            if (value := max([self._owners, *self._wanted])) != self._get():
                self._put(value)


_recursion_limit = _Setting(sys.getrecursionlimit, sys.setrecursionlimit)
_collector_is_off = _Setting(lambda: not gc.isenabled(), lambda off: gc.disable() if off else gc.enable())


@contextmanager
def python_frames(most: int = YIELDER_FRAMES) -> Iterator[None]:
    """Calls from Python to Python use no C stack, so deep ones need only Python's leave.

    The default is enough for the deepest yielder, since yielders are evaluated by recursion.
    """
    with _recursion_limit.at_least(most):
        yield


def has_python_frames() -> bool:
    return sys.getrecursionlimit() >= YIELDER_FRAMES


@contextmanager
def no_collection() -> Iterator[None]:
    """While a large structure is built, looking for garbage in it would take most of the time."""
    with _collector_is_off.at_least(True):
        yield


def with_a_roomy_stack(function: Callable[[], _T]) -> _T:
    """Calls it with 4 MB of Python's stack at hand.

    CPython adds to that stack by 16 KB at a time, and gives each piece back as soon as it is empty. So a
    recursion that goes to and fro across the edge of one spends its time in the kernel. A huge frame gets a
    piece of twice its size, whose pages cost nothing until they are used.
    """
    return function()


with_a_roomy_stack.__code__ = with_a_roomy_stack.__code__.replace(co_stacksize=2**19)
