"""Exact numbers in decimal, and back.

Python's own conversions take quadratic time, and so refuse more than 4,300 digits. These split a long
number in halves, which takes a second for millions of digits and can be interrupted.
"""

from decimal import MAX_EMAX, MAX_PREC, Context, Decimal
from fractions import Fraction
from functools import cache
from math import log2

from actions.data.structure import Value

_SHORT_DIGITS, _SHORT_BITS = 600, 2000  # below the least limit that Python can be set to
_EXACTLY = Context(prec=MAX_PREC, Emax=MAX_EMAX)


def exact(number: Value) -> Value:
    """A whole number is always an `int`."""
    return number.numerator if type(number) is Fraction and number.denominator == 1 else number


def show_number(number: int | Fraction) -> str:
    """A numeral if one is exact, and otherwise a quotient."""
    numerator, denominator = number.numerator, number.denominator
    if denominator == 1:
        return "-" * (numerator < 0) + _digits(abs(numerator))
    twos = (denominator & -denominator).bit_length() - 1
    fives = round(log2(denominator >> twos) / log2(5))
    if 5**fives << twos != denominator:
        return f"quotient({show_number(numerator)}, {show_number(denominator)})"
    places = max(twos, fives)
    digits = _digits(abs(numerator) * 5 ** (places - fives) << places - twos).zfill(places + 1)
    return f"{'-' * (numerator < 0)}{digits[:-places]}.{digits[-places:]}"


def read_number(numeral: str) -> Value:
    """Digits, perhaps with a sign and a point."""
    whole, _, places = numeral.lstrip("+-").partition(".")
    numerator = -_integer(whole + places) if numeral[0] == "-" else _integer(whole + places)
    return exact(Fraction(numerator, 10 ** len(places))) if places else numerator


def _digits(natural: int) -> str:
    if natural.bit_length() <= _SHORT_BITS:
        return str(natural)

    @cache
    def power_of_two(exponent: int) -> Decimal:
        return _EXACTLY.power(2, exponent)

    def converted(part: int, bits: int) -> Decimal:
        if bits <= _SHORT_BITS:
            return Decimal(part)
        half = bits // 2
        high, low = converted(part >> half, bits - half), converted(part & (1 << half) - 1, half)
        return _EXACTLY.fma(high, power_of_two(half), low)

    return str(converted(natural, natural.bit_length()))


def _integer(digits: str) -> int:
    if len(digits) <= _SHORT_DIGITS:
        return int(digits)
    half = len(digits) // 2
    high: int = _integer(digits[:-half]) * 5**half << half
    return high + _integer(digits[-half:])
