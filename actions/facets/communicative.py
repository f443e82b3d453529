"""The communicative facet: agents and their messages. Each primitive commits when it succeeds."""

from collections.abc import Iterator
from itertools import chain

from actions.data.envelopes import CONTRACT, MESSAGE, admits, asks_for, envelope_of, envelopes_in, qualified
from actions.data.individuals import USER_AGENT, Abstraction, Agent, Message
from actions.data.kinds import ABSTRACTION, AGENT
from actions.data.nothing import Nothing, Reason
from actions.data.sorts import Sort, as_sort
from actions.data.structure import Value, same
from actions.facets import post
from actions.facets.components import (
    admitted,
    adopt,
    bindings,
    commitment,
    enactment,
    narrowed,
    redirections,
    transients,
)
from actions.facets.post import ARRIVAL, SERIAL, buffer, contractor, in_transit, messages, population
from actions.labels.label import Label
from actions.machine.closure import in_one_step
from actions.machine.configurations import (
    COMPLETED,
    Completed,
    Configuration,
    Ended,
    Failed,
    OneOf,
    Perform,
    Waiting,
)
from actions.machine.facet import Facet
from actions.machine.state import launches
from actions.syntax.terms import Term

communicative = Facet("communicative", [*post.POST, commitment, transients, bindings, redirections])
communicative.sort("an agent", AGENT)
message_sort = communicative.sort("a message", MESSAGE)
communicative.sort("a contract", CONTRACT)
communicative.constant("user-agent", USER_AGENT)


@communicative.primitive("send Y")
def send(label: Label, sort: Value) -> Configuration:
    envelope, performer = envelope_of(sort, "message"), Agent(label.agent)
    if envelope.receiver is None or envelope.contents is None:
        raise Nothing("a message needs both `[to ...]` and `[containing ...]`")
    receiver = AGENT.checked(envelope.receiver)
    if not admits(envelope.sender, performer):
        raise Nothing("{} cannot send a message from {}", performer, envelope.sender)
    if isinstance(receiver.identity, str) and receiver != USER_AGENT and receiver not in label.world.hosts:
        raise Nothing("there is no host {}", receiver)
    label.emit(
        messages, post.new_message(label, performer, receiver, admitted(label, "sendable", envelope.contents))
    )
    label.emit(commitment, True)
    return COMPLETED


@communicative.event(if_observed=ARRIVAL)
def arrive(label: Label) -> OneOf | None:
    """Any message in transit may arrive. Where no action can tell when, it has arrived as it was sent."""
    if not (travelling := label.read(in_transit)):
        return None

    def take(label: Label, index: int) -> Configuration:
        label.write(in_transit, travelling.without(index))
        post.put_in_buffer(label, travelling.messages.item(index))
        return COMPLETED

    return OneOf(range(len(travelling)), take)


@communicative.primitive("remove Y", observes=[SERIAL])
def remove(label: Label, message: Value) -> Configuration:
    MESSAGE.checked(message)
    for index, held in enumerate(label.read(buffer)):
        if same(held, message):
            _take_from_buffer(label, index)
            return COMPLETED
    raise Nothing("{} is not in the buffer", message)


@communicative.primitive("receive Y", may_wait=True)
def receive(label: Label, value: Value) -> OneOf | Waiting:
    sort = as_sort(value)
    if not envelopes_in(sort):
        raise Nothing("{} is not a sort of messages", value)
    held = (index for index, message in enumerate(label.read(buffer)) if sort.includes(message))
    refused: list[Message] = []
    candidates = chain(held, _from_hosts(label, sort, refused))
    if (first := next(candidates, None)) is not None:
        return OneOf(chain([first], candidates), _receive)
    if refused:
        return Waiting(
            Reason("it wants a {}, but {} has {} next", sort, refused[0].sender, refused[0].contents)
        )
    if unwanted := label.read(buffer):
        return Waiting(Reason("it wants a {}, but its buffer holds {}", sort, unwanted.messages))
    return Waiting(Reason("it wants a {}, and none has come", sort))


def _receive(label: Label, candidate: int | tuple[Message, Value]) -> Configuration:
    if isinstance(candidate, int):
        return Completed((_take_from_buffer(label, candidate),))
    message, memory = candidate
    post.hear(label, message, memory)
    label.emit(commitment, True)
    return Completed((message,))


def _from_hosts(label: Label, sort: Sort, refused: list[Message]) -> Iterator[tuple[Message, Value]]:
    listener = Agent(label.agent)
    for agent, host in label.world.hosts.items():
        if asks_for(sort, agent, host.unprompted) and (
            spoken := host.speak(post.host_memory(label, agent), listener)
        ):
            message = post.spoken_message(label, agent, spoken[0])
            if sort.includes(message):
                yield message, spoken[1]
            else:
                refused.append(message)


def _take_from_buffer(label: Label, index: int) -> Message:
    held = label.read(buffer)
    label.write(buffer, held.without(index))
    label.emit(commitment, True)
    return held.messages.item(index)  # type: ignore[no-any-return]


@communicative.primitive("offer Y")
def offer(label: Label, sort: Value) -> Configuration:
    contract = envelope_of(sort, "contract")
    if contract.contents is None:
        raise Nothing("a contract needs `[containing ...]`")
    if not admits(contract.receiver, Agent(label.read(population))):
        raise Nothing("a contract goes to a new agent, not to {}", contract.receiver)
    engage(label, ABSTRACTION.checked(contract.contents))
    return COMPLETED


def engage(label: Label, abstraction: Abstraction) -> Agent:
    """Starts a new agent, which enacts the abstraction."""
    agent = label.read(population)
    label.write(population, agent + 1)
    label.write(contractor, Agent(label.agent), agent=agent)
    if abstraction.redirections is not None:
        adopt(label, abstraction.redirections, agent)
    afresh = {component: component.initial for component in label.context}
    label.emit(launches, (agent, Perform(abstraction.action, enactment(abstraction, afresh))))
    label.emit(commitment, True)
    return Agent(agent)


@communicative.primitive("patiently A", may_wait=True)
def patiently(label: Label, action: Term) -> OneOf | Waiting:
    """As `indivisibly A`, but where that would fail uncommitted there is no transition."""

    def is_final(whole: Label, ended: Ended) -> bool:
        return not isinstance(ended, Failed) or commitment in whole.emitted

    return in_one_step(label, action, accept=is_final)


@communicative.operation("S [from Y]")
def from_(sort: Sort, sender: Value) -> Sort:
    return qualified(sort, "sender", sender)


@communicative.operation("S [to Y]")
def to(sort: Sort, receiver: Value) -> Sort:
    return qualified(sort, "receiver", receiver)


@communicative.operation("S [containing Y]")
def containing(sort: Sort, contents: Value) -> Sort:
    return qualified(sort, "contents", contents)


@communicative.yielder("current buffer", observes=[ARRIVAL])
def current_buffer(label: Label) -> Value:
    return label.read(buffer).messages


@communicative.yielder("performing-agent")
def performing_agent(label: Label) -> Agent:
    return Agent(label.agent)


@communicative.yielder("contracting-agent")
def contracting_agent(label: Label) -> Agent:
    return label.read(contractor)


@communicative.operation("sender of Y")
def sender(message: Value) -> Value:
    return MESSAGE.checked(message).sender


@communicative.operation("receiver of Y")
def receiver(message: Value) -> Value:
    return MESSAGE.checked(message).receiver


@communicative.operation("contents of Y")
def contents(message: Value) -> Value:
    return MESSAGE.checked(message).contents


@communicative.yielder("serial of Y", observes=[SERIAL])
def serial(label: Label, message: Value) -> Value:
    return MESSAGE.checked(message).serial


@communicative.yielder("sendable")
def sendable(label: Label) -> Sort:
    return narrowed(label, "sendable")
