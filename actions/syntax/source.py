"""Source texts, places in them, and errors that point at a place."""

from bisect import bisect_right
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from actions.data.text import printable

_EXCERPT_WIDTH = 100


class Source:
    """A text whose lines end in newlines, and the name that errors give it."""

    def __init__(self, text: str, name: str = "<text>") -> None:
        self.text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
        self.name = name

    @cached_property
    def line_starts(self) -> list[int]:
        starts = [0]
        for line in self.text.split("\n")[:-1]:
            starts.append(starts[-1] + len(line) + 1)
        return starts

    def line(self, number: int) -> str:
        start = self.line_starts[number - 1]
        end = self.text.find("\n", start)
        return self.text[start : None if end < 0 else end]


class Span(NamedTuple):
    source: Source
    start: int
    end: int

    @property
    def line(self) -> int:
        return bisect_right(self.source.line_starts, self.start)

    @property
    def column(self) -> int:
        return self.start - self.source.line_starts[self.line - 1] + 1

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]

    def excerpt(self) -> str:
        """The span's first line, or the part of a long one around it, over a line of carets."""
        line, before = self.source.line(self.line), self.column - 1
        skipped = max(0, before - _EXCERPT_WIDTH // 2) if len(line) > _EXCERPT_WIDTH else 0
        shown = printable(line[skipped : skipped + _EXCERPT_WIDTH])
        carets = max(1, min(self.end - self.start, len(shown) - before + skipped))
        return f"  {shown}\n  {' ' * (before - skipped)}{'^' * carets}"

    def __str__(self) -> str:
        return f"{self.source.name}:{self.line}:{self.column}"

    def __repr__(self) -> str:
        return f"<{self}>"


class InputError(Exception):
    """Something is wrong with what the user gave us: at `span`, if it has a place."""

    def __init__(self, message: str, span: Span | None = None) -> None:
        super().__init__(message, span)
        self.message, self.span = message, span

    def __str__(self) -> str:
        return f"{self.span}: {self.message}\n{self.span.excerpt()}" if self.span else self.message

    def as_warning(self) -> str:
        """Its text, where it only warns and the work goes on."""
        return str(InputError(f"warning: {self.message}", self.span))


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A suggestion to end a message with, or nothing if no known word is near."""
    from difflib import get_close_matches

    by_lower_case = {candidate.lower(): candidate for candidate in sorted(known)}
    near = get_close_matches(word[:100].lower(), by_lower_case, n=1, cutoff=0.7)
    return f"; did you mean `{by_lower_case[near[0]]}`?" if near else ""


def one_of(alternatives: Iterable[str]) -> str:
    *others, last = alternatives
    return f"{', '.join(others)} or {last}" if others else last
