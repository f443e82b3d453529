"""Between exact numbers and approximations, which are IEEE doubles. Their arithmetic is in `numbers.py`."""

import re
from fractions import Fraction
from math import isfinite

from actions.data.approximations import nearest
from actions.data.kinds import APPROXIMATION, NUMBER, STRING
from actions.data.nothing import Nothing
from actions.data.numerals import exact
from actions.data.structure import Value
from actions.yielders.vocabulary import Vocabulary

approximations = Vocabulary("approximations")
approximation = approximations.sort("an approximation", APPROXIMATION)

_NUMERAL = re.compile(r"[-+]?(([0-9]+(\.[0-9]*)?|\.[0-9]+)(e[-+]?[0-9]+)?|inf|infinity|nan)", re.I | re.A)


@approximations.operation("approximately Y")
def approximately(value: Value) -> float:
    """The nearest to a number, or to what a numeral such as "1e-9" denotes."""
    if type(value) is float:
        return value
    if not STRING.includes(value):
        return nearest(NUMBER.checked(value))
    if not _NUMERAL.fullmatch(str(value)):
        raise Nothing("{} is not a numeral", value)
    return float(str(value))


@approximations.operation("exactly Y")
def exactly(value: Value) -> Value:
    if NUMBER.includes(value):
        return value
    if not isfinite(APPROXIMATION.checked(value)):
        raise Nothing("no number is {}", value)
    return exact(Fraction(value))


# Where an action has neither of these, a float can only be a slip in someone's Python.
approximation.observes = approximately.observes = frozenset({"approximations"})
