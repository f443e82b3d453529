"""The declarative facet. A binding of a known token is only a name for a Python variable."""

from actions.compiler.analysis.kinds import LINK, SORT, STR, VACANT, Type
from actions.compiler.ir.operands import NONE, THE_UNKNOWN, Operand, Result
from actions.compiler.ir.units import Context
from actions.compiler.lowering.comparisons import equal, of_kinds, opposite
from actions.compiler.lowering.dispatch import compiles, evaluate, perform
from actions.compiler.lowering.failures import require
from actions.compiler.lowering.joins import either
from actions.compiler.lowering.records import as_a_datum, require_bindings
from actions.compiler.lowering.rules.directive import follow, look_up
from actions.compiler.lowering.scopes import overlaid, scope_of
from actions.compiler.lowering.sort_tests import (
    admitted,
    may_include,
    require_kinds,
    require_sort,
)
from actions.compiler.lowering.writer import Writer
from actions.data.individuals import UNKNOWN
from actions.data.kinds import DATUM
from actions.facets import communicative, declarative, imperative
from actions.syntax.terms import Term


@compiles(declarative.bind, quiet=True)
def bind(w: Writer, action: Term, context: Context, token: Operand, datum: Operand) -> Result:
    token = require_kinds(w, token, STR, action, [token, datum])
    return Result((), scope_of(w, token, admitted(w, "bindable", datum, action, [token, datum])))


@compiles(declarative.unbind, quiet=True)
def unbind(w: Writer, action: Term, context: Context, token: Operand) -> Result:
    return Result((), scope_of(w, require_kinds(w, token, STR, action, [token]), THE_UNKNOWN))


@compiles(declarative.rebind, quiet=True)
def rebind(w: Writer, action: Term, context: Context) -> Result:
    return Result((), context.scope)


@compiles(declarative.produce, quiet=True)
def produce(w: Writer, action: Term, context: Context, produced: Operand) -> Result:
    return Result((), require_bindings(w, produced, action, [produced]))


@compiles(declarative.furthermore, lazy=True, quiet=True)
def furthermore(w: Writer, action: Term, context: Context) -> Result:
    given, produced = perform(w, action.operands[0], context._replace(tails={}))
    return Result(given, overlaid(w, context.scope, produced))


@compiles(declarative.bound_to)
def bound_to(w: Writer, yielder: Term, context: Context, sort: Operand, token: Operand) -> Operand:
    operands = [sort, token]
    bound = look_up(w, context.scope, token, yielder, operands)

    def indirectly() -> Result:
        link = w.current(bound).narrowed(LINK)
        datum = follow(w, link)
        require(w, of_kinds(w, datum, ~VACANT), yielder, operands, "bound", link, NONE)
        return checked(w.current(datum).narrowed(~VACANT), link)

    def checked(datum: Operand, link: Operand | None = None) -> Result:
        seen = (datum,) if link is None else (link, datum)
        if may_include(sort, UNKNOWN):
            require(w, opposite(equal(w, datum, THE_UNKNOWN)), yielder, operands, "bound", *seen)
        return Result((require_sort(w, datum, sort, yielder, operands, "bound", *seen),))

    return either(w, of_kinds(w, bound, LINK), indirectly, lambda: checked(w.current(bound).narrowed(~LINK)))[
        0
    ][0]


@compiles(declarative.current_bindings)
def current_bindings(w: Writer, yielder: Term, context: Context) -> Operand:
    return as_a_datum(w, context.scope, yielder)


@compiles(declarative.receiving, lazy=True)
def receiving(w: Writer, yielder: Term, context: Context) -> Operand:
    mapping = evaluate(w, yielder.operands[1], context)
    scope = require_bindings(w, mapping, yielder, [None, mapping])
    return evaluate(w, yielder.operands[0], context._replace(scope=scope))


@compiles(declarative.bindable, imperative.storable, communicative.sendable)
def narrowable(w: Writer, yielder: Term, context: Context) -> Operand:
    name = yielder.operator.name
    text = w.constants.named(("sort", name), name, f"PROGRAM.machine.world.narrowed.get({name!r}, DATUM)")
    return Operand(text, Type(SORT), constant=w.program.machine.world.narrowed.get(name, DATUM))
