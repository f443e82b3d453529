"""How messages travel: the label components of the communicative facet, and what sending does to them."""

from dataclasses import replace

from actions.data.individuals import USER_AGENT, Agent, Message
from actions.data.lists import EMPTY_LIST, List
from actions.data.mail import NO_MAIL, Mail
from actions.data.maps import EMPTY_MAP, Map
from actions.data.ropes import flat
from actions.data.structure import Value
from actions.data.text import show
from actions.labels.components import ReadWrite, WriteOnly
from actions.labels.label import ADDITION, Label
from actions.labels.world import deliveries

# Two details that multiply states are left out, unless the action has an operator that observes them.
ARRIVAL = "arrival"  # when messages arrive, and in which order
SERIAL = "serial"


def _unsaid(*_: object) -> None:
    return None


def _post(label: Label, message: Message) -> None:
    if type(message.receiver.identity) is str:
        contents = flat(message.contents)
        _post_outside(label, message if contents is message.contents else replace(message, contents=contents))
    elif ARRIVAL in label.world.observed:
        label.write(in_transit, label.read(in_transit, ADDITION).adding(message), ADDITION)
    else:
        put_in_buffer(label, message)


def _post_outside(label: Label, message: Message) -> None:
    receiver = message.receiver
    if receiver.identity == USER_AGENT.identity:
        label.write(output, label.read(output).with_last(message.contents))
    if (host := label.world.hosts.get(receiver)) is not None:
        memory = host_memory(label, receiver)
        if (later := host.told(memory, message)) is not memory:
            set_host_memory(label, receiver, later)
        label.emit(deliveries, message)


messages: WriteOnly[Message] = WriteOnly(
    "messages", effect=_post, describe=lambda sent: f"sends {show(sent.contents, 60)} to {sent.receiver}"
)
buffer: ReadWrite[Mail] = ReadWrite(
    "buffer",
    NO_MAIL,
    observable=lambda held, observed: held if ARRIVAL in observed else held.in_any_order(),
    describe=lambda held, _: f"buffer = {show(List.of(message.contents for message in held), 60)}",
)
in_transit: ReadWrite[Mail] = ReadWrite(
    "in transit", NO_MAIL, shared=True, observable=lambda sent, _: sent.in_any_order(), describe=_unsaid
)
serials: ReadWrite[int] = ReadWrite(
    "serials", 0, observable=lambda serial, observed: serial if SERIAL in observed else 0, describe=_unsaid
)
host_serials: ReadWrite[Map] = ReadWrite(
    "host serials",
    EMPTY_MAP,
    shared=True,
    observable=lambda spoken, observed: spoken if SERIAL in observed else 0,
    describe=_unsaid,
)
output: ReadWrite[List] = ReadWrite("output", EMPTY_LIST, shared=True, describe=_unsaid)
host_memories: ReadWrite[Map] = ReadWrite("host memories", EMPTY_MAP, shared=True, describe=_unsaid)
contractor: ReadWrite[Agent] = ReadWrite("contractor", USER_AGENT, guarded=True, describe=_unsaid)
population: ReadWrite[int] = ReadWrite("population", 1, shared=True, describe=_unsaid)

POST = (messages, buffer, in_transit, serials, host_serials, output, host_memories, contractor, population)


def new_message(label: Label, sender: Agent, receiver: Agent, contents: Value) -> Message:
    key = _adding_unless(label, SERIAL)
    serial = label.read(serials, key)
    label.write(serials, serial + 1, key)
    return Message(sender, receiver, contents, serial, SERIAL in label.world.observed)


def spoken_message(label: Label, host: Agent, contents: Value) -> Message:
    """The next message from a host. Each host counts its own, from 0."""
    serial = label.read(host_serials, host.identity).get(host.identity) or 0
    return Message(host, Agent(label.agent), contents, serial, SERIAL in label.world.observed)


def hear(label: Label, message: Message, memory: Value) -> None:
    """Takes a host's next message, after which it has that memory."""
    name = message.sender.identity
    label.write(host_serials, label.read(host_serials, name).set(name, message.serial + 1), name)
    set_host_memory(label, message.sender, memory)


def put_in_buffer(label: Label, message: Message) -> None:
    agent, key = message.receiver.identity, _adding_unless(label, ARRIVAL)
    assert isinstance(agent, int)
    label.write(buffer, label.read(buffer, key, agent).adding(message), key, agent)


def _adding_unless(label: Label, detail: str) -> object:
    """Sends commute, unless the detail that would show their order is observed."""
    return None if detail in label.world.observed else ADDITION


def host_memory(label: Label, host: Agent) -> Value:
    return label.read(host_memories, host.identity).get(host.identity)


def set_host_memory(label: Label, host: Agent, memory: Value) -> None:
    memories, name = label.read(host_memories, host.identity), host.identity
    label.write(
        host_memories, memories.without([name]) if memory is None else memories.set(name, memory), name
    )
