"""The basic facet, but for unfolding."""

from actions.compiler.analysis.facts import PROGRAM, Fact
from actions.compiler.analysis.kinds import INT, OTHER, Type
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import NONE, NOTHING_GIVEN, Data, Operand, Result
from actions.compiler.ir.units import Choice, Context, Dead, Failure, Flow, Lost, Path
from actions.compiler.lowering.dispatch import compiles, perform
from actions.compiler.lowering.failures import commit, fail, failure
from actions.compiler.lowering.functions import as_value, call, closure_of, write_function
from actions.compiler.lowering.joins import join, shape_of
from actions.compiler.lowering.loops import given_to
from actions.compiler.lowering.sort_tests import require_sort
from actions.compiler.lowering.writer import Writer
from actions.facets import basic
from actions.syntax.terms import Term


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
    raise escape_with(w, context, context.transients)


def escape_with(w: Writer, context: Context, data: Data) -> Dead:
    if context.escapes is not None:
        context.escapes.append((w.flow, Result(data)))
        return Dead()
    if w.unit is not w.main:
        w.facts.note(PROGRAM, Fact.ESCAPES)
    return w.leave(f"raise Escape({w.lose(w.pack(data))})")


@compiles(basic.trap, lazy=True, quiet=True)
def trap(w: Writer, action: Term, context: Context) -> Result:
    first, second = action.operands
    start = w.flow.fork(w.flow.block)
    escapes: list[Path] = []
    paths = w.along(w.flow, lambda: perform(w, first, context._replace(tails={}, escapes=escapes)))

    def handle() -> Result:
        given = join(w, escapes, start, context.depth).transients
        return perform(w, second, context._replace(transients=given))

    return join(w, paths + w.along(start, handle), start, context.depth)


@compiles(basic.or_, lazy=True, quiet=True)
def or_(w: Writer, action: Term, context: Context) -> Result:
    left, right = action.operands
    mark = w.value("run.commits", Type(INT), "commits", role=Role.UPDATE)
    w.flow.counted, w.flow.unsure = False, min(w.flow.unsure, context.depth)
    start, inside = w.flow.fork(w.flow.block), context._replace(depth=context.depth + 1)
    choice = w.flow.choices = Choice(inside.depth, start.choices, right, inside, mark.text, start.unsure)
    paths = w.along(w.flow, lambda: perform(w, left, inside))

    def otherwise() -> Result:
        lost = gather(w, choice.failures, start)
        # Nothing has been committed since the start, or this alternative would have been discarded.
        w.flow.epoch, w.flow.unsure, w.flow.counted = start.epoch, start.unsure, False
        w.flow.choices = start.choices if lost.is_a_false_guard else Lost(inside.depth, start.choices, lost)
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


@compiles(basic.indivisibly, lazy=True)
def indivisibly(w: Writer, action: Term, context: Context) -> Result:
    return in_one_step(w, action, context, "run.indivisibly({}, {})")


def in_one_step(w: Writer, action: Term, context: Context, template: str, waits: bool = False) -> Result:
    """Has the run-time system call the operand, as a function."""
    site, given = w.site(action), w.currently(context.transients)
    closure = closure_of(w, site, action.operands[0], context.scope, context.loops)
    w.facts.note(site, Fact.UNIFORM)
    if waits:
        w.facts.note(site, Fact.WAITS)
    w.facts.widen_shape(site, Fact.GIVEN, shape_of(given))
    write_function(w, w.units[site])
    value = as_value(w, given, given_to(w, site) or ())
    return call(w, context, site, template.format(closure.text, value), bounces=False)


@compiles(basic.yielded_by)
def yielded_by(w: Writer, yielder: Term, context: Context, sort: Operand, value: Operand) -> Operand:
    return require_sort(w, value, sort, yielder, [sort, value])
