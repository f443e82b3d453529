"""Whether a step leaves no choice: it is its site's only one, and what it discards cannot but fail."""

from itertools import islice
from typing import Any

from actions.descriptions.calls import function_of
from actions.facets.basic import complete, fail, or_
from actions.facets.combinators import Sequenced
from actions.facets.declarative import bind, produce, rebind
from actions.facets.functional import check, fail_because, give, regive
from actions.labels.label import Label
from actions.limits import LimitReached, Runaway
from actions.machine.configurations import (
    Both,
    Completed,
    Configuration,
    Ended,
    Failed,
    OneOf,
    Perform,
    Waiting,
)
from actions.machine.constructs import Pair, Primitive
from actions.machine.sites import Site, attempt, sites
from actions.machine.transition import certain_failure
from actions.machine.zipper import CONTESTED, INTERLEAVED, Fork, Jump, settle
from actions.syntax.terms import Term, subterms

_LEAVE_NO_MARK = {complete, give, regive, check, bind, rebind, produce}  # they complete, or else fail
_LEVELS = 16  # how deep into an alternative it looks
_REMEMBERED = 100_000  # terms


def interleaves(pair: Term) -> bool:
    return pair.operator.decided_by is None  # type: ignore[attr-defined]


def may_wait(site: Site) -> bool:
    return site.passed is None and site.action.operator.may_wait  # type: ignore[attr-defined]


def only_step(site: Site, label: Label) -> tuple[Label, Configuration] | None:
    try:
        result = site.attempt(label)
        if not isinstance(result, OneOf):
            return None if isinstance(result, Waiting) else (label, result)
        if len(alternatives := list(islice(result.alternatives, 2))) != 1 or result.endless:
            return None
    except Runaway:
        raise
    except LimitReached:
        return None  # it is met again, and reported, when the thread's moves are listed
    taken = label.under(label.context)
    return taken, result.take(taken, alternatives[0])


class Choices:
    def __init__(self, *, sees_bindings: bool) -> None:
        """If a formula `sees_bindings`, an alternative may show something on its way to failing."""
        self._sees_bindings = sees_bindings
        # By identity, which holding the term keeps unique.
        self._openings: dict[int, tuple[bool, Term | None, Term]] = {}
        self._races: dict[int, tuple[bool, Term]] = {}

    def discard_only_failures(
        self, focus: Perform | Both, fork: Fork | None, label: Label, result: Configuration
    ) -> bool:
        """Of a step. What it reads to find that out is added to the label.

        Inside an alternative, a step that leaves a mark, or reads what a mark could change, decides as well.
        """
        if type(focus) is Both:
            other = focus.right if result is focus.left else focus.left
            return not interleaves(focus.action) and self._must_fail(other, label)
        if fork is None:
            return True
        if (is_a_jump := isinstance(result, Jump)) and fork.marks & INTERLEAVED:
            return False
        may_drop_one = is_a_jump or (self._sees_bindings and type(result) is Perform)
        if label.emitted or label.writes or may_drop_one or not _is_steady(label):
            while fork is not None and fork.marks & CONTESTED:
                if not interleaves(fork.action) and not self._must_fail(fork.sibling, label):
                    return False
                fork = fork.outer
        return True

    def _must_fail(self, alternative: Configuration, label: Label) -> bool:
        """As `certain_failure`, with short cuts for what plainly fails or begins with a false guard."""
        guard = None
        if type(alternative) is Perform:
            plainly, guard, _ = self._openings.get(id(alternative.action)) or self._opening(
                alternative.action
            )
            if plainly and (
                not self._sees_bindings or _unfolded(alternative.action).operator is fail_because
            ):
                return True
        elif _may_choose_an_ending(alternative):
            return False
        probe = Label(label.world, label.agent, alternative.context if guard else {}, label.before)  # type: ignore[attr-defined]
        if not (guard and type(attempt(guard, probe)) is Failed and _is_steady(probe)):
            probe.reads = ()
            if self._sees_bindings or certain_failure(alternative, probe, True) is None:
                return False
        label.reads += probe.reads
        return True

    def _opening(self, action: Term) -> tuple[bool, Term | None, Term]:
        if len(self._openings) > _REMEMBERED:
            self._openings.clear()
        first = _unfolded(action)
        for _ in range(_LEVELS):
            first = _unfolded(first.operands[0]) if type(first.operator) is Sequenced else first
        guard = first if first.operator in _LEAVE_NO_MARK else None
        return self._openings.setdefault(id(action), (_plainly_fails(action, _LEVELS), guard, action))

    def may_race_within(self, block: Term) -> bool:
        """Whether an operand of a pair in a basic block may write."""
        if (known := self._races.get(id(block))) is None:
            pairs = [term for term in subterms(block) if isinstance(term.operator, Pair)]
            primitives = [term for term in subterms(*pairs) if isinstance(term.operator, Primitive)]
            known = self._races[id(block)] = (
                any(each.operator not in _LEAVE_NO_MARK for each in primitives),
                block,
            )
        return known[0]


def _may_choose_an_ending(alternative: Configuration) -> bool:
    """Such an alternative seldom must fail, and a loop can pile up choices that are slow to look through."""
    place = settle(alternative, None, None)
    return not isinstance(place[0], Ended) and isinstance(next(sites(place)).passed, Completed)


def _unfolded(action: Term) -> Term:
    while (function := function_of(action.operator)) is not None and not function.is_recursive:
        action = action.operator.expansion(action) or action
    return action


def _plainly_fails(action: Term, levels: int) -> bool:
    operator: Any = (action := _unfolded(action)).operator
    if operator is fail or operator is fail_because:
        return True
    if not levels or not (operator is or_ or type(operator) is Sequenced):
        return False
    first, second = action.operands
    if operator is or_:
        return _plainly_fails(first, levels - 1) and _plainly_fails(second, levels - 1)
    if _unfolded(first).operator in _LEAVE_NO_MARK:
        return _plainly_fails(second, levels - 1)
    return _plainly_fails(first, levels - 1)


def _is_steady(label: Label) -> bool:
    """Whether only a commit could change what it has read."""
    return not label.reads or all(component.guarded for component, _, _ in label.reads)
