"""A folded graph with its states, which the search did not keep and are found again by their routes."""

from collections.abc import Mapping
from itertools import islice
from typing import Any

from actions.explorer.graph import Graph
from actions.machine.step import Step
from actions.runs.ending import final_outcome
from actions.runs.program import Program
from actions.viewer.captions import edge_of, outcome_node, state_node
from actions.viewer.drawings import Drawing, Edge, Node
from actions.viewer.folding import Fold, Folded
from actions.viewer.layout import laid_out
from actions.viewer.slides import Slides
from actions.viewer.walks import Story, in_words, shares, walk
from actions.views.telling import Telling

STEPS = 4_000  # that have slides, of the paths together

_TOLD_STEPS = 20_000  # that the captions and diagrams of those paths are read from
_CAPTIONED = 300  # steps, of any edge at least


class StateGraph:
    """Node `n` was found by edge `n - 1`. Only such edges are on the paths that can be walked."""

    def __init__(
        self, program: Program, graph: Graph, titles: Mapping[int, str], goal: int | None, most: int
    ) -> None:
        """`titles` has a node for each outcome that must be drawn, with what the page calls it."""
        self._program, self._folded = program, (folded := Folded(graph, list(titles), goal, most))
        lengths = [fold.route.length for fold in folded.tree]
        told, shown = (shares(steps, lengths, range(len(lengths))) for steps in (_TOLD_STEPS, STEPS))
        self._states, self._lengths, self._shown = [program.start()], [0], [0]
        self._paths: list[list[Step]] = [[]]  # as far as the share of steps reaches
        edges = []
        for fold, to_tell, to_show in zip(folded.tree, told, shown, strict=True):
            steps = self._steps(fold, max(_CAPTIONED, to_tell))
            edges.append(self._edge(fold, steps))
            self._states.append(fold.route.end(program.machine, self._states[fold.source]))
            self._paths.append(self._paths[fold.source] + steps * self._is_whole(fold.source))
            is_shown = self._shown[fold.source] == self._lengths[fold.source]
            self._shown.append(self._shown[fold.source] + to_show * is_shown)
            self._lengths.append(self._lengths[fold.source] + fold.route.length)
        edges += [self._edge(fold, self._steps(fold, _CAPTIONED)) for fold in folded.cross]
        self._outcomes = {
            number: final_outcome(program.machine.successors(self._states[number]))
            for number, node in enumerate(folded.nodes)
            if node in graph.endings
        }
        by_outcome = {id(graph.endings[node]): title for node, title in titles.items()}
        nodes = [
            self._node(number, by_outcome.get(id(graph.endings.get(node)), ""), graph.is_open(node))
            for number, node in enumerate(folded.nodes)
        ]
        drawn = "those that decide the result are" if folded.is_summed_up else "those nearest the start are"
        summary = f"Of {len(graph):,} states, only {drawn} drawn."
        self.drawing = Drawing(nodes, edges, "" if folded.is_whole else summary)

    def for_a_page(self, slides: Slides) -> dict[str, Any]:
        layout = laid_out(self.drawing)
        nodes = [node._asdict() for node in self.drawing.nodes]
        edges = [edge._asdict() for edge in self.drawing.edges]
        for part, place in zip(nodes + edges, layout.nodes + layout.edges, strict=True):
            part["place"] = place
        # The longest paths go first, since they know the most names, and others share their slides.
        for number in reversed(range(len(nodes))):
            outcome, telling = self._outcomes.get(number), Telling(self._program, self._paths[number])
            ending = in_words(outcome, self._program, names=telling.names) if outcome else ""
            story = Story(
                f"the path to state {number}",
                nodes[number]["status"],
                ending,
                telling,
                self._is_whole(number),
            )
            nodes[number] |= {
                "walk": walk(story, slides, self._shown[number]),
                "length": self._lengths[number],
                "tables": slides.tables(self._states[number], telling.names),
            }
        return {"size": layout.size, "nodes": nodes, "edges": edges, "goal": self._folded.goal}

    def _is_whole(self, number: int) -> bool:
        return len(self._paths[number]) == self._lengths[number]

    def _node(self, number: int, title: str, is_open: bool) -> Node:
        if number in self._outcomes:
            return outcome_node(self._outcomes[number], self._program, title)
        end = self._folded.only_end(number) if number else None
        fate = "" if end is None else self._outcomes[end].status
        return state_node(number, self._states[number], self._program)._replace(is_open=is_open, fate=fate)

    def _edge(self, fold: Fold, steps: list[Step]) -> Edge:
        before = self._paths[fold.source] * self._is_whole(fold.source)
        telling = Telling(self._program, before + steps)
        edge = edge_of(telling, len(before), fold.route.length, (fold.source, fold.target), fold.leaps)
        return edge._replace(label=[*edge.label[:-1], "and so on"]) if fold.falls_short else edge

    def _steps(self, fold: Fold, most: int) -> list[Step]:
        return list(islice(fold.route.steps(self._program.machine, self._states[fold.source]), most))
