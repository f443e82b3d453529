"""A program's trace by its phrases, with the primitive steps folded inside.

`y := x + 1` may take a dozen steps, some from `x + 1` and some from the assignment. They are one episode,
since a phrase on one line takes in the parts that came just before it. But a part that did something of note,
as a store or a call does, stays apart, and so does one that another thread's step follows.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from actions.data.maps import EMPTY_MAP, Map
from actions.facets.components import commitment
from actions.machine.configurations import Completed, Ended
from actions.machine.step import Step
from actions.syntax.source import Span
from actions.syntax.terms import Term, subterms
from actions.views.memo import remembered

_NUMERAL_OR_OPERATOR = re.compile(r"[\d.]+|[^\w\s]{1,3}")


@dataclass
class Episode:
    steps: range  # their indices
    actor: str
    phrase: Span | None  # None for an action's step, which is an episode by itself
    is_of_note: bool
    binds: bool
    extent: range = range(0)  # its steps, with those of the idle episodes that it is told with


def episodes(action: Term, steps: Sequence[Step], actors: Sequence[str]) -> list[Episode]:
    found: list[Episode] = []
    for index, (step, actor) in enumerate(zip(steps, actors, strict=True)):
        phrase = phrase_of(step, action)
        if phrase is None and step.site and found and found[-1].actor == actor:
            phrase = found[-1].phrase  # what `subordinate an agent` abbreviates is written nowhere
        is_of_note = commitment in step.label.emitted or not isinstance(step.result, Ended)
        episode = Episode(
            range(index, index + 1), actor, phrase, is_of_note, produced_by(step) is not EMPTY_MAP
        )
        while found and found[-1].actor == actor and (whole := _joined(found[-1], episode)):
            episode = whole
            found.pop()
        found.append(episode)
    return found


def phrase_of(step: Step, action: Term) -> Span | None:
    """A token stands for the phrase around it, since an equation that assigns may be applied to a name."""
    origin = step.action.origin if step.action else None
    return origin and _around_tokens(action).get(origin.phrase, origin.phrase)


@remembered
def _around_tokens(action: Term) -> dict[Span, Span]:
    phrases = {term.origin.phrase for term in subterms(action) if term.origin}
    around: dict[Span, Span] = {}
    enclosing: list[Span] = []
    for phrase in sorted(phrases, key=lambda span: (id(span.source), span.start, -span.end)):
        while enclosing and not contains(enclosing[-1], phrase):
            enclosing.pop()
        if enclosing and is_on_one_line(phrase) and _is_a_token(phrase.text, enclosing[-1]):
            around[phrase] = enclosing[-1]
        enclosing.append(phrase)
    return around


def _is_a_token(text: str, whole: Span) -> bool:
    return text.isidentifier() or (is_on_one_line(whole) and bool(_NUMERAL_OR_OPERATOR.fullmatch(text)))


def produced_by(step: Step) -> Map:
    return step.result.bindings if isinstance(step.result, Completed) else EMPTY_MAP


def _joined(earlier: Episode, later: Episode) -> Episode | None:
    first, second = earlier.phrase, later.phrase
    if first is None or second is None:
        return None
    both = second._replace(start=min(first.start, second.start), end=max(first.end, second.end))
    takes_in = contains(second, first) and (earlier.binds or not earlier.is_of_note)
    # The equations for a list of parameters see it in parts that overlap.
    lists_on = earlier.binds and later.binds and first.start < second.end and second.start < first.end
    if first != second and not ((takes_in or lists_on) and is_on_one_line(both)):
        return None
    steps = range(earlier.steps.start, later.steps.stop)
    return Episode(steps, later.actor, both, earlier.is_of_note or later.is_of_note, later.binds)


def contains(whole: Span, part: Span) -> bool:
    return whole.source is part.source and whole.start <= part.start and part.end <= whole.end


def is_on_one_line(phrase: Span) -> bool:
    return phrase.line == phrase._replace(start=phrase.end).line
