"""`actions snmp get`, `getnext`, `bulk`, `walk`, `set`, `inform` and `trap`"""

import os
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import wraps
from typing import Any

import click

from actions.extend import List, Value
from semantics.snmp.commands.parameters import TYPES_HELP, address_type, oid, read_bindings
from semantics.snmp.commands.performing import Operator, Performance, performs
from semantics.snmp.commands.securing import takes_security
from semantics.snmp.commands.terminal import Command, give_up, tell
from semantics.snmp.data.mib import MIB
from semantics.snmp.data.names import ObjectName, read_name
from semantics.snmp.data.pdus import VarBind
from semantics.snmp.data.text import binding_text, error_text
from semantics.snmp.data.values import RANGES, Number
from semantics.snmp.wire.addresses import Address
from semantics.snmp.wire.security import Security

_AGENT_PORT, _MANAGER_PORT = 161, 162
_PEER = 'the entity bound to "peer"'
_COUNT = click.IntRange(0, RANGES["Integer32"][-1])
_LONGEST_CONTEXT = 32
_NEGATIVE_VALUES = {"ignore_unknown_options": True}  # or else `i -1` would be taken for an option


@dataclass(frozen=True)
class Manager:
    address: Address
    security: Security
    timeout: float
    retries: int
    context: bytes
    performance: Performance

    def perform(
        self, operation: str, *arguments: Value, mib: MIB | None = None, is_authoritative: bool = False
    ) -> tuple[Value, ...]:
        """What the operation gives. Each variable binding that it sends to the operator is printed."""
        from semantics.snmp.wire.peer import Peer, Unanswered

        security = self.security if is_authoritative else replace(self.security, engine_id=None)
        peer = Peer(self.address, security, self.timeout, self.retries, self.context)
        operator = Operator(lambda binding: print(binding_text(binding)))
        try:
            with peer.socket:
                outcome = self.performance.perform(operation, peer, operator, arguments=arguments, mib=mib)
        except Unanswered as silence:
            give_up(str(silence))
        if self.security.engine_id and peer.engine_id and peer.engine_id != self.security.engine_id:
            tell(f"warning: {self.address} is the engine 0x{peer.engine_id.hex()}, not that of --engine-id")
        if outcome.status == "escaped":
            give_up("".join(map(str, outcome.transients)))
        if outcome.status != "completed":
            give_up(str(outcome.in_brief()))
        return outcome.transients

    def request(self, operation: str, *arguments: Value, mib: MIB | None = None) -> None:
        """Performs an operation that gives a response, and prints that."""
        status, index, bindings = self.perform(operation, *arguments, mib=mib)
        if status:
            culprit = f" ({bindings.item(index - 1).name})" if 0 < index <= len(bindings) else ""
            give_up(f"{self.address} answers {error_text(status, index)}{culprit}")
        for binding in bindings:
            print(binding_text(binding))


def _manages(default_port: int) -> Callable[[Command], Command]:
    """Adds HOST:PORT and the options that go with it. The command gets a `Manager` in their place."""

    def decorate(command: Command) -> Command:
        @takes_security
        @click.option(
            "--timeout",
            metavar="SECONDS",
            type=click.FloatRange(0.001, 3600),
            default=1.0,
            show_default=True,
            help="How long to wait for each try.",
        )
        @click.option(
            "--retries",
            metavar="N",
            type=click.IntRange(0, 100),
            default=3,
            show_default=True,
            help="Further tries.",
        )
        @click.option("--context", metavar="NAME", default="", help="The SNMPv3 context, as net-snmp's -n.")
        @performs
        @wraps(command)
        def managing(
            address: Address,
            security: Security,
            timeout: float,
            retries: int,
            context: str,
            performance: Performance,
            **arguments: Any,
        ) -> None:
            if security.user is not None and security.community is not None:
                raise click.UsageError("give --user or --community, not both")
            if context and security.user is None:
                raise click.UsageError("--context needs --user; in SNMPv2c, the community selects it")
            if len(name := os.fsencode(context)) > _LONGEST_CONTEXT:
                raise click.UsageError(f"--context has at most {_LONGEST_CONTEXT} characters")
            command(Manager(address, security, timeout, retries, name, performance), **arguments)

        return click.argument("address", metavar="HOST:PORT", type=address_type(default_port))(managing)

    return decorate


_names = click.argument("names", metavar="OID...", type=oid, nargs=-1, required=True)


@click.command()
@_manages(_AGENT_PORT)
@_names
def get(manager: Manager, names: tuple[ObjectName, ...]) -> None:
    """Print the variables of these names.

    \b
    Example:
      actions snmp get 127.0.0.1:1161 1.3.6.1.2.1.1.5.0 --community public
    """
    manager.request(f"snmpGet({_PEER}, list of them)", *names)


@click.command()
@_manages(_AGENT_PORT)
@_names
def getnext(manager: Manager, names: tuple[ObjectName, ...]) -> None:
    """Print the variable that follows each of these names.

    \b
    Example:
      actions snmp getnext 127.0.0.1:1161 1.3.6.1.2.1.1 --community public
    """
    manager.request(f"snmpGetNext({_PEER}, list of them)", *names)


@click.command()
@_manages(_AGENT_PORT)
@_names
@click.option(
    "--non-repeaters", metavar="N", type=_COUNT, default=0, help="How many names are asked for once."
)
@click.option(
    "--max-repetitions", metavar="N", type=_COUNT, default=10, show_default=True, help="For the rest."
)
def bulk(manager: Manager, names: tuple[ObjectName, ...], non_repeaters: int, max_repetitions: int) -> None:
    """Print the variables that follow these names, from one GetBulk.

    \b
    Example:
      actions snmp bulk 127.0.0.1:1161 1.3.6.1.2.1.1.3 1.3.6.1.2.1.4.22.1.2 \\
        --non-repeaters 1 --max-repetitions 2 --community public
    """
    operation = f"snmpGetBulk({_PEER}, the given integer#1, the given integer#2, the given list#3)"
    manager.request(operation, non_repeaters, max_repetitions, List.of(names))


@click.command()
@_manages(_AGENT_PORT)
@click.argument("root", metavar="[OID]", type=oid, default=".1")
@click.option(
    "--max-repetitions",
    metavar="N",
    type=_COUNT,
    default=10,
    show_default=True,
    help="Variables for each GetBulk. With 0, the walk is by GetNext.",
)
def walk(manager: Manager, root: ObjectName, max_repetitions: int) -> None:
    """Print every variable under OID, or under .1. What it prints is a MIB file.

    \b
    Example:
      actions snmp walk 127.0.0.1:1161 1.3.6.1.2.1 --community public
    """
    manager.perform(
        f"snmpWalk({_PEER}, the given ObjectName#1, the given natural#2)"
        ' doing send a message [to the agent bound to "operator"] [containing it]'
        ' trap escape with ("the walk cannot go on: ", the fault-text of it)',
        root,
        max_repetitions,
    )


@click.command("set", context_settings=_NEGATIVE_VALUES, epilog=TYPES_HELP)
@_manages(_AGENT_PORT)
@click.argument("bindings", metavar="(OID TYPE VALUE)...", nargs=-1, required=True, callback=read_bindings)
def set_(manager: Manager, bindings: list[VarBind]) -> None:
    """Assign all of these variables, or none.

    \b
    Example:
      actions snmp set 127.0.0.1:1161 1.3.6.1.2.1.1.5.0 s gateway --community private
    """
    manager.request(f"snmpSet({_PEER}, list of them)", *bindings)


def _notifies(command: Command) -> Command:
    """The command gets the notification's `kind` and `bindings`, and a `mib` that holds sysUpTime.0."""

    @click.argument("kind", metavar="TRAP-OID", type=oid)
    @click.argument("bindings", metavar="[OID TYPE VALUE]...", nargs=-1, callback=read_bindings)
    @click.option(
        "--uptime",
        metavar="TICKS",
        type=click.IntRange(0, RANGES["TimeTicks"][-1]),
        help="sysUpTime.0, in hundredths of a second. By default, this machine's.",
    )
    @wraps(command)
    def notifying(manager: Manager, kind: ObjectName, bindings: list[VarBind], uptime: int | None) -> None:
        ticks = int(time.monotonic() * 100) % 2**32 if uptime is None else uptime
        mib = MIB.of([VarBind(read_name("1.3.6.1.2.1.1.3.0"), Number("TimeTicks", ticks))])
        command(manager, kind, List.of(bindings), mib)

    return notifying


@click.command(context_settings=_NEGATIVE_VALUES, epilog=TYPES_HELP)
@_manages(_MANAGER_PORT)
@_notifies
def inform(manager: Manager, kind: ObjectName, bindings: List, mib: MIB) -> None:
    """Send a notification, and print the acknowledgement.

    \b
    Example:
      actions snmp inform 127.0.0.1:1162 1.3.6.1.6.3.1.1.5.3 1.3.6.1.2.1.2.2.1.1.2 i 2 --community public
    """
    manager.request(f"snmpInform({_PEER}, the given ObjectName#1, the given list#2)", kind, bindings, mib=mib)


@click.command(context_settings=_NEGATIVE_VALUES, epilog=TYPES_HELP)
@_manages(_MANAGER_PORT)
@_notifies
def trap(manager: Manager, kind: ObjectName, bindings: List, mib: MIB) -> None:
    """Send a notification that nothing acknowledges.

    Most receivers take an SNMPv3 trap only from an engine that they know, so give --engine-id.

    \b
    Example:
      actions snmp trap 127.0.0.1:1162 1.3.6.1.6.3.1.1.5.3 1.3.6.1.2.1.2.2.1.1.2 i 2 --community public
    """
    operation = f"snmpTrap({_PEER}, the given ObjectName#1, the given list#2)"
    manager.perform(operation, kind, bindings, mib=mib, is_authoritative=True)


COMMANDS = [get, getnext, bulk, walk, set_, inform, trap]
