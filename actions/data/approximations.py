"""Approximations: IEEE 754 doubles, held as Python floats.

Python raises an exception where IEEE has an infinity or a NaN. These functions give IEEE's answer.
"""

from decimal import Decimal
from fractions import Fraction
from math import copysign, inf, isfinite, isnan, nan

_POSITIONAL = range(-7, 21)  # the powers of ten that are written without an exponent


def nearest(number: int | Fraction) -> float:
    try:
        return float(number)
    except OverflowError:
        return inf if number > 0 else -inf


def divided(dividend: float, divisor: float) -> float:
    return dividend / divisor if divisor else dividend * copysign(inf, divisor)


def least(*candidates: float) -> float:
    """IEEE's `minimum`: a NaN wins, and -0 is below 0."""
    return nan if any(map(isnan, candidates)) else min(candidates, key=lambda x: (x, copysign(1, x)))


def greatest(*candidates: float) -> float:
    return -least(*[-candidate for candidate in candidates])


def shortest_numeral(approximation: float) -> str:
    """The fewest digits that read back as it: `2`, `0.1`, `-0`, `1e+21`, `Infinity`, `NaN`."""
    shortest = repr(approximation)
    if isfinite(approximation) and "e" not in shortest:
        return shortest.removesuffix(".0")
    digits = Decimal(shortest)
    return format(digits, "f" if digits.adjusted() in _POSITIONAL else "e")
