"""Data that only scenarios need: their literals and their arithmetic."""

import os
from functools import lru_cache

import actions
from actions.extend import INTEGER, STRING, Facet, InputError, Nothing, Span, Value, did_you_mean
from semantics.snmp.data.mib import MIB
from semantics.snmp.data.names import ObjectName, checked_name, read_name
from semantics.snmp.data.notation import ANY_PDU, NAME, NUMERIC, VALUE
from semantics.snmp.data.pdus import ERROR_STATUSES, TIMED_OUT
from semantics.snmp.data.text import pdu_summary
from semantics.snmp.data.values import ABSENCES, RANGES, Number, ObjectSyntax, Octets, number, read_value
from semantics.snmp.mibfiles import Recording, read_recording

scenario_data = Facet("snmp-scenario-data")

_ABSENCES = {absence.name: absence for absence in ABSENCES}
_SYNONYMS = {"INTEGER": "Integer32", "Unsigned32": "Gauge32", "hex": "Hex-String"}


@scenario_data.lexical("the MIB in the file Y")
def mib_in_file(quoted: str, span: Span) -> MIB:
    return _recording(quoted, span).mib


@scenario_data.lexical("the warnings about the file Y")
def warnings_about_file(quoted: str, span: Span) -> str:
    warnings = _recording(quoted, span).warnings
    return "".join(
        f"\n  {each.span}: {each.message}" if each.span else f"\n  {each.message}" for each in warnings
    )


@lru_cache(maxsize=1)  # the checks and then the translation ask for it
def _recording(quoted: str, span: Span) -> Recording:
    """The path is from the scenario's folder."""
    try:
        return read_recording(os.path.join(os.path.dirname(span.source.name), _unquoted(quoted, span)))
    except InputError as error:
        raise InputError(error.message, error.span or span) from None


def _unquoted(quoted: str, span: Span) -> str:
    if "\\" not in quoted:
        return quoted[1:-1]
    try:
        return str(actions.parse(f"give {quoted}").operands[0].value)
    except InputError as error:
        raise InputError(error.message, span) from None


@scenario_data.lexical("the name written Y")
def name_written(text: str, span: Span) -> ObjectName:
    return read_name(text)


@scenario_data.lexical("the suffix written Y")
def suffix_written(text: str, span: Span) -> str:
    read_name("2" + text)
    return text


@scenario_data.lexical("the value written Y")
def value_written(text: str, span: Span) -> ObjectSyntax:
    """`5`, `"text"`, `noSuchObject`, or a type and then its value, as in `Gauge32 5`."""
    if text in _ABSENCES:
        return _ABSENCES[text]
    if text[0].isalpha():
        type, _, text = text.partition(" ")
    else:
        type = "OctetString" if text[0] == '"' else "Integer32"
    return read_value(_SYNONYMS.get(type, type), _unquoted(text, span) if text[0] == '"' else text)


@scenario_data.lexical("the error-status named Y")
def status_named(text: str, span: Span) -> int:
    if text == "timeout":
        return TIMED_OUT
    if text not in ERROR_STATUSES:
        hint = did_you_mean(text, [*ERROR_STATUSES, "timeout"])
        raise InputError(f"RFC 3416 has no error-status `{text}`{hint}", span)
    return ERROR_STATUSES.index(text)


@scenario_data.operation("Y1 has room for the suffix Y2", loose=True)
def has_room_for(name: Value, suffix: Value) -> bool:
    try:
        extended_by.rule(name, suffix)
    except Nothing:
        return False
    return True


@scenario_data.operation("Y1 extended by Y2")
def extended_by(name: Value, suffix: Value) -> ObjectName:
    return checked_name(NAME.checked(name).arcs + tuple(map(int, suffix.split(".")[1:])))


@scenario_data.operation("Y1 can hold Y2", loose=True)
def can_hold(value: Value, amount: Value) -> bool:
    return INTEGER.checked(amount) in RANGES[NUMERIC.checked(value).type]


@scenario_data.operation("Y1 changed to Y2")
def changed_to(value: Value, amount: Value) -> Number:
    """Another number of the same type."""
    return number(NUMERIC.checked(value).type, INTEGER.checked(amount))


@scenario_data.operation("the first word of Y", keeps_of=True)
def first_word(oid: Value) -> str:
    """`sysName` of `sysName.0`, and nothing but "" of an OID in numbers."""
    word = STRING.checked(oid).partition(".")[0]
    return "" if word.isdecimal() else str(word)


@scenario_data.operation("the numbers of Y", keeps_of=True)
def numbers(oid: Value) -> str:
    """`.0` of `sysName.0`"""
    suffix = str(oid.removeprefix(first_word.rule(oid)))
    read_name("2" + suffix)
    return suffix


@scenario_data.operation("the plain form of Y", keeps_of=True)
def plain_form(value: Value) -> Value:
    """A number as an integer and a text as a string, to compare with literals."""
    if type(VALUE.checked(value)) is Number:
        return value.number
    is_text = type(value) is Octets and value.type == "OctetString" and value.is_text()
    return value.octets.decode() if is_text else value


@scenario_data.operation("the summary of Y1 naming by Y2", keeps_of=True)
def summary(pdu: Value, bindings: Value) -> str:
    """OIDs go by the scenario's names for them, whose tokens are in backquotes."""
    names = {
        datum.arcs: token.strip("`")
        for token, datum in bindings.items()
        if token.startswith("`") and type(datum) is ObjectName
    }
    return pdu_summary(ANY_PDU.checked(pdu), names)
