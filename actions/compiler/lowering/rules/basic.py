"""The basic facet, but for unfolding."""

from collections.abc import Iterable
from functools import partial

from actions.compiler.analysis.facts import Fact
from actions.compiler.analysis.kinds import BOOL, CONSTRUCTED, INT, OTHER, Type
from actions.compiler.analysis.shapes import has_one_way, is_small
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import NONE, NOTHING_GIVEN, Data, Operand, Result
from actions.compiler.ir.units import Choice, Context, Dead, Failure, Flow, Lost, Path
from actions.compiler.lowering.dispatch import compiles, perform
from actions.compiler.lowering.failures import commit, fail, failure
from actions.compiler.lowering.functions import (
    as_value,
    call,
    operand_closure,
    pass_on,
)
from actions.compiler.lowering.joins import join, shape_of
from actions.compiler.lowering.loops import given_to
from actions.compiler.lowering.rules.forks import fork, forks
from actions.compiler.lowering.sort_tests import require_sort
from actions.compiler.lowering.writer import Writer
from actions.facets import basic, communicative
from actions.syntax.terms import Term

_MOST_HANDLERS = 4


@compiles(basic.complete, quiet=True)
def complete(w: Writer, action: Term, context: Context) -> Result:
    return NOTHING_GIVEN


@compiles(basic.fail, quiet=True)
def fail_(w: Writer, action: Term, context: Context) -> Result:
    fail(w, failure(w, action, []))


@compiles(basic.commit)
def commit_(w: Writer, action: Term, context: Context) -> Result:
    commit(w)
    return NOTHING_GIVEN


@compiles(basic.escape)
def escape(w: Writer, action: Term, context: Context) -> Result:
    raise escape_with(w, action, context, context.transients)


def escape_with(w: Writer, action: Term, context: Context, data: Data) -> Dead:
    if context.escapes is not None:
        context.escapes.append((w.flow, Result(data)))
        return Dead()
    w.facts.note(w.unit.site, Fact.ESCAPES)
    return w.leave(f"raise Escape({w.lose(w.pack(data))}, {w.constants.number(action)})")


@compiles(basic.trap, lazy=True, quiet=True)
def trap(w: Writer, action: Term, context: Context) -> Result:
    first, second = action.operands
    start = w.flow.fork(w.flow.block)
    escapes: list[Path] = []
    paths = w.along(w.flow, lambda: perform(w, first, context._replace(tails={}, escapes=escapes)))

    def handle(some: list[Path]) -> Result:
        given = join(w, some, start, context.depth).transients
        return perform(w, second, context._replace(transients=given))

    for some in _by_constructor(escapes) if is_small(second) else [escapes]:
        paths += w.along(start, partial(handle, some))
    return join(w, paths, start, context.depth)


def _by_constructor(escapes: list[Path]) -> Iterable[list[Path]]:
    """A handler that is written for each knows which it has, such as a `break` or a `return`."""
    groups: dict[tuple[int, ...], list[Path]] = {}
    for path in escapes:
        kinds = [
            each.kinds if (each.view and each.kinds & CONSTRUCTED) or each.constant else 0
            for each in path[1].transients
        ]
        groups.setdefault(tuple([kind & CONSTRUCTED for kind in kinds]), []).append(path)
    return groups.values() if len(groups) <= _MOST_HANDLERS else [escapes]


@compiles(basic.or_, lazy=True, quiet=True)
def or_(w: Writer, action: Term, context: Context) -> Result:
    if forks(w, action):
        return fork(w, action, context)
    left, right = action.operands
    mark = w.value("run.commits", Type(INT), "commits", role=Role.UPDATE)
    w.flow.counted, w.flow.unsure = False, min(w.flow.unsure, context.depth)
    start, inside = w.flow.fork(w.flow.block), context._replace(depth=context.depth + 1)
    choice = w.flow.choices = Choice(inside.depth, start.choices, action, inside, mark.text, start.unsure)
    tails = inside.tails
    if w.survey.has_turns:
        choice.started, tails = (
            w.value("False", Type(BOOL), "started", role=Role.UPDATE).text,
            {**tails, choice: ()},
        )
    paths = w.along(w.flow, lambda: perform(w, left, inside._replace(tails=tails)))

    def otherwise() -> Result:
        lost = gather(w, choice.failures, start)
        # Nothing has been committed since the start, or this alternative would have been discarded.
        w.flow.epoch, w.flow.unsure, w.flow.counted = start.epoch, start.unsure, False
        doubtful = choice if choice.may_have_started else None
        is_forgotten = lost.is_a_false_guard and doubtful is None
        w.flow.choices = start.choices if is_forgotten else Lost(inside.depth, start.choices, lost, doubtful)
        return perform(w, right, inside)

    return join(w, paths + w.along(start, otherwise), start, context.depth)


def gather(w: Writer, failures: list[tuple[Flow, Failure]], start: Flow) -> Failure:
    """Goes on from where the failures meet."""
    records = [
        NONE if record.is_a_false_guard else Operand(record.text, Type(OTHER)) for _, record in failures
    ]
    (met,) = join(
        w, [(flow, Result((record,))) for (flow, _), record in zip(failures, records, strict=True)], start
    )[0]
    return Failure(met.text, met.text == NONE.text)


@compiles(basic.indivisibly, communicative.patiently, lazy=True)
def in_one_step(w: Writer, action: Term, context: Context) -> Result:
    """Has the run-time system call the operand, as a function."""
    given, is_patient = w.currently(context.transients), action.operator is communicative.patiently
    closure = operand_closure(w, action.operands[0], context, shape_of(given))
    site, step = closure.sites[0], w.site(action)
    pass_on(w, site, step, bounces=False)
    w.facts.note(step, Fact.WAITS, is_patient or w.facts.get(site, Fact.WAITS))
    w.counts_commits = True
    arguments = closure.text, as_value(w, given, given_to(w, site) or ()), w.constants.term(action)
    manner = f"{has_one_way(action.operands[0])}, {is_patient}"
    return call(w, context, step, f"run.indivisibly({', '.join(arguments)}, {manner})")


@compiles(basic.yielded_by)
def yielded_by(w: Writer, yielder: Term, context: Context, sort: Operand, value: Operand) -> Operand:
    return require_sort(w, value, sort, yielder, [sort, value])
