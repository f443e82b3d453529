"""The graph of a search, in flat arrays, so that a state costs little more than its key."""

from array import array
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from actions.explorer.atoms import Truth
from actions.explorer.paths import Path
from actions.explorer.routes import Route
from actions.explorer.system import Key, Walker
from actions.runs.outcome import Outcome


class Graph:
    """Node 0 is the start. Nodes get their edges in the order of their numbers."""

    def __init__(self, walker: Walker) -> None:
        self._walker = walker
        self.states: list[Key] = []
        self.parents, self.depths = array("I"), array("q")
        self.first_edges, self.edge_targets, self.edge_numbers = array("I", [0]), array("I"), array("I")
        self.starved: list[int] = []  # for each edge, if fairness counts
        self.truths: list[Truth] = []  # for each node, if there is a formula
        self.endings: dict[int, Outcome] = {}  # of the nodes that have no successor
        self.final_truths: dict[int, Truth] = {}  # at those endings
        self.unfinished: set[int] = set()  # nodes that got only some of their edges
        self._found: dict[int, tuple[Any, Route]] = {}  # a node's cursor, and the route from its parent's

    def __len__(self) -> int:
        return len(self.states)

    @property
    def expanded(self) -> int:
        """How many nodes have got their edges. Any others are the frontier."""
        return len(self.first_edges) - 1

    def is_open(self, node: int) -> bool:
        """Whether it may have successors that the graph lacks."""
        return node not in self.endings and (node >= self.expanded or node in self.unfinished)

    def edges_of(self, node: int) -> range:
        return range(*self.first_edges[node : node + 2]) if node < self.expanded else range(0)

    def targets(self, node: int) -> Sequence[int]:
        edges = self.edges_of(node)
        return self.edge_targets[edges.start : edges.stop]

    def edge(self, source: int, target: int) -> int:
        """The first between them."""
        return self.edge_targets.index(target, self.first_edges[source])

    def path_to(self, node: int) -> Path:
        path = [node]
        while path[-1]:
            path.append(self.parents[path[-1]])
        return path[::-1]

    # Routes are worked out on demand. An edge's fits the state that `route_to` its source leads to.

    def edges(self, node: int) -> Iterator[tuple[int, Route]]:
        for edge in self.edges_of(node):
            yield self.edge_targets[edge], self.cross(self.cursor(node), node, edge)[1]

    def route(self, source: int, target: int) -> Route:
        """Of the first edge between them."""
        if target and self.parents[target] == source:
            self.cursor(target)
            return self._found[target][1]
        return self.cross(self.cursor(source), source, self.edge(source, target))[1]

    def route_to(self, node: int) -> Route:
        return Route.joined(self.route(*edge) for edge in pairwise(self.path_to(node)))

    def cursor(self, node: int) -> Any:
        """See `Walker.origin`."""
        if not self._found:
            self._found[0] = self._walker.origin(), Route()
        way = [node]
        while way[-1] not in self._found:
            way.append(self.parents[way[-1]])
        for parent, child in pairwise(reversed(way)):
            self._found[child] = self.cross(self._found[parent][0], parent, self.edge(parent, child))
        return self._found[node][0]

    def cross(self, cursor: Any, source: int, edge: int) -> tuple[Any, Route]:
        target = self.states[self.edge_targets[edge]]
        return self._walker.cross(cursor, self.states[source], self.edge_numbers[edge], target)

    def start_only(self) -> "Graph":
        graph = Graph(self._walker)
        graph.states, graph.parents = self.states[:1], self.parents[:1]
        return graph

    def close_abruptly(self) -> None:
        """After an interruption, which may have come between any two of the appends that make a node."""
        del self.states[len(self.parents) :], self.truths[len(self.states) :]
        start = self.first_edges[-1]
        edges = range(start, min(len(self.edge_targets), len(self.edge_numbers)))
        end = next((edge for edge in edges if self.edge_targets[edge] >= len(self)), edges.stop)
        del self.edge_targets[end:], self.edge_numbers[end:]
        self.starved += [-1] * (end - len(self.starved)) if self.starved else []
        if self.expanded < len(self):
            self.unfinished.add(self.expanded)
            self.first_edges.append(end)
