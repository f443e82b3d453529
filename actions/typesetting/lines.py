"""Lays pieces out in lines as they stand in the source, with its bars, its alignment and its comments."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from actions.syntax.source import Span
from actions.typesetting.document import SPACE, Line, Piece
from actions.typesetting.prose import running_text

_PLAIN_INDENT = 4  # columns; a line that is further in may be aligned with something above it


class Placed(NamedTuple):
    """Something at its place in the source: pieces, the bars that start a line, or a comment."""

    span: Span
    pieces: tuple[Piece, ...] = ()
    bars: int = 0
    comment: str | None = None


def lines_of(items: Iterable[Placed], margin: int = 1) -> list[Line]:
    """`margin` is the column where a line without bars or indentation starts."""
    lines: list[Line] = []
    stops: dict[tuple[int, int], tuple[Line, int]] = {}  # by bars and column: the last piece that began there
    for _, row in groupby(items, lambda item: item.span.line):
        line, start, end = Line([]), margin, None
        for span, pieces, bars, comment in row:
            if bars:
                line.bars, start = bars, span.column + len(span.text) + 1
            elif comment is not None:
                line.remark = running_text(comment)
                if end is None:
                    _indent(line, span.column - start, None)
            else:
                if end is None:
                    _indent(line, span.column - start, stops.get((line.bars, span.column)))
                elif span.start > end and pieces:
                    line.pieces.append(SPACE)
                stops[line.bars, span.column] = line, len(line.pieces)
                line.pieces += pieces
                end = span.end
        lines.append(line)
    return lines


def _indent(line: Line, columns: int, stop: tuple[Line, int] | None) -> None:
    """Columns mean nothing in a proportional font, so a line is aligned by the width of what is above it."""
    if stop is None or columns <= _PLAIN_INDENT:
        line.indent = max(0, min(columns, 2 * _PLAIN_INDENT))
    else:
        above, pieces = stop
        line.indent, line.under = above.indent, above.under + above.pieces[:pieces]
