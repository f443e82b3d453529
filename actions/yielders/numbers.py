"""Numbers: exact rationals, and the unbounded integers among them."""

from fractions import Fraction
from math import prod

from actions.data.kinds import INTEGER, NATURAL, NUMBER, POSITIVE_INTEGER
from actions.data.nothing import Nothing
from actions.data.structure import Value
from actions.data.text import exact
from actions.yielders.operands import each, two
from actions.yielders.vocabulary import Vocabulary

numbers = Vocabulary("numbers")
numbers.sort("a number", NUMBER)
numbers.sort("an integer", INTEGER)
numbers.sort("a natural", NATURAL)
numbers.sort("a positive-integer", POSITIVE_INTEGER)


@numbers.operation("successor of Y")
def successor(number: Value) -> Value:
    return NUMBER.checked(number) + 1


@numbers.operation("predecessor of Y")
def predecessor(number: Value) -> Value:
    return NUMBER.checked(number) - 1


@numbers.operation("negation of Y")
def negation(number: Value) -> Value:
    return -NUMBER.checked(number)


@numbers.operation("absolute of Y")
def absolute(number: Value) -> Value:
    return abs(NUMBER.checked(number))


@numbers.operation("sum of Y")
def sum_(terms: Value) -> Value:
    return exact(sum(each(NUMBER, terms)))


@numbers.operation("product of Y")
def product(factors: Value) -> Value:
    return exact(prod(each(NUMBER, factors)))


@numbers.operation("quotient of Y")
def quotient(pair: Value) -> Value:
    dividend, divisor = two(pair, NUMBER)
    return exact(Fraction(dividend, _not_zero(divisor)))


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


@numbers.operation("min of Y")
def min_(candidates: Value) -> Value:
    return min(_some_numbers(candidates))


@numbers.operation("max of Y")
def max_(candidates: Value) -> Value:
    return max(_some_numbers(candidates))


@numbers.operation("Y1 is less than Y2", loose=True)
def is_less_than(left: Value, right: Value) -> Value:
    return NUMBER.checked(left) < NUMBER.checked(right)


@numbers.operation("Y1 is greater than Y2", loose=True)
def is_greater_than(left: Value, right: Value) -> Value:
    return NUMBER.checked(left) > NUMBER.checked(right)


@numbers.operation("is-less-than of Y")
def pair_is_less_than(pair: Value) -> Value:
    return is_less_than.rule(*two(pair, NUMBER))


@numbers.operation("is-greater-than of Y")
def pair_is_greater_than(pair: Value) -> Value:
    return is_greater_than.rule(*two(pair, NUMBER))


def _not_zero(divisor: Value) -> Value:
    if divisor == 0:
        raise Nothing("division by zero")
    return divisor


def _some_numbers(value: Value) -> tuple[Value, ...]:
    if value == ():
        raise Nothing("it takes at least one number")
    return each(NUMBER, value)
