"""From what a rule made of a primitive, to what the whole configuration becomes."""

from collections.abc import Callable

from actions.labels.label import Label
from actions.machine.configurations import Configuration, Ended, Failed, Frame, Perform, Remembering
from actions.machine.sites import sites
from actions.machine.zipper import (
    DETOUR,
    INTERLEAVED,
    SPENT,
    UNDECIDED,
    Fork,
    Log,
    Place,
    decide,
    refocus,
    settle,
)

_GUARD_STEPS = 48  # how far we follow an alternative to see whether it is certain to fail


def conclude(
    result: Configuration,
    label: Label,
    frames: Frame | None,
    fork: Fork | None,
    alone: Callable[[], bool],
    log: Log | None = None,
    blocks: bool = False,
) -> Place:
    """The place after a step. `alone` tells whether nobody else performs with this agent's components."""
    if fork is None:
        return settle(result, frames, None, log, blocks)
    if label.emitted and fork.marks & UNDECIDED:
        frames, fork = decide(frames, fork, label.emitted)
    if frames is None and isinstance(result, Perform):
        result, frames, fork = _without_doomed_alternatives(result, label, fork, alone)
    place = settle(result, frames, fork, log, blocks)
    return refocus(*place) if place[2] is not None and place[2].marks & DETOUR else place


def _without_doomed_alternatives(
    result: Configuration, label: Label, fork: Fork | None, alone: Callable[[], bool]
) -> Place:
    """Before a loop goes round, drops the choices around it whose other side cannot but fail."""
    frames = None
    while frames is None and fork is not None and fork.pair.decided_by is not None:
        undisturbed = not fork.marks & INTERLEAVED and alone()
        failure = fork.sibling if fork.side == SPENT else certain_failure(fork.sibling, label, undisturbed)
        if not isinstance(failure, Failed):
            break
        if not failure.is_a_false_guard():
            result = Remembering(fork.action, result, failure)
        frames, fork = fork.frames, fork.outer
    return result, frames, fork


def certain_failure(alternative: Configuration, step: Label, undisturbed: bool) -> Failed | None:
    """Follows the alternative for as long as its steps would be the same whenever they were taken.

    What it reads, `step` has read too.
    """
    place = settle(alternative, None, None)
    for _ in range(_GUARD_STEPS):
        if isinstance(place[0], Ended):
            return place[0] if isinstance(place[0], Failed) else None
        # A pair's own step comes last here, since until then the sibling might commit.
        site = next((site for site in sites(place) if site.passed is None), None)
        if site is None:
            site, *others = sites(place)
            if others and not all(isinstance(other.passed, Failed) for other in (site, *others)):
                return None
        elif site.action.operator.may_wait:  # type: ignore[attr-defined]
            return None
        label = step.identity_after()
        result = site.attempt(label)
        if undisturbed and label.reads:
            step.reads += tuple(read for read in label.reads if read[0].guarded)
        steady = all(undisturbed and component.guarded for component, _, _ in label.reads)
        if not isinstance(result, Ended | Perform) or label.emitted or label.writes or not steady:
            return None
        place = refocus(*settle(result, site.frames, site.fork))
    return None
