"""The instance facet: each agent has fields, which others can read, and a queue, which others can add to.

Action notation's messages would not do for a queue, since they may overtake each other.
"""

from actions.extend import (
    Agent,
    Completed,
    Configuration,
    Facet,
    Label,
    List,
    Map,
    Nothing,
    ReadWrite,
    Reason,
    Value,
    Waiting,
    commitment,
    one_datum,
)


def _describe_field(own: Map, name: Value) -> Reason:
    return Reason("the field {} is {}", name, own.get(name))


def _describe_queue(events: List, _: object) -> Reason | None:
    return Reason("the queue is {}", events) if events else None


fields: ReadWrite[Map] = ReadWrite("fields", Map.of([]), describe=_describe_field)
queue: ReadWrite[List] = ReadWrite("queue", List.of(), describe=_describe_queue)

instances = Facet("instances", [fields, queue, commitment])


@instances.primitive("publish Y1 as Y2")
def publish(label: Label, value: Value, name: Value) -> Configuration:
    """Sets a field of the performing agent."""
    label.write(fields, label.read(fields, one_datum(name)).set(name, one_datum(value)), name)
    label.emit(commitment, True)
    return Completed()


@instances.yielder("the datum published by Y1 as Y2")
def published(label: Label, owner: Value, name: Value) -> Value:
    if (value := label.read(fields, one_datum(name), _number(owner)).get(name)) is None:
        raise Nothing("{} has no field {}", owner, name)
    return value


@instances.yielder("the published-fields of Y")
def published_fields(label: Label, owner: Value) -> Map:
    return label.read(fields, agent=_number(owner))


@instances.primitive("enqueue Y1 for Y2")
def enqueue(label: Label, event: Value, receiver: Value) -> Configuration:
    agent = _number(receiver)
    label.write(queue, label.read(queue, agent=agent).with_last(one_datum(event)), agent=agent)
    label.emit(commitment, True)
    return Completed()


@instances.primitive("dequeue", may_wait=True)
def dequeue(label: Label) -> Configuration | Waiting:
    """Takes the first of the performing agent's queue, and gives it."""
    if not (events := label.read(queue)):
        return Waiting(Reason("its queue is empty"))
    label.write(queue, events.between(1, len(events)))
    label.emit(commitment, True)
    return Completed((events.item(0),))


def _number(agent: Value) -> int:
    if type(agent) is not Agent or type(agent.identity) is not int:
        raise Nothing("{} is not an agent of this performance", agent)
    return agent.identity
