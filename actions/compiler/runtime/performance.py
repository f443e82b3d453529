"""One performance of compiled code, which knows it as `run`."""

from collections.abc import Callable
from itertools import count
from typing import Any

from actions.compiler.runtime.agents import Process
from actions.compiler.runtime.explanations import Explainer
from actions.compiler.runtime.objects import Box, Closure, Escape, Failure, NeedsStepper, call
from actions.compiler.runtime.turns import Turns
from actions.data.envelopes import Envelope, admits, asks_for, envelopes_in
from actions.data.individuals import USER_AGENT, Agent, Message
from actions.data.lists import List
from actions.data.mail import Mail
from actions.data.maps import EMPTY_MAP, Map
from actions.data.nothing import Nothing
from actions.data.sorts import Sort, as_sort
from actions.data.structure import Value, same
from actions.facets import communicative, post
from actions.facets.components import redirections
from actions.facets.directive import indirections_made
from actions.labels.label import Label
from actions.machine.configurations import Waiting
from actions.runs.ending import waiting_remark
from actions.runs.outcome import Remark
from actions.runs.program import Program


class Performance(Turns):
    __slots__ = (
        *("callee", "given", "produced", "cell_numbers", "link_numbers", "boxes", "output", "delivered"),
        *("explainer", "_identity", "_hosts", "_memories", "_unsent"),
    )

    def __init__(
        self, program: Program, explainer: Explainer, max_steps: int | None, waits_beside_a_sibling: bool
    ) -> None:
        super().__init__(max_steps, waits_beside_a_sibling)
        self.callee: Any = None  # and `given`: a last call, left for the caller to make
        self.given: Value = ()
        self.produced = EMPTY_MAP  # by the function that returned last
        self.cell_numbers, self.link_numbers = count(), count()
        self.boxes: list[Box] = []
        self.output: list[Value] = []
        self.delivered = 0
        self.explainer = explainer
        self._identity = program.machine.identity(program.start())
        self._hosts = {agent.identity: host for agent, host in program.machine.world.hosts.items()}
        self._memories: dict[int | str, Value] = {}
        self._unsent: list[Message] = []

    def new_box(self) -> Box:
        self.boxes.append(box := Box(len(self.boxes)))
        return box

    def take_cell_numbers(self, many: int) -> int:
        first = next(self.cell_numbers)
        self.cell_numbers = count(first + many)
        return first

    def label(self, agent: Process) -> Label:
        """An identity label, for a rule of the stepper's."""
        label = self._identity.identity_before()
        label.agent = agent.number
        return label

    def by_rule(self, rule: Callable[..., Any], mapping: Value) -> Map | None:
        """Performs `indirectly produce`, which is too rare to have code of its own."""
        agent, label = self.agent, self.label(self.agent)
        label.write(indirections_made, agent.indirections_made)
        try:
            produced: Map = rule(label, mapping).bindings
        except Nothing:
            return None
        agent.redirections.update(label.read(redirections).items())
        agent.indirections_made = label.read(indirections_made)
        return produced

    # One step

    def indivisibly(self, closure: Closure, given: Value) -> Value:
        fuel = self.enter_indivisible()
        try:
            result = call(closure, given, self)
        except (Failure, Escape):
            self._end_step(fuel)
            raise
        self._end_step(fuel)
        return result

    def _end_step(self, fuel: int) -> None:
        self.leave_indivisible(fuel)
        if not self.indivisible:
            unsent, self._unsent = self._unsent, []
            for message in unsent:
                self._post(message)

    def patiently(self, closure: Closure, given: Value, action: int, has_one_way: bool) -> Value:
        agent = self.agent
        while True:
            commits = self.commits
            try:
                return self.indivisibly(closure, given)
            except Failure as failure:
                if self.commits != commits:
                    raise
                record = failure.args[0]
            if not has_one_way:
                raise NeedsStepper("`patiently` may have another way through")

            def why(record: Any = record) -> Remark:
                reason = self.explainer.failure(record, self.label(agent)).reason
                return waiting_remark(agent.number, self.explainer.terms[action], Waiting(reason))

            self.wait(why)

    # Messages. Each of these returns something false where its primitive fails.

    def send(self, receiver: Agent, contents: Value) -> bool:
        if type(receiver.identity) is str and receiver.identity not in self._hosts and receiver != USER_AGENT:
            return False
        agent = self.agent
        message = Message(agent.identity, receiver, contents, agent.serial)
        agent.serial += 1
        if self.indivisible:
            self._unsent.append(message)
        else:
            self._post(message)
        return True

    def send_as_told(self, sort: Value) -> bool:
        """Has the stepper's rule make the checks."""
        try:
            communicative.send.rule(self.label(self.agent), sort)
        except Nothing:
            return False
        return self.send(sort.receiver, sort.contents)

    def _post(self, message: Message) -> None:
        name = message.receiver.identity
        if type(name) is int:
            receiver = self.agents[name]
            receiver.buffer.append(message)
            receiver.waiting = None
            return
        if name == USER_AGENT.identity:
            self.output.append(message.contents)
        if (host := self._hosts.get(name)) is not None:
            self._remember(name, host.told(self._memories.get(name), message))
            self.delivered += 1
            host.deliver(message)

    def _remember(self, host: int | str, memory: Value) -> None:
        if memory is not self._memories.get(host):
            self._memories[host] = memory
            for agent in self.agents:
                agent.waiting = None

    def receive(self, value: Value, action: int) -> Message | None:
        sort, agent = value if type(value) is Envelope else as_sort(value), self.agent
        if not (sort.name == "message" if type(sort) is Envelope else envelopes_in(sort)):
            return None
        while True:
            for index, message in enumerate(agent.buffer):
                if sort.includes(message):
                    del agent.buffer[index]
                    return message
            if self._hosts and (heard := self._from_a_host(sort)) is not None:
                return heard
            self.wait(lambda: self._why_waiting(agent, sort, action))

    def _from_a_host(self, sort: Sort) -> Message | None:
        agent = self.agent
        for name, host in self._hosts.items():
            if asks_for(sort, host.agent, host.unprompted) and (
                spoken := host.speak(self._memories.get(name), agent.identity)
            ):
                message = Message(host.agent, agent.identity, spoken[0], agent.serial)
                if sort.includes(message):
                    agent.serial += 1
                    self._remember(name, spoken[1])
                    return message
        return None

    def _why_waiting(self, agent: Process, sort: Sort, action: int) -> Remark:
        label = self.label(agent)
        label.write(post.buffer, Mail(List.of(agent.buffer)))
        label.write(
            post.host_memories, Map.of(item for item in self._memories.items() if item[1] is not None)
        )
        return waiting_remark(
            agent.number, self.explainer.terms[action], communicative.receive.rule(label, sort)
        )

    def remove(self, message: Value) -> bool:
        index = next((index for index, held in enumerate(self.agent.buffer) if same(held, message)), None)
        if index is not None:
            del self.agent.buffer[index]
        return index is not None

    def offer(self, contract: Value) -> bool:
        is_sound = (
            type(contract) is Envelope and contract.name == "contract" and type(contract.contents) is Closure
        )
        return (
            is_sound
            and admits(contract.receiver, Agent(len(self.agents)))
            and bool(self.engage(contract.contents))
        )

    def engage(self, closure: Closure) -> Agent:
        return self.launch(lambda: (call(closure, (), self), EMPTY_MAP)).identity
