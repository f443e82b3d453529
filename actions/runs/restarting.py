"""Starting a performance again, on either engine, without the world outside noticing.

Both engines follow the standard flavor, so the second try sends the same messages in the same order, and
that is checked. Hosts answer a question again as they did before, which takes care of input. For one that
cannot, such as a socket, the answers are remembered, as long as they are few.
"""

from actions.data.individuals import Agent, Message
from actions.data.structure import Value, fingerprint
from actions.data.text import show
from actions.labels.world import Host
from actions.limits import LimitReached
from actions.runs.program import Program

_COMPARED = 1000  # characters of a datum
_REMEMBERED = 2000  # exchanges with hosts that cannot be asked twice; a server must not grow

_Answers = dict[tuple[Agent, Agent, int, int], tuple[Value, Value]]


class Deliveries:
    """The messages that hosts have been handed."""

    def __init__(self) -> None:
        self.can_restart, self.has_asked = True, False
        self._answers: _Answers = {}
        self._earlier: _Answers = {}  # those of earlier tries
        self._exchanges = 0
        self._made: list[Value] = []
        self._sent = 0

    def resumed(self, program: Program) -> Program:
        """The program from its start, with hosts that are handed only what is new."""
        self._sent, self._earlier = 0, dict(self._answers)
        hosts = program.machine.world.hosts.values()
        return program.with_hosts(*[_Shielded(host, self) for host in hosts]) if hosts else program

    def answer(self, host: Host, memory: Value, listener: Agent) -> tuple[Value, Value] | None:
        self.has_asked = True
        if host.is_repeatable or not self.can_restart:
            return host.speak(memory, listener)
        question = host.agent, listener, fingerprint(memory), self._sent
        if (answer := self._earlier.get(question)) is None and (answer := host.speak(memory, listener)):
            self._answers[question] = answer
            self._count(host)
        return answer

    def _count(self, host: Host) -> None:
        self._exchanges += not host.is_repeatable
        if self._exchanges > _REMEMBERED:
            self.can_restart, self._made, self._answers, self._sent = False, [], {}, 0

    def is_new(self, host: Host, message: Message) -> bool:
        if self._sent == len(self._made):
            if self.can_restart:
                self._made.append(message.contents)
                self._sent += 1
                self._count(host)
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
        return self.host.told(memory, message)

    def speak(self, memory: Value, listener: Agent) -> tuple[Value, Value] | None:
        return self.deliveries.answer(self.host, memory, listener)

    def deliver(self, message: Message) -> None:
        if self.deliveries.is_new(self.host, message):
            self.host.deliver(message)
