"""`actions snmp`. `actions --help` imports this, so the engine is imported only once a command runs."""

import click

from semantics.snmp.commands import managers, servers
from semantics.snmp.commands.terminal import version_option


@click.group(commands=[servers.serve, servers.listen, *managers.COMMANDS])
@version_option
def snmp() -> None:
    """Be an SNMPv3 agent or manager, by performing the description of SNMP.

    \b
    Example:
      actions snmp serve --mib router.snmprec --community public &
      actions snmp walk 127.0.0.1:1161 --community public
    """
