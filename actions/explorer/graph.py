"""The graph of a search. A node is a number: its state is forgotten, and found again by its route."""

from array import array
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise

from actions.explorer.routes import Route
from actions.runs.outcome import Outcome

Path = list[int]
Onwards = Callable[[int], Iterable[int]]
"""The nodes that follow a node."""


class Graph:
    """Node 0 is the start. Nodes get their edges in the order of their numbers."""

    def __init__(self) -> None:
        self.numbers: dict[int, int] = {}  # by fingerprint
        self.parents, self.depths = array("l"), array("q")
        self.endings: dict[int, Outcome] = {}  # of the nodes that have no successor
        self.unfinished: set[int] = set()  # nodes that got only some of their edges
        self._finding_edges = array("q")  # for each node, the edge by which it was found
        self._first_edges, self._targets = array("q", [0]), array("i")
        self._routes: list[Route] = []
        self._distinct_routes: dict[Route, Route] = {}

    def __len__(self) -> int:
        return len(self.parents)

    @property
    def expanded(self) -> int:
        """How many nodes have got their edges. Any others are the frontier."""
        return len(self._first_edges) - 1

    def add_node(self, fingerprint: int, parent: int, depth: int) -> int:
        """The next edge to be added must lead to it."""
        self._finding_edges.append(len(self._targets))
        self.depths.append(depth)
        self.parents.append(parent)
        return self.numbers.setdefault(fingerprint, len(self) - 1)

    def add_edge(self, target: int, route: Route) -> None:
        """From the first node that is not expanded."""
        self._routes.append(self._distinct_routes.setdefault(route, route))
        self._targets.append(target)

    def close_node(self) -> None:
        self._first_edges.append(len(self._targets))

    def is_open(self, node: int) -> bool:
        """Whether it may have successors that the graph lacks."""
        return node not in self.endings and (node >= self.expanded or node in self.unfinished)

    def targets(self, node: int) -> Iterable[int]:
        return self._targets[self._edges_of(node)]

    def edges(self, node: int) -> Iterator[tuple[int, Route]]:
        return zip(self.targets(node), self._routes[self._edges_of(node)], strict=False)

    def found_from(self, source: int, target: int) -> bool:
        return target != 0 and self.parents[target] == source

    def route(self, source: int, target: int) -> Route:
        """Of the first edge between them."""
        if self.found_from(source, target):
            return self._routes[self._finding_edges[target]]
        return next(route for node, route in self.edges(source) if node == target)

    def path_to(self, node: int) -> Path:
        path = [node]
        while path[-1]:
            path.append(self.parents[path[-1]])
        return path[::-1]

    def route_to(self, node: int) -> Route:
        return Route.joined(self.route(*edge) for edge in pairwise(self.path_to(node)))

    def _edges_of(self, node: int) -> slice:
        if node > self.expanded:
            return slice(0, 0)
        return slice(self._first_edges[node], self._first_edges[node + 1] if node < self.expanded else None)


def shortest_path(start: int, onwards: Onwards, is_goal: Callable[[int], bool]) -> Path | None:
    parents: dict[int, int] = {start: start}
    pending = deque([start])
    while pending:
        if is_goal(node := pending.popleft()):
            path = [node]
            while path[-1] != start:
                path.append(parents[path[-1]])
            return path[::-1]
        for target in onwards(node):
            if target not in parents:
                parents[target] = node
                pending.append(target)
    return None


def lasso(start: int, onwards: Onwards) -> tuple[Path, Path] | None:
    """A short path to a node that is on a cycle, and a short cycle from that node back to it."""
    if (knot := _on_a_cycle(start, onwards)) is None:
        return None
    cycle = shortest_path(knot, onwards, lambda node: knot in onwards(node))
    assert cycle is not None
    stem = shortest_path(start, onwards, set(cycle).__contains__)
    assert stem is not None
    entry = cycle.index(stem[-1])
    return stem, cycle[entry:] + cycle[: entry + 1]


def _on_a_cycle(start: int, onwards: Onwards) -> int | None:
    is_on_the_way = {start: True}
    way = [(start, iter(onwards(start)))]
    while way:
        if (target := next(way[-1][1], None)) is None:
            is_on_the_way[way.pop()[0]] = False
        elif target not in is_on_the_way:
            is_on_the_way[target] = True
            way.append((target, iter(onwards(target))))
        elif is_on_the_way[target]:
            return target
    return None
