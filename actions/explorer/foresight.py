"""Learning from labels what each term does, and noticing when that belies a reduction.

Nothing is declared about what an action may do. The search supposes that it does only what it has been
seen to do, and reduces on that hope. A step that is put off is still taken later, so whatever would have
conflicted comes to light, and then the search starts again, the wiser. A search that ends without such
a surprise has reduced soundly.
"""

from actions.explorer.deeds import ABORTS, JUMPS, Deeds
from actions.explorer.prospects import Prospect, Prospects
from actions.labels.label import Label
from actions.machine.configurations import Both, Configuration, Ended, Escaped, Failed, Perform
from actions.machine.state import State, launches
from actions.machine.step import Step
from actions.machine.successors import Successors
from actions.machine.zipper import OPEN, Fork, Landing, Log, Resumption

Address = tuple[int, ...]
"""A performer, then a side for each pair on the way in. It stands for every site that it is a prefix of."""

Rival = tuple[Address, Prospect]

Hope = tuple[Prospect, int]
"""That a prospect has none of these deeds."""

_ABRUPT = (Escaped, Failed)


class Foresight:
    def __init__(self, *, has_events: bool) -> None:
        self.deeds, self.prospects = Deeds(), Prospects()
        self.hoped = False  # whether any step has been put off on a hope
        self.belied = False  # whether a hope has proved false
        self._has_events = has_events
        self._events = Prospect()  # of the steps that no action takes
        self._atoms = Prospect()  # what the atoms of a formula read
        self._jumpers: set[Prospect] = set()

    def rivals(self, state: State, performer: int) -> list[Rival]:
        """The other performers; and the events, which any step might set off."""
        others: list[Rival] = [
            ((index,), self.prospects.of_performer(other))
            for index, other in enumerate(state.performers)
            if index != performer
        ]
        return [*others, ((), self._events)] if self._has_events else others

    def may_jump(self, agent: int, focus: Perform | Both) -> bool:
        return bool(self._jumpers) and self._own(agent, focus) in self._jumpers

    def is_seen(self, label: Label) -> bool:
        """Whether the step writes what an atom reads. The answer no is a hope like any other."""
        feared = self.deeds.footprint(label).fears if label.writes else 0
        if self._atoms.deeds & feared:
            return True
        self._atoms.ruled_out |= feared
        return False

    def count_on(self, hopes: list[Hope]) -> None:
        self.hoped = True
        for prospect, deeds in hopes:
            prospect.ruled_out |= deeds

    def take(self, step: Step) -> State:
        """The state that a step leads to. The step is learnt on the way."""
        log: Log = []
        state = step.take(log)
        if step.site is None:
            self._note(self._events, step.label)
        else:
            assert step.result is not None
            self.learn(step.site.focus, step.site.fork, step.label, step.result, log)
        return state

    def learn(
        self, focus: Perform | Both, fork: Fork | None, label: Label, result: Configuration, log: Log
    ) -> None:
        """Of one step: the primitive, and each combinator that went on silently after it."""
        agent, prospects = label.agent, self.prospects
        if label.reads or label.writes or label.emitted:
            self._note(self._own(agent, focus), label)
        if not isinstance(result, Ended):
            self.belied |= self._own(agent, focus).include(prospects.of(agent, result))
        if _aborts(result, log):
            self.belied |= self._own(agent, focus).add(ABORTS)
        for entry in log:
            if isinstance(entry, Landing):
                self._jumped(self._own(agent, focus), fork, prospects.of_place(agent, entry.place))
            elif entry.context is not None and not isinstance(entry.whole, Ended):
                rest = prospects.rest(agent, entry.action, entry.context)
                self.belied |= rest.include(prospects.of(agent, entry.whole))

    def learn_waits(self, successors: Successors) -> None:
        """A rule that offers no step has still read something to find that out."""
        for site, label, _ in successors.waiting:
            self._note(self._own(label.agent, site.focus), label)
        for label in successors.dormant:
            self._note(self._events, label)

    def learn_atoms(self, label: Label) -> None:
        self._note(self._atoms, label)

    def _own(self, agent: int, focus: Perform | Both) -> Prospect:
        return self.prospects.rest(agent, focus.action, focus.context if type(focus) is Perform else None)

    def _note(self, prospect: Prospect, label: Label) -> None:
        if (deeds := self.deeds.footprint(label).does) & ~prospect.deeds:
            self.belied |= prospect.add(deeds)
        for agent, configuration in label.emitted.get(launches, ()):
            self.belied |= prospect.include(self.prospects.of(agent, configuration))

    def _jumped(self, jumper: Prospect, fork: Fork | None, landing: Prospect) -> None:
        if jumper not in self._jumpers and fork is not None and fork.marks & OPEN:
            self.belied = True  # it was taken for a step that leaves its siblings alone
        self._jumpers.add(jumper)
        self.belied |= jumper.add(JUMPS) | jumper.include(landing)


def _aborts(result: Configuration, log: Log) -> bool:
    """Whether the step escapes or fails, unless a choice takes that in at once.

    A step that leaves a mark is never put first inside a choice, so such a choice lies within its sibling.
    """
    abrupt = type(result) in _ABRUPT
    for entry in log:
        if isinstance(entry, Resumption):
            was_abrupt, abrupt = abrupt, type(entry.whole) in _ABRUPT
            if was_abrupt and not abrupt and getattr(entry.action.operator, "decided_by", None) is None:
                return True
    return abrupt
