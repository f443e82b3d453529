"""A module of a description, cut into its blocks of grammar and its statements."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from actions.data.text import shortened
from actions.syntax.scanner import Lexeme, scan
from actions.syntax.source import InputError, Source, Span

_GRAMMAR = re.compile(r"^grammar:[^\S\n]*(?:(?:--|[–—]).*)?\n((?:[^\S\n]+\S.*\n?|[^\S\n]*\n)*)", re.MULTILINE)
_LABEL = re.compile(
    r"""
      (?:[A-Z]\.)?\d[\d.]*[^\S\n]+[A-Z][\w -]*$(?!\s*=)   # 3.2 Bindings, as a line to itself
    | •|[*∗●◦·]\s                                         # a bullet before a signature
    | \(\s*\d[\w.'′]*\s*\)|\[\d[\w.]*\]                   # a number before an equation
    """,
    re.VERBOSE | re.MULTILINE,
)
_OF_THE_GRAMMAR = ("parser", "punctuation", "precedence", "conflicts", "reserved")
_HEADINGS = ("needs", "includes", "introduces", "facets", "hosts", "python", *_OF_THE_GRAMMAR)
_OPENERS, _CLOSERS = ("(", "["), (")", "]")

Lexemes: TypeAlias = list[Lexeme]


def is_mark(lexeme: Lexeme, *marks: str) -> bool:
    return lexeme.kind == "mark" and lexeme.value in marks


def extent(lexemes: Lexemes) -> Span:
    return lexemes[0].span._replace(end=lexemes[-1].span.end)


def split(lexemes: Lexemes, mark: str) -> list[Lexemes]:
    """The runs between the marks that stand outside all brackets."""
    runs: list[Lexemes] = [[]]
    depth = 0
    for lexeme in lexemes:
        depth += is_mark(lexeme, *_OPENERS) - is_mark(lexeme, *_CLOSERS)
        if depth == 0 and is_mark(lexeme, mark):
            runs.append([])
        else:
            runs[-1].append(lexeme)
    return runs


class Cursor:
    """Reads a statement from left to right, and says what it expected."""

    def __init__(self, lexemes: Lexemes, end: Span) -> None:
        self.lexemes, self.at, self.end = lexemes, 0, end

    def __bool__(self) -> bool:
        return self.at < len(self.lexemes)

    def sees(self, *texts: str) -> bool:
        """Whether these marks or words come next."""
        ahead = self.lexemes[self.at : self.at + len(texts)]
        if len(ahead) < len(texts) or ahead[0].value != texts[0]:
            return False
        return [lexeme.value if lexeme.kind in ("mark", "word") else None for lexeme in ahead] == list(texts)

    def skips(self, *texts: str) -> bool:
        seen = self.sees(*texts)
        self.at += len(texts) * seen
        return seen

    def expect(self, *texts: str) -> None:
        if not self.skips(*texts):
            raise self.complaint(f"`{''.join(texts)}`")

    def next(self) -> Lexeme:
        self.at += 1
        return self.lexemes[self.at - 1]

    def sees_a(self, kind: str) -> bool:
        return bool(self) and self.lexemes[self.at].kind == kind

    def sees_a_string(self) -> bool:
        return self.sees_a("literal") and type(self.lexemes[self.at].value) is str

    def word(self, wanted: str = "a name") -> Lexeme:
        if not self.sees_a("word"):
            raise self.complaint(wanted)
        return self.next()

    def string(self, wanted: str = "a string") -> Lexeme:
        if not self.sees_a_string():
            raise self.complaint(wanted)
        return self.next()

    def bracketed(self) -> Lexemes:
        """What stands between the next `(` and its `)`."""
        self.expect("(")
        start, depth = self.at, 1
        while self and (depth := depth + self.sees("(") - self.sees(")")):
            self.at += 1
        self.expect(")")
        return self.lexemes[start : self.at - 1]

    def rest(self, wanted: str) -> Lexemes:
        if not self:
            raise self.complaint(wanted)
        rest, self.at = self.lexemes[self.at :], len(self.lexemes)
        return rest

    def separated(self) -> Iterator[None]:
        """Goes round once for each item of a list with commas, which must end the statement."""
        yield
        while self.skips(","):
            yield
        self.finish("`,` or the full stop")

    def finish(self, wanted: str = "the full stop") -> None:
        if self:
            raise self.complaint(wanted)

    def complaint(self, wanted: str) -> InputError:
        span = self.lexemes[self.at].span if self else self.end
        found = f", but found `{shortened(span.text, 40)}`" if span.text else ""
        return InputError(f"expected {wanted}{found}", span)


@dataclass
class Statement:
    lexemes: Lexemes  # with bars, but no comments
    stop: Span

    @property
    def span(self) -> Span:
        return self.lexemes[0].span._replace(end=self.stop.end)

    @cached_property
    def kind(self) -> str:
        """Its keyword, or else "signature", "equation", "inclusion" (`a ≥ b`) or "remark" (`closed`)."""
        marks = [lexeme.value for lexeme in self.lexemes if is_mark(lexeme, "::", "=")]
        first = self.cursor()
        for keyword in _HEADINGS:
            if first.sees(keyword, ":"):
                return keyword
        if first.sees("static", "semantics", ":"):
            return "static"
        if marks[:1] == ["::"]:
            return "signature"
        for keyword in "language", "individuals", "constructor", "show":
            if first.sees(keyword) and not marks and not first.sees(keyword, "_"):
                return keyword
        has_a_colon = not marks and len(split(self.lexemes, ":")) > 1
        if first.sees("privately", "introduces", ":"):
            return "remark"
        if (first.sees("closed") or first.sees("open")) and not marks and not has_a_colon:
            return "remark"
        if first.skips("sort") and first.sees_a("word") and first.next() and (first.sees("=") or not marks):
            return "sort"
        if self._is_an_inclusion(bool(marks)):
            return "inclusion"
        if marks:
            return "equation"
        if has_a_colon and not any(is_mark(lexeme, "[", "<") for lexeme in self.lexemes[:2]):
            return "signature"
        raise InputError("expected a declaration, a signature (`::`) or an equation (`=`)", self.span)

    def _is_an_inclusion(self, has_equals: bool) -> bool:
        rest = self.cursor(1)
        signs = [(">", "="), ("<", "=")] if has_equals else [("≥",), ("≤",)]
        return self.lexemes[0].kind == "word" and any(rest.skips(*sign) for sign in signs) and bool(rest)

    def mark(self, text: str) -> Span | None:
        """Where it first has that mark."""
        return next((lexeme.span for lexeme in self.lexemes if is_mark(lexeme, text)), None)

    def cursor(self, skipping: int = 0) -> Cursor:
        return Cursor([lexeme for lexeme in self.lexemes if lexeme.kind != "bars"][skipping:], self.stop)

    def around(self, mark: str) -> tuple[Lexemes, Lexemes]:
        """What stands before the first such mark, and after it."""
        at = next(index for index, lexeme in enumerate(self.lexemes) if is_mark(lexeme, mark))
        before, after = self.lexemes[:at], self.lexemes[at + 1 :]
        if not before or all(lexeme.kind == "bars" for lexeme in after):
            raise InputError(f"`{mark}` needs something on each side", self.lexemes[at].span)
        if second := next((lexeme for lexeme in after if is_mark(lexeme, "=", "::")), None):
            if sum(is_mark(each, "[") - is_mark(each, "]") for each in before) > 0:
                raise InputError(
                    'in a pattern, a token is written in quotes, as ":=" is', self.lexemes[at].span
                )
            raise InputError(
                "a new statement seems to start here, but the last has no full stop", second.span
            )
        return before, after


def cut(source: Source) -> tuple[list[Span], list[Statement]]:
    """A block of grammar is the indented lines after `grammar:`. A statement ends with a full stop."""
    blocks, statements, start = [], [], 0
    for found in _GRAMMAR.finditer(source.text):
        statements += _statements(source, start, found.start())
        blocks.append(Span(source, *found.span(1)))
        start = found.end()
    return blocks, statements + _statements(source, start, len(source.text))


def _statements(source: Source, start: int, end: int) -> list[Statement]:
    statements: list[Statement] = []
    lexemes: Lexemes = []
    for lexeme in scan(source, start, end):
        if (
            not lexemes
            and lexeme.span.start >= start
            and (label := _LABEL.match(source.text, lexeme.span.start, end))
        ):
            start = label.end()
        if lexeme.span.start < start or lexeme.kind == "comment":
            continue
        if not is_mark(lexeme, "."):
            lexemes.append(lexeme)
        elif any(each.kind != "bars" for each in lexemes):
            statements.append(Statement(lexemes, lexeme.span))
            lexemes = []
        else:
            raise InputError("this full stop ends nothing", lexeme.span)
    if lexemes:
        last = lexemes[-1].span
        raise InputError("expected a full stop to end the statement", last._replace(start=last.end))
    return statements
