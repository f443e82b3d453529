"""How compiled code ends. It returns what it gives, and raises to fail or to escape."""

from types import CodeType, TracebackType
from typing import Any, NamedTuple

Mark = tuple[CodeType, int]
"""A call in progress: the code of a function, and the instruction that it has reached."""


class Failure(Exception):
    """Holds the record that explains it."""


class Escape(Exception):
    """Holds the transients, as one value; and the primitive that escaped, or its number."""


class Unreachable(Exception):
    """Inference has shown that this cannot happen."""


class Unwound(NamedTuple):
    """The record of a failure that has left some calls, the outermost first."""

    record: Any
    marks: list[Mark]


def caught(failure: Failure) -> Failure:
    """Keeps from the traceback only where the calls were, so that their frames are freed."""
    failure.args = (Unwound(failure.args[0], marks_in(failure.__traceback__)),)
    return failure.with_traceback(None)


def marks_in(traceback: TracebackType | None) -> list[Mark]:
    marks = []
    while traceback is not None:
        marks.append((traceback.tb_frame.f_code, traceback.tb_lasti))
        traceback = traceback.tb_next
    return marks
