"""Valmari's stubborn sets: sites that conflict with each other, and with nothing else that can happen."""

from collections.abc import Iterator
from functools import reduce
from itertools import islice
from operator import or_
from typing import NamedTuple

from actions.explorer.foresight import Address, Foresight, Hope
from actions.explorer.prospects import Prospect
from actions.labels.label import Label
from actions.machine.sites import Site
from actions.machine.state import State, stops
from actions.machine.successors import Redex, Successors
from actions.machine.zipper import OPEN, SPENT, Fork

_WIDEST = 1000  # steps of one redex; a wider one is not looked through, and conflicts with everything
_EVERYWHERE: Address = ()
_NOWHERE: Address = (-1,)  # where events happen


class _Strand(NamedTuple):
    """A site, and what must be in a stubborn set with it."""

    address: Address
    redex: Redex | None  # None if it waits
    width: int
    needs: list[Address]
    hopes: list[Hope]  # on which it does without the rest


def stubborn_set(foresight: Foresight, successors: Successors) -> tuple[list[Redex], list[Hope]]:
    """The one with the fewest steps, and what it takes on trust."""
    strands = list(_strands(foresight, successors))
    sets = [_closure(seed, strands) for seed in strands if seed.redex]
    fewest = min(sets, key=lambda members: sum(strand.width for strand in members))
    redexes = sorted((strand.redex for strand in fewest if strand.redex), key=lambda redex: redex.number)
    return redexes, [hope for strand in fewest for hope in strand.hopes]


def _closure(seed: _Strand, strands: list[_Strand]) -> list[_Strand]:
    members, outside, met = [seed], [strand for strand in strands if strand is not seed], set()
    for member in members:
        for need in member.needs:
            if need not in met:
                met.add(need)
                members += [strand for strand in outside if strand.address[: len(need)] == need]
                outside = [strand for strand in outside if strand.address[: len(need)] != need]
    return members


def _strands(foresight: Foresight, successors: Successors) -> Iterator[_Strand]:
    state = successors.state
    for redex in successors.redexes():
        labels = [step.label for step in islice(redex, _WIDEST)]
        if redex.site is None:
            yield _Strand(_NOWHERE, redex, len(labels), [_EVERYWHERE], [])
            continue
        strand = _strand(foresight, state, redex.performer, redex.site, [redex.label, *labels])
        if len(labels) == _WIDEST or any(stops in label.emitted for label in labels):
            strand.needs.append(_EVERYWHERE)
        yield strand._replace(redex=redex, width=len(labels))
    for performer, (site, label, _) in zip(successors.waiters, successors.waiting, strict=True):
        yield _strand(foresight, state, performer, site, [label])


def _strand(foresight: Foresight, state: State, performer: int, site: Site, labels: list[Label]) -> _Strand:
    agent, forks = labels[0].agent, _forks(site)
    footprint = reduce(or_, map(foresight.deeds.footprint, labels))
    strand = _Strand((performer, *[fork.side for fork in forks]), None, 0, [], [])

    def conflicts(rival: Address, prospect: Prospect, feared: int) -> bool:
        if prospect.deeds & feared:
            strand.needs.append(rival)
            return True
        strand.hopes.append((prospect, feared))
        return False

    for rival, prospect in foresight.rivals(state, performer):
        conflicts(rival, prospect, footprint.fears)
    if foresight.may_jump(agent, site.focus):
        strand.needs.append((performer,))
    if site.passed is not None:
        strand.needs.append(strand.address)
    # From the outside in, since the outermost pair in conflict takes in all the others.
    for depth, fork in enumerate(forks, 1):
        pair, interleaves = strand.address[:depth], fork.pair.decided_by is None
        if not interleaves and any(label.emitted or label.writes for label in labels):
            strand.needs.append(pair)
            break
        feared = footprint.fears_of_a_sibling if interleaves else footprint.fears_of_an_alternative
        if conflicts(pair, foresight.prospects.of(agent, fork.sibling), feared):
            break
    return strand


def _forks(site: Site) -> list[Fork]:
    """The pairs around a site whose other operand is still there, outermost first."""
    forks, fork = [], site.fork
    while fork is not None and fork.marks & OPEN:
        if fork.side != SPENT:
            forks.append(fork)
        fork = fork.outer
    return forks[::-1]
