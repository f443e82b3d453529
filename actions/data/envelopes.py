"""The sorts of messages and contracts, which say who they are from and to, and what they contain."""

from dataclasses import dataclass

from actions.data.individuals import Agent, Message
from actions.data.kinds import DATA, DATUM
from actions.data.lattice import Intersection, Union, meet
from actions.data.nothing import Nothing
from actions.data.sorts import Only, Sort
from actions.data.structure import Value, same
from actions.data.text import show


@dataclass(frozen=True, eq=False)
class Envelope(Sort):
    """Each field is an individual, a sort, or None where nothing is said."""

    name: str
    sender: Value = None
    receiver: Value = None
    contents: Value = None

    def includes(self, value: Value) -> bool:
        return (
            type(value) is Message
            and self.name == "message"
            and admits(self.sender, value.sender)
            and admits(self.contents, value.contents)
            and admits(self.receiver, value.receiver)
        )

    def __str__(self) -> str:
        fields = ("from", self.sender), ("to", self.receiver), ("containing", self.contents)
        return self.name + "".join(f" [{word} {show(value)}]" for word, value in fields if value is not None)


def admits(field: Value, value: Value) -> bool:
    if field is None or field is value:
        return True
    return field.includes(value) if isinstance(field, Sort) else same(field, value)


MESSAGE = Envelope("message")
CONTRACT = Envelope("contract")


def envelope_of(value: Value, name: str) -> Envelope:
    if not isinstance(value, Envelope) or value.name != name:
        raise Nothing(f"expected `a {name} [to ...] [containing ...]`, not {{}}", value)
    return value


def qualified(sort: Sort, field: str, value: Value) -> Envelope:
    """The sort, with one more thing said about its sender, receiver or contents."""
    if not isinstance(sort, Envelope):
        raise Nothing("{} is not a sort of messages or contracts", sort)
    said = getattr(sort, field)
    return Envelope(**{**vars(sort), field: value if said is None else meet(said, value)})


def envelopes_in(sort: Sort) -> list[Envelope]:
    """The sorts of messages that `sort` is made of: none, if it holds no message."""
    if isinstance(sort, Union):
        return [envelope for part in sort.alternatives for envelope in envelopes_in(part)]
    if isinstance(sort, Intersection):
        return envelopes_in(sort.left) + envelopes_in(sort.right)
    if isinstance(sort, Envelope):
        return [sort] if sort.name == "message" else []
    if isinstance(sort, Only):
        return [MESSAGE] if type(sort.value) is Message else []
    return [MESSAGE] if sort is DATUM or sort is DATA else []


def asks_for(sort: Sort, host: Agent, unprompted: bool) -> bool:
    """Whether to ask a host to speak. Mostly it must be named, so that input is read only when wanted."""
    senders = [envelope.sender for envelope in envelopes_in(sort)]
    return any(
        admits(sender, host) and (unprompted or isinstance(sender, Agent | Union)) for sender in senders
    )
