"""Any operation on data, by calling the function that the stepper calls; and tuples and unions of sorts."""

from collections.abc import Callable

from actions.compiler.analysis.kinds import (
    BOOL,
    CHARACTER,
    FLOAT,
    INT,
    LIST,
    MAP,
    NUMBER,
    SET,
    SORT,
    STR,
    TUPLE,
    VACANT,
    Type,
)
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import Operand, Result
from actions.compiler.ir.units import Choice, Context
from actions.compiler.lowering.dispatch import compiles, evaluate, unpacked
from actions.compiler.lowering.joins import EVERY_CHOICE, join
from actions.compiler.lowering.rules.basic import gather
from actions.compiler.lowering.rules.general import as_annotated
from actions.compiler.lowering.sort_tests import require_kinds
from actions.compiler.lowering.writer import Writer
from actions.syntax.operators import TUPLE as TUPLE_OF
from actions.syntax.operators import Hole, Operator
from actions.syntax.terms import Term
from actions.yielders import approximations, collections, numbers, sequences, sorts, truth_values
from actions.yielders.evaluation import Operation

_YIELDS: dict[int, list[Operator]] = {
    BOOL: [truth_values.both, truth_values.either, truth_values.all_, collections.is_in],
    INT: [numbers.integer_quotient, numbers.integer_remainder, sequences.count, sequences.code],
    NUMBER | FLOAT: [numbers.sum_, numbers.product, numbers.quotient, numbers.min_, numbers.max_],
    FLOAT: [approximations.approximately],
    NUMBER | FLOAT | SET: [collections.difference],
    NUMBER | STR: [sequences.decimal],
    STR: [sequences.string],
    CHARACTER: [sequences.character],
    LIST | STR: [sequences.tail, sequences.concatenation],
    LIST | SORT: [sequences.list_],
    TUPLE: [sequences.break_],
    SET: [collections.union, collections.intersection, collections.mapped_set],
    SET | SORT: [collections.set_],
    MAP: [collections.overlay, collections.disjoint_union],
    MAP | SET: [collections.omitting, collections.restricted_to],
    MAP | SORT: [collections.map_],
}
_UNCHANGED: dict[Operator, int] = {
    sequences.concatenation: LIST,
    collections.overlay: MAP,
    collections.union: SET,
}
"""What these yield of only one datum of that kind."""
_KINDS = {operator: kinds for kinds, operators in _YIELDS.items() for operator in operators}


@compiles(Operation)
def operation(w: Writer, yielder: Term, context: Context, *operands: Operand) -> Operand:
    texts = [
        f"as_sort({w.lose(operand)})" if hole is Hole.SORT else w.lose(operand)
        for hole, operand in zip(yielder.operator.holes, operands, strict=True)
    ]
    kinds = _KINDS.get(yielder.operator, -1) & w.kinds.any_value.kinds
    if yielder.operator in _KINDS and not any(operand.kinds & SORT for operand in operands):
        kinds &= ~SORT
    text = f"{w.constants.rule(yielder)}({', '.join(texts)})"
    if (alone := _UNCHANGED.get(yielder.operator, 0)) & operands[0].kinds if operands else False:
        text = f"{texts[0]} if type({texts[0]}) is {w.constants.classes(alone)[0]} else {text}"
    result = w.pure(text, Type(kinds | VACANT), role=Role.ATTEMPT)
    return as_annotated(w, yielder, require_kinds(w, result, ~VACANT, yielder, operands))


@compiles(TUPLE_OF)
def tuple_(w: Writer, yielder: Term, context: Context, *operands: Operand) -> Operand:
    if any(operand.kinds & SORT for operand in operands):
        return w.pure(
            f"flattened([{', '.join([w.lose(operand) for operand in operands])}])", w.kinds.any_value
        )
    return w.pack(tuple([item for operand in operands for item in unpacked(w, operand)]))


@compiles(sorts.union, lazy=True)
def union(w: Writer, yielder: Term, context: Context) -> Operand:
    """An operand that yields nothing is the empty sort, unless both do."""
    left, right = yielder.operands

    def unless_nothing(
        operand: Term, if_so: Callable[[Operand], Operand], if_not: Callable[[], Operand]
    ) -> Operand:
        start, outer = w.flow.fork(w.flow.block), w.flow.choices
        net = w.flow.choices = Choice(EVERY_CHOICE, outer)

        def yielding() -> Result:
            value = evaluate(w, operand, context)
            w.flow.choices = outer
            return Result((if_so(value),))

        def not_yielding() -> Result:
            gather(w, net.failures, start)
            w.flow.choices = outer
            return Result((if_not(),))

        return w.pack(join(w, w.along(w.flow, yielding) + w.along(start, not_yielding), start).transients)

    def joined(one: Operand, other: Operand) -> Operand:
        return w.pure(f"join([{w.lose(one)}, {w.lose(other)}])", w.kinds.any_value)

    return unless_nothing(
        left,
        lambda one: unless_nothing(right, lambda other: joined(one, other), lambda: one),
        lambda: evaluate(w, right, context),
    )
