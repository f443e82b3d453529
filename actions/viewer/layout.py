"""Where Graphviz puts each node and edge. Only the numbers are taken; the page draws them itself."""

import json
import shutil
import subprocess
import sys
from importlib.util import find_spec
from typing import Any, NamedTuple

from actions.viewer.drawings import Drawing

Point = tuple[float, float]

_SECONDS = 30
_POINTS_PER_INCH = 72
# In a process of its own, like `dot`, so that it can be given up on.
_BY_PYGRAPHVIZ = (
    "import sys, pygraphviz\n"
    "graph = pygraphviz.AGraph(string=sys.stdin.buffer.read().decode())\n"
    "sys.stdout.buffer.write(graph.draw(format='json0', prog='dot'))"
)


class NoLayout(Exception):
    """Says why the graph is not drawn."""


class Course(NamedTuple):
    curve: list[Point]  # a cubic spline
    tip: Point
    label: Point


class Layout(NamedTuple):
    size: Point
    nodes: list[tuple[float, float, float, float]]  # the centre, the width and the height
    edges: list[Course]


def laid_out(drawing: Drawing) -> Layout:
    try:
        finished = subprocess.run(
            _graphviz(),
            input=drawing._replace(cut="").dot().encode(),
            capture_output=True,
            timeout=_SECONDS,
            check=True,
        )
        return _read(json.loads(finished.stdout, strict=False))
    except subprocess.TimeoutExpired:
        raise NoLayout(f"Graphviz took more than {_SECONDS} seconds") from None
    except (OSError, subprocess.CalledProcessError, ValueError, LookupError):
        raise NoLayout("Graphviz failed on it") from None


def _graphviz() -> list[str]:
    if program := shutil.which("dot"):
        return [program, "-Tjson0"]
    if find_spec("pygraphviz"):
        return [sys.executable, "-P", "-c", _BY_PYGRAPHVIZ]
    raise NoLayout("that needs Graphviz's `dot` program, or pip install 'action-notation[graph]'")


def _read(graph: dict[str, Any]) -> Layout:
    _, _, width, height = map(float, graph["bb"].split(","))

    def point(text: str) -> Point:
        x, y = map(float, text.removeprefix("e,").split(","))
        return round(x, 1), round(height - y, 1)

    def box(node: dict[str, str]) -> tuple[float, float, float, float]:
        across, down = (round(float(node[side]) * _POINTS_PER_INCH, 1) for side in ("width", "height"))
        return *point(node["pos"]), across, down

    def course(edge: dict[str, str]) -> Course:
        tip, *curve = map(point, edge["pos"].split())
        return Course(curve, tip, point(edge["lp"]))

    nodes = sorted(graph["objects"], key=lambda node: int(node["name"]))
    edges = sorted(graph.get("edges", []), key=lambda edge: int(edge["id"].removeprefix("edge")))
    return Layout((width, height), list(map(box, nodes)), list(map(course, edges)))
