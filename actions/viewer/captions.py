"""What is written on a graph's states and edges. Narrow captions lay out best."""

from itertools import islice

from actions.data.datum import tuple_of
from actions.data.structure import Value
from actions.data.text import output_text, shortened
from actions.facets.imperative import storage
from actions.machine.state import State
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.viewer.drawings import Edge, Node
from actions.views.exchanges import received_in
from actions.views.names import name_of
from actions.views.telling import Telling
from actions.views.wording import counted, worded

_WIDTH, _EDGE_WIDTH, _MESSAGE_WIDTH = 30, 26, 44
_CELLS = 3
_FACTS = 4
_MESSAGES = 4


def state_node(number: int, state: State, program: Program) -> Node:
    """An action's cells are shown, if they are few."""
    cells = [] if program.language else list(islice(state.value(storage).items(), _CELLS + 1))
    facts = [_fact(f"cell{cell} =", datum, program) for cell, datum in cells] if len(cells) <= _CELLS else []
    return Node("state" if number else "start", [str(number or "start"), *facts])


def outcome_node(outcome: Outcome, program: Program, title: str = "") -> Node:
    """A program's output of many lines is left to the list of outcomes, to which the `title` refers."""
    output = output_text(outcome.output[: 2 * _WIDTH]).rstrip("\n") if program.language else outcome.output
    facts = [_fact("output", tuple_of(output) if type(output) is tuple else output, program)] * bool(output)
    facts = [] if title and type(output) is str and len(output) > _WIDTH else facts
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
    """For the steps from `start`: named by the first, since it is what was chosen, and by their messages."""
    first = telling.steps[start]
    position = first.position
    messages = _messages(telling, start, start + length)
    line = f"line {position.line}" if position and len(position.source.line_starts) > 2 else ""
    footnote = ", ".join(filter(None, [line, f"+{counted(length - 1, 'step')}" * (length > 1)]))
    if messages and (received_in(first) or not first.label.reads or first.label.emitted):
        return Edge(*ends, [*messages, counted(length, "step")], str(first), leaps)
    episode = telling.episode_at(start)
    deed = telling.wording(episode, _EDGE_WIDTH) if episode.phrase else first.rule
    doings = [words.partition(": ")[0] for words in telling.doings(episode)[:1]]
    label = [f"{episode.actor}: {deed}" if episode.actor else deed, *doings, footnote]
    return Edge(*ends, [shortened(text, _EDGE_WIDTH + 10) for text in label if text], str(first), leaps)


def _messages(telling: Telling, start: int, stop: int) -> list[str]:
    """Those that are received, or lost, on the way."""
    lines = []
    for exchange in sorted(telling.exchanges, key=lambda each: each.received or each.sent):
        at = exchange.sent if exchange.kind == "lost" else exchange.received
        if exchange.is_between_agents and at is not None and start <= at < stop:
            sender, receiver = (
                name_of(agent, telling.names) for agent in (exchange.sender, exchange.receiver)
            )
            note = f" ({exchange.kind})" * (exchange.kind != "message")
            lines.append(shortened(f"{sender} → {receiver}{note}: {exchange.text}", _MESSAGE_WIDTH))
    return lines if len(lines) <= _MESSAGES else [*lines[: _MESSAGES - 1], "..."]
