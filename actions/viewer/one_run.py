"""One run, as a page or as a graph."""

from dataclasses import dataclass
from itertools import islice

from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.runs.traces import Trace
from actions.viewer.drawings import Drawing, Edge, Node, edge_label, outcome_node
from actions.viewer.page import Picture, page
from actions.viewer.slides import Slides
from actions.viewer.walks import replayed, story_of, walk
from actions.viewer.wording import counted

PAGE_STEPS = 5_000
DRAWN_STEPS = 500


@dataclass(frozen=True)
class OneRun:
    program: Program
    trace: Trace
    outcome: Outcome

    def html(self) -> Picture:
        slides = Slides(self.program.machine)
        walked = walk(story_of(self.outcome, self.trace, self.program), self.program, slides, PAGE_STEPS)
        summary = "" if walked.cut else counted(len(walked.slides), "step")
        content = {
            "status": walked.status,
            "summary": summary,
            "walks": [walked],
            "sources": slides.sources(),
        }
        return Picture(page(self.program, content), walked.cut)

    def dot(self) -> Picture:
        labels = [edge_label(step) for step in islice(replayed(self.program, self.trace), DRAWN_STEPS + 1)]
        cut = f"This trace is cut after its first {DRAWN_STEPS} steps." * (len(labels) > DRAWN_STEPS)
        if cut:
            labels[-1] = ["..."]
        nodes = [Node("state", [str(at)]) if at else Node("start", ["start"]) for at in range(len(labels))]
        nodes.append(outcome_node(self.outcome, self.program.language is not None))
        edges = [Edge(at, at + 1, label) for at, label in enumerate(labels)]
        return Picture(Drawing(nodes, edges, cut).dot(), cut)
