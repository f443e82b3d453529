"""Starting a performance again on the other engine, without the world outside noticing.

Both engines follow the standard flavor, so the second sends the same messages in the same order. Hosts
answer a question again as they did before, which takes care of input.
"""

from actions.data.individuals import Agent, Message
from actions.data.structure import Value
from actions.labels.world import Host
from actions.runs.program import Program


class Deliveries:
    """Counts the messages that hosts have been handed."""

    def __init__(self, made: int = 0) -> None:
        self.made = made
        self._sent = 0

    def resumed(self, program: Program) -> Program:
        """The program from its start, with hosts that are handed only what is new."""
        self._sent = 0
        return program.with_hosts(*[_Shielded(host, self) for host in program.machine.world.hosts.values()])

    def is_new(self) -> bool:
        self._sent += 1
        self.made, before = max(self.made, self._sent), self.made
        return self.made > before


class _Shielded(Host):
    def __init__(self, host: Host, deliveries: Deliveries) -> None:
        self.host, self.deliveries = host, deliveries
        self.agent, self.unprompted = host.agent, host.unprompted
        self.is_repeatable = True

    def told(self, memory: Value, message: Message) -> Value:
        return self.host.told(memory, message)

    def speak(self, memory: Value, listener: Agent) -> tuple[Value, Value] | None:
        return self.host.speak(memory, listener)

    def deliver(self, message: Message) -> None:
        if self.deliveries.is_new():
            self.host.deliver(message)
