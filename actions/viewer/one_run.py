"""One run, as a page or as a graph."""

from dataclasses import dataclass
from itertools import islice

from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.runs.traces import Trace
from actions.viewer.drawings import Drawing, edge_of, outcome_node, state_node
from actions.viewer.page import Picture, page
from actions.viewer.slides import Slides
from actions.viewer.walks import Story, in_words, replayed, walk
from actions.views.wording import counted

PAGE_STEPS = 5_000
DRAWN_STEPS = 500


@dataclass(frozen=True)
class OneRun:
    program: Program
    trace: Trace
    outcome: Outcome

    def html(self) -> Picture:
        slides = Slides(self.program.machine)
        story = Story("", self.outcome.status, in_words(self.outcome, self.program), self.trace)
        walked = walk(story, self.program, slides, PAGE_STEPS)
        summary = "" if walked.cut else counted(len(walked.slides), "step")
        content = {
            "status": walked.status,
            "summary": summary,
            "walks": [walked],
            "sources": slides.sources(),
        }
        return Picture(page(self.program, content), walked.cut)

    def dot(self) -> Picture:
        steps = list(islice(replayed(self.program, self.trace), DRAWN_STEPS + 1))
        nodes = [state_node(number, step.before, self.program) for number, step in enumerate(steps)]
        edges = [edge_of(self.program, number, number + 1, step) for number, step in enumerate(steps)]
        cut = f"This trace is cut after its first {DRAWN_STEPS} steps." * (len(steps) > DRAWN_STEPS)
        if cut:
            edges[-1] = edges[-1]._replace(label=["..."], leaps=True)
        return Picture(Drawing([*nodes, outcome_node(self.outcome, self.program)], edges, cut).dot(), cut)
