"""Reads variable bindings as net-snmp does, which forgives the common slips of devices.

pysnmp drops a whole message for one Counter32 that lacks its leading zero octet. So before it opens a
message, the variable bindings are sealed in one Opaque value, and afterwards `read_bindings` reads that.
"""

from collections.abc import Iterator

from actions.extend import Nothing
from semantics.snmp.data.names import ObjectName, checked_name
from semantics.snmp.data.pdus import VarBind
from semantics.snmp.data.values import ABSENCES, Number, ObjectSyntax, octets

_SEQUENCE, _OID, _OPAQUE = 0x30, 0x06, 0x44
_PDUS = range(0xA0, 0xA8)  # all but a Report, which pysnmp reads itself
_SEAL = bytes([_OID, 1, 0])  # the name 0.0
_DEEPEST_PDU = 2  # in a scoped PDU, in a message

# 0x47 and 0x03 are UInteger32 and BIT STRING, of the first SNMPv2.
_NUMBERS = {0x02: "Integer32", 0x41: "Counter32", 0x42: "Gauge32", 0x43: "TimeTicks", 0x46: "Counter64"}
_NUMBERS[0x47] = "Gauge32"
_OCTETS = {0x04: "OctetString", 0x03: "OctetString", 0x40: "IpAddress", _OPAQUE: "Opaque"}
_ABSENCES = dict(zip((0x05, 0x80, 0x81, 0x82), ABSENCES, strict=True))


class Undecodable(Exception):
    def __init__(self, cause: str, index: int = 0) -> None:
        super().__init__(cause)
        self.index = index  # of the binding whose value is at fault, from 1


def sealed(encoded: bytes) -> bytes:
    """A message or a scoped PDU, with its bindings sealed. An unsound one is left for pysnmp to refuse."""
    try:
        return _sealed(*next(_elements(encoded)), 0)
    except (Undecodable, StopIteration):
        return encoded


def _sealed(tag: int, content: bytes, depth: int) -> bytes:
    if tag in _PDUS and (fields := list(_elements(content))):
        *numbers, (list_tag, bindings) = fields
        content = b"".join(_encoded(kind, number[-4:]) for kind, number in numbers)  # an id may be unsigned
        content += _encoded(list_tag, _encoded(_SEQUENCE, _SEAL + _encoded(_OPAQUE, bindings)))
    elif tag == _SEQUENCE and depth < _DEEPEST_PDU:
        content = b"".join(_sealed(*element, depth + 1) for element in _elements(content))
    return _encoded(tag, content)


def first_field(sequence: bytes) -> bytes:
    """Much sooner than pyasn1 has read them all."""
    return next(_elements(next(_elements(sequence))[1]))[1]


def read_bindings(content: bytes) -> Iterator[VarBind]:
    for index, (tag, binding) in enumerate(_elements(content), 1):
        parts = list(_elements(binding))
        if tag != _SEQUENCE or len(parts) != 2 or parts[0][0] != _OID:
            raise Undecodable(f"variable binding {index} is not a name and a value")
        try:
            name = _name(parts[0][1])
        except Nothing as refusal:
            raise Undecodable(f"in the name of variable binding {index}, {refusal}") from None
        try:
            yield VarBind(name, _value(*parts[1]))
        except Nothing as refusal:
            raise Undecodable(f"in the value of {name}, {refusal}", index) from None


def _value(tag: int, content: bytes) -> ObjectSyntax:
    if tag in _NUMBERS:
        return _number(_NUMBERS[tag], content)
    if tag in _OCTETS:
        return octets(_OCTETS[tag], content)
    if tag in _ABSENCES:
        return _ABSENCES[tag]
    if tag == _OID:
        return _name(content)
    raise Nothing(f"the tag {tag:#04x} is that of no type")


def _number(type: str, content: bytes) -> Number:
    """An unsigned type has no sign, whatever its first bit. Beyond 32 bits, the higher ones are dropped."""
    amount = int.from_bytes(content, signed=type == "Integer32")
    if amount.bit_length() > 64 or not (content or type == "Counter64"):
        raise Nothing(f"{type} cannot have {len(content)} octets")
    if type != "Counter64" and not -(2**31) <= amount < 2**32:
        amount = amount % 2**32 * (1 if amount > 0 else -1)
    return Number(type, amount)


def _name(content: bytes) -> ObjectName:
    if not content:
        return ObjectName((0,))
    arcs, arc = [], 0
    for octet in content:
        arc = min(arc << 7 | octet & 0x7F, 2**64)
        if octet < 0x80:
            arcs.append(arc)
            arc = 0
    if content[-1] >= 0x80:
        raise Nothing("an OID ends in the middle of a number")
    first = min(arcs[0] // 40, 2)
    return checked_name((first, arcs[0] - 40 * first, *arcs[1:]))


def _elements(content: bytes) -> Iterator[tuple[int, bytes]]:
    """The tag and the content of each. SNMP has only tags of one octet, and only definite lengths."""
    at = 0
    while at < len(content):
        if at + 2 > len(content) or content[at + 1] == 0x80:
            raise Undecodable("an element has no length")
        tag, length, at = content[at], content[at + 1], at + 2
        if length > 0x80:
            length, at = int.from_bytes(content[at : at + length - 0x80]), at + length - 0x80
        if at + length > len(content):
            raise Undecodable("an element is cut short")
        yield tag, content[at : at + length]
        at += length


def _encoded(tag: int, content: bytes) -> bytes:
    length = bytes([len(content)]) if len(content) < 0x80 else b"\x83" + len(content).to_bytes(3)
    return bytes([tag]) + length + content
