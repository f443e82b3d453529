"""A search's graph, with its chains folded and cut to a size that can be looked at."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import NamedTuple

from actions.explorer.graph import Graph
from actions.explorer.routes import Route

STATES = 300
CROSS_EDGES = 400  # besides those by which the states were found
ENDINGS = 20  # that are drawn although they lie beyond the cut

_PARALLELS = 4


class Fold(NamedTuple):
    """A chain of steps between two states that are kept."""

    source: int
    target: int
    route: Route
    leaps: bool = False  # over states that have other edges, which are not drawn


class Folded:
    """States are numbered afresh, in the order in which they were found."""

    def __init__(self, graph: Graph, goal: int | None = None) -> None:
        """The `goal` is a node that must be drawn, wherever it is."""
        self._graph, self._goal = graph, goal
        self._arrivals = Counter(target for node in range(len(graph)) for target in graph.targets(node))
        # Ctrl-C may have left the last node without its edge.
        found = (node for node in range(len(graph)) if node == 0 or node in self._arrivals)
        self.nodes = list(islice(filter(self._is_kept, found), STATES + 1))
        self.cut = f"at {STATES} states" if len(self.nodes) > STATES else ""
        del self.nodes[STATES:]
        self._numbers = {node: number for number, node in enumerate(self.nodes)}
        self.partial = {number for number, node in enumerate(self.nodes) if graph.is_open(node)}
        self.tree = [self._finding(node) for node in self.nodes[1:]]
        self.cross = list(self._cross_folds())
        for node in goal, *islice(self._endings_beyond(), ENDINGS):
            if node is not None and node not in self._numbers:
                self._numbers[node] = len(self.nodes)
                self.nodes.append(node)
                self.tree.append(self._finding(node))
        self.goal = None if goal is None else self._numbers[goal]

    def _is_kept(self, node: int) -> bool:
        is_a_link = self._arrivals[node] == len([*self._graph.targets(node)]) == 1
        return not is_a_link or node in (0, self._goal) or self._graph.is_open(node)

    def _finding(self, node: int) -> Fold:
        """The fold by which the search first came to a node."""
        way = [node, self._graph.parents[node]]
        while way[-1] not in self._numbers:
            way.append(self._graph.parents[way[-1]])
        route = Route.joined(self._graph.route(*edge) for edge in pairwise(reversed(way)))
        return Fold(self._numbers[way[-1]], self._numbers[node], route, any(map(self._is_kept, way[1:-1])))

    def _cross_folds(self) -> Iterator[Fold]:
        tree, parallels = set(self.tree), Counter[tuple[int, int | None]]()
        for source, node in enumerate(self.nodes):
            for end, route in self._chains(node):
                target = self._numbers.get(end)
                if target is not None and Fold(source, target, route) in tree:
                    continue
                if (
                    target is None
                    or parallels[source, target] == _PARALLELS
                    or parallels.total() == CROSS_EDGES
                ):
                    self.cut = (
                        self.cut or f"at {CROSS_EDGES} cross edges, and {_PARALLELS} between two states"
                    )
                    self.partial.add(source)
                else:
                    parallels[source, target] += 1
                    yield Fold(source, target, route)

    def _chains(self, node: int) -> Iterator[tuple[int, Route]]:
        for end, first in self._graph.edges(node):
            routes = [first]
            while not self._is_kept(end):
                [(end, route)] = self._graph.edges(end)
                routes.append(route)
            yield end, Route.joined(routes)

    def _endings_beyond(self) -> Iterator[int]:
        """A node for each outcome that no drawn node has. Equal outcomes are one object."""
        endings = self._graph.endings
        drawn = {id(endings[node]) for node in self.nodes if node in endings}
        for node, outcome in endings.items():
            if id(outcome) not in drawn:
                drawn.add(id(outcome))
                yield node
