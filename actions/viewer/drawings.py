"""Graphs to be drawn, and their text in Graphviz's DOT language."""

from collections.abc import Iterator
from typing import NamedTuple

from actions.data.datum import tuple_of
from actions.data.text import shortened
from actions.machine.step import Step
from actions.runs.outcome import Outcome
from actions.syntax.printer import inline
from actions.viewer.wording import counted, printable, worded

_WIDTH = 34
_FACTS = 4
_COLOURS = {  # fill and outline, as in the page's style sheet
    "start": ("#e6edfd", "#2456c9"),
    "completed": ("#d9f2e1", "#17753c"),
    "escaped": ("#ebe2fc", "#6b3fc4"),
    "failed": ("#fde0de", "#b92525"),
    "stuck": ("#ffebc2", "#935b00"),
}
_GREY = "#f3f4f7", "#646d80"


class Node(NamedTuple):
    status: str  # an outcome's; or start, state or unexplored
    label: list[str]


class Edge(NamedTuple):
    source: int
    target: int
    label: list[str]


class Drawing(NamedTuple):
    nodes: list[Node]
    edges: list[Edge]
    cut: str  # says that some are missing, if they are

    def dot(self) -> str:
        return "\n".join(self._statements()) + "\n"

    def _statements(self) -> Iterator[str]:
        yield "digraph states {"
        yield f"  graph [ranksep=0.25, nodesep=0.25, labelloc=t, label={_quoted([self.cut])}];"
        yield '  node [shape=box, style="rounded,filled", fontname=monospace, fontsize=11, height=0.35];'
        yield '  edge [color="#8790a3", arrowsize=0.8, fontname=monospace, fontsize=11];'
        for number, (status, label) in enumerate(self.nodes):
            fill, outline = _COLOURS.get(status, _GREY)
            shape = "shape=circle, width=0.35, margin=0, " * (status == "state")
            yield f'  {number} [{shape}fillcolor="{fill}", color="{outline}", label={_quoted(label)}];'
        for source, target, label in self.edges:
            yield f"  {source} -> {target} [label={_quoted([f' {line} ' for line in label])}];"
        yield "}"


def _quoted(lines: list[str]) -> str:
    """Graphviz reads entities and backslash escapes inside a label."""
    escapes = {ord("\\"): "\\\\", ord('"'): '\\"', ord("&"): "&amp;"}
    return '"' + "\\n".join(printable(line).translate(escapes) for line in lines) + '"'


def outcome_node(outcome: Outcome, of_a_program: bool) -> Node:
    facts = [f"output {worded(tuple_of(outcome.output), _WIDTH)}"] * bool(outcome.output)
    facts += [f"gives {worded(tuple_of(outcome.transients), _WIDTH)}"] * bool(outcome.transients)
    named = [] if of_a_program else [*outcome.bindings.items(), *outcome.storage.items()]
    facts += [f"{name} = {worded(datum, _WIDTH)}" for name, datum in named[: _FACTS + 1]]
    shown = facts if len(facts) <= _FACTS else [*facts[: _FACTS - 1], "..."]
    return Node(outcome.status, [outcome.status, *(shortened(fact, _WIDTH) for fact in shown)])


def edge_label(step: Step, more: int = 0) -> list[str]:
    """Who takes a step, and what it is."""
    agent = f"agent{step.label.agent}: " * (step.site is not None and len(step.before.performers) > 1)
    return [shortened(agent + _deed(step), _WIDTH), *[f"+ {counted(more, 'step')}"] * bool(more)]


def _deed(step: Step) -> str:
    action = step.action
    if action is None or (step.site and step.site.passed):
        return step.rule
    return inline(action, _WIDTH)
