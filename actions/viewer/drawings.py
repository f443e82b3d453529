"""Graphs to be drawn, and their text in Graphviz's DOT language."""

from collections.abc import Iterator
from typing import NamedTuple

from actions.data.text import printable

_FONT = "fontname=monospace, fontsize=11"
_COLOURS = {  # fill and outline, as in the page's style sheet
    "start": ("#e6edfd", "#2456c9"),
    "completed": ("#d9f2e1", "#17753c"),
    "escaped": ("#ebe2fc", "#6b3fc4"),
    "failed": ("#fde0de", "#b92525"),
    "stuck": ("#ffebc2", "#935b00"),
}
_GREY = "#f3f4f7", "#646d80"


class Node(NamedTuple):
    status: str  # an outcome's; or start, or state
    label: list[str]
    is_open: bool = False  # the search did not go on from it
    fate: str = ""  # the status of the one outcome that it can still reach


class Edge(NamedTuple):
    source: int
    target: int
    label: list[str]
    tooltip: str
    leaps: bool = False  # over states that are not drawn


class Drawing(NamedTuple):
    nodes: list[Node]
    edges: list[Edge]
    cut: str  # says that some are missing, if they are

    def dot(self) -> str:
        return "\n".join(self._statements()) + "\n"

    def _statements(self) -> Iterator[str]:
        yield "digraph states {"
        yield f"  graph [ranksep=0.3, nodesep=0.25, labelloc=t, label={_quoted([self.cut])}];"
        yield f'  node [shape=box, style="rounded,filled", width=0.4, height=0.3, {_FONT}];'
        yield f'  edge [color="#8790a3", arrowsize=0.8, {_FONT}];'
        for number, (status, label, is_open, fate) in enumerate(self.nodes):
            fill, _ = _COLOURS.get(status, _GREY)
            _, outline = _COLOURS.get(fate or status, _GREY)
            dashed = ', style="rounded,filled,dashed"' * is_open
            yield f'  {number} [label={_quoted(label)}, fillcolor="{fill}", color="{outline}"{dashed}];'
        for number, (source, target, label, _, leaps) in enumerate(self.edges):
            text = _quoted([f" {line} " for line in label])
            yield f"  {source} -> {target} [id=edge{number}, label={text}{', style=dashed' * leaps}];"
        yield "}"


def _quoted(lines: list[str]) -> str:
    """Graphviz reads entities and backslash escapes inside a label."""
    escapes = {ord("\\"): "\\\\", ord('"'): '\\"', ord("&"): "&amp;"}
    return '"' + "\\n".join(printable(line).translate(escapes) for line in lines) + '"'
