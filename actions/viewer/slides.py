"""What a page shows of one step."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from actions.data.individuals import Message
from actions.data.structure import Value
from actions.data.text import printable, shortened
from actions.facets import post
from actions.labels.label import value_in
from actions.machine.configurations import Completed, Failed
from actions.machine.machine import Machine
from actions.machine.narration import changes
from actions.machine.state import State, launches
from actions.machine.step import Step
from actions.syntax.source import Source, Span
from actions.syntax.terms import Term
from actions.views.listings import listings
from actions.views.names import given_names, performer_names
from actions.views.proofs import Proof, proof
from actions.views.tables import Size, Table, next_actions, whole_state
from actions.views.viewpoint import Viewpoint
from actions.views.wording import worded

_SIZE = Size(rows=16, width=90)
_RULES = 5
_CHANGES = 20
_AROUND = 60  # lines of source that are kept on each side of a mark
_LINE_WIDTH = 1_000_000
_MESSAGE_WIDTH = 400


class Mark(NamedTuple):
    title: str
    source: int
    start: tuple[int, int]  # a line, from 1, and how many characters come before it there
    end: tuple[int, int]


class Exchange(NamedTuple):
    kind: str  # send, receive or start
    key: str  # the same for the sending and the receipt of one message
    sender: str
    receiver: str
    text: str


class Slide(NamedTuple):
    """The read-only components are those that the step was under, and the others are as it left them."""

    performer: str
    marks: list[Mark]
    proof: Proof
    fails: bool
    changes: list[str]
    tables: list[Table]
    exchanges: list[Exchange]
    names: list[tuple[str, str]]  # of agents


class Slides:
    """Makes slides, and gathers the lines of source that they show."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self._lines: dict[Source, set[int]] = {}
        self._marks: dict[int, tuple[Term, list[Mark]]] = {}

    def of(self, step: Step) -> Slide:
        names, exchanges = performer_names(step.before), list(_exchanges(step))
        return Slide(
            names[step.performer] if step.site and len(names) > 1 else "",
            self._marks_of(step.action) if step.action else [],
            proof(step, _RULES),
            isinstance(step.result, Failed),
            list(changes(step.label))[:_CHANGES],
            whole_state(Viewpoint.of_step(self.machine, step, step.state), _SIZE),
            exchanges,
            list(given_names(self.machine, step.before).items()) if exchanges else [],
        )

    def tables(self, state: State) -> list[Table]:
        """Of a state that is seen by itself, and not after a step."""
        viewpoint = Viewpoint.of_performer(self.machine, state, 0)
        tables = next_actions(viewpoint, _SIZE), *whole_state(viewpoint, _SIZE)
        return [table for table in tables if table.rows and table.title != "agents"]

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
        source, end = span.source, span._replace(start=span.end)
        last = min(span.line + _AROUND, len(source.line_starts) - source.text.endswith("\n"))
        self._lines.setdefault(source, set()).update(range(max(1, span.line - _AROUND), last + 1))
        index = list(self._lines).index(source)
        return Mark(title, index, (span.line, span.column - 1), (end.line, end.column - 1))


def _exchanges(step: Step) -> Iterator[Exchange]:
    label = step.label
    for message in _received(step):
        if isinstance(message.sender.identity, str):  # a host speaks only as it is heard
            yield _exchange("send", message)
        yield _exchange("receive", message)
    for agent, _ in label.emitted.get(launches, ()):
        if agent != label.agent:
            yield Exchange("start", "", f"agent{label.agent}", f"agent{agent}", "starts")
    for message in label.emitted.get(post.messages, ()):
        yield _exchange("send", message)
        if isinstance(message.receiver.identity, str):
            yield _exchange("receive", message)


def _received(step: Step) -> list[Value]:
    label, written = step.label, {component for component, _, _ in step.label.writes}
    if post.host_memories in written and isinstance(step.result, Completed):
        given = [datum for datum in step.result.transients if isinstance(datum, Message)]
        if spoken := [message for message in given if isinstance(message.sender.identity, str)]:
            return spoken
    if post.buffer not in written:
        return []
    kept = set(map(id, value_in(label.after, post.buffer, label.agent)))
    return [
        message for message in value_in(label.before, post.buffer, label.agent) if id(message) not in kept
    ]


def _exchange(kind: str, message: Message) -> Exchange:
    sender, receiver = str(message.sender), str(message.receiver)
    key = f"{sender} {receiver} {message.serial}"
    return Exchange(kind, key, sender, receiver, worded(message.contents, _MESSAGE_WIDTH))
