"""The formats that have a line of three columns for each variable: its name, its type and its value.

1.3.6.1.2.1.1.5.0|4|router                  snmpsim's .snmprec
1.3.6.1.2.1.1.5.0|6|"router"                the .dump and .MVC files that snmpsim reads too
1.3.6.1.2.1.1.5.0 , OctetString , router    SimpleAgentPro's .sapwalk
"""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from actions.extend import Nothing
from semantics.snmp.data.text import value_text
from semantics.snmp.data.values import RANGES, UNSPECIFIED, octets, read_hex
from semantics.snmp.mibfiles.records import Reading, Record, plain_value, record
from semantics.snmp.mibfiles.unpacking import octets_of

_BER_TAGS = {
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
_DUMP_TAGS = {"0": "65", "1": "66", "2": "2", "3": "64", "4": "5", "5": "6", "6": "4", "7": "67"}
_DUMP_TAGS |= {"8": "65", "9": "70"}
_SAPWALK_TAGS = {"Integer": "2", "OctetString": "4", "ObjectID": "6", "IpAddress": "64", "Counter": "65"}
_SAPWALK_TAGS |= {"Gauge": "66", "TimeTicks": "67", "Counter64": "70"}
_EXCEPTIONS = ("128", "129", "130")  # a recording may hold these, but they are no variables

_LINE = re.compile(r"[^\s#].*|(#.*)", re.ASCII)
_BLANKS = " \t\r\f\v"
_TAG = re.compile(r"([0-9]+)([xe]?)")
_ODD_HEX = re.compile(r"[0-9A-Fa-f](?:[0-9A-Fa-f]{2})*")
_ESCAPE = re.compile(rb"\\(x[0-9a-fA-F]{2}|[0-3][0-7]{2}|[0-7]{1,2}|[abfnrtv\\'\"])")


def snmprec_records(text: str) -> Iterator[Record]:
    return _records(text, "|", _snmprec_value)


def dump_records(text: str) -> Iterator[Record]:
    return _records(text, "|", _dump_value)


def sapwalk_records(text: str) -> Iterator[Record]:
    return _records(text, ",", _sapwalk_value)


def _records(text: str, separator: str, read: Callable[[str, str], Reading]) -> Iterator[Record]:
    read = lru_cache(maxsize=1 << 16)(read)  # most values of a large recording are repeats
    for line in _LINE.finditer(text):
        if line[1]:
            continue
        fields = line[0].rstrip(_BLANKS).split(separator, 2)
        if len(fields) < 3:
            yield Record(line.start(), remark=f"expected {separator.join(['OID', 'TAG', 'VALUE'])}")
        elif (tag := fields[1].strip()) not in _EXCEPTIONS:
            yield record(line.start(), fields[0].rstrip(), read, tag, fields[2])


def _snmprec_value(tag: str, text: str) -> Reading:
    """After the BER tag, `x` means hexadecimal, `e` means escapes, and `:` names a variation module."""
    if ":" in tag:
        tag, _, module = tag.partition(":")
        return _varied_value(tag, module, text)
    if (found := _TAG.fullmatch(tag)) is None or (type := _BER_TAGS.get(found[1])) is None:
        raise Nothing(f"{{}} is not the tag of an SMIv2 type: expected one of {', '.join(_BER_TAGS)}", tag)
    if type == "NULL":
        return UNSPECIFIED, ""
    if not found[2]:
        return plain_value(type, text), ""
    if type in RANGES or type == "OID":
        raise Nothing(f"only the tags 4, 64 and 68 take `{found[2]}`")
    if found[2] == "e":
        return octets(type, _ESCAPE.sub(_escaped_octet, octets_of(text))), ""
    if _ODD_HEX.fullmatch(text):
        return octets(type, read_hex(text + "0")), "an odd number of digits is served with a 0 after it"
    return octets(type, read_hex(text)), ""


def _escaped_octet(escape: re.Match[bytes]) -> bytes:
    return escape[0].decode("unicode_escape").encode("latin-1")


def _varied_value(tag: str, module: str, text: str) -> Reading:
    """The value that the module starts from. Where a value has a comma, two or three part the options."""
    comma = next(comma for comma in (",,,", ",,", ",", "") if comma in text) or ","
    options = dict(option.partition("=")[::2] for option in text.split(comma))
    if "hexvalue" in options:
        value, _ = _snmprec_value(tag.rstrip("xe") + "x", options["hexvalue"])
    elif "value" in options:
        value, _ = _snmprec_value(tag, options["value"])
    elif module == "numeric":
        start = next((options[key] for key in ("initial", "offset", "min") if key in options), "0")
        value, _ = _snmprec_value(tag, start.partition(".")[0])
    else:
        raise Nothing("snmpsim's variation module {} is not run, and there is no `value=` to serve", module)
    served = value_text(value).partition("\n")[0][:60]
    return value, f"snmpsim's variation module `{module}` is not run; the value is served as {served}"


def _dump_value(tag: str, text: str) -> Reading:
    if tag not in _DUMP_TAGS:
        raise Nothing("{} is not the tag of a type in a dump: expected 0 to 9", tag)
    text = text.strip(_BLANKS)
    if tag == "6" and text.lower().startswith("hex: "):
        return _snmprec_value("4x", " ".join(part.zfill(2) for part in text[5:].split(".")))
    is_quoted = tag == "6" and len(text) > 1 and text[0] == text[-1] == '"'
    return _snmprec_value(_DUMP_TAGS[tag], text[1:-1] if is_quoted else text)


def _sapwalk_value(type: str, text: str) -> Reading:
    if type not in _SAPWALK_TAGS:
        raise Nothing(f"{{}} is not a type: expected one of {', '.join(_SAPWALK_TAGS)}", type)
    text = text.strip(_BLANKS)
    is_hex = type == "OctetString" and text.startswith("0x")
    return _snmprec_value("4x", text[2:]) if is_hex else _snmprec_value(_SAPWALK_TAGS[type], text)
