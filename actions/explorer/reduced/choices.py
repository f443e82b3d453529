"""Whether a step leaves no choice: it is its site's only one, and what it discards cannot but fail."""

from itertools import islice

from actions.facets.combinators import Sequenced
from actions.facets.functional import check
from actions.labels.label import Label
from actions.limits import LimitReached, Runaway
from actions.machine.configurations import Both, Configuration, Failed, OneOf, Perform, Waiting
from actions.machine.sites import Site, attempt
from actions.machine.transition import certain_failure
from actions.machine.zipper import CONTESTED, INTERLEAVED, Jump
from actions.syntax.terms import Term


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


def discards_only_failures(site: Site, label: Label, result: Configuration) -> bool:
    """What it reads to find that out is added to the label.

    Inside an alternative, a step that leaves a mark, or reads what a mark could change, decides as well.
    """
    alternatives, fork, is_a_jump = [], site.fork, isinstance(result, Jump)
    if isinstance(pair := site.focus, Both):
        if interleaves(pair.action):
            return False
        alternatives.append(pair.right if site.passed is pair.left else pair.left)
    if is_a_jump and fork is not None and fork.marks & INTERLEAVED:
        return False
    if label.emitted or label.writes or is_a_jump or not _is_steady(label):
        while fork is not None and fork.marks & CONTESTED:
            if fork.pair.decided_by is not None:
                alternatives.append(fork.sibling)
            fork = fork.outer
    if alternatives:
        probe = label.identity_before()
        for alternative in alternatives:
            if not _fails_at_once(alternative, probe) and certain_failure(alternative, probe, True) is None:
                return False
        label.reads += probe.reads
    return True


def _fails_at_once(alternative: Configuration, probe: Label) -> bool:
    """Only a short cut for `certain_failure`, where the alternative begins with its guard."""
    if type(alternative) is not Perform:
        return False
    action = alternative.action
    while type(action.operator) is Sequenced:
        action = action.operands[0]
    if action.operator is not check:
        return False
    probe.context = alternative.context
    return type(attempt(action, probe)) is Failed and _is_steady(probe)


def _is_steady(label: Label) -> bool:
    """Whether only a commit could change what it has read."""
    return not label.reads or all(component.guarded for component, _, _ in label.reads)
