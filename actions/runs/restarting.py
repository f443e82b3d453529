"""Starting a performance again, on either engine, without the world outside noticing.

Both engines follow the standard flavor, so the second try sends the same messages in the same order, and
that is checked. Hosts answer a question again as they did before, which takes care of input.
"""

from actions.data.individuals import Agent, Message
from actions.data.structure import Value
from actions.data.text import show
from actions.labels.world import Host
from actions.limits import LimitReached
from actions.runs.program import Program

_COMPARED = 1000  # characters of a datum


class Deliveries:
    """The messages that hosts have been handed."""

    def __init__(self) -> None:
        self.has_begun = False  # whether a host that cannot be asked twice has had any part in it
        self._made: list[Value] = []
        self._sent = 0

    def resumed(self, program: Program) -> Program:
        """The program from its start, with hosts that are handed only what is new."""
        self._sent = 0
        hosts = program.machine.world.hosts.values()
        return program.with_hosts(*[_Shielded(host, self) for host in hosts]) if hosts else program

    def is_new(self, message: Message) -> bool:
        if self.has_begun:  # there will be no other try
            if self._sent >= len(self._made):
                return True
        elif self._sent == len(self._made):
            self._made.append(message.contents)
            self._sent += 1
            return True
        earlier, self._sent = self._made[self._sent], self._sent + 1
        if earlier is not message.contents and show(earlier, _COMPARED) != show(message.contents, _COMPARED):
            raise LimitReached(
                f"started again, it sent {show(message.contents, 60)} where it had sent {show(earlier, 60)}; "
                "if some rule depends on more than its label, use --engine stepper"
            )
        return False


class _Shielded(Host):
    def __init__(self, host: Host, deliveries: Deliveries) -> None:
        self.host, self.deliveries = host, deliveries
        self.agent, self.unprompted, self.is_repeatable = host.agent, host.unprompted, host.is_repeatable

    def told(self, memory: Value, message: Message) -> Value:
        self.deliveries.has_begun |= not self.is_repeatable
        return self.host.told(memory, message)

    def speak(self, memory: Value, listener: Agent) -> tuple[Value, Value] | None:
        self.deliveries.has_begun |= not self.is_repeatable
        return self.host.speak(memory, listener)

    def deliver(self, message: Message) -> None:
        if self.deliveries.is_new(message):
            self.host.deliver(message)
