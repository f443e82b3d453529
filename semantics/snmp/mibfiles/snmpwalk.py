"""Finds the records in what net-snmp's `snmpwalk` prints: `.oid = TYPE: value`.

A value may run over several lines, and a string has no quotes where a MIB module gave it a display hint.
Such a string ends at the first line that is something else: a record, a comment, or a message of the tool's.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from semantics.snmp.mibfiles.printed import HEXADECIMAL, printed_value
from semantics.snmp.mibfiles.records import Reading, Record, record

_NOTICE = r"End of MIB|Variables found: |Total traversal time = "
_MESSAGE = (
    r"Timeout: No Response|Error: OID not increasing|Error in packet|Reason: \(|Failed object: |snmp\w+: "
    r"|Cannot find module|Cannot adopt OID|MIB search path: |Created directory: "
)
_NAME = r"""[\w.-]++(?:::[\w.-]++)?(?:(?:"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+'|\[[^\]\n]*+\]|\\")[\w.-]*+)*+"""
_TYPE = r"(?:Wrong Type \(should be [^)\n]*+\): )?(?:(?P<type>[A-Za-z][\w-]*+(?: \w++)?): ?)?"
_ANOTHER_RECORD = (
    r"\.?[0-9]++(?:\.[0-9]++){5}|(?:\.?[0-9]++|\.?iso)\.[\w.]++[ \t]*+=|[\w-]++::[\w-]++[.\[].* = "
    rf"""|(?=\S*[.\[]){_NAME} = (?:[A-Z][\w-]++: |""$)"""
)
_SOMETHING_ELSE = rf"[ \t]*+(?:#|{_NOTICE}|{_MESSAGE}|{_ANOTHER_RECORD})"

_FLAGS = re.ASCII | re.MULTILINE
_BETWEEN_RECORDS = re.compile(rf"(?:\s++|(?:#|{_NOTICE}).*+)*+", _FLAGS)
_RECORD = re.compile(rf"(?P<name>{_NAME})[ \t]*+=[ \t]*+{_TYPE}", _FLAGS)
_QUOTED = re.compile(r'"(?:[^"\\]++|\\.)*+"(?=[ \t\r]*+$)', _FLAGS | re.DOTALL)
_UNQUOTED = re.compile(rf".*+(?:\n(?:[ \t\r]*+\n)*+(?!{_SOMETHING_ELSE}|\s*+\Z).*+)*+", _FLAGS)
_OCTETS = re.compile(r"(?:[0-9A-Fa-f]{2} )++", _FLAGS)
_MORE_OCTETS = re.compile(r"\n[ \t]*+(?=[0-9A-Fa-f]{2}(?!\S))", _FLAGS)
_ONE_LINE = re.compile(r".*")
_NO_VARIABLE = ("No Such Object", "No Such Instance", "No more variables")

_TYPED = re.compile(r"=[ \t]*+(?:Wrong Type|[A-Za-z][\w -]*+:)", _FLAGS)
_UNTYPED = re.compile(r'= (?![0-9]++\s*$|""|NULL|No )', _FLAGS)
_RECORD_ENDS_IN_CR = re.compile(r'^\S+ = (?!STRING).*\r$|(?<!\\)(?<!STRING: )"\r$|\r\n\Z|[^\n]\Z', _FLAGS)


def records(text: str) -> Iterator[Record]:
    # Where the walk's own lines end in a bare line feed, a carriage return is part of some string.
    drops_returns = "\r" in text and _RECORD_ENDS_IN_CR.search(text) is not None
    bare_number = _type_of_a_bare_number(text)

    @lru_cache(maxsize=1 << 16)
    def read(label: str, value: str) -> Reading:
        if drops_returns:
            value = value.replace("\r\n", "\n").removesuffix("\r")
        return printed_value(bare_number if not label and value.strip().isdecimal() else label, value)

    at = 0
    while (at := _end_of(_BETWEEN_RECORDS, text, at)) < len(text):
        if (head := _RECORD.match(text, at)) is None:
            yield Record(at, remark=_why_no_record(text[at : _end_of(_ONE_LINE, text, at)]))
            at = _end_of(_ONE_LINE, text, at)
            continue
        label = head["type"] or ""
        value, end = _value_at(label.upper(), text, head.end())
        if label or not value.startswith(_NO_VARIABLE):
            yield record(at, head["name"], read, label, value)
        at = end


def _type_of_a_bare_number(text: str) -> str:
    """-Ot leaves out the type of TimeTicks alone, and -OQ every type."""
    if _TYPED.search(text):
        return "Timeticks"
    return "" if _UNTYPED.search(text) else "presumed Timeticks"


def _why_no_record(line: str) -> str:
    if re.match(_MESSAGE, line):
        return "this is a message from snmpwalk, so the walk may not be whole"
    hint = ", which -Oq leaves out" if re.match(r"\.?(iso|[0-9]+)(\.[0-9]+)+ [^=]", line) else ""
    return f"expected OID = TYPE: VALUE{hint}"


def _end_of(pattern: re.Pattern[str], text: str, start: int) -> int:
    found = pattern.match(text, start)
    return found.end() if found else start


def _value_at(label: str, text: str, start: int) -> tuple[str, int]:
    """The text of the value that starts here, and where it ends."""
    if label in HEXADECIMAL or label == "BITS":
        return _octets_at(text, start)
    quoted = _QUOTED.match(text, start) if label in ("STRING", "") else None
    end = quoted.end() if quoted else _end_of(_UNQUOTED if label == "STRING" else _ONE_LINE, text, start)
    return text[start:end], end


def _octets_at(text: str, start: int) -> tuple[str, int]:
    """-OT puts each line's octets after it as characters, in brackets, and some of those are line ends."""
    lines = []
    while True:
        end = after = _end_of(_OCTETS, text, start)
        if text.startswith("  [", end) and (closed := text.rfind("]", end, end + 5 + (end - start) // 3)) > 0:
            after = _end_of(_ONE_LINE, text, closed)
        else:
            end = after = _end_of(_ONE_LINE, text, start)
        lines.append(text[start:end].rstrip("\r"))
        if (more := _MORE_OCTETS.match(text, after)) is None:
            return "\n".join(lines), after
        start = more.end()
