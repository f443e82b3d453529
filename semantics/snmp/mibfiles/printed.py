"""Reads back the values that net-snmp prints, with or without its MIB modules and output options."""

import re
import struct

from actions.extend import Nothing
from semantics.snmp.data.values import UNSPECIFIED, ObjectSyntax, Octets, octets, read_hex
from semantics.snmp.mibfiles.records import Reading, plain_value

_NUMBERS = {
    **dict.fromkeys(("INTEGER", "INTEGER32"), "Integer32"),
    **dict.fromkeys(("COUNTER32", "COUNTER"), "Counter32"),
    **dict.fromkeys(("GAUGE32", "GAUGE", "UNSIGNED32", "UINTEGER32"), "Gauge32"),
    "TIMETICKS": "TimeTicks",
    "COUNTER64": "Counter64",
}
HEXADECIMAL = {"HEX-STRING": "OctetString", "OPAQUE": "Opaque", "NETWORK ADDRESS": "IpAddress"}

# net-snmp wraps these in an Opaque, each after two octets that say which it is.
_WRAPPED_REALS = {"Float": (b"\x9f\x78", ">f"), "Double": (b"\x9f\x79", ">d")}
_WRAPPED_INTEGERS = {"Counter64": b"\x9f\x76", "Int64": b"\x9f\x7a", "UInt64": b"\x9f\x7b"}

_NAMED_AMOUNT = re.compile(r"[\w-]*\((-?[0-9]+)\)")
_AMOUNT_AND_UNITS = re.compile(r"([-+]?[0-9]*\.?[0-9]+)(?:\s+(?![0-9]{3}(?:\s|$)).*)?")
_UNITS = re.compile(r"(?<=[0-9A-F]{2})  (?![0-9A-Fa-f]{2}(?:\s|$))\S.*")
_QUICK_OCTETS = re.compile(r'"(?:[0-9A-F]{2} \n?)+"')
_SWALLOWED_RECORD = re.compile(r"\n\.?[0-9][0-9.]+ = [A-Z][\w-]+: ")
_COLONS = re.compile(r"[0-9A-Fa-f]{1,2}(?::[0-9A-Fa-f]{1,2})+")
_CLOCK = re.compile(r"[0-9]{1,2}(?::[0-5][0-9]){1,2}")
_DATE_AND_TIME = re.compile(r"(\d+)-(\d+)-(\d+),(\d+):(\d+):(\d+)\.(\d+)(?:,([-+.])(\d+):(\d+))?", re.ASCII)
_MAC_OCTETS = 6


def printed_value(label: str, text: str) -> Reading:
    """The label is what came before the colon, if anything did."""
    type = label.upper()
    if type == "STRING" or (not type and text.startswith('"') and not _QUICK_OCTETS.fullmatch(text)):
        return _quoted(text) if text.startswith('"') else _hinted(text)
    if type == "PRESUMED TIMETICKS":
        return _certain(
            "TIMETICKS", text
        ), "no value has a type, so a number is served as TimeTicks, as after -Ot"
    if type not in (*_NUMBERS, *HEXADECIMAL, "OID", "IPADDRESS", "BITS", "NULL", ""):
        raise Nothing("{} is not a type that snmpwalk prints", label)
    return _certain(type, text.strip()), ""


def _certain(type: str, text: str) -> ObjectSyntax:
    if type in _NUMBERS:
        return plain_value(_NUMBERS[type], _numeral(text))
    if type == "OPAQUE" and ": " in text:
        return _wrapped(*text.split()[:2])
    if type in HEXADECIMAL:
        return octets(HEXADECIMAL[type], read_hex(_UNITS.sub("", text)))
    if type == "BITS":
        return octets("OctetString", _bits(text.split()))
    if type in ("OID", "IPADDRESS"):
        return plain_value("OID" if type == "OID" else "IpAddress", text)
    if type == "NULL" or text == "NULL":
        return UNSPECIFIED
    raise Nothing("this value has no type; save the walk without -OQ")


def _quoted(text: str) -> Reading:
    if '"' not in text[1:]:
        raise Nothing("this string is not closed")
    if not (closed := text.rstrip()).endswith('"'):
        return plain_value("OctetString", text), "something follows the quotes; it is served with them"
    value = plain_value("OctetString", re.sub(r'\\(["\\])', r"\1", closed[1:-1]))
    return value, "this string runs over lines that look like records" * bool(_SWALLOWED_RECORD.search(text))


def _hinted(text: str) -> Reading:
    """Undoes the display hints of PhysAddress and DateAndTime (RFC 2579). Most others print text as it is."""
    bare = text.rstrip()
    if _CLOCK.fullmatch(bare):
        return plain_value("OctetString", text), "this may be a time or some octets; it is served as text"
    if _COLONS.fullmatch(bare):
        address = bytes(int(part, 16) for part in bare.split(":"))
        doubt = "this may be text or some octets; it is served as octets" * (len(address) < _MAC_OCTETS)
        return octets("OctetString", address), doubt
    if date := _DATE_AND_TIME.fullmatch(bare):
        fields = [int(field) if field.isdecimal() else ord(field) for field in filter(None, date.groups())]
        if date[8] == ".":  # no sign, and an octet that could not be printed
            fields[7] = 0
        if fields[0] < 2**16 and max(fields[1:]) < 2**8:
            return octets("OctetString", fields[0].to_bytes(2) + bytes(fields[1:])), ""
    return plain_value("OctetString", text), ""


def _numeral(text: str) -> str:
    """The digits of `up(1)`, `(4200) 0:00:42.00` or `12 kB`. A display hint may have added a point."""
    amount = _NAMED_AMOUNT.match(text) or _AMOUNT_AND_UNITS.fullmatch(text)
    return amount[1].replace(".", "") if amount else text


def _bits(words: list[str]) -> bytes:
    """The octets come first, and then a word for each bit that is set: `up(0)`, or `15` if it has no name."""
    pairs = next(
        (at for at, word in enumerate(words) if not re.fullmatch("[0-9A-Fa-f]{2}", word)), len(words)
    )
    content = read_hex("".join(words[:pairs]))
    if words and not content:
        raise Nothing("{} does not start with octets in hexadecimal", " ".join(words))
    numbers = [word.rpartition("(")[2].removesuffix(")") for word in words]
    set_bits: list[str] = []
    for length, octet in enumerate(content, 1):
        set_bits += [str(8 * length - 8 + bit) for bit in range(8) if octet & 128 >> bit]
        if length + len(set_bits) == len(words) and numbers[length:] == set_bits:
            return content[:length]
    return content


def _wrapped(kind: str, numeral: str) -> Octets:
    kind = kind.removesuffix(":")
    try:
        if kind in _WRAPPED_REALS:
            mark, layout = _WRAPPED_REALS[kind]
            content = struct.pack(layout, float(numeral))
        elif kind in _WRAPPED_INTEGERS:
            mark, amount = _WRAPPED_INTEGERS[kind], int(numeral)
            if not -(2**63) <= amount < 2**64:
                raise OverflowError
            content = amount.to_bytes(max(amount, ~amount).bit_length() // 8 + 1, signed=True)
        else:
            raise Nothing("{} is not a type that an Opaque can hold", kind)
    except (ValueError, OverflowError):
        raise Nothing(f"{{}} is not a number that {kind} can hold", numeral) from None
    return Octets("Opaque", mark + bytes([len(content)]) + content)
