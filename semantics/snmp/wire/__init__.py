"""The SNMP engine as host agents. pysnmp does the encoding and the security, and nothing else."""
