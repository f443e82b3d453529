"""The language of `.snmp` files. Its description starts at `scenarios.asd`."""
