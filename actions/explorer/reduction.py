"""Partial-order reduction: the steps that stand for all the successors of a state.

A step is *safe* if nothing that can happen before it conflicts with it, and no atom of a formula can see
it. It may then be taken alone. That a sibling may discard it is no conflict, unless it leaves a mark.
"""

from itertools import islice

from actions.explorer.foresight import Foresight, Hope, Rival
from actions.explorer.stubborn import stubborn_set
from actions.labels.label import Label
from actions.machine.configurations import Both, Configuration, OneOf, Perform
from actions.machine.sprint import Marshal
from actions.machine.state import State, launches, stops
from actions.machine.step import Step
from actions.machine.successors import Redex, Successors
from actions.machine.zipper import CONTESTED, OPEN, Fork, Log

_CROWD = 8  # redexes; among more, it pays to look for a safe step before working out the stubborn sets


class Reduction:
    """It keeps every final state, and whether some trace is infinite.

    If it is `branching`, it takes one safe step or else all, which keeps the verdicts of CTL too.
    """

    def __init__(self, foresight: Foresight, *, branching: bool) -> None:
        self.foresight, self.branching = foresight, branching

    def ample(self, successors: Successors) -> list[Redex]:
        """The redexes to follow from a state that is kept."""
        redexes = successors.all_redexes()
        if len(redexes) == 1:
            return redexes
        if self.branching or len(redexes) > _CROWD:
            if step := self.local_step(successors) or self.safe_step(successors):
                return [redexes[step.choice[0]]]
            if self.branching:
                return redexes
        chosen, hopes = stubborn_set(self.foresight, successors)
        if len(chosen) < len(redexes):
            self.foresight.count_on(hopes)
        return chosen

    def local_step(self, successors: Successors) -> Step | None:
        """A step that is safe whatever the others do, since it touches nothing."""
        for redex in successors.redexes():
            if (site := redex.site) and site.passed is None and not isinstance(redex.result, OneOf):
                step = redex.step(0)
                if step and self._is_local(site.focus, site.fork, step.label):
                    return step
        return None

    def only_step(self, successors: Successors) -> Step | None:
        """A step that is safe because nothing at all can happen before it."""
        redexes = list(islice(successors.redexes(), 2))
        if (
            len(redexes) != 1
            or (step := _sole_step(redexes[0])) is None
            or self.foresight.is_seen(step.label)
        ):
            return None
        self.foresight.learn_waits(successors)
        return step

    def safe_step(self, successors: Successors) -> Step | None:
        for redex in successors.redexes():
            if (site := redex.site) and site.passed is None and (step := _sole_step(redex)):
                rivals = self.foresight.rivals(successors.state, redex.performer)
                if self._is_safe(site.focus, site.fork, step.label, rivals):
                    return step
        return None

    def marshal(self, state: State) -> Marshal:
        """Lets a sprint take safe steps, and no others."""
        rivals, learn = self.foresight.rivals(state, state.turn), self.foresight.learn

        def admits(focus: Perform, fork: Fork | None, label: Label, result: Configuration, log: Log) -> bool:
            if safe := self._is_local(focus, fork, label) or self._is_safe(focus, fork, label, rivals):
                learn(focus, fork, label, result, log)
            return safe

        return admits

    def _is_local(self, focus: Perform | Both, fork: Fork | None, label: Label) -> bool:
        touches = label.reads or label.writes or launches in label.emitted
        return not touches and not self._overrules(focus, fork, label)

    def _is_safe(self, focus: Perform | Both, fork: Fork | None, label: Label, rivals: list[Rival]) -> bool:
        foresight = self.foresight
        if self._overrules(focus, fork, label) or (self.branching and foresight.is_seen(label)):
            return False
        has_siblings = fork is not None and fork.marks & OPEN
        if not rivals and not has_siblings:
            return True
        footprint = foresight.deeds.footprint(label)
        hopes: list[Hope] = [(prospect, footprint.fears) for _, prospect in rivals]
        if has_siblings:
            interleaved, alternatives = foresight.prospects.of_siblings(label.agent, fork)
            hopes += (
                (interleaved, footprint.fears_of_a_sibling),
                (alternatives, footprint.fears_of_an_alternative),
            )
        if any(prospect.deeds & feared for prospect, feared in hopes):
            return False
        foresight.count_on(hopes)
        return True

    def _overrules(self, focus: Perform | Both, fork: Fork | None, label: Label) -> bool:
        """Whether the step may discard a sibling, or leaves a mark although an alternative may yet win."""
        if stops in label.emitted:
            return True
        if fork is None or not fork.marks & OPEN:
            return False
        decides = fork.marks & CONTESTED and (label.emitted or label.writes)
        return bool(decides) or self.foresight.may_jump(label.agent, focus)


def _sole_step(redex: Redex) -> Step | None:
    if redex.step(1) or redex.endless or (step := redex.step(0)) is None:
        return None
    if step.label is not redex.label:
        step.label.reads += redex.label.reads  # a lazy rule reads on, to find that it has no other step
    return step
