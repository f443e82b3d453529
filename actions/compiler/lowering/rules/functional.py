"""The functional facet. Transients are Python variables."""

from actions.compiler.analysis.kinds import BOOL, SORT, TUPLE, VACANT, Type
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import NOTHING_GIVEN, Data, Operand, Result
from actions.compiler.ir.units import Context
from actions.compiler.lowering.comparisons import of_kinds
from actions.compiler.lowering.dispatch import compiles, unpacked
from actions.compiler.lowering.failures import drop_opposite_guards, fail, failure, require
from actions.compiler.lowering.rules.basic import escape_with
from actions.compiler.lowering.rules.tuples import component_of
from actions.compiler.lowering.sort_tests import require_kinds, require_sort
from actions.compiler.lowering.writer import Writer
from actions.facets import functional
from actions.syntax.terms import Term


@compiles(functional.give, quiet=True)
def give(w: Writer, action: Term, context: Context, data: Operand) -> Result:
    return Result(_individuals(w, action, data))


@compiles(functional.escape_with)
def escape_with_(w: Writer, action: Term, context: Context, data: Operand) -> Result:
    raise escape_with(w, action, context, _individuals(w, action, data))


def _individuals(w: Writer, action: Term, data: Operand) -> Data:
    return unpacked(w, require_kinds(w, data, ~SORT, action, [data]))


@compiles(functional.regive, quiet=True)
def regive(w: Writer, action: Term, context: Context) -> Result:
    return Result(context.transients)


@compiles(functional.check, quiet=True)
def check(w: Writer, action: Term, context: Context, condition: Operand) -> Result:
    condition = require_kinds(w, condition, BOOL, action, [condition])
    require(w, w.test(condition), action, [w.constants.literal(False)], "guard")
    drop_opposite_guards(w)
    return NOTHING_GIVEN


@compiles(functional.choose)
def choose(w: Writer, action: Term, context: Context, sort: Operand) -> Result:
    if not sort.kinds & SORT:
        return Result(unpacked(w, sort))
    chosen = w.value(
        f"first_member({w.lose(sort)})", Type(w.kinds.any_tuple.kinds | VACANT), role=Role.ATTEMPT
    )
    return Result((require_kinds(w, chosen, ~VACANT, action, [sort]),))


@compiles(functional.fail_because, quiet=True)
def fail_because(w: Writer, action: Term, context: Context, message: Operand) -> Result:
    fail(w, failure(w, action, [message])._replace(is_worded=not message.kinds & SORT))


@compiles(functional.given)
def given(w: Writer, yielder: Term, context: Context, sort: Operand) -> Operand:
    data = w.pack(context.transients)
    return require_sort(w, data, sort, yielder, [sort], "given", data)


@compiles(functional.given_component)
def given_component(w: Writer, yielder: Term, context: Context, sort: Operand, index: Operand) -> Operand:
    data = w.pack(context.transients)
    item = component_of(w, data, index, lambda test: require(w, test, yielder, [sort, index], "given", data))
    return require_sort(w, item, sort, yielder, [sort, index], "given", data)


@compiles(functional.it)
def it(w: Writer, yielder: Term, context: Context) -> Operand:
    data = w.pack(context.transients)
    require(w, of_kinds(w, data, ~TUPLE), yielder, [], "given", data)
    return w.current(data).narrowed(~TUPLE)


@compiles(functional.them)
def them(w: Writer, yielder: Term, context: Context) -> Operand:
    return w.pack(context.transients)
