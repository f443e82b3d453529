"""Lays out a module of a description: its margins, its bars and the spaces in its lines.

    evaluate[[E1:Sum "+"  E2:Sum]]=          evaluate [[ E1:Sum "+" E2:Sum ]] =
        ||evaluate E1 ...              to    | | evaluate E1 ...

Where a line ends is the author's choice, and with bars it has a meaning, so lines are never joined or broken,
except between two statements. Nor is the module loaded, so it need not be whole or right.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, groupby

from actions.descriptions.statements import Statement, cut, extent, is_mark, split
from actions.syntax.scanner import Lexeme, scan
from actions.syntax.source import InputError, Source, Span

_INDENT, _TAB = 2, 4
_SPACED = ("=", "::", "->", "<", ">", "[[", "]]")


@dataclass
class _Word:
    text: str
    gap: int  # the spaces before it
    is_comment: bool = False


@dataclass
class _Line:
    margin: int = 0
    bars: int = 0
    words: list[_Word] = field(default_factory=list)

    def starts(self) -> dict[int, str]:
        """The words, by their columns."""
        ends = accumulate(
            (word.gap + len(word.text) for word in self.words), initial=self.margin + 2 * self.bars
        )
        return {end + word.gap: word.text for end, word in zip(ends, self.words, strict=False)}

    def __str__(self) -> str:
        words = "".join(" " * word.gap + word.text for word in self.words)
        return (" " * self.margin + "| " * self.bars + words).rstrip()


def formatted_module(source: Source) -> str:
    """Raises `InputError` if the text cannot be cut into statements."""
    lines, start = [], 0
    blocks, statements = cut(source)
    for block in blocks:
        lines += [*_statements(Span(source, start, block.start), statements), *_grammar(block)]
        start = block.end
    lines += _statements(Span(source, start, len(source.text)), statements)
    text = re.sub(r"\n{4,}", "\n\n\n", "\n".join(lines)).strip("\n")
    text += "\n" * bool(text)
    if _meaning(Source(text)) != _meaning(source):
        raise InputError(f"{source.name}: laying this out would change what it says, so it is left as it is")
    return text


def _meaning(source: Source) -> list[object]:
    blocks, statements = cut(source)
    rules = [line.strip() for block in blocks for line in block.text.split("\n") if line.strip()]
    return [rules, *([lexeme[:2] for lexeme in statement.lexemes] for statement in statements)]


def _grammar(block: Span) -> list[str]:
    """Lark's rules are only moved as a whole."""
    lines = [
        (_margin(line), line.strip()) for line in block.text.removesuffix("\n").split("\n") if block.text
    ]
    least = min((margin for margin, text in lines if text and not text.startswith("--")), default=0)
    return [text and " " * (_INDENT + max(0, margin - least)) + text for margin, text in lines]


def _margin(line: str) -> int:
    return len(line[: len(line) - len(line.lstrip())].expandtabs(_TAB))


def _statements(text: Span, statements: Sequence[Statement]) -> list[str]:
    lines: list[_Line] = []
    last = text.line - 1
    for lexemes in _runs(text, statements):
        first = lexemes[0].span
        lines += [_Line() for _ in range(first.line - last - 1)]
        lines += _statement(lexemes)
        last = lexemes[-1].span.line
    lines += [_Line() for _ in range(text.line + text.text.count("\n") - last - 1)]
    while _close_gaps(lines):
        pass
    return list(map(str, lines))


def _runs(text: Span, statements: Sequence[Statement]) -> Iterator[list[Lexeme]]:
    """Each statement with its label and its comments, and each other line."""
    starts = [statement.span.start for statement in statements]

    def around(lexeme: Lexeme) -> Statement | None:
        at = bisect_right(starts, lexeme.span.start) - 1
        return statements[at] if at >= 0 and lexeme.span.start < statements[at].stop.end else None

    run: list[Lexeme] = []
    for statement, group in groupby(scan(*text), around):
        if statement is not None:
            pieces = [list(_symbols(list(group), statement.kind))]
        else:
            pieces = [_as_written(list(row)) for _, row in groupby(group, lambda lexeme: lexeme.span.line)]
        for piece in pieces:
            is_beside = bool(run) and run[-1].span.line == piece[0].span.line
            if run and not (is_beside and (piece[0].kind == "comment" or not is_mark(run[-1], "."))):
                yield run
                run = []
            run += piece
    yield from [run] if run else []


def _as_written(row: list[Lexeme]) -> list[Lexeme]:
    """A label or a heading is one word."""
    words = [lexeme for lexeme in row if lexeme.kind != "comment"]
    return [Lexeme("word", "", extent(words)), *row[len(words) :]] if words else row


def _statement(lexemes: list[Lexeme]) -> list[_Line]:
    lines: list[_Line] = []
    previous = None
    for number, row in groupby(lexemes, key=lambda symbol: symbol.span.line):
        lines += [_Line() for _ in range(number - previous.span.line - 1)][:1] if previous else []
        line, previous = _Line(_margin(lexemes[0].span.source.line(number))), None
        for symbol in row:
            if symbol.kind == "bars":
                line.bars = symbol.value
            else:
                line.words.append(
                    _Word(symbol.span.text.rstrip(), _gap(previous, symbol), symbol.kind == "comment")
                )
            previous = symbol
        lines.append(line)
    _set_margins(lines)
    return lines


def _symbols(lexemes: list[Lexeme], kind: str) -> Iterator[Lexeme]:
    """`[[`, `]]` and `>=` are one each. The marks in a signature's name keep their spacing, as words do."""
    name = len(split(lexemes, "::")[0] if len(split(lexemes, "::")) > 1 else split(lexemes, ":")[0])
    at, depth = 0, 0
    while at < len(lexemes):
        lexeme, following = lexemes[at], lexemes[min(at + 1, len(lexemes) - 1)]
        touches = following is not lexeme and following.span.start <= lexeme.span.end
        pair = (
            f"{lexeme.value}{following.value}" if touches and lexeme.kind == following.kind == "mark" else ""
        )
        is_one = pair == "[[" or (pair == "]]" and depth) or (pair in (">=", "<=") and kind == "inclusion")
        if is_one or (touches and following.span == lexeme.span):
            depth += (pair == "[[") - (pair == "]]")
            lexeme, at = Lexeme("mark", pair, extent([lexeme, following])), at + 1
        elif kind == "signature" and at < name and lexeme.kind == "mark":
            lexeme = lexeme._replace(kind="word")
        yield lexeme
        at += 1


def _gap(previous: Lexeme | None, symbol: Lexeme) -> int:
    if previous is None:
        return 0
    written = len(symbol.span.source.text[previous.span.end : symbol.span.start].expandtabs(1))
    if previous.kind == "bars":
        return written - 1 if written > _INDENT else 0  # a line that goes on from the last may hang
    if symbol.kind == "comment":
        return max(written, _INDENT)
    if is_mark(previous, "(", "[") or is_mark(symbol, ")", "]", ","):
        return 0
    if is_mark(symbol, "."):
        return 1
    return max(written, is_mark(previous, ",", *_SPACED) or is_mark(symbol, *_SPACED))


def _set_margins(lines: list[_Line]) -> None:
    """A right-hand side that starts a line is indented, unless it has bars to show its extent."""
    first, rest = lines[0], [line for line in lines[1:] if line.words or line.bars]
    has_bars = any(line.bars for line in rest)
    ending = next((word.text for word in reversed(first.words) if not word.is_comment), "")
    if ending in ("=", "::"):
        least = min((line.margin for line in rest if line.bars or not line.words[0].is_comment), default=0)
        for line in rest:
            margin = max(0, line.margin - least)
            line.margin = _INDENT + margin if not has_bars else 0 if line.bars else margin
    else:
        for line in rest:
            line.margin = max(line.margin - first.margin, 0 if has_bars else _INDENT)
    first.margin = 0


def _close_gaps(lines: list[_Line]) -> bool:
    """Narrows each wide gap that lines nothing up. Returns whether there was one."""
    starts, closed = [line.starts() for line in lines], False
    for at, line in enumerate(lines):
        for word, column in zip(line.words[1:], list(starts[at])[1:], strict=True):
            neighbours = (*starts[max(0, at - 2) : at], *starts[at + 1 : at + 3])
            if (
                word.gap > 1
                and not word.is_comment
                and all(each.get(column) != word.text for each in neighbours)
            ):
                word.gap, closed = 1, True
    return closed
