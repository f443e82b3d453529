"""The security options, which every command shares."""

import os
from functools import wraps
from typing import Any

import click
from click.core import ParameterSource

from semantics.snmp.commands.terminal import Command
from semantics.snmp.wire.security import AUTHENTICATION, PRIVACY, Security, User

_SHORTEST_KEY = 8  # RFC 3414, section 11.2
_LONGEST_KEY = 255
_LONGEST_USER = 32
_LONGEST_COMMUNITY = 100


class _Protocol(click.Choice[str]):
    """`sha256` is `SHA-256`, and the first of each family has two names."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        plain = str(value).upper().replace("-", "")
        plain = {"SHA1": "SHA", "AES128": "AES"}.get(plain, plain)
        for name in self.choices:
            if name.replace("-", "") == plain:
                return name
        # The value is not repeated, since it may be a misplaced key.
        self.fail(f"expected one of {', '.join(self.choices)}", param, ctx)


def takes_security(command: Command) -> Command:
    """The command gets a `Security` in place of these options."""

    @click.option("--user", metavar="NAME", help="The SNMPv3 user. There is no default.")
    @click.option("--auth", type=_Protocol(AUTHENTICATION), help="The user's authentication protocol.")
    @click.option(
        "--auth-key", metavar="KEY", envvar="ACTIONS_SNMP_AUTH_KEY", show_envvar=True, help="Its key."
    )
    @click.option(
        "--priv",
        type=_Protocol(PRIVACY),
        help="The user's privacy protocol. AES-192 and AES-256 lengthen the key as net-snmp does "
        "(Blumenthal), and those with -C as Cisco does (Reeder).",
    )
    @click.option(
        "--priv-key", metavar="KEY", envvar="ACTIONS_SNMP_PRIV_KEY", show_envvar=True, help="Its key."
    )
    @click.option("--community", metavar="NAME", help="An SNMPv2c community, which travels unprotected.")
    @click.option(
        "--engine-id",
        metavar="HEX",
        help="The authoritative engine's id. For serve, listen and trap it is ours, by default new on "
        "each run. For a request it is the peer's, which is discovered anyway.",
    )
    @wraps(command)
    def securing(
        user: str | None,
        auth: str | None,
        auth_key: str | None,
        priv: str | None,
        priv_key: str | None,
        community: str | None,
        engine_id: str | None,
        **options: Any,
    ) -> None:
        if user is None and community is None:
            raise click.UsageError("give --user or --community; there is no default")
        if priv and not auth:
            raise click.UsageError("--priv needs --auth")
        if auth and user is None:
            raise click.UsageError("--auth needs --user")
        keys = _key("auth", auth, auth_key), _key("priv", priv, priv_key)
        if user is not None:
            _octets("--user", user, 1, _LONGEST_USER)
        security = Security(
            None if user is None else User(user, auth, keys[0], priv, keys[1]),
            None if community is None else _octets("--community", community, 1, _LONGEST_COMMUNITY),
            None if engine_id is None else _engine_id(engine_id),
        )
        command(security=security, **options)

    return securing


def refuse_unused_keys(security: Security) -> None:
    """A server that forgot a protocol must not start with less protection than its keys suggest."""
    given = click.get_current_context().params
    for kind in "auth", "priv":
        if security.user is not None and given[f"{kind}_key"] is not None and given[kind] is None:
            raise click.UsageError(f"ACTIONS_SNMP_{kind.upper()}_KEY is set, but --{kind} is not given")


def _key(kind: str, protocol: str | None, key: str | None) -> bytes | None:
    if protocol is None:
        if click.get_current_context().get_parameter_source(f"{kind}_key") is ParameterSource.COMMANDLINE:
            raise click.UsageError(f"--{kind}-key needs --{kind}")
        return None
    if key is None:
        raise click.UsageError(f"--{kind} needs --{kind}-key, or ACTIONS_SNMP_{kind.upper()}_KEY")
    return _octets(f"--{kind}-key", key, _SHORTEST_KEY, _LONGEST_KEY)


def _octets(option: str, text: str, fewest: int, most: int) -> bytes:
    if not fewest <= len(octets := os.fsencode(text)) <= most:
        raise click.UsageError(f"{option} must have from {fewest} to {most} characters")
    return octets


def _engine_id(text: str) -> bytes:
    try:
        octets = bytes.fromhex(text.lower().removeprefix("0x"))
    except ValueError:
        octets = b""
    if not 5 <= len(octets) <= 32 or not any(octets):
        raise click.UsageError("--engine-id must be 5 to 32 octets in hexadecimal, and not all zero")
    return octets
