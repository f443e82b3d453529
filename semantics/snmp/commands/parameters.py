"""Addresses, names and variable bindings on the command line."""

from collections.abc import Callable, Sequence

import click

from actions.extend import Nothing
from semantics.snmp.data.names import ObjectName, read_name
from semantics.snmp.data.pdus import VarBind
from semantics.snmp.data.values import UNSPECIFIED, read_value
from semantics.snmp.wire.addresses import Address

TYPES = {
    "i": "Integer32",
    "u": "Gauge32",
    "c": "Counter32",
    "C": "Counter64",
    "t": "TimeTicks",
    "a": "IpAddress",
    "o": "OID",
    "s": "OctetString",
    "x": "Hex-String",
    "q": "Opaque",
    "n": "NULL",
}
"""All but `q` are net-snmp's letters."""

TYPES_HELP = (
    "TYPE is i (Integer32), u (Gauge32), c (Counter32), C (Counter64), t (TimeTicks), a (IpAddress), "
    "o (OID), s (text), x (octets in hexadecimal), q (Opaque, in hexadecimal) or n (NULL)."
)


def address_type(default_port: int) -> Callable[[str], Address]:
    def address(text: str) -> Address:
        _refuse_option(text)
        try:
            return Address.read(text, default_port)
        except ValueError as error:
            raise click.BadParameter(str(error)) from None

    return address


def oid(text: str) -> ObjectName:
    _refuse_option(text)
    try:
        return read_name(text)
    except Nothing as refusal:
        raise click.BadParameter(str(refusal)) from None


def read_bindings(ctx: click.Context, param: click.Parameter, words: Sequence[str]) -> list[VarBind]:
    """From `OID TYPE VALUE ...`, as `snmpset` takes them."""
    return [_binding(words[start : start + 3]) for start in range(0, len(words), 3)]


def _binding(words: Sequence[str]) -> VarBind:
    name = oid(words[0])
    if len(words) < 3:
        raise click.BadParameter(f"{name} needs a TYPE and a VALUE after it")
    _refuse_option(words[1])
    if (type := TYPES.get(words[1])) is None:
        raise click.BadParameter(f"`{words[1]}` is not a type. {TYPES_HELP}")
    try:
        return VarBind(name, UNSPECIFIED if type == "NULL" else read_value(type, words[2]))
    except Nothing as refusal:
        raise click.BadParameter(f"for {name}, {refusal}") from None


def _refuse_option(word: str) -> None:
    """Commands that take negative values get unknown options as arguments. One may have a key in it."""
    if word.startswith("-"):
        raise click.NoSuchOption(word.partition("=")[0] if word.startswith("--") else word[:2])
