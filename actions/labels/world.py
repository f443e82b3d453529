"""What stays the same through a whole performance, and so is no part of a state."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from actions import limits
from actions.data.individuals import Agent, Message
from actions.data.sorts import Sort
from actions.data.structure import Value
from actions.labels.components import WriteOnly

deliveries: WriteOnly[Message] = WriteOnly("deliveries", describe=lambda message: None)
"""The messages that whoever takes a step must hand to their hosts."""


class Host:
    """The world outside, taking part as an agent. Whatever it must remember is kept in the state.

    `told` and `speak` are called while successors are listed, perhaps many times, so for the same memory
    they must give the same answer. Only `deliver` follows a step that was really taken.
    """

    agent: Agent
    unprompted = False  # whether it also speaks to an agent that does not ask for it by name
    is_repeatable = False  # whether it really answers the same when a run is started again

    def told(self, memory: Value, message: Message) -> Value:
        """Its memory, which starts as None, once `message` has been sent to it."""
        return memory

    def speak(self, memory: Value, listener: Agent) -> tuple[Value, Value] | None:
        """The contents of its next message and its memory afterwards, or None if it has none. May block."""
        return None

    def deliver(self, message: Message) -> None:
        """Acts on a message that was sent to it."""

    def live(self) -> "Host":
        """Who stands in for it in a plain run, which nobody records, searches or steps through."""
        return self


@dataclass(frozen=True)
class World:
    hosts: Mapping[Agent, Host] = field(default_factory=dict)
    narrowed: Mapping[str, Sort] = field(default_factory=dict)  # `bindable`, `storable`, `sendable`
    indivisible_steps: int = limits.INDIVISIBLE_STEPS
    indivisible_depth: int = limits.INDIVISIBLE_DEPTH
    observed: frozenset[str] = frozenset()  # see `Operator.observes`
