"""The values of SMIv2 (RFC 2578), and what may stand in their place in a variable binding (RFC 3416)."""

import re
from collections.abc import Iterable
from ipaddress import AddressValueError, IPv4Address

from actions.extend import Datum, Nothing, Value, structure
from semantics.snmp.data.names import ObjectName, read_name

RANGES = {
    "Integer32": range(-(2**31), 2**31),
    "Counter32": range(2**32),
    "Gauge32": range(2**32),  # Unsigned32 is the same type on the wire
    "TimeTicks": range(2**32),
    "Counter64": range(2**64),
}
MOST_OCTETS = 65_535

_NUMERAL = re.compile(r"[-+]?[0-9]{1,40}")
_PRINTABLE = re.compile(rb"[ -~\t\n]*")


@structure
class Number(Datum):
    type: str  # a key of RANGES
    number: int

    def sort_name(self) -> str:
        return self.type

    def written(self) -> Iterable[Value]:
        yield f"{self.type} of {self.number}"


@structure
class Octets(Datum):
    """BITS, and textual conventions such as DisplayString, are OctetStrings on the wire."""

    type: str  # OctetString, IpAddress or Opaque
    octets: bytes

    def sort_name(self) -> str:
        return self.type

    def is_text(self) -> bool:
        return _PRINTABLE.fullmatch(self.octets) is not None

    def written(self) -> Iterable[Value]:
        if self.type == "IpAddress":
            return "IpAddress of ", (str(IPv4Address(self.octets)),)
        if self.type == "Opaque":
            return "Opaque of ", (self.octets.hex(),)
        if self.is_text():
            return "OctetString of ", (self.octets.decode(),)
        return "Hex-String of ", (self.octets.hex(),)


@structure
class Absence(Datum):
    """No value: `unSpecified` in a request, or one of the three exceptions in a response."""

    name: str

    def sort_name(self) -> str:
        return self.name

    def written(self) -> Iterable[Value]:
        yield self.name


UNSPECIFIED = Absence("unSpecified")
NO_SUCH_OBJECT = Absence("noSuchObject")
NO_SUCH_INSTANCE = Absence("noSuchInstance")
END_OF_MIB_VIEW = Absence("endOfMibView")
ABSENCES = UNSPECIFIED, NO_SUCH_OBJECT, NO_SUCH_INSTANCE, END_OF_MIB_VIEW

ObjectSyntax = Number | Octets | ObjectName | Absence


def number(type: str, amount: int) -> Number:
    if amount not in (allowed := RANGES[type]):
        raise Nothing(f"{type} goes from {allowed[0]} to {allowed[-1]}, so it cannot be {{}}", amount)
    return Number(type, amount)


def octets(type: str, content: bytes) -> Octets:
    if type == "IpAddress" and len(content) != 4:
        raise Nothing("an IpAddress has 4 octets, and this has {}", len(content))
    if len(content) > MOST_OCTETS:
        raise Nothing("a value has at most {} octets, and this has {}", MOST_OCTETS, len(content))
    return Octets(type, content)


def read_hex(text: str) -> bytes:
    try:
        return bytes.fromhex(text.removeprefix("0x").replace(":", " "))
    except ValueError:
        raise Nothing(
            "{} is not octets in hexadecimal: expected pairs of digits, as in 0A FF", text
        ) from None


def read_value(type: str, text: str) -> ObjectSyntax:
    """A value from its plainest text. The type `Hex-String` is an OctetString in hexadecimal."""
    if type in RANGES:
        if not _NUMERAL.fullmatch(text):
            raise Nothing(f"{{}} is not a whole number in the range of {type}", text)
        return number(type, int(text))
    if type == "OID":
        return ObjectName(read_name(text).sendable_arcs())
    if type == "IpAddress":
        try:
            return Octets(type, IPv4Address(text).packed)
        except AddressValueError:
            raise Nothing("{} is not an IpAddress: expected four numbers, as in 10.0.0.1", text) from None
    if type == "OctetString":
        return octets(type, text.encode("utf-8", "surrogateescape"))
    return octets("OctetString" if type == "Hex-String" else type, read_hex(text))
