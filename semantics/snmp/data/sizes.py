"""How many octets variable bindings will take in a message. Only the engine encodes them."""

from collections.abc import Iterable

from semantics.snmp.data.names import ObjectName
from semantics.snmp.data.pdus import VarBind
from semantics.snmp.data.values import Number, ObjectSyntax, Octets


def size_of(bindings: Iterable[VarBind]) -> int:
    return sum(_framed(_size(binding.name) + _size(binding.value)) for binding in bindings)


def how_many_fit(bindings: Iterable[VarBind], room: int) -> int:
    count = 0
    for binding in bindings:
        if (room := room - size_of([binding])) < 0:
            break
        count += 1
    return count


def _size(value: ObjectSyntax) -> int:
    if isinstance(value, ObjectName):
        first, second, *rest = value.sendable_arcs()
        return _framed(sum([(arc.bit_length() + 6) // 7 or 1 for arc in (40 * first + second, *rest)]))
    if isinstance(value, Number):
        return _framed(value.number.bit_length() // 8 + 1)
    return _framed(len(value.octets) if isinstance(value, Octets) else 0)


def _framed(length: int) -> int:
    """With the tag and the length that go before it."""
    return length + (2 if length < 128 else 2 + (length.bit_length() + 7) // 8)
