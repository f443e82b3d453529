"""The options that ask for a page or a graph."""

from functools import wraps
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

import click

from actions.cli.loading import Command
from actions.cli.reporting import tell
from actions.runs.program import Program
from actions.syntax.files import check_writable, write_whole

if TYPE_CHECKING:
    from actions.viewer.page import Picture


class Subject(Protocol):
    def html(self, most: int | None = None) -> "Picture": ...

    def dot(self, most: int | None = None) -> "Picture": ...


class Pictures(NamedTuple):
    html: str | None
    dot: str | None
    most: int | None = None

    def write(self, subject: Subject) -> None:
        for path, make in (self.html, subject.html), (self.dot, subject.dot):
            if path is not None:
                text, notice = make(self.most)
                write_whole(path, text)
                if notice:
                    tell(f"{path}: {notice}")


def draws_pictures(command: Command) -> Command:
    """The command gets the `pictures` to write, or None if none is wanted."""

    @click.option(
        "--html", metavar="FILE", type=click.Path(), help="Write a page to look at, which works offline."
    )
    @click.option("--dot", metavar="FILE", type=click.Path(), help="Write the graph in Graphviz's language.")
    @click.option(
        "--max-drawn",
        metavar="N",
        type=click.IntRange(min=1),
        help="Draw up to N states of a search, or N steps of a run.",
    )
    @wraps(command)
    def picturing(
        program: Program, html: str | None, dot: str | None, max_drawn: int | None, **options: Any
    ) -> None:
        paths = [path for path in (html, dot) if path is not None]
        for path in paths:
            check_writable(path)
        command(program, pictures=Pictures(html, dot, max_drawn) if paths else None, **options)

    return picturing
