"""One performance of compiled code, which knows it as `run`: its cells, indivisible steps and messages."""

from collections.abc import Callable
from itertools import count
from typing import Any

from actions import limits
from actions.compiler.needs import Need, Unforeseen
from actions.compiler.runtime.cells import NumberedBox
from actions.compiler.runtime.closures import Closure, call
from actions.compiler.runtime.endings import Escape, Failure
from actions.compiler.runtime.explanations import Explainer
from actions.compiler.runtime.steps import Blocked, Steps
from actions.data.envelopes import Envelope, admits
from actions.data.individuals import USER_AGENT, Agent, Indirection, Message
from actions.data.lists import List
from actions.data.mail import NO_MAIL, Mail
from actions.data.structure import Value
from actions.facets import communicative, post
from actions.facets.components import redirections
from actions.facets.directive import indirections_made
from actions.labels.label import Access, Label
from actions.limits import Runaway
from actions.machine.configurations import AtRest, Failed
from actions.machine.state import launches
from actions.runs.program import Program
from actions.syntax.terms import Term

_INDIVISIBLE_STARTS = 200_000  # past these it may be a loop


class Performance(Steps):
    __slots__ = (
        "functions",
        "abstracted",
        "may_produce",
        "numbers",
        "link_numbers",
        "boxes",
        "explainer",
        "_shows_serials",
        "_has_an_unprompted_host",
    )

    def __init__(
        self, program: Program, needs: Need, observed: frozenset[str], max_steps: int | None
    ) -> None:
        super().__init__(program.machine, needs, observed, max_steps)
        self.numbers, self.link_numbers = 0, count()
        self._shows_serials = post.SERIAL in observed
        self._has_an_unprompted_host = any(host.unprompted for host in self.label.world.hosts.values())
        self.boxes: list[NumberedBox] = []

    def link(self, module: dict[str, Any]) -> None:
        self.explainer = Explainer(module, self.label, Need.CELL_TABLE in self.needs)
        self.functions = {
            id(module["TERMS"][number]): module[name] for number, name in module["OPERANDS"].items()
        }
        self.abstracted = set(map(id, module["ACTIONS"].values()))
        self.may_produce = Need.PRODUCES in self.needs
        self.waits_beside_a_sibling = module["WAITS_BESIDE_A_SIBLING"]

    def perform(self, main: Callable[[], object]) -> None:
        def begin() -> object:
            self._happen()
            return main()

        self.launch(0, self.label.context, begin)
        self.take_turns()
        while self._end_a_rest():
            self.take_turns()

    def close(self) -> None:
        """Unwinds the coroutines that are left, which the collector cannot."""
        for performer in self.performers.values():
            self.discard(performer.root)

    # Cells and indirections, where they have numbers

    def number_cells(self, many: int) -> int:
        self.numbers += many
        return self.numbers - many

    def new_box(self) -> NumberedBox:
        """One that is kept, to be shown at the end."""
        if len(self.boxes) >= limits.CELLS_ONE_BY_ONE + self.numbers:
            raise Runaway(
                f"more cells were allocated one by one than the limit of {limits.CELLS_ONE_BY_ONE:,}"
            )
        self.boxes.append(box := NumberedBox(len(self.boxes)))
        return box

    def new_boxes(self, many: int, are_kept: bool) -> List:
        first = self.number_cells(many)
        first = len(self.boxes) if are_kept else first
        made = [NumberedBox(number) for number in range(first, first + many)]
        self.boxes += made if are_kept else []
        return List([], made, 0, many)

    def next_indirection(self) -> Indirection:
        return Indirection(self.label.agent, self.label.read(indirections_made))

    def direct(self, indirection: Indirection, datum: Value, is_new: bool) -> None:
        label = self.label
        if is_new:
            label.write(indirections_made, indirection.number + 1)
        label.write(redirections, label.read(redirections).set(indirection, datum), indirection)
        self._commit()

    # Indivisible actions, where they need no search

    def indivisibly(
        self, closure: Closure, given: Value, term: Term, has_one_way: bool, patiently: bool
    ) -> Value:
        label, has_stepped = self.label, True
        if self.indivisible == limits.INDIVISIBLE_DEPTH:
            raise Unforeseen(Need.SEARCH)
        while True:
            reads: list[Access] = []
            outer, context, commits, changes = (
                label.log,
                label.context,
                self.commits,
                self._changes + label.choices,
            )
            fuel, label.log = self.fuel, reads if outer is None else outer
            self.fuel = fuel if self.indivisible else self.fuel_for_a_step(_INDIVISIBLE_STARTS)
            self.indivisible += 1
            try:
                ending = call(closure, given, self)
            except (Failure, Escape, Blocked) as raised:
                ending = raised
            self.indivisible -= 1
            label.log, label.context, self.fuel = outer, context, self.fuel if self.indivisible else fuel
            if type(ending) is Blocked:
                why = ending.args[0]
                reads += ending.args[1]
            elif type(ending) is Failure and patiently and self.commits == commits:
                why = self.explainer.waiting(ending.args[0])
            else:
                break
            if (
                not has_one_way
                or self.commits != commits
                or self._changes + label.choices != changes
                or isinstance(why, AtRest)
            ):
                raise Unforeseen(Need.SEARCH)
            self.wait(term, why, reads, has_stepped, polls=True)
            has_stepped = False
        if not self.indivisible and (self._deferred or self.is_watched):
            label.emissions, self._deferred, produced = self._deferred, [], self.produced
            self.end_step()
            self.produced = produced
        if isinstance(ending, Exception):
            raise ending
        return ending

    # Messages. These are short cuts for the commonest cases of the rules.

    def send(self, receiver: Agent, contents: Value) -> bool:
        label = self.label
        is_outside = type(receiver.identity) is str
        if is_outside and receiver not in label.world.hosts and receiver != USER_AGENT:
            return False
        if is_outside or self.is_watched or self.indivisible:
            label.emissions.append(
                (post.messages, post.new_message(label, self.agent.identity, receiver, contents))
            )
            self._commit()
            return True
        serial = label.own.get(post.serials, 0)
        label.own[post.serials] = serial + 1
        message = Message(self.agent.identity, receiver, contents, serial, self._shows_serials)
        number: int = receiver.identity  # type: ignore[assignment]
        held = label.row(number).get(post.buffer, NO_MAIL)
        self._set_buffer(number, Mail(List([], [message], 0, 1)) if held is NO_MAIL else held.adding(message))
        return True

    def _set_buffer(self, agent: int, mail: Mail) -> None:
        label = self.label
        label.write(post.buffer, mail, None, agent)
        label.journal = None
        if label.stirred:
            label.rouse()

    def receive(self, sort: Value, term: Term) -> Value:
        label, has_stepped = self.label, True

        def by_the_rule(label: Label = label) -> Any:
            return communicative.receive.rule(label, sort)

        while type(sort) is Envelope and sort.name == "message" and not (self.is_watched or self.indivisible):
            held = label.own.get(post.buffer, NO_MAIL)
            if held is not NO_MAIL:
                messages = held.messages
                for index in range(length := messages.stop - messages.start):
                    if sort.includes(message := messages.item(index)):
                        self._set_buffer(label.agent, held.without(index) if length > 1 else NO_MAIL)
                        return message
            sender = sort.sender
            is_for_agents = sender is None or (type(sender) is Agent and type(sender.identity) is int)
            if self._has_an_unprompted_host or not is_for_agents:
                break
            self.wait(term, by_the_rule, [(post.buffer, label.agent, None)], has_stepped)
            has_stepped = False
        result: Any = self.step(term, by_the_rule, Need.WAITS)
        return None if type(result) is Failed else result.transients[0]

    def offer(self, contract: Value) -> bool:
        if (
            type(contract) is not Envelope
            or contract.name != "contract"
            or type(contract.contents) is not Closure
        ):
            return False
        return admits(contract.receiver, Agent(self.label.read(post.population))) and bool(
            self.engage(contract.contents)
        )

    def engage(self, closure: Closure) -> Agent:
        label = self.label
        number = label.read(post.population)
        label.write(post.population, number + 1)
        label.write(post.contractor, self.agent.identity, agent=number)
        label.emissions.append((launches, (number, closure)))
        self._commit()
        return self.process(number).identity
