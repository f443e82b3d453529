"""Failure, commitment, and the choices between them.

A failure jumps to the other alternative of the nearest `or` that no commit has discarded, or else raises.
Mostly that is known as the code is written. Where it is not, a count of commits decides.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NoReturn

from actions.compiler.analysis.facts import Fact
from actions.compiler.analysis.kinds import OTHER, Type
from actions.compiler.analysis.recursion import parameters_in
from actions.compiler.ir.graph import Block, Role
from actions.compiler.ir.operands import Operand, Test
from actions.compiler.ir.units import Choice, Dead, Failure, Flow, Lost
from actions.compiler.lowering.dispatch import perform, survive
from actions.compiler.lowering.writer import Writer
from actions.compiler.needs import Need
from actions.syntax.terms import Term

_PROBE_STEPS = 64
_FORESEEN = 4  # alternatives that a failure skips because they would fail too
_SETTLED = 64  # alternatives that a call looks at


def failure(
    w: Writer, culprit: Term, operands: Sequence[Operand | None], note: str = "", *seen: Operand
) -> Failure:
    """A record from which `runtime.explanations` can have the stepper's own rule say what was wrong.

    It holds what the culprit's operands yielded, and what the rule would have `seen` in the label.
    """
    constants = w.constants
    parameters = sorted(w.arguments.keys() & parameters_in(w.primitive, culprit)) if w.arguments else []
    place = ",".join(map(str, [constants.number(w.primitive), constants.number(culprit), note, *parameters]))
    shown = *operands, *seen, *[w.arguments[parameter] for parameter in parameters]
    values = [
        str(constants.failures.setdefault(place, len(constants.failures))),
        *["None" if operand is None else w.peek(operand) for operand in shown],
    ]
    return Failure(f"({', '.join(values)}{',' * (len(values) == 1)})")


def require(
    w: Writer,
    test: Test | bool,
    culprit: Term,
    operands: Sequence[Operand | None],
    note: str = "",
    *seen: Operand,
) -> None:
    """Goes on only where the test holds."""
    if test is True:
        return
    yes, no = w.split(test)
    if no is not None:
        w.flow, primitive = no, w.primitive
        with suppress(Dead):
            fail(w, failure(w, culprit, operands, note, *seen)._replace(is_a_false_guard=note == "guard"))
        w.primitive = primitive
    if yes is None:
        raise Dead
    w.flow = yes


def fail(w: Writer, record: Failure) -> NoReturn:
    choice, foreseen = w.flow.choices, 0
    while choice is not None:
        if isinstance(choice, Lost):
            record = record if choice.depth <= w.flow.unsure else _more_telling(w, record, choice.failure)
            choice = choice.outer
            continue
        if choice.depth <= w.flow.unsure:
            committed, w.flow = split_by_commit(w, choice)
            committed.block.last = f"raise Failure({record.text})"
        w.flow.choices = choice.outer
        if choice.alternative is not None and w.survivors is None and (foreseen := foreseen + 1) <= _FORESEEN:
            entry, failures, survivors = probe(w, choice)
            if len(failures) == 1 and not survivors:
                w.flow.block.jump(entry)
                w.flow, later = failures[0]
                record, choice = _more_telling(w, later, record), choice.outer
                continue
        choice.failures.append((w.flow, record))
        raise Dead
    raise w.leave(f"raise Failure({record.text})")


def assume(w: Writer, test: Test | bool, otherwise: Need) -> None:
    """Where the test does not hold, the performance starts again with that need."""
    yes, no = w.split(test)
    if no is not None:
        no.block.last = f"raise Unforeseen(Need({otherwise.value}))"
    if yes is None:
        raise Dead
    w.flow = yes


def split_by_commit(w: Writer, choice: Choice) -> tuple[Flow, Flow]:
    """The paths on which there has been a commit since the choice began, and on which there has not."""
    w.counts_commits = True
    committed, uncommitted = w.split(Test(f"run.commits != {choice.mark}", object()))
    assert committed is not None and uncommitted is not None
    committed.choices, committed.unsure, uncommitted.unsure = None, 0, choice.unsure
    return committed, uncommitted


def _more_telling(w: Writer, later: Failure, earlier: Failure) -> Failure:
    if later.is_worded or earlier.is_a_false_guard:
        return later
    return Failure(
        w.value(f"(None, {later.text}, {earlier.text})", Type(OTHER), "failure", role=Role.PURE).text,
        False,
        earlier.is_worded,
    )


def commit(w: Writer) -> None:
    flow = w.flow
    flow.choices, flow.unsure, flow.epoch, flow.moment = None, 0, object(), object()
    w.facts.note(w.unit.site, Fact.COMMITS)
    if w.has_forks:
        w.emit("run.committed()")
        w.forget()
    elif not flow.counted:
        flow.counted = True
        w.emit(lambda: "run.commits += 1" if w.counts_commits else "")


def may_have_committed(w: Writer) -> None:
    w.flow.may_have_committed()
    w.facts.note(w.unit.site, Fact.COMMITS)


def probe(w: Writer, choice: Choice) -> tuple[Block, list[tuple[Flow, Failure]], list[Flow]]:
    """Writes the start of the other alternative aside: its entry, where it fails, and where it may not."""
    assert choice.alternative is not None
    flow, primitive, arguments = w.flow, w.primitive, w.arguments
    entry, net = Block(), Choice(choice.depth, None)
    w.flow = flow.fork(entry)
    w.flow.choices, w.flow.unsure = net, 0
    survivors = w.survivors = []
    w.probe_steps = _PROBE_STEPS
    with suppress(Dead):
        perform(w, choice.alternative, choice.context._replace(tails={}, escapes=None))
        survivors.append(w.flow)
    w.flow, w.primitive, w.arguments, w.survivors = flow, primitive, arguments, None
    for end in *survivors, *[end for end, _ in net.failures]:
        end.choices, end.unsure = flow.choices, flow.unsure
    return entry, net.failures, survivors


def drop_opposite_guards(w: Writer) -> None:
    """After a guard has held, forgets the alternatives whose guards therefore cannot."""
    for _ in range(_FORESEEN):
        choice = w.flow.choices
        if (
            w.survivors is not None
            or not isinstance(choice, Choice)
            or not choice.alternative
            or choice.probes > 2
        ):
            return
        choice.probes += 1
        _, failures, survivors = probe(w, choice)
        if survivors or not all(record.is_a_false_guard for _, record in failures):
            return
        w.flow.choices = choice.outer


def drop_doomed(w: Writer, depth: int = 0, keep_worded: bool = True) -> Choice | None:
    """Forgets the alternatives beyond `depth` that are certain to fail. Returns the first that is not."""
    choice = w.flow.choices
    for _ in range(_SETTLED):
        while isinstance(choice, Lost) and choice.depth > depth:
            choice = choice.outer
        if choice is None or choice.depth <= depth:
            return None
        assert isinstance(choice, Choice)
        if choice.alternative is None:
            break
        _, failures, survivors = probe(w, choice)
        if survivors or (keep_worded and any(record.is_worded for _, record in failures)):
            break
        choice = w.flow.choices = choice.outer
    while isinstance(choice, Lost):
        choice = choice.outer
    return choice if choice is not None and choice.depth > depth else None


def choices_of(flow: Flow) -> Iterator[Choice | Lost]:
    choice = flow.choices
    while choice is not None:
        yield choice
        choice = choice.outer


def glance(w: Writer) -> None:
    """Comes before a look at what may have changed by the time that an alternative is tried."""
    w.glances += 1
    if w.survivors is not None:
        raise survive(w)
