"""One run, as a page or as a graph."""

from dataclasses import dataclass

from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.runs.traces import Trace
from actions.viewer.captions import edge_of, outcome_node, state_node
from actions.viewer.drawings import Drawing, Edge
from actions.viewer.page import Picture, page
from actions.viewer.slides import Slides
from actions.viewer.walks import Story, in_words, retold, walk
from actions.views.wording import counted

PAGE_STEPS = 5_000
DRAWN_STEPS = 500


@dataclass(frozen=True)
class OneRun:
    program: Program
    trace: Trace
    outcome: Outcome

    def html(self, most: int | None = None) -> Picture:
        slides, (telling, is_whole) = (
            Slides(self.program),
            retold(self.program, self.trace, most or PAGE_STEPS),
        )
        ending = in_words(self.outcome, self.program, names=telling.names)
        walked = walk(Story("", self.outcome.status, ending, telling, is_whole), slides, len(telling.steps))
        content = {
            "status": walked.status,
            "summary": counted(len(walked.slides), "step") * is_whole,
            "walks": [walked],
            "sources": slides.sources(),
        }
        return Picture(page(self.program, content), walked.cut)

    def dot(self, most: int | None = None) -> Picture:
        """An edge for each step of an action, or for each phrase of a program."""
        telling, is_whole = retold(self.program, self.trace, most or DRAWN_STEPS)
        nodes, edges = [], []
        for number, episode in enumerate(telling.episodes):
            nodes.append(state_node(number, telling.steps[episode.extent.start].before, self.program))
            edges.append(edge_of(telling, episode.extent.start, len(episode.extent), (number, number + 1)))
        cut = "" if is_whole else f"This trace is cut after its first {counted(len(telling.steps), 'step')}."
        if cut:
            nodes.append(state_node(len(nodes), telling.steps[-1].state, self.program))
            edges.append(Edge(len(edges), len(edges) + 1, ["..."], "", leaps=True))
        return Picture(Drawing([*nodes, outcome_node(self.outcome, self.program)], edges, cut).dot(), cut)
