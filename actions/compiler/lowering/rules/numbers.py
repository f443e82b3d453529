"""Arithmetic, in Python's own operators. The operands of one operation are all exact or all approximate."""

from collections.abc import Callable, Sequence
from functools import reduce

from actions import limits
from actions.compiler.analysis.facts import PROGRAM, Fact
from actions.compiler.analysis.kinds import FLOAT, FRACTION, INT, NUMBER, SET, SORT, Type, integers
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import Data, Offset, Operand, Result, is_counted
from actions.compiler.ir.units import Context
from actions.compiler.lowering.comparisons import EQUAL, GREATER, LESS, all_hold, compared, equal, of_kinds
from actions.compiler.lowering.dispatch import compiles, unpacked
from actions.compiler.lowering.failures import require
from actions.compiler.lowering.joins import either
from actions.compiler.lowering.rules.operations import operation
from actions.compiler.lowering.sort_tests import require_kinds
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
    numbers.is_at_most: ("<=", LESS | EQUAL),
    numbers.is_at_least: (">=", GREATER | EQUAL),
}
_MOST_TERMS = 8
_SHORT = 2**30 - 1


def _alike(
    w: Writer, items: Data, yielder: Term, operands: Sequence[Operand], go_on: Callable[[Data], Operand]
) -> Operand:
    """Goes on with operands that are all approximations, and again with ones that are all exact."""

    def of(kinds: int) -> Result:
        return Result((go_on(tuple([require_kinds(w, item, kinds, yielder, operands) for item in items])),))

    kinds = [w.current(item).kinds for item in items]
    if all(each & FLOAT for each in kinds) and all(each & NUMBER for each in kinds):
        return either(w, of_kinds(w, items[0], FLOAT), lambda: of(FLOAT), lambda: of(NUMBER)).transients[0]
    return of(FLOAT if all(each & FLOAT for each in kinds) else NUMBER).transients[0]


def plus(w: Writer, number: Operand, constant: int) -> Operand:
    """Of an integer. Constants that are added in turn, as to an index, are added at once."""
    if number.constant is not None:
        return w.constants.literal(number.constant + constant)
    if type(view := number.view) is Offset:
        number, constant = view.of, view.by + constant
    if not constant:
        return number
    least = number.type.least
    text = f"{w.peek(number)} {'-' if constant < 0 else '+'} {w.constants.literal(abs(constant)).text}"
    return w.pure(
        text, integers(least + constant if least >= 0 else -1, number.type), Offset(number, constant)
    )


@compiles(*_OF_ONE)
def of_one(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    number = require_kinds(w, value, NUMBER | FLOAT, yielder, [value])
    if number.kinds == INT and yielder.operator in (numbers.successor, numbers.predecessor):
        return plus(w, number, 1 if yielder.operator is numbers.successor else -1)
    return _folded(w, yielder, (number,)) or w.pure(
        _OF_ONE[yielder.operator].format(w.peek(number)), _type_of(None, (number,))
    )


@compiles(*_OF_SEVERAL, *_OF_TWO, numbers.quotient)
def of_several(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    items, operator = unpacked(w, value), yielder.operator
    most = _MOST_TERMS if operator in (numbers.sum_, numbers.product) else 2
    may_be_sets = operator is collections.difference and all(item.kinds & SET for item in items)
    if not is_counted(items) or not 2 <= len(items) <= most or may_be_sets:
        return operation(w, yielder, context, value)

    def computed(items: Data) -> Operand:
        kinds, texts = reduce(int.__or__, [item.kinds for item in items]), [w.peek(item) for item in items]
        if operator is numbers.quotient and kinds == FLOAT:
            general = f"{texts[0]} / {texts[1]} if {texts[1]} else divided({texts[0]}, {texts[1]})"
            return w.pure(" / ".join(texts) if items[1].constant else general, Type(FLOAT))
        if operator is numbers.quotient or (operator in _OF_TWO and kinds == FLOAT):
            return operation(w, yielder, context, w.pack(items)).narrowed(FLOAT if kinds == FLOAT else NUMBER)
        if folded := _folded(w, yielder, items) or _offset(w, operator, items):
            return folded
        if operator in _OF_TWO:
            return w.pure(_OF_TWO[operator].format(*texts), _type_of(operator, items))
        text, by_rule = (
            _OF_SEVERAL[operator].join(texts),
            f"{w.constants.rule(yielder)}(({', '.join(texts)}))",
        )
        if kinds & FRACTION:
            whole = " and ".join(f"type({item.text}) is int" for item in items if item.kinds != INT)
            text += f" if {whole} else {by_rule}"
        result = w.pure(text, _type_of(operator, items))
        unknown = [item for item in items if item.constant is None]
        is_long = operator is numbers.product and kinds != FLOAT and len(unknown) > 1
        if is_long and (any(item.type.grows for item in unknown) or w.facts.get(PROGRAM, Fact.GROWS)):
            _check_size(w, result, by_rule)
        return result

    return _alike(w, items, yielder, [value], computed)


def _type_of(operator: Operator | None, items: Data) -> Type:
    kinds, leasts = reduce(int.__or__, [item.kinds for item in items]), [item.type.least for item in items]
    if kinds == FLOAT:
        return Type(FLOAT)
    grows = operator is numbers.product or any(item.type.grows for item in items)
    if kinds != INT or min(leasts) < 0 or operator in (None, collections.difference):
        return Type(kinds | INT, grows=grows)
    return Type(
        INT, least=max(leasts) if operator in (numbers.sum_, numbers.max_) else min(leasts), grows=grows
    )


def _check_size(w: Writer, product: Operand, by_rule: str) -> None:
    """Has the rule refuse a product that is past the limit. Python compares short integers fastest."""
    name = product.text
    is_long = f"({name} > {_SHORT} or {name} < -{_SHORT})" if product.kinds == INT else f"type({name}) is int"
    w.emit(f"if {is_long} and {name}.bit_length() > {limits.NUMBER_BITS - 2}:\n    {by_rule}", Role.COMPOUND)


def _offset(w: Writer, operator: Operator, items: Data) -> Operand | None:
    if len(items) != 2 or any(item.kinds != INT for item in items):
        return None
    left, right = items[::-1] if operator is numbers.sum_ and items[0].constant is not None else items
    if right.constant is None or operator not in (numbers.sum_, collections.difference):
        return None
    return plus(w, left, right.constant if operator is numbers.sum_ else -right.constant)


@compiles(*_DIVISIONS)
def division(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    items = unpacked(w, value)
    if not is_counted(items) or len(items) != 2:
        return operation(w, yielder, context, value)
    dividend, divisor = [require_kinds(w, item, INT, yielder, [value]) for item in items]
    known = divisor.constant
    is_usable = (
        known != 0 if known is not None else compared(w, divisor, w.constants.literal(0), "!=", ~EQUAL)
    )
    require(w, is_usable, yielder, [value])
    template = _DIVISIONS[yielder.operator]
    is_natural = dividend.type.least >= 0 and divisor.type.least >= 0
    if is_natural:
        template = template.partition(" if ")[0]
    elif divisor.type.least >= 0:
        template = template.replace("({0} < 0) == ({1} < 0)", "{0} >= 0")
    bound = divisor if yielder.operator is numbers.integer_remainder else dividend
    return w.pure(template.format(w.peek(dividend), w.peek(divisor)), integers(is_natural - 1, bound.type))


@compiles(*_ORDERS)
def order(w: Writer, yielder: Term, context: Context, *operands: Operand) -> Operand:
    items = operands if len(operands) == 2 else unpacked(w, operands[0])
    if len(operands) == 1 and (not is_counted(items) or len(items) != 2):
        return operation(w, yielder, context, *operands)
    sign, holds_in = _ORDERS[yielder.operator]

    def ordered(pair: Data) -> Operand:
        left, right = pair[0].constant, pair[1].constant
        if left is None or right is None:
            return w.truth(compared(w, pair[0], pair[1], sign, holds_in))
        return w.constants.literal(
            bool(holds_in & (LESS * (left < right) | EQUAL * (left == right) | GREATER * (left > right)))
        )

    return _alike(w, items, yielder, operands, ordered)


@compiles(numbers.is_equal_to)
def is_equal_to(w: Writer, yielder: Term, context: Context, *operands: Operand) -> Operand:
    left, right = [require_kinds(w, side, ~SORT, yielder, operands) for side in operands]

    def as_floats() -> Result:
        return Result((w.truth(compared(w, left.narrowed(FLOAT), right.narrowed(FLOAT), "==", EQUAL)),))

    def as_data() -> Result:
        return Result((w.truth(equal(w, left, right)),))

    return either(
        w, all_hold(w, [of_kinds(w, side, FLOAT) for side in (left, right)]), as_floats, as_data
    ).transients[0]


def _folded(w: Writer, yielder: Term, items: Data) -> Operand | None:
    """The result, if the operands are small integers that are known."""
    known = tuple([item.constant for item in items])
    if not all(type(number) is int and abs(number) < 2**64 for number in known):
        return None
    return w.constants.literal(yielder.operator.rule(known if len(known) > 1 else known[0]))  # type: ignore[attr-defined]
