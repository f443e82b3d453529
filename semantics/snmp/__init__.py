"""SNMPv3's standard applications. The description starts at `snmp.asd`."""
