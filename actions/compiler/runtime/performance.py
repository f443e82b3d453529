"""One performance of compiled code, which knows it as `run`: its steps, and its messages."""

from collections.abc import Callable
from dataclasses import replace
from itertools import count
from typing import Any

from actions import limits
from actions.compiler.analysis.forecasts import forecast
from actions.compiler.needs import Need, Unforeseen
from actions.compiler.runtime.cells import NumberedBox, require_numbers
from actions.compiler.runtime.closures import Closure, Code, call
from actions.compiler.runtime.endings import Escape, Failure
from actions.compiler.runtime.explanations import Explainer
from actions.compiler.runtime.forks import Forks
from actions.compiler.runtime.labels import UNSEEN, LiveLabel
from actions.compiler.runtime.rules import interpreted
from actions.data.envelopes import Envelope, admits, asks_for
from actions.data.individuals import USER_AGENT, Agent, Indirection
from actions.data.lists import List
from actions.data.maps import EMPTY_MAP
from actions.data.nothing import Nothing
from actions.data.structure import Value
from actions.facets import communicative, post
from actions.facets.components import redirections
from actions.facets.directive import indirections_made
from actions.labels.components import Context, ReadWrite
from actions.labels.label import Access, Label
from actions.labels.world import deliveries
from actions.limits import Runaway
from actions.machine.configurations import AtRest, Configuration, Ended, Failed, OneOf, Perform, Waiting
from actions.machine.state import launches, stops
from actions.runs.program import Program
from actions.syntax.operators import Operator
from actions.syntax.terms import Term

_INDIVISIBLE_STARTS = 200_000  # past these it may be a loop

Rule = Callable[[Label], Any]


class _Blocked(BaseException):
    """Something waits inside an indivisible action, so the whole does."""


class Performance(Forks):
    __slots__ = (
        *(
            "explainer",
            "events",
            "functions",
            "abstracted",
            "may_produce",
            "has_forks",
            "copies_labels",
            "waits_beside_a_sibling",
        ),
        *(
            "numbers",
            "link_numbers",
            "boxes",
            "_components",
            "_deferred",
            "_changes",
            "_conclusion",
            "_afresh",
        ),
    )

    def __init__(
        self, program: Program, needs: Need, observed: frozenset[str], max_steps: int | None
    ) -> None:
        machine = program.machine
        # A message arrives in the step after it is sent, which nobody can tell from at once.
        world = replace(machine.world, observed=observed - {post.ARRIVAL})
        super().__init__(world, machine.context, needs, max_steps)
        self.events = [
            event
            for facet in machine.facets
            for event, detail in facet.events
            if detail is None or detail in world.observed
        ]
        self._afresh = self.label.context
        self.explainer: Explainer
        self.functions: dict[int, Code] = {}  # of actions that get their bindings as a map, by identity
        self.abstracted: set[int] = set()  # the actions of closures
        self.may_produce = self.waits_beside_a_sibling = False
        self.has_forks, self.copies_labels = Need.FORKS in needs, Need.ABSTRACTIONS in needs
        self.produced = EMPTY_MAP
        self.numbers = self._changes = 0
        self.link_numbers = count()
        self.boxes: list[NumberedBox] = []
        self._components = [component for component in machine.components if isinstance(component, ReadWrite)]
        self._deferred: list[Any] = []  # the emissions of an indivisible action so far
        self._conclusion: Configuration | None = None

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

    # Steps by the rules

    def needs_of(self, operator: Operator) -> Need:
        """For a rule that is interpreted."""
        needs = forecast(operator).needs | self.needs & Need.LABEL
        if needs & (Need.SEARCH | Need.LABEL) and Need.SEARCH not in self.needs:
            raise Unforeseen(Need.SEARCH)
        return needs | Need.WAITS

    def label_as_value(self) -> Label:
        return self.label.as_value(self._components)

    def failure(self, term: Term, nothing: Nothing) -> Failure:
        self.label.undo()
        nothing.blame(term)
        return Failure(Failed(term, nothing.reason))

    def step_under(self, context: Context, term: Term, rule: Rule, needs: Need) -> Configuration:
        outer, self.label.context = self.label.context, context
        result = self.step(term, rule, needs)
        self.label.context = outer
        return result

    def step(self, term: Term, rule: Rule, needs: Need) -> Configuration:
        """Takes the rule's first step, once it has one."""
        result, has_stepped = None, True
        while not isinstance(result, Configuration):
            reads: list[Access] = []
            if isinstance(result := self._attempt(term, rule, needs, reads), Waiting):
                if Need.WAITS not in needs:
                    raise Unforeseen(Need.WAITS)
                self.wait(term, result, reads, has_stepped)
                has_stepped = False
                result, self._conclusion = self._conclusion, None
        self.end_step()
        if not isinstance(result, Ended):
            self.start()
        return result

    def _attempt(self, term: Term, rule: Rule, needs: Need, reads: list[Access]) -> Any:
        label = self.label
        outer, label.journal, label.log = label.log, None, reads
        try:
            if self.copies_labels and Need.LABEL in needs:
                result = _first_step(rule, value := self.label_as_value())
                label.follow(value)
                reads += value.reads
            else:
                result = _first_step(rule, label)
        except Nothing as nothing:
            result = self.failure(term, nothing).args[0]
        label.log = outer
        if outer is not None:
            outer += reads
        if isinstance(result, Waiting):
            label.undo()
        return result

    def end_step(self) -> None:
        """Acts on what the label has emitted."""
        label, has_committed = self.label, self.label.commits
        label.commits = False
        if self.indivisible:
            self._changes += bool(label.journal or label.emissions)
            self._deferred += label.emissions
            label.emissions.clear()
            label.rouse()
        elif label.emissions or self.events:
            self._take_effect()
            if self.events:
                self._happen()
            self.end_if_stopped()
        elif label.stirred:
            label.rouse()
        label.journal = None
        if not self.has_forks:
            self.commits += has_committed
        elif has_committed:
            self.committed()
        else:
            self.reconsider()

    def _commit(self) -> None:
        self.label.commits = True
        self.end_step()

    def _take_effect(self) -> None:
        label, stopped = self.label, []
        for component, item in label.emissions:  # an effect may emit more
            if component is post.messages and type(item.receiver.identity) is str:
                require_numbers(item.contents)
            if component.effect is not None:
                component.effect(label, item)
            elif component is deliveries:
                label.world.hosts[item.receiver].deliver(item)
            elif component is launches:
                self._launch(*item)
            elif component is stops:
                stopped.append(item)
        label.emissions.clear()
        label.rouse()
        for agent in stopped:
            self.stop(agent)

    def _happen(self) -> None:
        """Events come before all other steps."""
        while self.events:
            label, index = self.label, 0
            agent, label.agent, label.own = label.agent, 0, label.row(0)
            for event in self.events:
                if _first_step(event, label) is not None:
                    break
                index += 1
            self._take_effect()
            label.agent, label.own, label.commits = agent, label.row(agent), False
            if index == len(self.events):
                return
            self.spend_on_an_event()

    def wait(self, term: Term, why: Any, reads: list[Access], has_stepped: bool, polls: bool = False) -> None:
        if self.waits_beside_a_sibling:
            raise Unforeseen(Need.FORKS)
        if self.indivisible:
            raise _Blocked(why, reads)
        self.sleep((term, why), reads, has_stepped, polls)

    def _end_a_rest(self) -> bool:
        """Once nobody can step, the first rule that waits for just that may."""
        waiting = [(strand, strand.wait[1]) for strand in self.waiting() if strand.wait]
        others = [strand for strand, why in waiting if not isinstance(why, AtRest)]
        for strand, why in waiting:
            if isinstance(why, AtRest):
                self.install(strand)
                labels: list[Label] = [
                    self.label.for_(other.performer.agent.number, other.context) for other in others
                ]
                self.label.journal, self._conclusion = None, None
                if (conclusion := why.take(self.label, labels)) is not None:
                    self._conclusion = conclusion
                    self.wake(strand)
                    return True
                self.label.undo()
        return False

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
            except (Failure, Escape, _Blocked) as raised:
                ending = raised
            self.indivisible -= 1
            label.log, label.context, self.fuel = outer, context, self.fuel if self.indivisible else fuel
            if type(ending) is _Blocked:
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
        if not self.indivisible and (self._deferred or self.events or self.has_forks):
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
        message = post.new_message(label, self.agent.identity, receiver, contents)
        if is_outside or self.indivisible or self.events:
            label.emissions.append((post.messages, message))
        else:
            post.put_in_buffer(label, message)
        self._commit()
        return True

    def receive(self, sort: Value, term: Term) -> Value:
        label, has_stepped = self.label, True
        while type(sort) is Envelope and sort.name == "message":
            held = label.read(post.buffer)
            for index, message in enumerate(held.messages.parts() if len(held) < 2 else held):
                if sort.includes(message):
                    label.write(post.buffer, held.without(index))
                    self._commit()
                    return message
            if any(asks_for(sort, name, host.unprompted) for name, host in label.world.hosts.items()):
                break
            why = lambda: communicative.receive.rule(label, sort)  # noqa: E731
            self.wait(term, why, [(post.buffer, label.agent, None)], has_stepped)
            has_stepped = False
        result: Any = self.step(term, lambda label: communicative.receive.rule(label, sort), Need.WAITS)
        if type(result) is Failed:
            return None
        return result.transients[0]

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
        return Agent(number)

    def _launch(self, agent: int, work: Configuration | Closure) -> None:
        closure = work if isinstance(work, Closure) else interpreted(self, work)
        context = work.context | UNSEEN if isinstance(work, Perform) else self._afresh
        self.launch(agent, context, lambda: call(closure, (), self))


def _first_step(rule: Rule, label: Label) -> Any:
    result = rule(label)
    if isinstance(result, OneOf):
        if isinstance(label, LiveLabel):
            label.choices += 1
        for alternative in result.alternatives:
            return result.take(label, alternative)
    return result
