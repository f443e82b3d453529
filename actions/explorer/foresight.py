"""Learning from labels what each term does, and noticing when that belies a reduction.

Nothing is declared about what an action may do. The search supposes that it does only what it has been
seen to do, and reduces on that hope. A step that is put off is still taken later, so whatever would have
conflicted comes to light, and then the search starts again, the wiser. A search that ends without such
a surprise has reduced soundly.
"""

from actions.explorer.deeds import ABORTS, JUMPS, Deeds
from actions.explorer.prospects import Prospect, Prospects
from actions.labels.label import Label
from actions.machine.configurations import Both, Completed, Configuration, Ended, Escaped, Failed, Perform
from actions.machine.state import State, launches
from actions.machine.step import Step
from actions.machine.successors import Successors
from actions.machine.zipper import OPEN, Fork, Landing, Log

_ABRUPT = (Escaped, Failed)


class Foresight:
    def __init__(self) -> None:
        self.deeds, self.prospects = Deeds(), Prospects()
        self.events = Prospect()  # of the steps that no action takes
        self.observer = Prospect()  # what the atoms of a formula read
        self.belied = False
        self._jumpers: set[Prospect] = set()

    def take(self, step: Step) -> State:
        """The state that a step leads to. The step is learnt on the way."""
        log: Log = []
        state = step.take(log)
        if step.site is None:
            self._note(self.events, step.label)
        else:
            assert step.result is not None
            self.learn(step.site.focus, step.site.fork, step.label, step.result, log)
        return state

    def learn(
        self, focus: Perform | Both, fork: Fork | None, label: Label, result: Configuration, log: Log
    ) -> None:
        agent, prospects = label.agent, self.prospects
        if label.reads or label.writes or label.emitted:
            self._note(self._own(agent, focus), label)
        if not isinstance(result, Ended):
            self.belied |= self._own(agent, focus).include(prospects.of(agent, result))
        abrupt, aborts = type(result) in _ABRUPT, False
        for entry in log:
            if isinstance(entry, Landing):
                self._jumped(self._own(agent, focus), fork, prospects.of_place(agent, entry.place))
                continue
            action, context, _, whole = entry
            is_choice = getattr(action.operator, "decided_by", None) is not None
            was_abrupt, abrupt = abrupt, type(whole) in _ABRUPT
            aborts |= was_abrupt and not abrupt and not is_choice
            if context is not None and not abrupt and type(whole) is not Completed:
                self.belied |= prospects.rest(agent, action, context).include(prospects.of(agent, whole))
        if abrupt or aborts:
            self.belied |= self._own(agent, focus).add(ABORTS)

    def learn_waits(self, successors: Successors) -> None:
        """A rule that offers no step has still read something to find that out."""
        for site, label, _ in successors.waiting:
            self._note(self._own(label.agent, site.focus), label)
        for label in successors.dormant:
            self._note(self.events, label)

    def learn_atoms(self, label: Label) -> None:
        self._note(self.observer, label)

    def may_jump(self, agent: int, focus: Perform | Both) -> bool:
        return bool(self._jumpers) and self._own(agent, focus) in self._jumpers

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
