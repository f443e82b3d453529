"""UDP addresses, as people write them."""

import re
from typing import NamedTuple

LOOPBACK = "127.0.0.1"
_ADDRESS = re.compile(r"(?:udp6?:)?(?:\[(?P<v6>[^\]]+)\]|(?P<host>[^:\[\]\s]*))(?::(?P<port>[0-9]{1,5}))?")


class Address(NamedTuple):
    host: str
    port: int

    @staticmethod
    def read(text: str, default_port: int) -> "Address":
        """`HOST:PORT`, `[IPV6]:PORT`, a host alone, or a port alone, which is on loopback."""
        found = _ADDRESS.fullmatch(f":{text}" if text.isdecimal() else text)
        if not text or found is None or (port := int(found["port"] or default_port)) > 65_535:
            raise ValueError("expected HOST:PORT with a port up to 65535, as in 127.0.0.1:1161 or [::1]:1161")
        return Address(found["v6"] or found["host"] or LOOPBACK, port)

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"
