"""snmpsim's records: `oid|BER tag|value`. After the tag, `x` means hexadecimal and `e` means escapes."""

import re
from collections.abc import Iterator
from functools import partial

from actions.extend import InputError, Nothing
from actions.syntax.source import Source, Span
from semantics.snmp.data.pdus import VarBind
from semantics.snmp.data.values import UNSPECIFIED, ObjectSyntax, octets, read_hex, read_value
from semantics.snmp.mibfiles.places import name_at, read_at

_TYPES = {
    "2": "Integer32",
    "4": "OctetString",
    "5": "NULL",
    "6": "OID",
    "64": "IpAddress",
    "65": "Counter32",
    "66": "Gauge32",
    "67": "TimeTicks",
    "68": "Opaque",
    "70": "Counter64",
}
_OCTET_TYPES = ("OctetString", "IpAddress", "Opaque")
_EXCEPTIONS = ("128", "129", "130")  # a recording may hold these, but they are no variables

_LINE = re.compile(r"\S(?:.*\S)?")
_RECORD = re.compile(r"(?P<name>[^|]*?)\s*\|\s*(?P<tag>[^|]*?)\s*\|(?P<value>.*)")
_TAG = re.compile(r"([0-9]+)([xe]?)")
_ESCAPE = re.compile(rb"\\(x[0-9a-fA-F]{2}|[0-3][0-7]{2}|[0-7]{1,2}|[abfnrtv\\'\"])")


def records(source: Source) -> Iterator[tuple[VarBind, Span]]:
    for line in _LINE.finditer(source.text):
        if line[0].startswith("#"):
            continue
        if (record := _RECORD.fullmatch(source.text, *line.span())) is None:
            raise InputError(
                "expected OID|TAG|VALUE, as in 1.3.6.1.2.1.1.5.0|4|router", Span(source, *line.span())
            )
        name, tag, value = (Span(source, *record.span(field)) for field in ("name", "tag", "value"))
        if tag.text not in _EXCEPTIONS:
            yield VarBind(name_at(name), read_at(value, partial(_value, *read_at(tag, _type_and_form)))), name


def _type_and_form(tag: str) -> tuple[str, str]:
    if ":" in tag:
        raise Nothing("{} calls one of snmpsim's variation modules; only plain values can be served", tag)
    if (found := _TAG.fullmatch(tag)) is None or found[1] not in _TYPES:
        raise Nothing(f"{{}} is not the tag of an SMIv2 type: expected one of {', '.join(_TYPES)}", tag)
    if found[2] and _TYPES[found[1]] not in _OCTET_TYPES:
        raise Nothing(f"only the tags 4, 64 and 68 take `{found[2]}`")
    return _TYPES[found[1]], found[2]


def _value(type: str, form: str, text: str) -> ObjectSyntax:
    if type == "NULL":
        return UNSPECIFIED
    if form == "x":
        return octets(type, read_hex(text))
    if form == "e":
        return octets(type, _ESCAPE.sub(_escaped_octet, text.encode()))
    return (
        octets(type, text.encode()) if type in ("OctetString", "Opaque") else read_value(type, text.strip())
    )


def _escaped_octet(escape: re.Match[bytes]) -> bytes:
    return escape[0].decode("unicode_escape").encode("latin-1")
