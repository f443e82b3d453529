"""Gives a position to whatever is wrong with a part of a line."""

from collections.abc import Callable
from typing import TypeVar

from actions.extend import InputError, Nothing
from actions.syntax.source import Span
from semantics.snmp.data.names import ObjectName, read_name

_T = TypeVar("_T")


def read_at(span: Span, read: Callable[[str], _T]) -> _T:
    try:
        return read(span.text)
    except Nothing as refusal:
        raise InputError(str(refusal), span) from None


def name_at(span: Span) -> ObjectName:
    name = read_at(span, read_name)
    if len(name.arcs) < 2:
        raise InputError("a variable's name has at least two numbers", span)
    return name
