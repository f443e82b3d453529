"""A few lines of source, with a span marked."""

import os
from collections.abc import Iterator
from typing import NamedTuple

from actions.data.text import printable
from actions.machine.constructs import Pair
from actions.syntax.printer import inline
from actions.syntax.source import Source, Span
from actions.syntax.terms import Term

_WIDTH = 110


class Line(NamedTuple):
    number: int
    before: str
    marked: str
    after: str


class Listing(NamedTuple):
    title: str
    span: Span

    def lines(self, around: int, width: int = _WIDTH) -> Iterator[Line]:
        """The span's first line and those around it. Long lines are cut so that the mark is in sight."""
        source, start, end = self.span
        first = self.span.line
        last = len(source.line_starts) - source.text.endswith("\n")
        in_sight = (
            self.span.column + min(end - start, width // 2) <= width or len(source.line(first)) <= width
        )
        skipped = 0 if in_sight else max(0, self.span.column - width // 3)
        for number in range(max(1, first - around), min(last, first + around) + 1):
            text = printable(source.line(number)[skipped : skipped + width])
            offset = source.line_starts[number - 1] + skipped
            left, right = max(0, start - offset), max(0, end - offset)
            yield Line(number, text[:left], text[left:right], text[right:])

    def text(self, around: int, titled: bool) -> str:
        written = [f"{self.title}:"] * titled
        for number, before, marked, after in self.lines(around):
            is_first = number == self.span.line
            written.append(f"{'>' if is_first else ' '}{number:5}  {before}{marked}{after}".rstrip())
            if is_first:
                written.append(" " * (8 + len(before)) + "^" * max(1, len(marked.rstrip())))
        return "\n".join(written)


def listings(action: Term) -> list[Listing]:
    """Where an action is written. For a translated program, its phrase there and then its equation."""
    span = _combinator(action) or action.span or _written_out(action)
    if action.origin is None:
        return [Listing(span.source.name, span)]
    function, _, phrase = action.origin
    return [
        Listing(phrase.source.name, phrase),
        Listing(f"{function}, in {os.path.basename(span.source.name)}", span),
    ]


def _combinator(action: Term) -> Span | None:
    """The word between the operands of a pair, which is what takes the pair's own step."""
    if not isinstance(action.operator, Pair):
        return None
    whole, left, right = action.span, *(operand.span for operand in action.operands)
    if not (whole and left and right and whole.start <= left.end <= right.start <= whole.end):
        return None
    word = action.operator.texts[1].strip()
    start = whole.source.text.rfind(word, left.end, right.start)
    return Span(whole.source, start, start + len(word)) if start >= 0 else None


def _written_out(action: Term) -> Span:
    text = inline(action, 1000)
    return Span(Source(text, "built in"), 0, len(text))
