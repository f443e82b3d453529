"""Reads a MIB from snmpsim's `.snmprec`, or from saved `snmpwalk -On` output."""

import os
import re
from pathlib import Path

from actions.syntax.files import decode, read_source
from actions.syntax.source import InputError, Source, Span
from semantics.snmp.data.mib import MIB
from semantics.snmp.data.names import Arcs
from semantics.snmp.data.pdus import VarBind
from semantics.snmp.mibfiles import snmprec, snmpwalk

_FIRST_SEPARATOR = re.compile(r"^(?![ \t]*#)[^|=\n]*([|=])", re.MULTILINE)
_RECORD_ENDS_IN_CR = re.compile(r'^\S+ = (?!STRING).*\r$|(?<!\\)(?<!STRING: )"\r$|\r\n\Z', re.MULTILINE)


def read_mib(path: str | os.PathLike[str]) -> MIB:
    """The content tells the format. Raises `InputError`, with the line at fault."""
    source = read_source(path)
    separator = _FIRST_SEPARATOR.search(source.text)
    is_walk = separator[1] == "=" if separator else not source.name.endswith(".snmprec")
    records = snmpwalk.records(_with_carriage_returns(source)) if is_walk else snmprec.records(source)
    found: dict[Arcs, tuple[VarBind, Span]] = {}
    for binding, span in records:
        first, first_span = found.setdefault(binding.name.arcs, (binding, span))
        if first is not binding and first != binding:
            raise InputError(f"line {first_span.line} gives {binding.name} another value", span)
    if not found:
        raise InputError(f"{source.name}: the file holds no variable")
    return MIB.of(binding for binding, _ in found.values())


def _with_carriage_returns(source: Source) -> Source:
    """Where a walk's own lines end in a bare line feed, a carriage return is part of some string."""
    if os.path.isfile(source.name):
        text = decode(Path(source.name).read_bytes(), source.name).removeprefix("\ufeff")
        if "\r" in text and text.endswith("\n") and not _RECORD_ENDS_IN_CR.search(text):
            source.text = text
    return source
