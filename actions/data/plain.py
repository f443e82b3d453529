"""Data as JSON."""

import sys
from fractions import Fraction
from typing import Any

from actions.data.datum import Datum
from actions.data.individuals import UNINITIALIZED
from actions.data.lists import List
from actions.data.ropes import Rope
from actions.data.structure import Value
from actions.data.text import show

_NESTING = 200  # JSON readers give up on much more, so a deeper list is written as text
_SORT_NAMES = {bool: "truth-value", int: "integer", Fraction: "number", float: "approximation", str: "string"}


def plain(datum: Value, room: int = _NESTING) -> Any:
    if type(datum) in (bool, str) or (type(datum) is int and _python_writes(datum)):
        return datum
    if type(datum) is Rope:
        return str(datum)
    if type(datum) is List and room:
        return [plain(item, room - 1) for item in datum]
    if datum is UNINITIALIZED:
        return {"sort": "uninitialized"}
    return {"sort": sort_name(datum), "text": show(datum)}


def _python_writes(integer: int) -> bool:
    """`json.dumps` refuses an integer with more digits than the process allows."""
    most = sys.get_int_max_str_digits()
    return not most or integer.bit_length() <= 3 * most or abs(integer) < 10**most


def sort_name(datum: Value) -> str:
    if isinstance(datum, Datum):
        return datum.sort_name()
    return _SORT_NAMES.get(type(datum), "data")
