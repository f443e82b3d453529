"""Yielding `nothing`, and why."""

from collections.abc import Callable
from enum import IntEnum
from typing import Any

from actions.data.structure import Value
from actions.data.text import show


class Interest(IntEnum):
    """How much a failure tells. Where every alternative fails, the most telling one is reported."""

    FALSE_GUARD = 0
    PLAIN_FAIL = 1
    SORT_GUARD = 2
    FAULT = 3
    WORDED = 4  # the action says why, in its own words


SORT_GUARD = Interest.SORT_GUARD


class Reason:
    """A sentence about some data. Most failures are never read, so it is worded only on demand."""

    __slots__ = ("template", "data", "interest", "culprit")

    def __init__(self, template: str, *data: Value, interest: Interest = Interest.FAULT) -> None:
        self.template, self.data, self.interest = template, data, interest
        self.culprit: Any = None  # the innermost term that met it

    def __str__(self) -> str:
        shown = [datum if isinstance(datum, Words) else show(datum, width=120) for datum in self.data]
        return self.template.format(*shown)

    def __reduce__(self) -> tuple[Any, ...]:
        return _worded, (str(self), self.interest, self.culprit)


def _worded(text: str, interest: Interest, culprit: Any) -> Reason:
    reason = Reason("{}", Words(str, text), interest=interest)
    reason.culprit = culprit
    return reason


class Words:
    """Text that stands in a `Reason` as it is. It is `word(*data)`, once someone reads it."""

    def __init__(self, word: Callable[..., str], *data: Value) -> None:
        self.word, self.data = word, data

    def __str__(self) -> str:
        return self.word(*self.data)


class Nothing(Exception):
    """Raised to yield `nothing`. Each `{}` of the template shows the next of `data`."""

    def __init__(self, template: str, *data: Value, interest: Interest = Interest.FAULT) -> None:
        self.reason = Reason(template, *data, interest=interest)

    def blame(self, term: Any) -> None:
        if self.reason.culprit is None:
            self.reason.culprit = term

    def __str__(self) -> str:
        return str(self.reason)
