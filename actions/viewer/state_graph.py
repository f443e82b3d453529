"""A folded graph with its states, which the search did not keep and are found again by their routes."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from actions.explorer.graph import Graph
from actions.machine.step import Step
from actions.runs.ending import final_outcome
from actions.runs.program import Program
from actions.viewer.drawings import Drawing, Edge, Node, edge_of, outcome_node, state_node
from actions.viewer.folding import Fold, Folded
from actions.viewer.layout import laid_out
from actions.viewer.slides import Slides
from actions.viewer.walks import fair_share, reasons


class StateGraph:
    def __init__(self, program: Program, graph: Graph, goal: int | None) -> None:
        self._program, self._folded = program, (folded := Folded(graph, goal))
        self._states = [program.start()]
        for fold in folded.tree:
            self._states.append(fold.route.end(program.machine, self._states[fold.source]))
        self._outcomes = {
            number: final_outcome(program.machine.successors(self._states[number]))
            for number, node in enumerate(folded.nodes)
            if node in graph.endings
        }
        self.drawing = Drawing(
            [self._node(number) for number in range(len(folded.nodes))],
            [self._edge(fold) for fold in folded.tree + folded.cross],
            folded.cut and f"This graph is cut {folded.cut}: a dashed state has more edges.",
        )

    def for_a_page(self, slides: Slides, steps: int) -> dict[str, Any]:
        """Node `n` was found by edge `n - 1`. Only such edges are on paths, and they share the `steps`."""
        layout, tree = laid_out(self.drawing), self._folded.tree
        nodes = [node._asdict() for node in self.drawing.nodes]
        edges = [edge._asdict() for edge in self.drawing.edges]
        for part, place in zip(nodes + edges, layout.nodes + layout.edges, strict=True):
            part["place"] = place
        for node, state in zip(nodes, self._states, strict=True):
            node["tables"] = slides.tables(state)
        for number, outcome in self._outcomes.items():
            nodes[number]["ending"] = reasons(outcome, self._program)
        share = fair_share(steps, [fold.route.length for fold in tree])
        for edge, fold in zip(edges, tree, strict=False):
            edge["length"] = fold.route.length
            edge["slides"] = [slides.of(step) for step in islice(self._steps(fold), share)]
        return {"size": layout.size, "nodes": nodes, "edges": edges, "goal": self._folded.goal}

    def _node(self, number: int) -> Node:
        if number in self._outcomes:
            return outcome_node(self._outcomes[number], self._program)
        return state_node(number, self._states[number], self._program, number in self._folded.partial)

    def _edge(self, fold: Fold) -> Edge:
        first, more = next(self._steps(fold)), fold.route.length - 1
        return edge_of(self._program, fold.source, fold.target, first, more, fold.leaps)

    def _steps(self, fold: Fold) -> Iterator[Step]:
        return fold.route.steps(self._program.machine, self._states[fold.source])
