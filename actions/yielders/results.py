"""Checks what a user's rule returns, so that a slip is reported at that rule and not where it does harm."""

from collections.abc import Callable
from fractions import Fraction
from functools import wraps
from typing import Any

from actions.data.ropes import Rope, flat
from actions.data.sorts import Sort
from actions.data.structure import Structure, Value, substructures
from actions.data.text import exact, shortened
from actions.labels.label import Label
from actions.syntax.source import InputError

Rule = Callable[..., Any]

Check = Callable[[Any, tuple[Any, ...]], Any]
"""From a result and the rule's arguments to the result as it should be. Raises `WrongResult`."""

MAY_HOLD_A_ROPE = frozenset({Rope, tuple})
_ATOMS = frozenset({int, str, bool})
_ADVICE = {
    float: "numbers are exact, so use `Fraction`",
    list: "use `List.of`, or a tuple",
    dict: "use `Map.of`",
    tuple: "tuples do not nest",
}


class WrongResult(Exception):
    """Its words follow "the rule returned"."""

    def __init__(self, result: Any, wanted: str, advice: str | None = None) -> None:
        advice = "is a `return` missing?" if result is None else advice
        kind = "" if result is None else f"the {type(result).__name__} "
        super().__init__(f"{kind}{shown(result)}, which is not {wanted}" + (f" ({advice})" if advice else ""))


def shown(result: Any) -> str:
    try:
        return shortened(repr(result), 60)
    except ValueError:  # Python refuses to write a long integer
        return "..."


def checked(rule: Rule, check: Check, blamed: Rule | None = None) -> Rule:
    """The rule, with `check` applied to its results unless it is one of ours."""
    blamed = blamed or rule
    if str(getattr(blamed, "__module__", "")).startswith("actions."):
        return rule

    @wraps(rule)
    def checking(*arguments: Any) -> Any:
        for argument in arguments:
            if type(argument) in MAY_HOLD_A_ROPE:
                arguments = tuple(map(flat, arguments))  # users' Python knows of no other string than `str`
                break
        result = rule(*arguments)
        if check is as_value and (type(result) in _ATOMS or isinstance(result, Structure)):
            return result
        try:
            return check(result, arguments)
        except WrongResult as wrong:
            raise InputError(f"{named(blamed)} returned {wrong}") from None

    return checking


def named(rule: Rule) -> str:
    code = getattr(rule, "__code__", None)
    place = f"{code.co_filename}:{code.co_firstlineno}: " if code else ""
    return f"{place}the rule `{getattr(rule, '__name__', rule)}`"


def as_value(result: Any, arguments: tuple[Any, ...]) -> Value:
    """A datum, a tuple of data, or a sort."""
    kind = type(result)
    if kind in _ATOMS or isinstance(result, Sort):
        return result
    if kind is not tuple:
        return _as_datum(result, arguments)
    return _as_datum(result[0], arguments) if len(result) == 1 else as_data(result, arguments)


def as_data(items: tuple[Any, ...], arguments: tuple[Any, ...]) -> tuple[Value, ...]:
    return tuple([_as_datum(item, arguments) for item in items])


def _as_datum(item: Any, arguments: tuple[Any, ...]) -> Value:
    kind = type(item)
    if kind in _ATOMS or isinstance(item, Structure):
        return item
    if kind is Fraction:
        return exact(item)
    if kind is float and any(map(_has_floats, arguments)):
        return item
    raise WrongResult(item, "a datum", _ADVICE.get(kind))


def _has_floats(argument: Any) -> bool:
    """A float is an approximation where those are in use. Elsewhere it is `/` by mistake."""
    if isinstance(argument, Label):
        return "approximations" in argument.world.observed
    if type(argument) is tuple:
        return any(map(_has_floats, argument))
    if isinstance(argument, Structure):
        return any(_holds_a_float(part.parts()) for part in substructures(argument))
    return type(argument) is float


def _holds_a_float(parts: tuple[Any, ...]) -> bool:
    return any(_holds_a_float(part) if type(part) is tuple else type(part) is float for part in parts)
