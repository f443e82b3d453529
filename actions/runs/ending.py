"""Reads the outcome off the state at which a performance ends."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from actions.data.datum import tuple_of
from actions.data.nothing import Interest
from actions.data.structure import Value
from actions.data.text import show
from actions.facets.combinators import Sequenced
from actions.facets.declarative import bind
from actions.facets.directive import indirectly_bind, recursively_bind
from actions.facets.imperative import storage
from actions.facets.post import output
from actions.labels.label import Label
from actions.limits import Runaway
from actions.machine.configurations import Completed, Escaped, Failed, Waiting
from actions.machine.narration import explain, why
from actions.machine.sites import Site, sites
from actions.machine.state import Performer, State
from actions.machine.successors import Successors
from actions.machine.zipper import SPENT, surroundings
from actions.runs.calls import Call, calls_around, unwound
from actions.runs.cells import by_name
from actions.runs.outcome import Outcome, Remark, Status
from actions.runs.program import Program
from actions.syntax.printer import inline
from actions.syntax.terms import Term, subterms

Waits = Sequence[tuple[Site, Label, Waiting]]

_BINDERS = (bind, indirectly_bind, recursively_bind)


def final_outcome(successors: Successors, steps: int = 0, whole: Term | None = None) -> Outcome:
    """The outcome of a state that has no successors. The `whole` action shows the outermost call."""
    if successors:
        raise ValueError("the performance can go on from this state")
    return outcome_at(successors.state, successors.waiting, steps, whole)


def outcome_at(state: State, waits: Waits, steps: int, whole: Term | None = None) -> Outcome:
    main = state.performers[0].focus
    remarks = tuple(sorted(_remarks(state, waits, whole), key=lambda remark: remark.agent))
    if isinstance(main, Completed):
        return _outcome("completed", state, steps, remarks, main)
    if isinstance(main, Escaped):
        remarks = (_ended_remark(0, main, whole), *remarks)
        return _outcome("escaped", state, steps, remarks, Completed(main.transients))
    if isinstance(main, Failed):
        return _outcome("failed", state, steps, (_ended_remark(0, main, whole), *remarks))
    endless = [remark for remark in remarks if remark.status == "limit"]
    return (
        _outcome("limit", state, steps, (*endless,)) if endless else _outcome("stuck", state, steps, remarks)
    )


def cut_short(state: State, steps: int, reason: str | Exception) -> Outcome:
    remarks = (Remark(0, "limit", str(reason)),)
    if isinstance(reason, Runaway):
        return Outcome("limit", output=state.value(output).parts(), steps=steps, remarks=remarks)
    return _outcome("limit", state, steps, remarks)


def as_reported(program: Program, outcome: Outcome) -> Outcome:
    """A program's storage is no concern of its user's."""
    return outcome if program.language is None else presented(program, outcome.in_brief())


def presented(program: Program, outcome: Outcome) -> Outcome:
    """In the program's own terms. The call that starts it is the description's, and is left out."""
    whole = program.action.position if program.action.origin else None
    remarks = (
        [
            replace(each, calls=each.calls[:-1]) if each.calls[-1:] == (Call(whole),) else each
            for each in outcome.remarks
        ]
        if whole
        else outcome.remarks
    )
    return replace(outcome, remarks=tuple(remarks), presentation=program.presentation)


def _outcome(
    status: Status, state: State, steps: int, remarks: tuple[Remark, ...], result: Completed | None = None
) -> Outcome:
    return Outcome(
        status,
        result.transients if result else (),
        dict(result.bindings.items()) if result else {},
        by_name(state.value(storage)),
        state.value(output).parts(),
        steps,
        remarks,
    )


def _remarks(state: State, waits: Waits, whole: Term | None) -> Iterator[Remark]:
    for site, label, waiting in waits:
        around = surroundings(site.frames, site.fork)
        operands = [(each.action, each.side) for each in around if each.side != SPENT]
        calls = calls_around(
            site.action, operands, whole if _is_of(state.performers[0], site, label) else None
        )
        yield waiting_remark(label.agent, site.action, waiting, calls)
    for performer in state.performers[1:]:
        if isinstance(performer.focus, Failed | Escaped):
            yield _ended_remark(performer.agent, performer.focus)


def _is_of(performer: Performer, site: Site, label: Label) -> bool:
    return label.agent == performer.agent and any(site.action is own.action for own in sites(performer.place))


def _ended_remark(agent: int, ended: Failed | Escaped, whole: Term | None = None) -> Remark:
    calls = calls_around(ended.action, unwound(ended.trail), whole) if ended.action else ()
    if isinstance(ended, Failed):
        return failure_remark(agent, ended, calls)
    return escape_remark(agent, ended.transients, ended.action, calls)


def waiting_remark(agent: int, action: Term, waiting: Waiting, calls: tuple[Call, ...] = ()) -> Remark:
    """A wait that `fail because` explains is a warning, should the run end with it."""
    if waiting.reason.interest is Interest.WORDED:
        return Remark(agent, "stuck", str(waiting.reason), waiting.reason.culprit or action, calls, True)
    reason = f"`{inline(action, 100)}` cannot go on: {why(waiting.reason, action)}"
    return Remark(agent, "limit" if waiting.endless else "stuck", reason, action, calls)


def escape_remark(
    agent: int, transients: tuple[Value, ...], action: Term | None = None, calls: tuple[Call, ...] = ()
) -> Remark:
    reason = f"it escaped with {show(tuple_of(transients), 100)}" if agent else "nothing traps this escape"
    return Remark(agent, "escaped", reason, action, calls)


def failure_remark(agent: int, failure: Failed, calls: tuple[Call, ...] = ()) -> Remark:
    return Remark(agent, "failed", explain(failure), _at_fault(failure), calls)


def _at_fault(failure: Failed) -> Term:
    """In a program, a part of the action that failed may come from a smaller phrase than the whole does."""
    action, culprit = failure.action, failure.reason.culprit
    if culprit is None and action.origin and isinstance(action.operator, Sequenced):
        # Its operands bind the same token, so look for where the second does.
        binders = (term for term in subterms(action.operands[1]) if term.operator in _BINDERS)
        culprit = next((term for term in binders if (term.operands[0].value,) == failure.reason.data), None)
    return culprit if culprit and culprit.origin else action
