"""What a search found, as a page or as a graph."""

from collections.abc import Sequence
from dataclasses import dataclass

from actions.explorer import Exploration, Verdict, Witness
from actions.runs.program import Program
from actions.viewer.layout import NoLayout
from actions.viewer.page import Picture, page
from actions.viewer.slides import Slides
from actions.viewer.state_graph import StateGraph
from actions.viewer.walks import Story, fair_share, in_words, walk
from actions.views.wording import counted

STORIES = 50
STEPS = 4_000  # of the stories together, and as many again of the paths in the graph


@dataclass(frozen=True)
class AllRuns:
    program: Program
    graph: StateGraph
    heading: str  # of the stories
    stories: Sequence[Story]
    summary: str
    limits: Sequence[str]  # what cut the search short
    status: str = ""

    @staticmethod
    def explored(program: Program, exploration: Exploration) -> "AllRuns":
        stories = [
            Story(f"outcome {number}", outcome.status, in_words(outcome, program), witness.trace)
            for number, (outcome, witness) in enumerate(exploration.findings[:STORIES], 1)
        ]
        if exploration.divergence is not None:
            stories.append(_looping("a loop", exploration.divergence))
        found, graph = len(exploration.findings), StateGraph(program, exploration.graph, goal=None)
        heading = "Outcomes" if found <= STORIES else f"The first {STORIES} outcomes"
        summary = f"{counted(found, 'outcome')} in {counted(exploration.states, 'state')}"
        return AllRuns(program, graph, heading, stories, summary, exploration.limits)

    @staticmethod
    def checked(program: Program, formula: str, verdict: Verdict) -> "AllRuns":
        name, witness = "witness" if verdict.holds else "counterexample", verdict.witness
        stories = [] if witness is None else [_evidence(name, witness, verdict)]
        goal = None
        if witness is not None and witness.loop is None:
            goal = verdict.graph.numbers.get(witness.route.end(program.machine, program.start()).fingerprint)
        graph = StateGraph(program, verdict.graph, goal)
        summary = f"{formula} · {counted(verdict.states, 'state')}"
        return AllRuns(program, graph, name.title(), stories, summary, verdict.limits, str(verdict))

    def dot(self) -> Picture:
        return Picture(self.graph.drawing.dot(), self.graph.drawing.cut)

    def html(self) -> Picture:
        slides = Slides(self.program.machine)
        share = fair_share(STEPS, [story.trace.steps for story in self.stories])
        walks = [walk(story, self.program, slides, share) for story in self.stories]
        try:
            drawn, notice = self.graph.for_a_page(slides, STEPS), self.graph.drawing.cut
        except NoLayout as reason:
            drawn, notice = {}, f"The graph is not drawn: {reason}."
        incomplete = f"The search is not complete: {'; '.join(self.limits)}. " * bool(self.limits)
        content = {
            "status": self.status,
            "summary": self.summary,
            "walks": walks,
            "graph": {"heading": self.heading, "notice": incomplete + notice, **drawn},
            "sources": slides.sources(),
        }
        return Picture(page(self.program, content), notice)


def _evidence(title: str, witness: Witness, verdict: Verdict) -> Story:
    if witness.loop is not None:
        return _looping(title, witness)
    if verdict.outcome is not None:
        return Story(title, verdict.outcome.status, in_words(verdict.outcome, witness.program), witness.trace)
    return Story(title, str(verdict), "It leads to the state that decides the formula.", witness.trace)


def _looping(title: str, witness: Witness) -> Story:
    stem, ending = witness.loop or 0, "After these steps, an indivisible action never ends."
    if stem < witness.length:
        ending = f"After step {witness.length:,}, it goes on from step {stem + 1:,} again, for ever."
    return Story(title, "diverges", ending, witness.trace)
