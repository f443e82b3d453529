"""What net-snmp's `snmpwalk -On` prints: `.oid = TYPE: value`, where a value may run over several lines."""

import re
import struct
from collections.abc import Iterator
from functools import partial

from actions.extend import InputError, Nothing
from actions.syntax.source import Source, Span
from semantics.snmp.data.pdus import VarBind
from semantics.snmp.data.values import UNSPECIFIED, ObjectSyntax, Octets, octets, read_hex, read_value
from semantics.snmp.mibfiles.places import name_at, read_at

_NUMBERS = {
    "INTEGER": "Integer32",
    "Counter32": "Counter32",
    "Gauge32": "Gauge32",
    "Unsigned32": "Gauge32",
    "UInteger32": "Gauge32",
    "Timeticks": "TimeTicks",
    "Counter64": "Counter64",
}
_HEXADECIMAL = {"Hex-STRING": "OctetString", "OPAQUE": "Opaque", "Network Address": "IpAddress"}

# net-snmp wraps these in an Opaque, each after two octets that say which it is.
_WRAPPED_REALS = {"Float": (b"\x9f\x78", ">f"), "Double": (b"\x9f\x79", ">d")}
_WRAPPED_INTEGERS = {"Counter64": b"\x9f\x76", "Int64": b"\x9f\x7a", "UInt64": b"\x9f\x7b"}

_BETWEEN_RECORDS = re.compile(r"(?:\s++|#.*+|End of MIB)*+")
_RECORD = re.compile(
    r"""
    (?P<name> [^\s=]++ ) [ \t]*+ = [ \t]*+ (?: Wrong\ Type\ \(should\ be\ [^)\n]*+\):\ )?
    (?: (?P<type> [A-Za-z][\w -]*+ ) : [ ]? )?
    """,
    re.VERBOSE,
)
_QUOTED = re.compile(r'"(?:[^"\\]++|\\.)*+"(?=[ \t\r]*+$)', re.DOTALL | re.MULTILINE)
_UNQUOTED = re.compile(
    r".*+(?:\n(?!\s*+\Z|[ \t]*+(?:\.?[0-9]|iso\.)[0-9.]*+ = |End of MIB$).*+)*+", re.MULTILINE
)
_HEX_LINES = re.compile(r".*+(?:\n[ \t]*+[0-9A-Fa-f]{2}(?![^\s])[^=\n]*+$)*+", re.MULTILINE)
_ONE_LINE = re.compile(r".*")
_NO_VARIABLE = ("No Such Object", "No Such Instance", "No more variables")

_AMOUNT = re.compile(r"(?:[\w-]*\((?P<named>-?[0-9]+)\)|(?P<plain>-?[0-9]*\.?[0-9]+))(?:\s.*)?")
_BITS = re.compile(r"(?:[0-9A-Fa-f]{2}(?:\s+|$))*")


def records(source: Source) -> Iterator[tuple[VarBind, Span]]:
    text, at = source.text, 0
    while (at := _end_of(_BETWEEN_RECORDS, text, at)) < len(text):
        if (record := _RECORD.match(text, at)) is None:
            line = Span(source, at, _end_of(_ONE_LINE, text, at))
            raise InputError('expected OID = TYPE: VALUE, as in .1.3.6.1.2.1.1.5.0 = STRING: "router"', line)
        name, label = Span(source, *record.span("name")), record["type"] or ""
        if name.text[0].isalpha() and not name.text.startswith("iso."):
            raise InputError("this name is not in numbers; save the walk with `snmpwalk -On`", name)
        value = _extent(label, Span(source, record.end(), record.end()))
        if label or not value.text.startswith(_NO_VARIABLE):
            yield VarBind(name_at(name), read_at(value, partial(_value, label))), name
        at = value.end


def _end_of(pattern: re.Pattern[str], text: str, start: int) -> int:
    found = pattern.match(text, start)
    return found.end() if found else start


def _extent(label: str, start: Span) -> Span:
    """The value that starts here. A string has no quotes where a MIB module gave it a display hint."""
    text = start.source.text
    if label in ("STRING", "") and text.startswith('"', start.start):
        if (quoted := _QUOTED.match(text, start.start)) is None:
            raise InputError("this string is not closed at the end of a line", start)
        return start._replace(end=quoted.end())
    pattern = (
        _UNQUOTED if label == "STRING" else _HEX_LINES if label in (*_HEXADECIMAL, "BITS") else _ONE_LINE
    )
    return start._replace(end=_end_of(pattern, text, start.start))


def _value(label: str, text: str) -> ObjectSyntax:
    if label in ("STRING", "") and text.startswith('"'):
        return read_value("OctetString", re.sub(r'\\(["\\])', r"\1", text[1:-1]))
    if label == "STRING":
        return read_value("OctetString", text)
    text = text.strip()
    if label in _NUMBERS:
        return read_value(_NUMBERS[label], _numeral(text))
    if label in _HEXADECIMAL:
        return octets(_HEXADECIMAL[label], read_hex(text))
    if label in ("OID", "IpAddress"):
        return read_value(label, text)
    if label == "BITS":
        return octets("OctetString", read_hex(text[: _end_of(_BITS, text, 0)]))
    if label == "Opaque":
        return _opaque(text)
    if label:
        raise Nothing("{} is not a type that snmpwalk prints", label)
    if text == "NULL":
        return UNSPECIFIED
    raise Nothing("this value has no type; save the walk with `snmpwalk -On`, and without -Oq, -OQ or -Ot")


def _numeral(text: str) -> str:
    """The digits of `up(1)`, `(4200) 0:00:42.00` or `12 kB`. A display hint may have added a point."""
    amount = _AMOUNT.fullmatch(text)
    if amount is None:
        return text
    return amount["named"] or amount["plain"].replace(".", "")


def _opaque(text: str) -> Octets:
    kind, _, numeral = text.partition(": ")
    numeral = numeral.partition(" ")[0]  # units may follow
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
            return octets("Opaque", read_hex(text))
    except (ValueError, OverflowError):
        raise Nothing(f"{{}} is not a number that {kind} can hold", numeral) from None
    return Octets("Opaque", mark + bytes([len(content)]) + content)
