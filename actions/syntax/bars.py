"""Turns the bars at the start of lines into parentheses, and checks that all brackets pair up."""

from collections.abc import Iterable, Iterator

from actions import limits
from actions.syntax.scanner import Lexeme
from actions.syntax.source import InputError, Span

_CLOSER = {"(": ")", "[": "]"}


def grouped(lexemes: Iterable[Lexeme]) -> Iterator[Lexeme]:
    """The lexemes without bars and comments. A parenthesis that stands for a bar has an empty span."""
    groups = _Groups()
    bars, previous = 0, None
    for lexeme in lexemes:
        span = lexeme.span
        starts_line = previous is None or span.source.text.find("\n", previous.end, span.start) >= 0
        previous = span
        if starts_line:
            bars, groups.line_is_new = 0, True
        if lexeme.kind == "bars":
            bars = lexeme.value
        elif lexeme.kind != "comment":
            if groups.line_is_new:
                yield from groups.begin_line(bars, span)
            yield from groups.take(lexeme)
    yield from groups.finish()


class _Groups:
    def __init__(self) -> None:
        self.open: list[Lexeme] = []  # brackets, and bars as `|`
        self.depth = 0  # the bars on the line before
        self.ended_early = 0  # those of them that a closing bracket has already ended
        self.line_is_new = True
        self.last: Span | None = None

    def begin_line(self, bars: int, span: Span) -> Iterator[Lexeme]:
        self.line_is_new = False
        if bars != self.depth:
            self.depth -= self.ended_early
            self.ended_early = 0
        while self.depth > bars:
            if self.open[-1].value != "|":
                bracket = self.open[-1]
                raise InputError(
                    f"this `{bracket.value}` is not closed before its bar ends on line {span.line}",
                    bracket.span,
                )
            self.depth -= 1
            yield self._end_bar()
        while self.depth < bars:
            self.depth += 1
            self._open(Lexeme("mark", "|", span))
            yield Lexeme("mark", "(", span._replace(end=span.start))

    def take(self, lexeme: Lexeme) -> Iterator[Lexeme]:
        if lexeme.kind == "mark" and lexeme.value in _CLOSER:
            self._open(lexeme)
        elif lexeme.kind == "mark" and lexeme.value in _CLOSER.values():
            while self.open and self.open[-1].value == "|":
                self.ended_early += 1
                yield self._end_bar()
            if not self.open:
                raise InputError(f"this `{lexeme.value}` closes nothing", lexeme.span)
            opener = self.open.pop()
            if _CLOSER[opener.value] != lexeme.value:
                where = f"line {opener.span.line}, column {opener.span.column}"
                raise InputError(
                    f"expected `{_CLOSER[opener.value]}` to close the `{opener.value}` at {where}",
                    lexeme.span,
                )
        self.last = lexeme.span
        yield lexeme

    def finish(self) -> Iterator[Lexeme]:
        while self.open:
            if self.open[-1].value != "|":
                bracket = self.open[-1]
                message = f"this `{bracket.value}` is never closed: expected `{_CLOSER[bracket.value]}`"
                raise InputError(message, bracket.span)
            yield self._end_bar()

    def _open(self, opener: Lexeme) -> None:
        if len(self.open) == limits.NESTING:
            raise InputError(
                f"brackets and bars nest deeper than the limit of {limits.NESTING:,}", opener.span
            )
        self.open.append(opener)

    def _end_bar(self) -> Lexeme:
        opener = self.open.pop()
        last = self.last or opener.span
        return Lexeme("mark", ")", last._replace(start=last.end))
