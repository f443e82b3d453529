"""Colour and panels, by Rich. This module is imported only once something is written to a terminal."""

from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING, ClassVar, TextIO

from rich.console import Console
from rich.highlighter import RegexHighlighter
from rich.text import Text
from rich.theme import Theme

if TYPE_CHECKING:
    from actions.views.listings import Listing

_MARGINS = 8  # of a panel: its border and its line numbers
_LONGEST_STYLED = 100_000  # characters; Rich is slow on more

_THEME = Theme(
    {
        "good": "bold green",
        "bad": "bold red",
        "doubtful": "bold yellow",
        "heading": "bold",
        "rule": "cyan",
        "position": "dim",
        "arrow": "dim",
        "agent": "magenta",
        "carets": "bold red",
        "string": "green",
        "mark": "bold black on yellow",
    }
)


class _Highlighter(RegexHighlighter):
    """Colours the text that a pipe would get, so the two never say different things."""

    highlights: ClassVar[list[str]] = [
        r"(?m)^(?:\d+\. )?(?P<good>completed|holds)\b",
        r"(?m)^(?:\d+\. )?(?P<bad>failed|escaped|does not hold)\b",
        r"(?m)^(?:\d+\. )?(?P<doubtful>stuck|limit|diverges|undecided|stopped at breakpoint \d+)\b",
        r"(?m)^(?P<heading>(?:next is )?step [\d,]+|[a-z][a-z \d]*:$)",
        r"(?m)^ *(?P<heading>transients|bindings|storage|output|witness|counterexample):",
        r"(?m)(?:^|(?<= ))(?P<rule>\[[a-z][\w-]*\])",
        r"(?<!\S)(?P<position>(?:[^\s:]+:)?\d+:\d+)",
        r"(?P<arrow> => | -> )",
        r"\b(?P<agent>agent\d+(?:\.\d+)?|user-agent)\b",
        r"(?P<bad>\bfails\b)(?=:)",
        r"(?m)^ +(?P<carets>\^+)$",
        r'(?P<string>"(?:[^"\\\n]|\\.)*")',
    ]


@cache
def _console(stream: TextIO) -> Console:
    return Console(file=stream, theme=_THEME, markup=False, emoji=False, highlighter=_Highlighter())


def write(text: str, stream: TextIO) -> None:
    if len(text) > _LONGEST_STYLED:
        print(text, file=stream, flush=True)
    else:
        _console(stream).print(text, soft_wrap=True)


def show_listings(listings: Sequence["Listing"], around: int, stream: TextIO) -> None:
    """Side by side if their lines fit, or else one above the other."""
    from rich.panel import Panel
    from rich.table import Table

    console = _console(stream)
    width, rows = console.width // len(listings), [list(listing.lines(around)) for listing in listings]
    longest = max(len(before + marked + after) for lines in rows for _, before, marked, after in lines)
    columns = len(listings) if longest + _MARGINS <= width else 1
    width, height = console.width // columns, max(map(len, rows)) + 2 if columns > 1 else None
    panels = [
        Panel(
            _marked(listing, around, width - 4),
            title=Text(listing.title),
            title_align="left",
            border_style="dim",
            width=width,
            height=height,
        )
        for listing in listings
    ]
    grid = Table.grid()
    for start in range(0, len(panels), columns):
        grid.add_row(*panels[start : start + columns])
    console.print(grid)


def _marked(listing: "Listing", around: int, width: int) -> Text:
    digits = len(str(listing.span.line + around))
    lines = [
        Text.assemble((f"{number:{digits}} ", "position"), before, (marked, "mark"), after)
        for number, before, marked, after in listing.lines(around, width - digits - 1)
    ]
    return Text("\n", no_wrap=True, overflow="crop").join(lines)
