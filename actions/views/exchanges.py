"""The messages of a trace, each followed from its sending to its receipt: what a sequence diagram draws.

The notation never loses or repeats a message, so a description that models a network says that it does. It
sends `lost of (agent, ...)` in place of what that agent should have got, and it duplicates a message by
sending it twice in one step. A message that its language shows as "" is machinery, and is left out.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from actions.data.datum import Datum
from actions.data.individuals import Abstraction, Agent, Message
from actions.data.structure import same
from actions.facets import post
from actions.labels.label import value_in
from actions.machine.configurations import Completed
from actions.machine.state import launches
from actions.machine.step import Step
from actions.runs.program import Program
from actions.views.names import name_of
from actions.views.viewpoint import Names, Viewpoint

_WIDTH = 400


@dataclass
class Exchange:
    kind: Literal["message", "lost", "duplicate", "start"]
    sender: Agent
    receiver: Agent
    text: str
    sent: int  # the index of the step
    received: int | None = None

    @property
    def moment(self) -> int:
        """Where it stands among other events: at its receipt, since that is where its order tells."""
        return self.sent if self.received is None else self.received

    def worded(self, names: Names, arrow: str) -> str:
        return f"{name_of(self.sender, names)} {arrow} {name_of(self.receiver, names)}: {self.text}"

    @property
    def is_between_agents(self) -> bool:
        return self.kind != "start" and not (is_host(self.sender) or is_host(self.receiver))


def is_host(agent: Agent) -> bool:
    return isinstance(agent.identity, str)


def exchanges(program: Program, steps: Sequence[Step], names: Names) -> list[Exchange]:
    """In the order in which they were sent."""
    found: list[Exchange] = []
    travelling: dict[tuple[Agent, int], Exchange] = {}
    awaiting: set[Agent] = set()  # a subordinate is sent its action, as part of its start
    for index, step in enumerate(steps):
        for message in received_in(step):
            if is_host(message.sender):  # a host speaks only as it is heard
                text = _text(program, step, message, names)
                found.append(Exchange("message", message.sender, message.receiver, text, index, index))
            elif exchange := travelling.pop((message.sender, message.serial), None):
                exchange.received = index
        for agent, _ in step.label.emitted.get(launches, ()):
            if agent != step.label.agent:
                awaiting.add(Agent(agent))
                found.append(Exchange("start", Agent(step.label.agent), Agent(agent), "starts", index, index))
        for message, exchange in _sent_in(program, step, index, names):
            if message.receiver in awaiting and isinstance(message.contents, Abstraction):
                awaiting.remove(message.receiver)
                continue
            found.append(exchange)
            if is_host(exchange.receiver):
                exchange.received = index
            elif exchange.kind != "lost":
                travelling[message.sender, message.serial] = exchange
    return [exchange for exchange in found if exchange.text]


def _sent_in(program: Program, step: Step, index: int, names: Names) -> Iterator[tuple[Message, Exchange]]:
    last = None
    for message in step.label.emitted.get(post.messages, ()):
        contents = message.contents
        exchange = Exchange(
            "message", message.sender, message.receiver, _text(program, step, message, names), index
        )
        parts = contents.parts() if isinstance(contents, Datum) and contents.sort == "lost" else ()
        if parts and isinstance(parts[0], Agent):
            exchange.kind, exchange.receiver = "lost", parts[0]
        elif last and not is_host(message.receiver) and last.receiver == message.receiver:
            exchange.kind = "duplicate" if same(last.contents, contents) else "message"
        yield (last := message), exchange


def _text(program: Program, step: Step, message: Message, names: Names) -> str:
    return Viewpoint.of_step(program, step, step.before).naming(names).plainly(message.contents, _WIDTH)


def received_in(step: Step) -> list[Message]:
    label, written = step.label, {component for component, _, _ in step.label.writes}
    if post.host_memories in written and isinstance(step.result, Completed):
        given = [datum for datum in step.result.transients if isinstance(datum, Message)]
        if spoken := [message for message in given if is_host(message.sender)]:
            return spoken
    if post.buffer not in written:
        return []
    kept = set(map(id, value_in(label.after, post.buffer, label.agent)))
    return [
        message for message in value_in(label.before, post.buffer, label.agent) if id(message) not in kept
    ]
