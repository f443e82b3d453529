"""A trace, made ready to be told: who took each step, the phrases that they belong to, and the messages."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from actions.data.datum import tuple_of
from actions.facets.components import bindings, transients
from actions.facets.imperative import storage
from actions.facets.reflective import enact
from actions.machine.configurations import Completed, Escaped, Failed, Perform
from actions.machine.step import Step
from actions.runs.program import Program
from actions.syntax.printer import inline
from actions.syntax.source import Span
from actions.syntax.terms import subterms
from actions.views.effects import effects, result
from actions.views.episodes import Episode, contains, episodes, phrase_of, produced_by
from actions.views.exchanges import Exchange, exchanges
from actions.views.names import actors, names_along
from actions.views.viewpoint import Names, Viewpoint
from actions.views.wording import on_one_line

_EFFECTS = 8
_WIDTH, _PART_WIDTH = 60, 30


class Telling:
    def __init__(self, program: Program, steps: Iterable[Step], names: Names | None = None) -> None:
        self.program, self.steps = program, list(steps)
        self.names = names_along(program, self.steps) if names is None else names
        self._doings: dict[range, list[str]] = {}

    def beginning(self, steps: int) -> "Telling":
        return self if steps >= len(self.steps) else Telling(self.program, self.steps[:steps], self.names)

    @cached_property
    def actors(self) -> list[str]:
        return actors(self.steps, self.names)

    @cached_property
    def exchanges(self) -> list[Exchange]:
        return exchanges(self.program, self.steps, self.names)

    @cached_property
    def episodes(self) -> list[Episode]:
        """A phrase of which nothing came goes with the part that it ends, or else with what it leads to."""
        apart = episodes(self.program.action, self.steps, self.actors)
        found: list[Episode] = []
        start = 0
        for episode in apart:
            is_idle = self.program.language is not None and not self.doings(episode)
            if is_idle and start == episode.steps.start and found and _ends(episode, found[-1]):
                found[-1].extent = range(found[-1].extent.start, episode.steps.stop)
            elif is_idle and episode is not apart[-1]:
                continue
            else:
                found.append(replace(episode, extent=range(start, episode.steps.stop)))
            start = episode.steps.stop
        return found

    def episode_at(self, index: int) -> Episode:
        """The first that has a step from there on, less its earlier steps."""
        at = min(
            bisect_right(self.episodes, index, key=lambda each: each.steps[-1] + 1), len(self.episodes) - 1
        )
        steps = self.episodes[at].steps
        return replace(self.episodes[at], steps=steps[max(0, index - steps.start) :] or steps)

    def after(self, step: Step) -> Viewpoint:
        viewpoint = Viewpoint.of_step(self.program, step, step.state)
        accesses = dict.fromkeys(step.label.writes + step.label.reads)
        cells = tuple(key for component, _, key in accesses if component is storage and type(key) is int)
        return replace(viewpoint, names=self.names, touched_cells=cells)

    def after_all(self, episode: Episode) -> Viewpoint:
        """After its last step, and with the bindings that any of them has produced."""
        steps = self.steps[episode.steps.start : episode.steps.stop]
        after = self.after(steps[-1])
        scope = after.bindings
        for step in steps:
            scope = scope.overlaid_by(produced_by(step))
        return replace(after, context={**after.context, bindings: scope})

    def wording(self, episode: Episode, width: int) -> str:
        """The program's phrase, or else the action."""
        if episode.phrase is not None:
            return on_one_line(episode.phrase, width)
        step = self.steps[episode.steps[0]]
        if step.site is None:
            return f"[{step.rule}]"
        return f"[{step.rule}] " * (step.site.passed is not None) + inline(step.site.action, width)

    def doings(self, episode: Episode) -> list[str]:
        """What came of it. Of a phrase, that is its effects and its call, or if it has none, its value."""
        if episode.steps not in self._doings:
            self._doings[episode.steps] = list(filter(None, self._worked_out(episode)))
        return self._doings[episode.steps]

    def fails(self, episode: Episode) -> bool:
        """Within a phrase, most failures only select an alternative. One that ends its performer does not."""
        last = self.steps[episode.steps[-1]]
        if episode.phrase is None or not isinstance(last.result, Failed):
            return isinstance(last.result, Failed)
        performers = last.state.performers
        return last.performer < len(performers) and isinstance(performers[last.performer].focus, Failed)

    def _worked_out(self, episode: Episode) -> list[str]:
        steps, end = self.steps[episode.steps.start : episode.steps.stop], self.after_all(episode)
        acting = [step for step in steps if step.label.writes or step.label.emitted]
        done = [words for step in acting for words in effects(step, replace(end, state=step.state))]
        done = done if len(done) <= _EFFECTS else ["...", *done[1 - _EFFECTS :]]
        last = steps[-1]
        if episode.phrase is None:  # in a program, that is machinery, as a subordinate's start is
            return [] if self.program.language and not self.fails(episode) else [result(last, end), *done]
        if self.fails(episode):
            return [*done, result(last, end)]
        if last.action and last.action.operator is enact and isinstance(last.result, Perform):
            given = last.result.context[transients]
            return [*done, f"calls with {end.plainly(tuple_of(given), _WIDTH)}" if given else "calls"]
        return done or [self._value(steps, episode.phrase, end)]

    def _value(self, steps: list[Step], phrase: Span, end: Viewpoint) -> str:
        """What the phrase gave at its end, or else what the last of its parts gave."""
        proper = [step for step in steps if step.site and step.site.passed is None and step.rule != "regive"]
        for step in reversed(proper):
            ended, part = step.result, self._part(step)
            gives = isinstance(ended, Completed) and ended.transients
            if part is None or not (gives or isinstance(ended, Escaped)):
                continue
            if part != phrase and (words := result(step, end)):
                return f"{on_one_line(part, _PART_WIDTH)} {words}"
            if step is proper[-1]:
                return result(step, end)
        return ""

    def _part(self, step: Step) -> Span | None:
        """What a token gives without being given anything is its own value, and not its phrase's."""
        terms = subterms(step.action) if step.action else ()
        uses_transients = any(term.operator.phrases[:1] in (["it"], ["them"], ["given"]) for term in terms)
        return phrase_of(step, self.program.action) if uses_transients else step.position


def _ends(whole: Episode, part: Episode) -> bool:
    if whole.actor != part.actor or whole.phrase is None or part.phrase is None:
        return False
    return contains(whole.phrase, part.phrase)
