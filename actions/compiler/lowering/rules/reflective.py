"""The reflective facet. An abstraction is a Python function, in a `Closure` with what it uses."""

from actions.compiler.analysis.facts import ANY_CLOSURE, PROGRAM, Fact
from actions.compiler.analysis.kinds import CLOSURE, SORT, Type
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import NO_BINDINGS, Applied, Operand, Result, Scope
from actions.compiler.ir.units import Context
from actions.compiler.lowering.calls import enact_closure
from actions.compiler.lowering.dispatch import compiles, evaluate, survive, unpacked
from actions.compiler.lowering.functions import closure_of
from actions.compiler.lowering.loops import count_a_start
from actions.compiler.lowering.records import require_bindings
from actions.compiler.lowering.scopes import as_map
from actions.compiler.lowering.sort_tests import require_kinds
from actions.compiler.lowering.writer import Writer
from actions.facets import basic, reflective
from actions.syntax.terms import Term


@compiles(reflective.enact, lazy=True, quiet=True)
def enact(w: Writer, action: Term, context: Context) -> Result:
    value = _receiving(w, action.operands[0], context, NO_BINDINGS) or evaluate(
        w, action.operands[0], context
    )
    closure = require_kinds(w, value, CLOSURE, action, [value])
    if w.survivors is not None:
        raise survive(w)
    count_a_start(w, context)
    if type(closure.view) is Applied:
        return enact_closure(w, context, action, closure.view.abstraction, closure.view.given)
    return enact_closure(w, context, action, closure, ())


def _receiving(w: Writer, yielder: Term, context: Context, scope: Scope | None) -> Operand | None:
    """An abstraction that is written out just here, perhaps applied, with the bindings that it will get."""
    if yielder.operator is reflective.abstraction_of:
        if w.survivors is not None:  # trying it out would write its function twice
            raise survive(w)
        loops = {key: loop for key, loop in context.loops.items() if key is not basic.unfolding}
        inside = context._replace(scope=scope or NO_BINDINGS, loops={} if scope is None else loops)
        return closure_of(w, w.site(yielder), yielder.operands[0], inside, is_open=scope is None)
    if yielder.operator is reflective.application and (
        inner := _receiving(w, yielder.operands[0], context, scope)
    ):
        return application(w, yielder, context, inner, evaluate(w, yielder.operands[1], context))
    return None


@compiles(reflective.abstraction_of, lazy=True)
def abstraction_of(w: Writer, yielder: Term, context: Context) -> Operand:
    w.facts.note(PROGRAM, Fact.HAS_OPEN)
    abstraction = _receiving(w, yielder, context, None)
    assert abstraction is not None
    w.lose(abstraction)
    return abstraction


@compiles(reflective.closure, lazy=True)
def closed(w: Writer, yielder: Term, context: Context) -> Operand:
    if closure := _receiving(w, yielder.operands[0], context, context.scope):
        return closure
    value = evaluate(w, yielder.operands[0], context)
    abstraction = require_kinds(w, value, CLOSURE, yielder, [value])
    if not w.facts.get(PROGRAM, Fact.HAS_OPEN):
        return abstraction
    return w.pure(f"receiving({w.lose(abstraction)}, {w.use(as_map(w, context.scope))})", Type(CLOSURE))


@compiles(reflective.application)
def application(w: Writer, yielder: Term, context: Context, value: Operand, data: Operand) -> Operand:
    abstraction = require_kinds(w, value, CLOSURE, yielder, [value, data])
    data = require_kinds(w, data, ~SORT, yielder, [value, data])
    if type(abstraction.view) is Applied:
        return abstraction
    view = Applied(abstraction, unpacked(w, data))
    return w.value(
        f"applied({w.peek(abstraction)}, {w.peek(data)})", Type(CLOSURE), view=view, role=Role.PURE
    )


@compiles(reflective.provision)
def provision(w: Writer, yielder: Term, context: Context, data: Operand) -> Operand:
    data = require_kinds(w, data, ~SORT, yielder, [data])
    w.facts.note(PROGRAM, Fact.HAS_OPEN)
    w.facts.widen_shape(ANY_CLOSURE, Fact.GIVES, (Type(data.kinds),))
    return w.value(f"provision({w.lose(data)}, run)", Type(CLOSURE))


@compiles(reflective.production)
def production(w: Writer, yielder: Term, context: Context, produced: Operand) -> Operand:
    require_bindings(w, produced, yielder, [produced])
    w.facts.widen_shape(ANY_CLOSURE, Fact.GIVES, ())
    w.facts.note(ANY_CLOSURE, Fact.PRODUCES)
    w.facts.note(PROGRAM, Fact.PRODUCES)
    return w.value(f"production({w.lose(produced)}, run)", Type(CLOSURE))
