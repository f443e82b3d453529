"""The data that the description works on: names, values, PDUs and MIBs. Nothing here knows the protocol."""
