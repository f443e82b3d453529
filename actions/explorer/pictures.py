"""The graph of a search with its states and steps, small enough to be drawn."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from actions.explorer.routes import Route
from actions.explorer.search import Observer, Search
from actions.explorer.witnesses import Witness
from actions.machine.state import State
from actions.machine.step import Step
from actions.runs.outcome import Outcome
from actions.runs.program import Program


class Node(NamedTuple):
    number: int
    state: State
    path: Witness  # from the start
    outcome: Outcome | None  # if nothing follows it
    is_cut: bool  # whether it may have edges that the graph lacks


class Edge(NamedTuple):
    """A chain of steps. Only the first was chosen among others."""

    source: int
    target: int
    route: Route


@dataclass(frozen=True)
class StateGraph:
    """Node 0 is the start."""

    program: Program
    nodes: tuple[Node, ...]
    edges: tuple[Edge, ...]

    @property
    def complete(self) -> bool:
        return not any(node.is_cut for node in self.nodes)

    def steps(self, edge: Edge) -> Iterator[Step]:
        """There are `edge.route.length` of them, worked out as they are asked for."""
        return edge.route.steps(self.program.machine, self.nodes[edge.source].state)


class _Album(Observer):
    def begin(self, search: Search) -> None:
        self.states: list[State] = []
        self.outcomes: dict[int, Outcome] = {}

    def see(self, node: int, state: State) -> None:
        self.states.append(state)

    def see_ending(self, node: int, state: State, outcome: Outcome) -> None:
        self.outcomes[node] = outcome


def state_graph(program: Program, *, reduce: bool = True, max_states: int = 300) -> StateGraph:
    """The nodes nearest to the start, and the edges among them."""
    album = _Album()
    search = Search(program, reduce=reduce, max_states=max_states, observer=album)
    search.run()
    graph, kept = search.graph, range(search.states)
    edges = [Edge(node, target, route) for node in kept for target, route in graph.edges(node)]
    cut = {edge.source for edge in edges if edge.target not in kept} | set(filter(graph.is_open, kept))
    nodes = [
        Node(
            node,
            album.states[node],
            Witness(program, graph.route_to(node)),
            album.outcomes.get(node),
            node in cut,
        )
        for node in kept
    ]
    return StateGraph(program, tuple(nodes), tuple(edge for edge in edges if edge.target in kept))
