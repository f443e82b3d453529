"""A trace, as a page has it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from textwrap import indent
from typing import NamedTuple

from actions.data.text import shortened, show_output
from actions.limits import LimitReached
from actions.machine.step import Step
from actions.runs.ending import as_reported
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.runs.traces import Trace
from actions.viewer.slides import Slide, Slides
from actions.views.tables import Table
from actions.views.wording import counted, in_a_line

_OUTPUT_WIDTH = 4_000
_REMARKS = 50


class Story(NamedTuple):
    """A trace that is worth a look, and how it ends."""

    title: str
    status: str
    ending: str
    trace: Trace


class Walk(NamedTuple):
    title: str
    status: str
    ending: str
    start: list[Table]
    slides: list[Slide]
    end: list[Table]
    cut: str  # says that steps are missing, if some are


def in_words(outcome: Outcome, program: Program) -> str:
    """All but its status, and without the excerpts that a page has no room for."""
    outcome = as_reported(program, outcome)
    items = map(show_output, outcome.output[:_OUTPUT_WIDTH])
    output = shortened(("" if program.language else "\n").join(items), _OUTPUT_WIDTH).rstrip("\n")
    _, *facts = str(replace(outcome, remarks=())).split("\n")
    lines = ["output:", indent(output, "  ")] * bool(output) + [fact.strip() for fact in facts]
    return "\n".join(filter(None, [*lines, reasons(outcome, program)]))


def reasons(outcome: Outcome, program: Program) -> str:
    remarks = as_reported(program, outcome).remarks
    return "\n".join(map(in_a_line, remarks[:_REMARKS]))


def walk(story: Story, program: Program, slides: Slides, most: int) -> Walk:
    """The story's first steps: at `most` so many."""
    start, steps = program.start(), replayed(program, story.trace)
    taken = list(islice(steps, most))
    cut = f"This trace is cut after its first {counted(most, 'step')}." if next(steps, None) else ""
    end = [] if cut else slides.tables(taken[-1].state if taken else start)
    return Walk(*story[:3], slides.tables(start), [slides.of(step) for step in taken], end, cut)


def replayed(program: Program, trace: Trace) -> Iterator[Step]:
    """The steps of a trace, taken again. Hosts are handed nothing, so no output is repeated."""
    state = program.start()
    with suppress(LimitReached):
        for number in range(trace.steps):
            if (step := program.machine.successors(state).chosen(trace.choice(number))) is None:
                return
            yield step
            state = step.state


def fair_share(steps: int, lengths: list[int]) -> int:
    """How many of the steps each trace may have, when what the short ones leave goes to the long ones."""
    left = steps
    for index, length in enumerate(sorted(lengths)):
        if length > (share := left // (len(lengths) - index)):
            return share
        left -= length
    return steps
