"""Truth-values. Each remembers the test that it came from, so that a guard can settle its opposite."""

from actions.compiler.analysis.kinds import BOOL, SET, SORT, TEXT
from actions.compiler.ir.operands import Operand, Result, is_counted
from actions.compiler.ir.units import Context
from actions.compiler.lowering.comparisons import all_hold, equal, opposite
from actions.compiler.lowering.dispatch import compiles, evaluate, unpacked
from actions.compiler.lowering.failures import require
from actions.compiler.lowering.joins import either
from actions.compiler.lowering.rules.maps import is_mapped
from actions.compiler.lowering.rules.operations import operation
from actions.compiler.lowering.sort_tests import of_sort, require_kinds
from actions.compiler.lowering.writer import Writer
from actions.data.maps import Set
from actions.data.structure import fingerprint
from actions.syntax.terms import Term
from actions.yielders import collections, truth_values


@compiles(truth_values.not_)
def not_(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    return w.truth(opposite(w.test(require_kinds(w, value, BOOL, yielder, [value]))))


@compiles(truth_values.both, truth_values.all_, truth_values.either, truth_values.any_)
def connective(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    items, operator = unpacked(w, value), yielder.operator
    takes_two = operator in (truth_values.both, truth_values.either)
    if not is_counted(items) or value.kinds & SORT or (takes_two and len(items) != 2):
        return operation(w, yielder, context, value)
    tests = [w.test(require_kinds(w, item, BOOL, yielder, [value])) for item in items]
    if operator in (truth_values.both, truth_values.all_):
        return w.truth(all_hold(w, tests))
    return w.truth(opposite(all_hold(w, [opposite(test) for test in tests])))


@compiles(truth_values.is_)
def is_(w: Writer, yielder: Term, context: Context, left: Operand, right: Operand) -> Operand:
    one, other = [require_kinds(w, side, ~SORT, yielder, [left, right]) for side in (left, right)]
    return w.truth(equal(w, one, other))


@compiles(collections.is_in, lazy=True)
def is_in(w: Writer, yielder: Term, context: Context) -> Operand:
    if yielder.operands[1].operator is collections.mapped_set:
        return is_mapped(w, yielder, context)
    value, members = w.currently(tuple([evaluate(w, operand, context) for operand in yielder.operands]))
    if members.kinds == SET and type(members.constant) is Set and value.kinds == TEXT:
        return w.truth(w.holds(f"{members.text}.members.get({w.peek(value)}) is not None"))
    if members.kinds != SORT:
        return operation(w, yielder, context, value, members)
    return w.truth(of_sort(w, require_kinds(w, value, ~SORT, yielder, [value, members]), members))


@compiles(truth_values.if_, lazy=True)
def if_(w: Writer, yielder: Term, context: Context) -> Operand:
    """Opposite guards often share a conditional, which must be one variable for one to settle the other."""
    given = tuple([operand.text for operand in context.transients])
    occasion = "if", fingerprint(yielder), given, id(context.scope), id(context.arguments), w.flow.moment
    if (earlier := w.flow.known.get(occasion)) is not None:
        return w.current(earlier[0])
    (condition, consequent, alternative), glances = yielder.operands, w.glances
    value = evaluate(w, condition, context)
    test = w.test(require_kinds(w, value, BOOL, yielder, [value, None, None]))
    (chosen,) = either(
        w,
        test,
        lambda: Result((evaluate(w, consequent, context),)),
        lambda: Result((evaluate(w, alternative, context),)),
    ).transients
    if w.glances == glances:
        w.learn(occasion, (chosen, context))
    return chosen


@compiles(truth_values.when, lazy=True)
def when(w: Writer, yielder: Term, context: Context) -> Operand:
    value = evaluate(w, yielder.operands[0], context)
    test = w.test(require_kinds(w, value, BOOL, yielder, [value, None]))
    require(w, test, yielder, [w.constants.literal(False), None], "guard")
    return evaluate(w, yielder.operands[1], context)
