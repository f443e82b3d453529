"""Weak fairness: a trace is fair unless some thread stays able to step, and never does.

A thread is a performer, an operand of an interleaved pair, or an event. One that does not step keeps its
address, except that the address shrinks when a pair around it or an earlier performer ends, and that cannot
go on for ever.

So an edge *starves* the threads that could step, did not, and are still at their addresses. A cycle is fair
if no thread is starved by all its edges.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import pairwise
from operator import and_

from actions.explorer.graph import Graph
from actions.explorer.paths import shortest_path


def has_fair_cycle(graph: Graph, component: Sequence[int]) -> bool:
    """Of a strongly connected component, in which one cycle can take every edge."""
    members = set(component)
    starved = (graph.starved[edge] for node in component for edge in _within(graph, node, members))
    return not graph.starved or not reduce(and_, starved)


def fair_cycle(graph: Graph, start: int, members: set[int]) -> list[int]:
    """The edges of one, through the component's `members`. Where fairness does not count, of any cycle."""

    def onwards(node: int) -> list[int]:
        return [target for target in graph.targets(node) if target in members]

    def relieving(node: int) -> Iterator[int]:
        edges = _within(graph, node, members)
        if graph.starved:
            return (edge for edge in edges if starved & ~graph.starved[edge])
        return (edge for edge in edges if graph.edge_targets[edge] == start)

    cycle: list[int] = []
    node, starved = start, -1
    while starved:
        path = shortest_path(node, onwards, lambda node: next(relieving(node), None) is not None)
        assert path is not None
        cycle += [graph.edge(*pair) for pair in pairwise(path)] + [next(relieving(path[-1]))]
        node = graph.edge_targets[cycle[-1]]
        starved = reduce(and_, (graph.starved[edge] for edge in cycle)) if graph.starved else 0
    back = shortest_path(node, onwards, start.__eq__)
    assert back is not None
    return cycle + [graph.edge(*pair) for pair in pairwise(back)]


def _within(graph: Graph, node: int, members: set[int]) -> Iterator[int]:
    return (edge for edge in graph.edges_of(node) if graph.edge_targets[edge] in members)
