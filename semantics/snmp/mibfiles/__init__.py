"""Reads a MIB from a recording: what snmpsim reads, and what `snmpwalk` prints.

Recordings of real devices are seldom clean. So a line that cannot be served is skipped, and one whose meaning
is not certain is served, and each gets a warning. Nothing is guessed in silence.
"""

import gc
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from actions.extend import InputError, Source, Span
from semantics.snmp.data.mib import MIB
from semantics.snmp.data.names import Arcs, ObjectName
from semantics.snmp.data.values import ObjectSyntax
from semantics.snmp.mibfiles import columns, snmpwalk
from semantics.snmp.mibfiles.records import Record
from semantics.snmp.mibfiles.unpacking import text_of

_REMARKS_SHOWN = 5
_FIRST_SEPARATOR = re.compile(
    r"^[ \t]*+(?:\.?[0-9]++\.[0-9.]++[ \t]*+([|,])|[^\s#|][^|=\n]*+=)", re.MULTILINE
)
_DUMP = re.compile(r"\.(dump|mvc)(\.\w+)?$", re.IGNORECASE)


class Recording(NamedTuple):
    mib: MIB
    warnings: list[InputError]  # about the first few lines, and then one that counts the rest


def read_recording(path: str | os.PathLike[str], strict: bool = False) -> Recording:
    """Raises `InputError` if no variable is left, or if it is `strict` and there would be a warning."""
    source = Source("", os.fspath(path))
    source.text = text_of(path)  # with its carriage returns, which may be octets of a string
    values: dict[Arcs, ObjectSyntax] = {}
    remarked: list[Record] = []
    with _collector_paused():
        for record in _records(source):
            if record.value is not None:
                first = values.setdefault(record.name, record.value)
                if first is not record.value and first != record.value:
                    again = f"an earlier line gives {ObjectName(record.name)} another value"
                    record = record._replace(value=None, remark=again)
            if record.remark and strict:
                raise InputError(record.remark, _span(source, record))
            if record.remark:
                remarked.append(record)
        if not values:
            raise _nothing_left(source, remarked)
        return Recording(MIB.from_values(values), list(_warnings(source, remarked)))


def _records(source: Source) -> Iterator[Record]:
    """The content tells the format, but for a dump, which looks like a `.snmprec` and has other tags."""
    separator = _FIRST_SEPARATOR.search(source.text)
    if separator[1] is None if separator else ".snmprec" not in source.name:
        return snmpwalk.records(source.text)
    if separator and separator[1] == ",":
        return columns.sapwalk_records(source.text)
    return (columns.dump_records if _DUMP.search(source.name) else columns.snmprec_records)(source.text)


def _warnings(source: Source, remarked: list[Record]) -> Iterator[InputError]:
    for record in remarked[:_REMARKS_SHOWN]:
        fate = "; the line is skipped" if record.value is None else ""
        yield InputError(record.remark + fate, _span(source, record))
    if rest := len(remarked[_REMARKS_SHOWN:]):
        skipped = sum(record.value is None for record in remarked)
        yield InputError(
            f"{source.name}: {rest:,} more; in all, {skipped:,} skipped "
            f"and {len(remarked) - skipped:,} served with a warning"
        )


def _nothing_left(source: Source, remarked: list[Record]) -> InputError:
    if "\0" in source.text[:4096]:
        return InputError(f"{source.name}: this is a binary file, and not packed by bzip2, gzip or xz")
    if remarked:
        return InputError(f"no line can be served: {remarked[0].remark}", _span(source, remarked[0]))
    return InputError(f"{source.name}: the file holds no variable")


def _span(source: Source, record: Record) -> Span:
    end = source.text.find("\n", record.start)
    return Span(source, record.start, len(source.text) if end < 0 else end)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """It would go through millions of variables again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
