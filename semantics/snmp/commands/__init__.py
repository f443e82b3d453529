"""`actions snmp`"""

import click


@click.group()
def snmp() -> None:
    """Serve and query SNMPv3."""
