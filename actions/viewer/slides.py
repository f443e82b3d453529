"""What a page shows of one step, and of one phrase of a program."""

from typing import Any, NamedTuple

from actions.data.text import printable, shortened
from actions.machine.configurations import Failed
from actions.machine.narration import changes
from actions.machine.state import State
from actions.machine.step import Step
from actions.runs.program import Program
from actions.syntax.source import Source, Span
from actions.syntax.terms import Term
from actions.viewer.panes import Panes
from actions.views.episodes import Episode
from actions.views.listings import listings
from actions.views.proofs import Proof, proof
from actions.views.tables import Table
from actions.views.telling import Telling
from actions.views.viewpoint import Names, Viewpoint

_RULES = 5
_CHANGES = 20
_AROUND = 60  # lines of source that are kept on each side of a mark
_LINE_WIDTH = 1_000_000
_PHRASE_WIDTH = 100


class Mark(NamedTuple):
    title: str
    source: int
    start: tuple[int, int]  # a line, from 1, and how many characters come before it there
    end: tuple[int, int]


class Slide(NamedTuple):
    actor: str
    marks: list[Mark]
    proof: Proof
    fails: bool
    changes: list[str]
    tables: list[Table]  # as the step left them


class Passage(NamedTuple):
    """An episode, whose steps are the slides from `start` up to `stop`."""

    start: int
    stop: int
    actor: str
    text: str
    marks: list[Mark]
    fails: bool
    doings: list[str]
    tables: list[Table]


class Slides:
    """Makes slides and passages, each once, and gathers the lines of source that they show."""

    def __init__(self, program: Program) -> None:
        self.program, self._panes = program, Panes()
        self._lines: dict[Source, set[int]] = {}
        self._spans: dict[tuple[str, Span], Mark] = {}
        self._marks: dict[int, tuple[Term, list[Mark]]] = {}
        self._slides: dict[Step, Slide] = {}
        self._passages: dict[tuple[Step, Step], Passage] = {}

    def slide(self, telling: Telling, index: int) -> Slide:
        if (step := telling.steps[index]) not in self._slides:
            after = telling.after(step)
            self._slides[step] = Slide(
                telling.actors[index],
                self._marks_of(step.action) if step.action else [],
                proof(step, _RULES),
                isinstance(step.result, Failed),
                list(changes(step.label))[:_CHANGES],
                self._panes.after_step(step, after),
            )
        return self._slides[step]

    def passage(self, telling: Telling, episode: Episode) -> Passage:
        extent = episode.extent
        key = telling.steps[extent[0]], telling.steps[extent[-1]]
        if key not in self._passages:
            phrase = episode.phrase
            self._passages[key] = Passage(
                extent.start,
                extent.stop,
                episode.actor,
                telling.wording(episode, _PHRASE_WIDTH),
                [self._mark(phrase.source.name, phrase)] if phrase else [],
                telling.fails(episode),
                telling.doings(episode),
                self._panes.after_phrase(
                    telling.steps[episode.steps.start].before, telling.after_all(episode)
                ),
            )
        return self._passages[key]

    def tables(self, state: State, names: Names) -> list[Table]:
        """Of a state that is seen by itself, and not after a step."""
        return self._panes.at(Viewpoint.of_performer(self.program, state, 0).naming(names))

    def sources(self) -> list[dict[str, Any]]:
        return [
            {
                str(number): printable(shortened(source.line(number), _LINE_WIDTH))
                for number in sorted(numbers)
            }
            for source, numbers in self._lines.items()
        ]

    def _marks_of(self, action: Term) -> list[Mark]:
        if id(action) not in self._marks:
            self._marks[id(action)] = action, [self._mark(*listing) for listing in listings(action)]
        return self._marks[id(action)][1]

    def _mark(self, title: str, span: Span) -> Mark:
        if (title, span) not in self._spans:
            source, end = span.source, span._replace(start=span.end)
            last = min(span.line + _AROUND, len(source.line_starts) - source.text.endswith("\n"))
            self._lines.setdefault(source, set()).update(range(max(1, span.line - _AROUND), last + 1))
            index = list(self._lines).index(source)
            self._spans[title, span] = Mark(
                title, index, (span.line, span.column - 1), (end.line, end.column - 1)
            )
        return self._spans[title, span]
