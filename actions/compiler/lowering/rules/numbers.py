"""Arithmetic, in Python's own operators."""

from actions.compiler.analysis.kinds import INT, NUMBER, SET, Type
from actions.compiler.ir.operands import Data, Operand, Successor, is_counted
from actions.compiler.ir.units import Context
from actions.compiler.lowering.dispatch import compiles, unpacked
from actions.compiler.lowering.failures import require
from actions.compiler.lowering.rules.operations import operation
from actions.compiler.lowering.sort_tests import EQUAL, GREATER, LESS, compared, require_kinds
from actions.compiler.lowering.writer import Writer
from actions.syntax.operators import Operator
from actions.syntax.terms import Term
from actions.yielders import collections, numbers

_OF_ONE: dict[Operator, str] = {
    numbers.successor: "{} + 1",
    numbers.predecessor: "{} - 1",
    numbers.negation: "-{}",
    numbers.absolute: "abs({})",
}
_OF_SEVERAL: dict[Operator, str] = {
    numbers.sum_: " + ",
    numbers.product: " * ",
    collections.difference: " - ",
}
_OF_TWO: dict[Operator, str] = {
    numbers.min_: "{0} if {0} <= {1} else {1}",
    numbers.max_: "{0} if {0} >= {1} else {1}",
}
# Python rounds down, and data notation toward zero.
_DIVISIONS: dict[Operator, str] = {
    numbers.integer_quotient: "{0} // {1} if ({0} < 0) == ({1} < 0) else -(-{0} // {1})",
    numbers.integer_remainder: "{0} % {1} if ({0} < 0) == ({1} < 0) else -(-{0} % {1})",
}
_ORDERS: dict[Operator, tuple[str, int]] = {
    numbers.is_less_than: ("<", LESS),
    numbers.pair_is_less_than: ("<", LESS),
    numbers.is_greater_than: (">", GREATER),
    numbers.pair_is_greater_than: (">", GREATER),
}
_MOST_TERMS = 8


@compiles(*_OF_ONE)
def of_one(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    number = require_kinds(w, value, NUMBER, yielder, [value])
    text, view = _OF_ONE[yielder.operator].format(w.peek(number)), None
    if yielder.operator is numbers.successor:
        view = Successor(number)
    return _folded(w, yielder, (number,)) or w.pure(text, Type(number.kinds), view)


@compiles(*_OF_SEVERAL, *_OF_TWO)
def of_several(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    items, operator = unpacked(w, value), yielder.operator
    most = _MOST_TERMS if operator in (numbers.sum_, numbers.product) else 2
    may_be_sets = operator is collections.difference and all(item.kinds & SET for item in items)
    if not is_counted(items) or not 2 <= len(items) <= most or may_be_sets:
        return operation(w, yielder, context, value)
    items = _each(w, items, NUMBER, yielder, [value])
    texts, is_whole = [w.peek(item) for item in items], all(item.kinds == INT for item in items)
    if folded := _folded(w, yielder, items):
        return folded
    if operator in _OF_TWO:
        return w.pure(_OF_TWO[operator].format(*texts), Type(INT if is_whole else NUMBER))
    result = w.pure(_OF_SEVERAL[operator].join(texts), Type(INT if is_whole else NUMBER))
    return (
        result
        if is_whole
        else w.pure(f"{result.text} if type({result.text}) is int else exact({result.text})", Type(NUMBER))
    )


@compiles(*_DIVISIONS)
def division(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    items = unpacked(w, value)
    if not is_counted(items) or len(items) != 2:
        return operation(w, yielder, context, value)
    dividend, divisor = _each(w, items, INT, yielder, [value])
    known = divisor.constant
    is_usable = (
        known != 0 if known is not None else compared(w, divisor, w.constants.literal(0), "!=", ~EQUAL)
    )
    require(w, is_usable, yielder, [value])
    template = _DIVISIONS[yielder.operator]
    if known is not None and known > 0:
        template = template.replace("({0} < 0) == ({1} < 0)", "{0} >= 0")
    return w.pure(template.format(w.peek(dividend), w.peek(divisor)), Type(INT))


@compiles(*_ORDERS)
def order(w: Writer, yielder: Term, context: Context, *operands: Operand) -> Operand:
    items = operands if len(operands) == 2 else unpacked(w, operands[0])
    if len(operands) == 1 and (not is_counted(items) or len(items) != 2):
        return operation(w, yielder, context, *operands)
    left, right = _each(w, items, NUMBER, yielder, list(operands))
    sign, holds_in = _ORDERS[yielder.operator]
    if left.constant is not None and right.constant is not None:
        return w.constants.literal(
            left.constant < right.constant if holds_in == LESS else left.constant > right.constant
        )
    return w.truth(compared(w, left, right, sign, holds_in))


def _each(w: Writer, items: Data, kinds: int, yielder: Term, operands: list[Operand]) -> Data:
    return tuple([require_kinds(w, item, kinds, yielder, operands) for item in items])


def _folded(w: Writer, yielder: Term, items: Data) -> Operand | None:
    """The result, if the operands are small integers that are known."""
    known = tuple([item.constant for item in items])
    if not all(type(number) is int and abs(number) < 2**64 for number in known):
        return None
    return w.constants.literal(yielder.operator.rule(known if len(known) > 1 else known[0]))  # type: ignore[attr-defined]
