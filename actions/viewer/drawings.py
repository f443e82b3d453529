"""Graphs to be drawn, and their text in Graphviz's DOT language."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from actions.data.datum import tuple_of
from actions.data.individuals import Message
from actions.data.structure import Value
from actions.data.text import output_text, printable, shortened
from actions.facets.imperative import storage
from actions.facets.post import messages
from actions.machine.configurations import Completed
from actions.machine.narration import changes, ending
from actions.machine.state import State
from actions.machine.step import Step
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.views.names import given_names
from actions.views.wording import counted, on_one_line, worded

_WIDTH = 30
_EDGE_WIDTH = 20
_CELLS = 3
_FACTS = 4
_FONT = "fontname=monospace, fontsize=11"
_COLOURS = {  # fill and outline, as in the page's style sheet
    "start": ("#e6edfd", "#2456c9"),
    "completed": ("#d9f2e1", "#17753c"),
    "escaped": ("#ebe2fc", "#6b3fc4"),
    "failed": ("#fde0de", "#b92525"),
    "stuck": ("#ffebc2", "#935b00"),
}
_GREY = "#f3f4f7", "#646d80"


class Node(NamedTuple):
    status: str  # an outcome's; or start, or state
    label: list[str]
    is_partial: bool = False  # it has edges that are not drawn


class Edge(NamedTuple):
    source: int
    target: int
    label: list[str]
    tooltip: str
    leaps: bool = False  # over states that are not drawn


class Drawing(NamedTuple):
    nodes: list[Node]
    edges: list[Edge]
    cut: str  # says that some are missing, if they are

    def dot(self) -> str:
        return "\n".join(self._statements()) + "\n"

    def _statements(self) -> Iterator[str]:
        yield "digraph states {"
        yield f"  graph [ranksep=0.45, nodesep=0.2, labelloc=t, label={_quoted([self.cut])}];"
        yield f'  node [shape=box, style="rounded,filled", width=0.4, height=0.3, {_FONT}];'
        yield f'  edge [color="#8790a3", arrowsize=0.8, {_FONT}];'
        for number, (status, label, is_partial) in enumerate(self.nodes):
            fill, outline = _COLOURS.get(status, _GREY)
            dashed = ', style="rounded,filled,dashed"' * is_partial
            yield f'  {number} [label={_quoted(label)}, fillcolor="{fill}", color="{outline}"{dashed}];'
        for number, (source, target, label, _, leaps) in enumerate(self.edges):
            text = _quoted([f" {line} " for line in label])
            yield f"  {source} -> {target} [id=edge{number}, label={text}{', style=dashed' * leaps}];"
        yield "}"


def _quoted(lines: list[str]) -> str:
    """Graphviz reads entities and backslash escapes inside a label."""
    escapes = {ord("\\"): "\\\\", ord('"'): '\\"', ord("&"): "&amp;"}
    return '"' + "\\n".join(printable(line).translate(escapes) for line in lines) + '"'


def state_node(number: int, state: State, program: Program, is_partial: bool = False) -> Node:
    """An action's cells are shown, if they are few."""
    cells = [] if program.language else list(islice(state.value(storage).items(), _CELLS + 1))
    facts = [_fact(f"cell{cell} =", datum) for cell, datum in cells] if len(cells) <= _CELLS else []
    return Node("state" if number else "start", [str(number or "start"), *facts], is_partial)


def outcome_node(outcome: Outcome, program: Program) -> Node:
    output = output_text(outcome.output[:_WIDTH]) if program.language else tuple_of(outcome.output)
    facts = [_fact("output", output)] * bool(outcome.output)
    facts += [_fact("gives", tuple_of(outcome.transients))] * bool(outcome.transients)
    named = [] if program.language else [*outcome.bindings.items(), *outcome.storage.items()]
    facts += [_fact(f"{name} =", datum) for name, datum in named[: _FACTS + 1]]
    return Node(
        outcome.status, [outcome.status, *(facts if len(facts) <= _FACTS else [*facts[: _FACTS - 1], "..."])]
    )


def _fact(words: str, value: Value) -> str:
    return shortened(f"{words} {worded(value, _WIDTH)}", _WIDTH)


def edge_of(
    program: Program, source: int, target: int, first: Step, more: int = 0, leaps: bool = False
) -> Edge:
    """Named by its first step: who takes it, what it is and what comes of it. Narrow labels lay out best."""
    action, position, exchange = first.action, first.position, _exchange(first)
    deed = (
        on_one_line(action.origin.phrase, _EDGE_WIDTH)
        if action and action.origin and not exchange
        else first.rule
    )
    if action and len(first.before.performers) > 1:
        agent = f"agent{first.label.agent}"
        deed = f"{given_names(program.machine, first.before).get(agent, agent)}: {deed}"
    line = f"line {position.line}" if position and len(position.source.line_starts) > 2 else ""
    footnote = ", ".join(filter(None, [line, f"+{counted(more, 'step')}" * bool(more)]))
    label = [shortened(deed, _EDGE_WIDTH), shortened(exchange or _effect(first), _EDGE_WIDTH), footnote]
    return Edge(source, target, list(filter(None, label)), str(first), leaps)


def _exchange(step: Step) -> str:
    for message in step.label.emitted.get(messages, ()):
        return f"{worded(message.contents, _EDGE_WIDTH)} to {message.receiver}"
    match step.result:
        case Completed(transients=[Message() as message]):
            return f"{worded(message.contents, _EDGE_WIDTH)} from {message.sender}"
    return ""


def _effect(step: Step) -> str:
    effects = ending(step.result).partition(":")[0], *changes(step.label)
    return next((words for words in effects if words not in ("", "completes", "commits")), "")
