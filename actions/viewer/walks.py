"""A trace, as a page has it."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from actions.limits import LimitReached
from actions.machine.step import Step
from actions.runs.ending import as_reported
from actions.runs.hints import hinted
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.runs.traces import Trace
from actions.viewer.diagrams import Diagram, diagram
from actions.viewer.slides import Passage, Slide, Slides
from actions.views.outputs import output_lines
from actions.views.tables import Table
from actions.views.telling import Telling
from actions.views.viewpoint import Names
from actions.views.wording import counted, in_a_line, wait_in_brief

_REMARKS = 50


class Story(NamedTuple):
    """A trace that is worth a look, and how it ends."""

    title: str
    status: str
    ending: str
    telling: Telling
    is_whole: bool  # whether the telling has all its steps


class Walk(NamedTuple):
    title: str
    status: str
    ending: str
    start: list[Table]
    slides: list[Slide]
    passages: list[Passage]  # of a program: its phrases, which fold the slides
    end: list[Table]
    diagram: Diagram
    cut: str  # says that steps are missing, if some are


def in_words(outcome: Outcome, program: Program, first: Outcome | None = None, *, names: Names) -> str:
    """All but its status, and without the excerpts that a page has no room for."""
    outcome = hinted(program, as_reported(program, outcome))
    _, *facts = str(replace(outcome, remarks=())).split("\n")
    lines = output_lines(outcome, program, first) + [fact.strip() for fact in facts]
    for remark in outcome.in_brief().remarks[:_REMARKS]:
        lines += (
            (wait_in_brief if remark.status == "stuck" else in_a_line)(remark, names),
            remark.hint and f"hint: {remark.hint}",
        )
    return "\n".join(filter(None, lines))


def walk(story: Story, slides: Slides, most: int) -> Walk:
    """Slides for the story's first steps, at `most` so many, and a diagram of all that it has."""
    telling, shown = story.telling, story.telling.beginning(most)
    start, length = telling.program.start(), len(shown.steps)
    is_whole = story.is_whole and shown is telling
    last = telling.steps[-1].state if telling.steps else start
    return Walk(
        *story[:3],
        start=slides.tables(start, {}),
        slides=[slides.slide(shown, index) for index in range(length)],
        passages=[slides.passage(shown, each) for each in shown.episodes] if shown.program.language else [],
        end=slides.tables(last, telling.names) if story.is_whole else [],
        diagram=diagram(telling, story.is_whole),
        cut="" if is_whole else f"This trace is cut after its first {counted(length, 'step')}.",
    )


def retold(program: Program, trace: Trace, most: int) -> tuple[Telling, bool]:
    """Its first steps, and whether those are all."""
    steps = _replayed(program, trace)
    return Telling(program, islice(steps, most)), next(steps, None) is None


def _replayed(program: Program, trace: Trace) -> Iterator[Step]:
    """The steps of a trace, taken again. Hosts are handed nothing, so no output is repeated."""
    state = program.start()
    with suppress(LimitReached):
        for number in range(trace.steps):
            if (step := program.machine.successors(state).chosen(trace.choice(number))) is None:
                return
            yield step
            state = step.state


def shares(steps: int, lengths: Sequence[int], order: Iterable[int]) -> list[int]:
    """How many of the steps each trace gets. A few that are whole tell more than many that are all cut."""
    allotted = [0] * len(lengths)
    for index in order:
        allotted[index] = lengths[index] if lengths[index] <= steps else steps // 2
        steps -= allotted[index]
    return allotted
