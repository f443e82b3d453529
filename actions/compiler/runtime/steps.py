"""Takes a step by a rule: waits until there is one, and then acts on what it has emitted."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from actions.compiler.analysis.forecasts import forecast
from actions.compiler.needs import Need, Unforeseen
from actions.compiler.runtime.cells import require_numbers
from actions.compiler.runtime.closures import Closure, call
from actions.compiler.runtime.endings import Failure
from actions.compiler.runtime.forks import Forks
from actions.compiler.runtime.interpreter import interpreted
from actions.compiler.runtime.labels import UNSEEN, LiveLabel
from actions.data.maps import EMPTY_MAP
from actions.data.nothing import Nothing
from actions.facets import post
from actions.labels.components import Context, ReadWrite
from actions.labels.label import Access, Label
from actions.labels.world import deliveries
from actions.machine.configurations import AtRest, Configuration, Ended, Failed, OneOf, Perform, Waiting
from actions.machine.machine import Machine
from actions.machine.state import launches, stops
from actions.syntax.operators import Operator
from actions.syntax.terms import Term

Rule = Callable[[Label], Any]


class Blocked(BaseException):
    """Something waits inside an indivisible action, so the whole does."""


class Steps(Forks):
    __slots__ = (
        *("events", "has_forks", "is_watched", "copies_labels", "waits_beside_a_sibling"),
        *("_afresh", "_components", "_deferred", "_changes", "_conclusion"),
    )

    def __init__(
        self, machine: Machine, needs: Need, observed: frozenset[str], max_steps: int | None
    ) -> None:
        # A message arrives in the step after it is sent, which nobody can tell from at once.
        world = replace(machine.world, observed=observed - {post.ARRIVAL})
        super().__init__(world, machine.context, needs, max_steps)
        events = [event for facet in machine.facets for event in facet.events]
        self.events = [event for event, detail in events if detail is None or detail in world.observed]
        self.has_forks, self.copies_labels = Need.FORKS in needs, Need.ABSTRACTIONS in needs
        self.is_watched = bool(self.events) or self.has_forks  # whether any step may enable an earlier one
        self.waits_beside_a_sibling, self.produced, self._afresh = False, EMPTY_MAP, self.label.context
        self._components = [each for each in machine.components if isinstance(each, ReadWrite)]
        self._deferred: list[Any] = []  # the emissions of an indivisible action so far
        self._changes = 0  # how many steps of indivisible actions have written or emitted
        self._conclusion: Configuration | None = None  # of a rule that has waited until all were at rest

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
            raise Blocked(why, reads)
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

    def _launch(self, agent: int, work: Configuration | Closure) -> None:
        closure = work if isinstance(work, Closure) else interpreted(self, work)  # type: ignore[arg-type]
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
