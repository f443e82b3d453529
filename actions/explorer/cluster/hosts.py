"""Hosts stay with the client: standard input is there, and so is whatever `--extern` runs.

A worker puts its questions to them through Dask's queues. A host answers the same for the same memory, so
each worker asks once.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from distributed import Queue, get_client

from actions.data.individuals import Agent, Message
from actions.data.structure import Value
from actions.explorer.cluster.shipping import Wire
from actions.explorer.reduced.vectors.parts import Parts
from actions.labels.world import Host

Ask = Callable[[Agent, str, Value, Value], Any]
"""Calls that method of that agent's host, with a memory and one more argument."""


class Outline(NamedTuple):
    """What a worker knows of a host without asking."""

    agent: Agent
    unprompted: bool
    remembers: bool  # what it is told

    @staticmethod
    def of(host: Host) -> "Outline":
        return Outline(host.agent, host.unprompted, type(host).told is not Host.told)


class Proxy(Host):
    def __init__(self, outline: Outline, ask: Ask) -> None:
        self.agent, self.unprompted, self._remembers = outline
        self._ask, self._questions, self._answers = ask, Parts[Any](), dict[int, Any]()

    def told(self, memory: Value, message: Message) -> Value:
        return self._answer("told", memory, message) if self._remembers else memory

    def speak(self, memory: Value, listener: Agent) -> tuple[Value, Value] | None:
        return self._answer("speak", memory, listener)  # type: ignore[no-any-return]

    def _answer(self, *question: Any) -> Any:
        if (number := self._questions.number(question)) not in self._answers:
            self._answers[number] = self._ask(self.agent, *question)
        return self._answers[number]


def ask(search: str, worker: int, wire: Wire, question: tuple[Any, ...]) -> Any:
    """On a worker."""
    Queue(f"{search} questions", client := get_client()).put((worker, wire.dumps(question)))
    if (answer := Queue(f"{search} answers {worker}", client).get()) is None:
        raise EOFError("the search is over")
    return wire.loads(answer)


class Answering:
    """On the client."""

    def __init__(self, client: Any, search: str, workers: int, wire: Wire) -> None:
        self._wire, self._questions = wire, Queue(f"{search} questions", client)
        self._answers = [Queue(f"{search} answers {worker}", client) for worker in range(workers)]

    def answer(self) -> bool:
        """Tells whether anything was asked."""
        questions = self._questions.get(batch=True)
        for worker, question in questions:
            agent, method, *arguments = self._wire.loads(question)
            answer = getattr(self._wire.machine.world.hosts[agent], method)(*arguments)
            self._answers[worker].put(self._wire.dumps(answer))
        return bool(questions)

    def close(self) -> None:
        """A worker may still be waiting."""
        for queue in self._answers:
            queue.put(None)
