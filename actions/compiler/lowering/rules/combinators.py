"""The ten combinators of the table. The standard flavor goes left first, so all are sequences."""

from actions.compiler.analysis.kinds import STR, TUPLE, VACANT, Type
from actions.compiler.ir.operands import NO_BINDINGS, Result, Scope
from actions.compiler.ir.units import Context
from actions.compiler.lowering.comparisons import of_kinds
from actions.compiler.lowering.dispatch import compiles, perform
from actions.compiler.lowering.failures import require
from actions.compiler.lowering.rules.forks import fork, forks
from actions.compiler.lowering.scopes import as_map, overlaid
from actions.compiler.lowering.writer import Writer
from actions.data.maps import EMPTY_MAP
from actions.facets.combinators import ACCUMULATED, MERGED, PIPED, Interleaved, Sequenced
from actions.syntax.terms import Term

_LONGEST_TUPLE = 32  # transients that are held one to a variable


@compiles(Sequenced, lazy=True, quiet=True)
def combination(w: Writer, action: Term, context: Context) -> Result:
    operator = action.operator
    assert isinstance(operator, Sequenced)
    if isinstance(operator, Interleaved) and forks(w, action):
        return fork(w, action, context)
    beside = (action, context.beside) if isinstance(operator, Interleaved) else context.beside
    given, produced = perform(w, action.operands[0], context._replace(tails={}, beside=beside))
    if operator.transient_flow is PIPED:
        context, given = context._replace(transients=given), ()
    if operator.binding_flow is PIPED:
        context, produced = context._replace(scope=produced), NO_BINDINGS
    elif operator.binding_flow is ACCUMULATED:
        context = context._replace(scope=overlaid(w, context.scope, produced))
    if not given and produced.is_empty:
        return perform(w, action.operands[1], context)
    second = perform(w, action.operands[1], _no_longer_last(w, context, Result(given, produced)))
    if operator.binding_flow is MERGED and not produced.is_empty and not second.bindings.is_empty:
        _require_no_clash(w, action, produced, second.bindings)
    given += second.transients
    if len(given) > _LONGEST_TUPLE:
        given = (w.value(w.lose(w.pack(given)), w.kinds.any_tuple),)
    return Result(given, overlaid(w, produced, second.bindings))


def _no_longer_last(w: Writer, context: Context, kept: Result) -> Context:
    """The second operand is last only if the first turns out to have given and produced nothing."""
    given = w.currently(kept.transients) if context.tails else ()
    if not context.tails or kept.bindings.known is not EMPTY_MAP or not all(o.kinds & TUPLE for o in given):
        return context._replace(tails={})
    conditions = [("NO_DATA", operand) for operand in given]
    conditions += [("EMPTY_MAP", kept.bindings.rest)] if kept.bindings.rest else []
    tails = {loop: (*earlier, *conditions) for loop, earlier in context.tails.items()}
    return context._replace(tails=tails)


def _require_no_clash(w: Writer, action: Term, left: Scope, right: Scope) -> None:
    w.primitive, w.arguments = action, {}
    clash = left.known.clash(right.known)
    if left.rest or right.rest or (clash is not None and (left.has_vacancies or right.has_vacancies)):
        token = w.value(
            f"{w.use(as_map(w, left))}.clash({w.use(as_map(w, right))})", Type(STR | VACANT), "clash"
        )
        require(w, of_kinds(w, token, VACANT), action, [token], "clash")
    elif clash is not None:
        require(w, False, action, [w.constants.literal(clash)], "clash")
