"""Partial-order reduction: the steps that stand for all the successors of a state.

A step is *safe* if nothing that can happen before it conflicts with it. It may then be taken alone.
Where none is, a stubborn set will do: steps that conflict only with each other.
"""

from collections.abc import Iterator
from functools import reduce
from itertools import islice
from operator import or_
from typing import NamedTuple

from actions.explorer.deeds import ABORTS, JUMPS, Footprint
from actions.explorer.foresight import Foresight
from actions.explorer.prospects import Prospect
from actions.labels.label import Label
from actions.machine.configurations import Both, Configuration, OneOf, Perform
from actions.machine.sites import Site
from actions.machine.sprint import Marshal
from actions.machine.state import State, launches
from actions.machine.step import Step
from actions.machine.successors import Redex, Successors
from actions.machine.zipper import CONTESTED, OPEN, SPENT, Fork, Log

_CROWD = 8  # redexes; among more, a safe step is sought before all the stubborn sets are worked out
_WIDEST = 1000  # alternatives of one redex; a wider one is not looked through, and conflicts with all

_Hope = tuple[Prospect, int]
"""That a prospect does not have these deeds."""

_Address = tuple[int, ...]
"""A performer, then a side for each pair on the way in. It stands for every site that it is a prefix of."""

_Rival = tuple[_Address, Prospect]


class _Strand(NamedTuple):
    """A site, and what must be in a stubborn set with it."""

    address: _Address
    redex: Redex | None  # None if it waits
    width: int
    needs: list[_Address]
    hopes: list[_Hope]  # on which the need for anything else is denied


class Reduction:
    """It keeps every final state, and whether some trace is infinite.

    If it is `branching`, it takes one safe step that no atom can see, or else all. That keeps CTL verdicts.
    """

    def __init__(self, *, has_events: bool, branching: bool) -> None:
        self.has_events, self.branching = has_events, branching
        self.foresight = Foresight()
        self.hoped = False  # whether it has counted on what some other site will not do

    def marshal(self, state: State) -> Marshal:
        """Lets a sprint take the safe steps."""
        rivals = self._rivals(state, state.turn)

        def admits(focus: Perform, fork: Fork | None, label: Label, result: Configuration, log: Log) -> bool:
            if not self._is_local(focus, fork, label) and not self._is_safe(focus, fork, label, rivals):
                return False
            self.foresight.learn(focus, fork, label, result, log)
            return True

        return admits

    def local_step(self, successors: Successors) -> Step | None:
        """A step that is safe whatever the others do, since it touches nothing."""
        for redex in successors.redexes():
            site = redex.site
            plain = site is not None and site.passed is None and not isinstance(redex.result, OneOf)
            if (
                plain
                and site
                and (step := redex.step(0))
                and self._is_local(site.focus, site.fork, step.label)
            ):
                return step
        return None

    def safe_step(self, successors: Successors) -> Step | None:
        for redex in successors.redexes():
            site = redex.site
            if site is None or site.passed is not None or redex.step(1) or redex.endless:
                continue
            step = redex.step(0)
            assert step is not None
            step.label.reads += redex.label.reads  # a lazy rule reads on, to find that it has no other step
            if self._is_safe(site.focus, site.fork, step.label, self._rivals(redex.state, redex.performer)):
                return step
        return None

    def ample(self, successors: Successors) -> list[Redex]:
        """A safe step; or else the stubborn set with the fewest steps, which may be all."""
        redexes = list(successors.redexes())
        if len(redexes) < 2:
            return redexes
        if self.branching or len(redexes) > _CROWD:
            if step := self.local_step(successors) or self.safe_step(successors):
                return [redexes[step.choice[0]]]
            if self.branching:
                return redexes
        strands = list(self._strands(successors))
        sets = [_closure(seed, strands) for seed in strands if seed.redex]
        fewest = min(sets, key=lambda members: sum(strand.width for strand in members))
        chosen = [strand.redex for strand in fewest if strand.redex]
        if len(chosen) < len(redexes):
            self._count_on([hope for strand in fewest for hope in strand.hopes])
        return sorted(chosen, key=lambda redex: redex.number)

    def _is_local(self, focus: Perform | Both, fork: Fork | None, label: Label) -> bool:
        return not (
            label.reads or label.writes or self._overrules(focus, fork, label) or launches in label.emitted
        )

    def _overrules(self, focus: Perform | Both, fork: Fork | None, label: Label) -> bool:
        """Whether the step may discard a sibling, or leaves a trace that a winning alternative would not."""
        if fork is None or not fork.marks & OPEN:
            return False
        decides = fork.marks & CONTESTED and (label.emitted or label.writes)
        return bool(decides) or self.foresight.may_jump(label.agent, focus)

    def _is_safe(self, focus: Perform | Both, fork: Fork | None, label: Label, rivals: list[_Rival]) -> bool:
        if self._overrules(focus, fork, label):
            return False
        foresight = self.foresight
        footprint = foresight.deeds.footprint(label)
        if foresight.observer.deeds & footprint.fears:
            return False
        hopes = [(prospect, footprint.fears) for _, prospect in rivals]
        if fork is not None and fork.marks & OPEN:
            interleaved, alternatives = foresight.prospects.of_siblings(label.agent, fork)
            hopes.append((interleaved, footprint.fears | JUMPS | ABORTS * _has_effect(label)))
            hopes.append((alternatives, footprint.fears_uncommitted | JUMPS))
        if any(prospect.deeds & deeds for prospect, deeds in hopes):
            return False
        self._count_on(hopes)
        foresight.observer.ruled_out |= footprint.fears
        return True

    def _count_on(self, hopes: list[_Hope]) -> None:
        for prospect, deeds in hopes:
            prospect.ruled_out |= deeds
            self.hoped = True

    def _rivals(self, state: State, performer: int) -> list[_Rival]:
        """The other performers; and the events, which anything might set off."""
        prospects = self.foresight.prospects
        rivals: list[_Rival] = [((), self.foresight.events)] * self.has_events
        return rivals + [
            ((index,), prospects.of_performer(other))
            for index, other in enumerate(state.performers)
            if index != performer
        ]

    def _strands(self, successors: Successors) -> Iterator[_Strand]:
        for redex in successors.redexes():
            labels = [step.label for step in islice(redex, _WIDEST)]
            if redex.site is None or len(labels) == _WIDEST:
                address = _address(redex.performer, redex.site) if redex.site else (-1,)
                yield _Strand(address, redex, len(labels), [()], [])
            else:
                yield self._strand(successors, redex.performer, redex.site, redex, [redex.label, *labels])
        for performer, (site, label, _) in zip(successors.waiters, successors.waiting, strict=True):
            yield self._strand(successors, performer, site, None, [label])

    def _strand(
        self, successors: Successors, performer: int, site: Site, redex: Redex | None, labels: list[Label]
    ) -> _Strand:
        foresight, agent = self.foresight, labels[0].agent
        footprint: Footprint = reduce(or_, map(foresight.deeds.footprint, labels))
        aborts = ABORTS * any(map(_has_effect, labels))
        decides = any(label.emitted or label.writes for label in labels)
        address = _address(performer, site)
        strand = _Strand(address, redex, len(labels) - 1, [], [])

        def weigh(rival: _Address, prospect: Prospect, feared: int) -> bool:
            if conflicts := bool(prospect.deeds & feared):
                strand.needs.append(rival)
            else:
                strand.hopes.append((prospect, feared))
            return conflicts

        for rival, prospect in self._rivals(successors.state, performer):
            weigh(rival, prospect, footprint.fears)
        if foresight.may_jump(agent, site.focus):
            strand.needs.append((performer,))
        if site.passed is not None:
            strand.needs.append(address)
        # From the outside in, since the outermost pair in conflict takes in all the others.
        for depth, fork in enumerate(_forks(site), 1):
            if fork.pair.decided_by is None:
                feared = footprint.fears | JUMPS | aborts
            elif decides:
                strand.needs.append(address[:depth])
                break
            else:
                feared = footprint.fears_uncommitted | JUMPS
            if weigh(address[:depth], foresight.prospects.of(agent, fork.sibling), feared):
                break
        return strand


def _closure(seed: _Strand, strands: list[_Strand]) -> list[_Strand]:
    members, outside, met = [seed], [strand for strand in strands if strand is not seed], set()
    for member in members:
        for need in member.needs:
            if need not in met:
                met.add(need)
                members += [strand for strand in outside if strand.address[: len(need)] == need]
                outside = [strand for strand in outside if strand.address[: len(need)] != need]
    return members


def _forks(site: Site) -> list[Fork]:
    """The pairs around a site whose other operand is still there, outermost first."""
    forks, fork = [], site.fork
    while fork is not None and fork.marks & OPEN:
        if fork.side != SPENT:
            forks.append(fork)
        fork = fork.outer
    return forks[::-1]


def _address(performer: int, site: Site) -> _Address:
    return performer, *[fork.side for fork in _forks(site)]


def _has_effect(label: Label) -> bool:
    return bool(label.writes) or launches in label.emitted
