"""Comments as prose. A blank line ends a paragraph, an indented line is verbatim, and `this` is code."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from textwrap import dedent

from actions.typesetting.document import Paragraph, Piece, Verbatim


def prose(comments: Sequence[str]) -> Iterator[Paragraph | Verbatim]:
    """Of consecutive lines, each with its two dashes."""
    texts = [comment[2:].removeprefix(" ") if comment.strip("-") else "" for comment in comments]
    for kind, group in groupby(texts, lambda text: text and ("verbatim" if text[0].isspace() else "prose")):
        if kind == "verbatim":
            yield Verbatim(dedent("\n".join(group)).expandtabs().split("\n"))
        elif kind:
            yield Paragraph(running_text(" ".join(group)))


def running_text(text: str) -> list[Piece]:
    parts = re.split(r"`([^`]+)`", text.strip())
    return [
        Piece("code", part) if index % 2 else Piece("prose", _curled(part))
        for index, part in enumerate(parts)
        if part
    ]


def _curled(text: str) -> str:
    return re.sub(r"(?<=\w)'", "’", re.sub(r'"([^"]*)"', r"“\1”", text))
