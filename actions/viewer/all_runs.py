"""What a search found, as a page or as a graph."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from actions.explorer import Exploration, Verdict, Witness
from actions.explorer.graph import Graph
from actions.explorer.outcomes import distinction
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.viewer import folding
from actions.viewer.layout import NoLayout
from actions.viewer.page import Picture, page
from actions.viewer.slides import Slides
from actions.viewer.state_graph import StateGraph
from actions.viewer.walks import Story, in_words, retold, shares, walk
from actions.views.wording import counted

STORIES, DRAWN_OUTCOMES = 50, 12
STEPS = 4_000  # that have slides, of the stories together
TOLD_STEPS = 20_000  # that their diagrams are read from


class Evidence(NamedTuple):
    title: str
    witness: Witness
    outcome: Outcome | None = None


@dataclass(frozen=True)
class AllRuns:
    program: Program
    graph: Graph
    heading: str  # of the evidence
    evidence: Sequence[Evidence]
    summary: str
    limits: Sequence[str]  # what cut the search short
    status: str = ""
    goal: int | None = None

    @staticmethod
    def explored(program: Program, exploration: Exploration) -> "AllRuns":
        findings = exploration.findings
        evidence = [
            Evidence(f"outcome {index + 1}", findings[index].witness, findings[index].outcome)
            for index in sorted(_varied(exploration.outcomes)[:STORIES])
        ]
        if exploration.divergence is not None:
            evidence.append(Evidence("a loop", exploration.divergence))
        heading = "Outcomes" if len(findings) <= STORIES else f"{STORIES} of the outcomes"
        summary = f"{counted(len(findings), 'outcome')} in {counted(exploration.states, 'state')}"
        return AllRuns(program, exploration.graph, heading, evidence, summary, exploration.limits)

    @staticmethod
    def checked(program: Program, formula: str, verdict: Verdict) -> "AllRuns":
        name, witness = "witness" if verdict.holds else "counterexample", verdict.witness
        evidence = [] if witness is None else [Evidence(name, witness, verdict.outcome)]
        summary = f"{formula} · {counted(verdict.states, 'state')}"
        return AllRuns(
            program,
            verdict.graph,
            name.title(),
            evidence,
            summary,
            verdict.limits,
            str(verdict),
            verdict.goal,
        )

    def dot(self, most: int | None = None) -> Picture:
        drawing = self._state_graph(most).drawing
        return Picture(drawing.dot(), drawing.cut)

    def html(self, most: int | None = None) -> Picture:
        slides, lengths = Slides(self.program), [each.witness.length for each in self.evidence]
        order = _varied([each.outcome for each in self.evidence])
        budgets = zip(shares(TOLD_STEPS, lengths, order), shares(STEPS, lengths, order), strict=True)
        walks = [
            walk(self._story(each, told), slides, shown)
            for each, (told, shown) in zip(self.evidence, budgets, strict=True)
        ]
        try:
            graph = self._state_graph(most)
            drawn, notice = graph.for_a_page(slides), graph.drawing.cut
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

    def _state_graph(self, most: int | None) -> StateGraph:
        """Each outcome is drawn at the first node that has it. Equal outcomes are one object."""
        endings = self.graph.endings
        nodes = sorted({id(endings[node]): node for node in sorted(endings, reverse=True)}.values())
        drawn = [nodes[index] for index in _varied([endings[node] for node in nodes])[:DRAWN_OUTCOMES]]
        called = {
            distinction(self.program, each.outcome): each.title for each in self.evidence if each.outcome
        }
        titles = {node: called.get(distinction(self.program, endings[node]), "") for node in drawn}
        return StateGraph(self.program, self.graph, titles, self.goal, most or folding.STATES)

    def _story(self, evidence: Evidence, most: int) -> Story:
        title, witness, outcome = evidence
        telling, is_whole = retold(self.program, witness.trace, most)
        if witness.loop is not None:
            return Story(title, "diverges", _looping(witness.loop, witness.length), telling, is_whole)
        if outcome is None:
            return Story(
                title, self.status, "It leads to the state that decides the formula.", telling, is_whole
            )
        first = None if evidence is self.evidence[0] else self.evidence[0].outcome
        ending = in_words(outcome, self.program, first, names=telling.names)
        return Story(title, outcome.status, ending, telling, is_whole)


def _varied(outcomes: Sequence[Outcome | None]) -> list[int]:
    """Their indices, with the statuses taking turns, so that no cut loses the one failure among many."""
    seen: Counter[str] = Counter()
    turns = []
    for index, outcome in enumerate(outcomes):
        seen[status := outcome.status if outcome else ""] += 1
        turns.append((seen[status], status == "completed", index))
    return [index for *_, index in sorted(turns)]


def _looping(stem: int, length: int) -> str:
    if stem < length:
        return f"After step {length:,}, it goes on from step {stem + 1:,} again, for ever."
    return "After these steps, an indivisible action never ends."
