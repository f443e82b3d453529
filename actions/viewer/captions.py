"""What is written on a graph's states and edges. Narrow captions lay out best."""

from itertools import islice

from actions.data.datum import tuple_of
from actions.data.structure import Value
from actions.data.text import output_text, shortened
from actions.facets.imperative import storage
from actions.facets.post import POST
from actions.machine.state import State
from actions.machine.step import Step
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.viewer.drawings import Edge, Node
from actions.views.telling import Telling
from actions.views.wording import counted, worded

_WIDTH, _PHRASE_WIDTH, _EDGE_WIDTH, _MESSAGE_WIDTH = 30, 26, 36, 44
_CELLS = 3
_FACTS = 4
_MESSAGES = 4


def state_node(number: int, state: State, program: Program) -> Node:
    """An action's cells are shown, if they are few."""
    cells = [] if program.language else list(islice(state.value(storage).items(), _CELLS + 1))
    facts = [_fact(f"cell{cell} =", datum, program) for cell, datum in cells] if len(cells) <= _CELLS else []
    return Node("state" if number else "start", [str(number or "start"), *facts])


def outcome_node(outcome: Outcome, program: Program, title: str = "") -> Node:
    """A program's long output is left to the list of outcomes, to which the `title` refers."""
    facts = []
    if outcome.output and program.language is None:
        facts = [_fact("output", tuple_of(outcome.output), program)]
    elif text := output_text(outcome.output[: 2 * _WIDTH]).rstrip("\n"):
        facts = [_fact("output", text, program)] * (len(text) <= _WIDTH or not title)
    waiting = {remark.agent for remark in outcome.remarks if remark.status == outcome.status == "stuck"}
    facts += [f"{len(waiting)} agents wait"] * (len(waiting) > 1)
    facts += [_fact("gives", tuple_of(outcome.transients), program)] * bool(outcome.transients)
    named = [] if program.language else [*outcome.bindings.items(), *outcome.storage.items()]
    facts += [_fact(f"{name} =", datum, program) for name, datum in named[: _FACTS + 1]]
    facts = facts if len(facts) <= _FACTS else [*facts[: _FACTS - 1], "..."]
    return Node(outcome.status, [outcome.status, *(facts or filter(None, [title]))])


def _fact(words: str, value: Value, program: Program) -> str:
    return shortened(f"{words} {worded(value, _WIDTH, shown=program.presentation.shown)}", _WIDTH)


def edge_of(telling: Telling, start: int, length: int, ends: tuple[int, int], leaps: bool = False) -> Edge:
    """For the steps from `start`: named by their messages, unless the first of them uses memory."""
    acting = (at for at in reversed(range(len(telling.steps))) if telling.steps[at].label.writes)
    # What sets a run up is seldom of interest, so a leap from the start is named by where it lands.
    named = next(acting, start) if leaps and ends[0] == 0 else start
    first = telling.steps[named]
    position = first.position
    messages = _messages(telling, start, start + length)
    line = f"line {position.line}" if position and len(position.source.line_starts) > 2 else ""
    footnote = ", ".join(filter(None, [line, f"+{counted(length - 1, 'step')}" * (length > 1)]))
    if messages and (named != start or not _uses_memory(first)):
        return Edge(*ends, [*messages, counted(length, "step")], str(first), leaps)
    episode = telling.episode_at(named)
    deed = telling.wording(episode, _PHRASE_WIDTH) if episode.phrase else first.rule
    doings = [words.partition(": ")[0] for words in telling.doings(episode)[:1]]
    label = [f"{episode.actor}: {deed}" if episode.actor else deed, *doings, footnote]
    return Edge(*ends, [shortened(text, _EDGE_WIDTH) for text in label if text], str(first), leaps)


def _uses_memory(step: Step) -> bool:
    return any(component not in POST for component, _, _ in step.label.reads + step.label.writes)


def _messages(telling: Telling, start: int, stop: int) -> list[str]:
    """Those that are received, or lost, on the way."""
    settled = (each for each in telling.exchanges if each.received is not None or each.kind == "lost")
    lines = [
        shortened(each.worded(telling.names, "→"), _MESSAGE_WIDTH)
        + f" ({each.kind})" * (each.kind != "message")
        for each in sorted(settled, key=lambda each: each.moment)
        if each.is_between_agents and start <= each.moment < stop
    ]
    return lines if len(lines) <= _MESSAGES else [*lines[: _MESSAGES - 1], "..."]
