"""The SNMP engine as host agents. pysnmp frames and secures the messages, and nothing else."""
