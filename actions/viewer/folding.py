"""A search's graph, brought down to a size that can be looked at.

A small graph only has its chains folded. Of a large one we draw a shortest path to each outcome, and where
other outcomes branch off it. What guides that is each state's fate: the outcomes that it can still reach,
which Fischer, Lynch and Paterson call its valence. A step that narrows the fate is a decision. If there is no
outcome to draw a path to, we draw the states nearest the start.
"""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from actions.explorer.graph import Graph
from actions.explorer.routes import Route

STATES = 50

_EDGES_A_STATE = 3
_OTHER = 1  # in a fate: an outcome that is not drawn, a loop with no way out, or what was not searched


class Fold(NamedTuple):
    """Steps between two states that are drawn."""

    source: int
    target: int
    route: Route
    leaps: bool = False  # over states that have other edges, which are not drawn
    falls_short: bool = False  # the route only sets out, but all that follows it ends as the target does


class Folded:
    """States are numbered afresh, in the order in which they were found."""

    def __init__(self, graph: Graph, ends: Sequence[int], goal: int | None, most: int) -> None:
        """`ends` has a node for each outcome that must be drawn, and the `goal` must be drawn too."""
        self._graph, self._goal, self._ends = graph, goal, ends
        self._fates = _fates(graph, ends)
        self._arrivals = Counter(target for node in range(len(graph)) for target in graph.targets(node))
        # Ctrl-C may have left the last node without its edge.
        found = (node for node in range(len(graph)) if node == 0 or node in self._arrivals)
        self.nodes = list(islice(filter(self._is_a_junction, found), most + 1))
        edges = sum(len([*graph.targets(node)]) for node in self.nodes)
        self.is_whole = len(self.nodes) <= most and edges <= _EDGES_A_STATE * most
        self.is_summed_up = not self.is_whole and (bool(ends) or goal is not None)
        self.nodes = self._turning_points(most) if self.is_summed_up else self.nodes[:most]
        self._numbers = {node: number for number, node in enumerate(self.nodes)}
        self.tree = [self._finding(node) for node in self.nodes[1:]]
        self.cross = list(
            islice(self._escapes() if self.is_summed_up else self._cross_folds(), _EDGES_A_STATE * most)
        )
        self.goal = None if goal is None else self._numbers[goal]

    def only_end(self, number: int) -> int | None:
        """The drawn state that has the one outcome which this can still reach, if it is so."""
        return self._end_of(self._fates[self.nodes[number]])

    def _end_of(self, fate: int) -> int | None:
        is_settled = fate.bit_count() == 1 and fate != _OTHER
        return self._numbers[self._ends[fate.bit_length() - 2]] if is_settled else None

    def _is_a_junction(self, node: int) -> bool:
        is_a_link = self._arrivals[node] == len([*self._graph.targets(node)]) == 1
        return not is_a_link or node in (0, self._goal) or self._graph.is_open(node)

    def _turning_points(self, most: int) -> list[int]:
        """Where the paths part. Then, on those that go wrong, where they decide and where others could."""
        goals = [] if self._goal is None else [self._goal]
        bad = [end for end in self._ends if self._graph.endings[end].status != "completed"]
        children = Counter(source for source, _ in self._steps_to([*self._ends, *goals]))
        needed = {0, *self._ends, *goals, *(node for node, count in children.items() if count > 1)}
        steps = sorted(self._steps_to(goals + bad or self._ends))
        deciding = [step for step in steps if self._fates[step[0]] != self._fates[step[1]]]
        offering = [to for source, to in steps if len(self._decisions(to)) > len(self._decisions(source))]
        wanted = [*needed, *(source for source, _ in deciding), *offering, *(to for _, to in deciding)]
        if not deciding or not self._graph.endings.keys() >= set(goals):  # fates do not tell what matters
            wanted += [source for source, _ in reversed(steps) if self._is_a_junction(source)]
        return sorted(islice(dict.fromkeys(wanted), max(most, len(needed))))

    def _steps_to(self, ends: Iterable[int]) -> set[tuple[int, int]]:
        return {step for end in ends for step in pairwise(self._graph.path_to(end))}

    def _decisions(self, node: int) -> list[int]:
        return [target for target in self._graph.targets(node) if self._fates[target] != self._fates[node]]

    def _finding(self, node: int) -> Fold:
        """The fold by which the search first came to a node."""
        way = [node, self._graph.parents[node]]
        while way[-1] not in self._numbers:
            way.append(self._graph.parents[way[-1]])
        route = Route.joined(self._graph.route(*edge) for edge in pairwise(reversed(way)))
        leaps = any(map(self._is_a_junction, way[1:-1]))
        return Fold(self._numbers[way[-1]], self._numbers[node], route, leaps)

    def _cross_folds(self) -> Iterator[Fold]:
        tree = set(self.tree)
        for source, node in enumerate(self.nodes):
            for end, first in self._graph.edges(node):
                routes = [first]
                while not self._is_a_junction(end):
                    [(end, route)] = self._graph.edges(end)
                    routes.append(route)
                fold = Fold(source, self._numbers.get(end, -1), Route.joined(routes))
                if end in self._numbers and fold not in tree:
                    yield fold

    def _escapes(self) -> Iterator[Fold]:
        """From each drawn state, one step for each outcome that it can settle on, off the drawn paths."""
        drawn = {(fold.source, self.only_end(fold.target)) for fold in self.tree}
        for source, node in enumerate(self.nodes):
            for target in self._decisions(node):
                if (end := self._end_of(self._fates[target])) is not None and (source, end) not in drawn:
                    drawn.add((source, end))
                    yield Fold(source, end, self._graph.route(node, target), leaps=True, falls_short=True)


def _fates(graph: Graph, ends: Iterable[int]) -> list[int]:
    """For each node, a set of bits: one for each of the `ends` whose outcome it can reach."""
    earlier = [array("i") for _ in range(len(graph))]
    for node in range(len(graph)):
        for target in graph.targets(node):
            earlier[target].append(node)
    fates = [0] * len(graph)

    def spread(sources: dict[int, int]) -> None:
        pending = list(sources)
        for node, fate in sources.items():
            fates[node] = fate
        while pending:
            for source in earlier[node := pending.pop()]:
                if fates[node] & ~fates[source]:
                    fates[source] |= fates[node]
                    pending.append(source)

    # Equal outcomes are one object.
    bits = {id(graph.endings[node]): 2 << index for index, node in enumerate(ends)}
    spread({node: bits.get(id(outcome), _OTHER) for node, outcome in graph.endings.items()})
    spread({node: fate | _OTHER for node, fate in enumerate(fates) if not fate or graph.is_open(node)})
    return fates
