"""A witness in a few lines: the messages, the choices and the accesses that decide how it ends."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from actions.data.text import shortened
from actions.facets import post
from actions.facets.components import redirections
from actions.facets.imperative import storage
from actions.labels.label import Access, Label
from actions.machine.configurations import OneOf
from actions.machine.step import Step
from actions.syntax.source import Span
from actions.views.episodes import Episode, contains
from actions.views.exchanges import Exchange
from actions.views.telling import Telling

_WIDTH, _MESSAGE_WIDTH = 60, 120
_MAIL = (*post.POST, redirections)


class Line(NamedTuple):
    step: int  # counted from 1
    text: str
    is_a_fault: bool = False  # of the network, which no abridging should hide


def key_lines(telling: Telling, start: int = 0, stop: int | None = None) -> list[Line]:
    """For those of the steps."""
    messages = [each for each in telling.exchanges if each.is_between_agents]
    lines = [_message(exchange, telling) for exchange in messages]
    lines += [episode_line(episode, telling) for episode in _key_episodes(telling, bool(messages))]
    return sorted(
        line for line in lines if start < line.step <= (len(telling.steps) if stop is None else stop)
    )


def _key_episodes(telling: Telling, has_messages: bool) -> list[Episode]:
    """Where threads race or agents talk, what each does by itself is left out."""
    steps, raced = telling.steps, _raced(telling)
    is_selective = has_messages or (bool(raced) and telling.program.language is not None)

    def matters(step: Step) -> bool:
        if step.site is None:
            return not has_messages
        if _prints(step) or _chooses(step):
            return True
        return not raced.isdisjoint(_accesses(step.label)) if is_selective else _touches(step)

    chosen = [each for each in telling.episodes if any(matters(steps[index]) for index in each.steps)]
    writing = {each.phrase for each in chosen if each.phrase and each.is_of_note and is_selective}

    def keeps_books(episode: Episode, whole: Span) -> bool:
        """As a thread does at its end: in a phrase around others that write, and not in storage."""
        own = (steps[index] for index in episode.steps)
        if telling.fails(episode) or any(_prints(step) or _stores(step) for step in own):
            return False
        return any(part != whole and contains(whole, part) for part in writing)

    return [
        each
        for each in chosen
        if each.phrase is None or (telling.doings(each) and not keeps_books(each, each.phrase))
    ]


def episode_line(episode: Episode, telling: Telling) -> Line:
    place = episode.phrase or telling.steps[episode.steps[0]].position
    words = episode.actor, f"{place.line}:{place.column}" if place else "", telling.wording(episode, _WIDTH)
    doings = "; ".join(telling.doings(episode))
    return Line(episode.steps.stop, " ".join(filter(None, words)) + f"  =>  {doings}" * bool(doings))


def _message(exchange: Exchange, telling: Telling) -> Line:
    is_a_fault, dangles = exchange.kind != "message", exchange.received is None and exchange.kind != "lost"
    notes = ", ".join([str(exchange.kind)] * is_a_fault + ["not received"] * dangles)
    text = shortened(exchange.worded(telling.names, "->"), _MESSAGE_WIDTH)
    return Line(exchange.moment + 1, f"{text}  ({notes})" if notes else text, is_a_fault)


def _raced(telling: Telling) -> set[Access]:
    """What is written, and is touched by more than one thread or keeps one waiting."""
    users: dict[Access, set[str]] = defaultdict(set)
    for step, actor in zip(telling.steps, telling.actors, strict=True):
        for access in _accesses(step.label):
            users[access].add(actor)
    if telling.steps and not (last := telling.program.machine.successors(telling.steps[-1].state)):
        for access in (access for _, label, _ in last.waiting for access in _accesses(label)):
            users[access].add("one that waits")
    written = {access for step in telling.steps for access in step.label.writes}
    return {access for access, actors in users.items() if len(actors) > 1 and access in written}


def _accesses(label: Label) -> Iterator[Access]:
    return (access for access in label.reads + label.writes if access[0] not in _MAIL)


def _stores(step: Step) -> bool:
    return any(component is storage for component, _, _ in step.label.writes)


def _touches(step: Step) -> bool:
    return bool(step.label.writes) or any(each is not redirections for each, _, _ in step.label.reads)


def _prints(step: Step) -> bool:
    """Or reads input. A whole transcript that is printed at once decides nothing."""
    sent = (message.contents for message in step.label.emitted.get(post.messages, ()))
    if any(type(text) is str and "\n" in text.strip() for text in sent):
        return False
    return any(component in (post.output, post.host_memories) for component, _, _ in step.label.writes)


def _chooses(step: Step) -> bool:
    assert step.site is not None
    if step.site.passed is not None:
        return step.site.action.origin is None  # in a translated program, it is how conditionals work
    if getattr(step.site.action.operator, "may_wait", False):
        return False  # which message it takes shows among the messages
    return isinstance(step.site.attempt(step.label.identity_before()), OneOf)
