"""Every limit on size, nesting and depth. The manual's page on limits gives the reason for each."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

FILE_BYTES = 64 * 2**20
NESTING = 50_000  # open brackets and bars
YIELDER_DEPTH = 2_500
DIGITS = 100_000  # in one numeral
TRANSLATED_TERMS = 10_000_000  # in the action of one program
CELL_NUMBER = 1_000_000  # in a cell that is written out, as `cell7`
CELLS_AT_ONCE = 10_000_000  # in `allocate Y cells`
PENDING_COMBINATORS = 5_000_000  # how deep a recursion goes on the stepper
CALL_DEPTH = 3_000_000  # how deep one goes in compiled code
INDIVISIBLE_STEPS = 1_000_000
INDIVISIBLE_DEPTH = 1_000
ENDLESS_CHOICES = 100  # how many alternatives of an infinite `choose` are offered

_PYTHON_FRAMES = 16_000


class LimitReached(Exception):
    """A performance went past a limit, which the message names."""


def make_room_for_yielders() -> None:
    """Yielders are evaluated by recursion, which Python's default limit would cut short."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _PYTHON_FRAMES))


@contextmanager
def python_frames(most: int) -> Iterator[None]:
    """Calls from Python to Python use no C stack, so deep ones need only Python's leave."""
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(max(before, most))
    try:
        yield
    finally:
        sys.setrecursionlimit(before)


@contextmanager
def no_collection() -> Iterator[None]:
    """While a large structure is built, looking for garbage in it would take most of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
