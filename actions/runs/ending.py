"""Reads the outcome off the state at which a performance ends."""

from collections.abc import Iterator, Sequence

from actions.data.datum import tuple_of
from actions.data.structure import Value
from actions.data.text import show
from actions.facets.combinators import Sequenced
from actions.facets.declarative import bind
from actions.facets.directive import indirectly_bind, recursively_bind
from actions.facets.imperative import storage
from actions.facets.post import output
from actions.labels.label import Label
from actions.machine.configurations import Completed, Escaped, Failed, Waiting
from actions.machine.narration import explain, why
from actions.machine.sites import Site
from actions.machine.state import State
from actions.machine.successors import Successors
from actions.runs.outcome import Outcome, Remark, Status
from actions.runs.program import Program
from actions.syntax.printer import inline
from actions.syntax.terms import Term, subterms

Waits = Sequence[tuple[Site, Label, Waiting]]

_BINDERS = (bind, indirectly_bind, recursively_bind)


def final_outcome(successors: Successors, steps: int = 0) -> Outcome:
    """The outcome of a state that has no successors."""
    if successors:
        raise ValueError("the performance can go on from this state")
    return outcome_at(successors.state, successors.waiting, steps)


def outcome_at(state: State, waits: Waits, steps: int) -> Outcome:
    main = state.performers[0].focus
    remarks = tuple(sorted(_remarks(state, waits), key=lambda remark: remark.agent))
    if isinstance(main, Completed):
        return _outcome("completed", state, steps, remarks, main)
    if isinstance(main, Escaped):
        return _outcome("escaped", state, steps, remarks, Completed(main.transients))
    if isinstance(main, Failed):
        return _outcome("failed", state, steps, (failure_remark(0, main), *remarks))
    endless = [remark for remark in remarks if remark.status == "limit"]
    return (
        _outcome("limit", state, steps, (*endless,)) if endless else _outcome("stuck", state, steps, remarks)
    )


def cut_short(state: State, steps: int, reason: str) -> Outcome:
    return _outcome("limit", state, steps, (Remark(0, "limit", reason),))


def as_reported(program: Program, outcome: Outcome) -> Outcome:
    """A program's storage is no concern of its user's."""
    return outcome if program.language is None else outcome.in_brief()


def _outcome(
    status: Status, state: State, steps: int, remarks: tuple[Remark, ...], result: Completed | None = None
) -> Outcome:
    return Outcome(
        status,
        result.transients if result else (),
        dict(result.bindings.items()) if result else {},
        {f"cell{number}": datum for number, datum in state.value(storage).items()},
        state.value(output).parts(),
        steps,
        remarks,
    )


def _remarks(state: State, waits: Waits) -> Iterator[Remark]:
    for site, label, waiting in waits:
        yield waiting_remark(label.agent, site.action, waiting)
    for performer in state.performers[1:]:
        if isinstance(performer.focus, Failed):
            yield failure_remark(performer.agent, performer.focus)
        elif isinstance(performer.focus, Escaped):
            yield escape_remark(performer.agent, performer.focus.transients)


def waiting_remark(agent: int, action: Term, waiting: Waiting) -> Remark:
    reason = f"`{inline(action, 100)}` cannot go on: {why(waiting.reason, action)}"
    return Remark(agent, "limit" if waiting.endless else "stuck", reason, action)


def escape_remark(agent: int, transients: tuple[Value, ...]) -> Remark:
    return Remark(agent, "escaped", f"it escaped with {show(tuple_of(transients), 100)}")


def failure_remark(agent: int, failure: Failed) -> Remark:
    return Remark(agent, "failed", explain(failure), _at_fault(failure))


def _at_fault(failure: Failed) -> Term:
    """In a program, a part of the action that failed may come from a smaller phrase than the whole does."""
    action, culprit = failure.action, failure.reason.culprit
    if culprit is None and action.origin and isinstance(action.operator, Sequenced):
        # Its operands bind the same token, so look for where the second does.
        binders = (term for term in subterms(action.operands[1]) if term.operator in _BINDERS)
        culprit = next((term for term in binders if (term.operands[0].value,) == failure.reason.data), None)
    return culprit if culprit and culprit.origin else action
