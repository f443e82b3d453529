"""Arithmetic and order: of exact rationals, the unbounded integers among them, and approximations.

The operands of one operation are all exact or all approximate, so nothing is rounded unasked.
"""

from fractions import Fraction
from functools import reduce
from math import modf, trunc

from actions import limits
from actions.data.approximations import divided, greatest, least
from actions.data.kinds import INTEGER, NATURAL, NUMBER, POSITIVE_INTEGER, individuals
from actions.data.nothing import Nothing
from actions.data.numerals import exact
from actions.data.structure import Value, same
from actions.yielders.operands import alike_numbers, are_two_integers, two, two_numbers
from actions.yielders.vocabulary import Vocabulary

numbers = Vocabulary("numbers")
numbers.sort("a number", NUMBER)
numbers.sort("a rational", NUMBER)
numbers.sort("an integer", INTEGER)
numbers.sort("a natural", NATURAL)
numbers.sort("a positive-integer", POSITIVE_INTEGER)


@numbers.operation("successor of Y")
def successor(number: Value) -> Value:
    return _one(number) + 1


@numbers.operation("predecessor of Y")
def predecessor(number: Value) -> Value:
    return _one(number) - 1


@numbers.operation("negation of Y")
def negation(number: Value) -> Value:
    return -_one(number)


@numbers.operation("absolute of Y")
def absolute(number: Value) -> Value:
    return abs(_one(number))


@numbers.operation("sum of Y")
def sum_(terms: Value) -> Value:
    if are_two_integers(terms):
        return terms[0] + terms[1]
    # Python's `sum` would turn -0 into 0, and from 3.12 on it does not round each addition.
    return reduce(added, alike_numbers(terms) or (0,))


@numbers.operation("product of Y")
def product(factors: Value) -> Value:
    return reduce(multiplied, alike_numbers(factors) or (1,))


@numbers.operation("quotient of Y")
def quotient(pair: Value) -> Value:
    dividend, divisor = two_numbers(pair)
    if type(divisor) is float:
        return divided(dividend, divisor)
    _check_fraction(dividend, _not_zero(divisor))
    return exact(Fraction(dividend, divisor))


@numbers.operation("integer-quotient of Y")
def integer_quotient(pair: Value) -> Value:
    dividend, divisor = two(pair, INTEGER)
    magnitude = abs(dividend) // abs(_not_zero(divisor))
    return magnitude if (dividend < 0) == (divisor < 0) else -magnitude


@numbers.operation("integer-remainder of Y")
def integer_remainder(pair: Value) -> Value:
    dividend, divisor = two(pair, INTEGER)
    magnitude = abs(dividend) % abs(_not_zero(divisor))
    return -magnitude if dividend < 0 else magnitude


@numbers.operation("truncation of Y")
def truncation(number: Value) -> Value:
    """The whole part, toward zero."""
    return modf(number)[1] if type(number) is float else trunc(NUMBER.checked(number))


@numbers.operation("fraction of Y")
def fraction(number: Value) -> Value:
    return modf(number)[0] if type(number) is float else exact(-truncation.rule(number) + number)


@numbers.operation("min of Y")
def min_(candidates: Value) -> Value:
    some = _some_numbers(candidates)
    return least(*some) if type(some[0]) is float else min(some)


@numbers.operation("max of Y")
def max_(candidates: Value) -> Value:
    some = _some_numbers(candidates)
    return greatest(*some) if type(some[0]) is float else max(some)


@numbers.operation("Y1 is less than Y2", loose=True)
def is_less_than(left: Value, right: Value) -> Value:
    two_numbers((left, right))
    return left < right


@numbers.operation("Y1 is greater than Y2", loose=True)
def is_greater_than(left: Value, right: Value) -> Value:
    two_numbers((left, right))
    return left > right


@numbers.operation("is-less-than of Y")
def pair_is_less_than(pair: Value) -> Value:
    return is_less_than.rule(*two_numbers(pair))


@numbers.operation("is-greater-than of Y")
def pair_is_greater_than(pair: Value) -> Value:
    return is_greater_than.rule(*two_numbers(pair))


@numbers.operation("Y1 is at most Y2", loose=True)
def is_at_most(left: Value, right: Value) -> Value:
    two_numbers((left, right))
    return left <= right


@numbers.operation("Y1 is at least Y2", loose=True)
def is_at_least(left: Value, right: Value) -> Value:
    two_numbers((left, right))
    return left >= right


@numbers.operation("Y1 is equal to Y2", loose=True)
def is_equal_to(left: Value, right: Value) -> bool:
    """`is`, except between approximations: a NaN is equal to nothing, and -0 is equal to 0."""
    if type(left) is float and type(right) is float:
        return left == right
    return same(individuals(left), individuals(right))


def added(left: Value, right: Value) -> Value:
    if type(left) is Fraction or type(right) is Fraction:
        _check_fraction(left, right)
        return exact(left + right)
    return left + right


def multiplied(left: Value, right: Value) -> Value:
    """Squaring runs away within a few dozen steps, and one step would then take hours."""
    if type(left) is Fraction or type(right) is Fraction:
        _check_fraction(left, right)
        return exact(left * right)
    if type(left) is int:
        check_bits(left.bit_length() + right.bit_length())
    return left * right


def check_bits(bits: int) -> None:
    if bits > limits.NUMBER_BITS:
        raise limits.Runaway(f"an integer would have more bits than the limit of {limits.NUMBER_BITS:,}")


def _check_fraction(*operands: int | Fraction) -> None:
    """To reduce a fraction takes quadratic time, unless only one of the integers in it is large."""
    bits = sorted([part.bit_length() for operand in operands for part in operand.as_integer_ratio()])
    if 2 * bits[-2] > (most := limits.NUMBER_BITS // 8):
        raise limits.Runaway(f"a fraction would have more bits than the limit of {most:,}")
    check_bits(bits[-2] + bits[-1])


def _one(number: Value) -> Value:
    return number if type(number) is float else NUMBER.checked(number)


def _not_zero(divisor: Value) -> Value:
    if divisor == 0:
        raise Nothing("division by zero")
    return divisor


def _some_numbers(value: Value) -> tuple[Value, ...]:
    if value == ():
        raise Nothing("it takes at least one number")
    return alike_numbers(value)
