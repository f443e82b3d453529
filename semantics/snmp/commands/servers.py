"""`actions snmp serve` and `listen`"""

import signal
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import click

from actions.extend import InputError, Value
from semantics.snmp.commands.parameters import address_type, oid
from semantics.snmp.commands.performing import Operator, Performance, performs
from semantics.snmp.commands.securing import refuse_unused_keys, takes_security
from semantics.snmp.commands.terminal import Command, give_up, tell
from semantics.snmp.data.names import ObjectName
from semantics.snmp.data.pdus import LARGEST_MESSAGE
from semantics.snmp.data.text import binding_text
from semantics.snmp.wire.addresses import LOOPBACK, Address
from semantics.snmp.wire.security import Security

if TYPE_CHECKING:
    from actions import Outcome
    from semantics.snmp.wire.network import Network


def _listens_on(port: int) -> Callable[[Command], Any]:
    return click.option(
        "--listen",
        "address",
        metavar="HOST:PORT",
        type=address_type(port),
        default=f"{LOOPBACK}:{port}",
        show_default=True,
        help="The UDP address. Port 0 takes any free port.",
    )


@click.command()
@click.option(
    "--mib",
    "path",
    metavar="FILE",
    required=True,
    help="A .snmprec or a saved `snmpwalk`, perhaps compressed.",
)
@click.option("--strict", is_flag=True, help="Refuse a file with a line that would get a warning.")
@_listens_on(1161)
@click.option("--writable", metavar="OID", type=oid, multiple=True, help="Let Set change this subtree.")
@click.option(
    "--test-and-incr",
    metavar="OID",
    type=oid,
    multiple=True,
    help="A Set must supply this variable's present value, which then goes up by one.",
)
@click.option(
    "--max-size",
    metavar="OCTETS",
    type=click.IntRange(1, LARGEST_MESSAGE),
    default=LARGEST_MESSAGE,
    help="The most that a response's variable bindings may take.",
)
@takes_security
@performs
def serve(
    path: str,
    strict: bool,
    address: Address,
    writable: Sequence[ObjectName],
    test_and_incr: Sequence[ObjectName],
    max_size: int,
    security: Security,
    performance: Performance,
) -> None:
    """Answer Get, GetNext, GetBulk and Set from a MIB file.

    Nothing is writable unless --writable or --test-and-incr covers it. Sets last until the server stops; the
    file is never changed.

    \b
    Example:
      actions snmp serve --mib router.snmprec --writable 1.3.6.1.2.1.1 \\
        --user alice --auth SHA-256 --auth-key 'open sesame' --priv AES --priv-key 'hush hush'
    """
    from semantics.snmp.mibfiles import read_recording

    mib, warnings = read_recording(path, strict)
    for warning in warnings:
        tell(warning.as_warning())
    if objection := mib.objection_to_test_and_incr(test_and_incr):
        raise InputError(f"--test-and-incr: {objection}")
    network = _network(address, security, ["Get", "GetNext", "GetBulk", "Set"], performance)
    variables = f"{len(mib.names):,} variable{'s' * (len(mib.names) > 1)}"
    network.on_ready = lambda: tell(f"serving {variables} on {network.address} to {security}")
    _until_stopped(
        lambda: performance.perform(
            "CommandResponder",
            network,
            mib=mib,
            writable=writable,
            test_and_incr=test_and_incr,
            max_size=max_size,
        )
    )


@click.command()
@_listens_on(1162)
@takes_security
@performs
def listen(address: Address, security: Security, performance: Performance) -> None:
    """Print traps and informs, and acknowledge the informs.

    The user's traps are taken from any engine.

    \b
    Example:
      actions snmp listen --user alice --auth SHA-256 --auth-key 'open sesame'
    """
    network = _network(address, security, ["Inform", "Trap"], performance)
    network.on_ready = lambda: tell(f"listening on {network.address} for {security}")

    def present(notification: Value) -> None:
        _, tag, bindings = notification.parts()
        lines = [f"{tag.name} from {network.sender}", *(f"  {binding_text(binding)}" for binding in bindings)]
        print(*lines, sep="\n", flush=True)

    _until_stopped(lambda: performance.perform("NotificationReceiver", network, Operator(present)))


def _network(address: Address, security: Security, tags: list[str], performance: Performance) -> "Network":
    from semantics.snmp.wire.network import Network

    refuse_unused_keys(security)
    return Network(address, security, tags, tell, performance.tracing)


def _until_stopped(application: Callable[[], "Outcome"]) -> None:
    """Ctrl-C or SIGTERM is how a server is meant to end."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        outcome = application()
    except KeyboardInterrupt:
        tell("stopped")
    else:
        give_up(f"the application has ended: {outcome.in_brief()}")
