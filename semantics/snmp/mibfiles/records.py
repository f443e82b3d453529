"""What the formats share: a record, and the readings of names and addresses."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from actions.extend import Nothing
from semantics.snmp.data.names import Arcs, checked_name, read_name
from semantics.snmp.data.values import ObjectSyntax, octets, read_value
from semantics.snmp.mibfiles.unpacking import octets_of

_NUMBERS = re.compile(r"\.?([0-9]{1,10}(?:\.[0-9]{1,10})++)\.?")
_QUAD = re.compile(r"[0-9]{1,3}(\.[0-9]{1,3}){3}")
_arc = lru_cache(maxsize=1 << 16)(int)  # a large table then has one object for each number


class Record(NamedTuple):
    """One without a value is skipped, and its remark says why. One with both is served, but is in doubt."""

    start: int
    name: Arcs = ()
    value: ObjectSyntax | None = None
    remark: str = ""


Reading = tuple[ObjectSyntax, str]
"""A value, and what is doubtful about it, if anything."""


def record(start: int, name: str, read: Callable[..., Reading], *fields: str) -> Record:
    try:
        return Record(start, _arcs(name), *read(*fields))
    except Nothing as refusal:
        return Record(start, remark=str(refusal))


def _arcs(name: str) -> Arcs:
    if numbers := _NUMBERS.fullmatch(name):
        return checked_name(tuple(map(_arc, numbers[1].split(".")))).arcs
    if len(arcs := read_name(name).arcs) < 2:
        raise Nothing("a variable's name has at least two numbers")
    return arcs


def plain_value(type: str, text: str) -> ObjectSyntax:
    """As `read_value`, but an IpAddress may be padded, as in 010.000.000.001, or be its four octets."""
    if type in ("OctetString", "Opaque") or (type == "IpAddress" and len(octets_of(text)) == 4):
        return octets(type, octets_of(text))
    text = text.strip()
    if type == "IpAddress" and _QUAD.fullmatch(text):
        text = ".".join(str(int(part)) for part in text.split("."))
    return read_value(type, text.removesuffix(".") if type == "OID" else text)
