"""What is to be set, in terms that both LaTeX and HTML can show."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Style = Literal[
    "word",  # of action notation, or a name that the description defines
    "keyword",  # of the description language
    "variable",
    "subscript",
    "superscript",
    "terminal",  # a string or a character, in its quotes
    "code",  # a regular expression, or what a comment has in backquotes
    "mark",
    "space",
    "prose",
]


class Piece(NamedTuple):
    style: Style
    text: str
    refers_to: str | None = None  # an anchor
    anchor: str | None = None  # if this is where the name is defined


@dataclass
class Line:
    pieces: list[Piece]
    bars: int = 0
    indent: int = 0  # in the source's columns, after the bars
    under: list[Piece] = field(default_factory=list)  # what it is further indented by the width of
    remark: list[Piece] = field(default_factory=list)


@dataclass
class Display:
    """A statement, a block of grammar or an action, line for line as its author wrote it."""

    lines: list[Line]
    label: str = ""  # a bullet, or an equation's number
    spacing: Literal["next", "apart", "far"] = "apart"  # from what is before it
    has_body: bool = False  # the lines after the first stand further in, bars and all


class Paragraph(NamedTuple):
    pieces: list[Piece]


class Verbatim(NamedTuple):
    lines: list[str]


Block = Display | Paragraph | Verbatim


class Section(NamedTuple):
    title: str
    anchor: str
    blocks: list[Block]


class Document(NamedTuple):
    name: str
    title: str
    sections: list[Section]


BULLET = "•"
SPACE = Piece("space", " ")
