"""OBJECT IDENTIFIERs, which name variables and are values too."""

import re
from collections.abc import Iterable

from actions.extend import Datum, Nothing, Value, structure

Arcs = tuple[int, ...]

MOST_ARCS = 128  # RFC 2578, section 3.5
LARGEST_ARC = 2**32 - 1
_DOTTED = re.compile(r"\.?[0-9]{1,20}(\.[0-9]{1,20})*")

_SMI_MODULES = ("SNMPv2-SMI", "RFC1155-SMI", "RFC1213-MIB")
_NODES = {  # RFC 2578, section 2
    **{"ccitt": "0", "zeroDotZero": "0.0", "iso": "1", "joint-iso-ccitt": "2", "org": "1.3", "dod": "1.3.6"},
    **{"internet": "1.3.6.1", "directory": "1.3.6.1.1", "mgmt": "1.3.6.1.2", "mib-2": "1.3.6.1.2.1"},
    **{"transmission": "1.3.6.1.2.1.10", "experimental": "1.3.6.1.3", "private": "1.3.6.1.4"},
    **{"enterprises": "1.3.6.1.4.1", "security": "1.3.6.1.5", "snmpV2": "1.3.6.1.6"},
    **{"snmpDomains": "1.3.6.1.6.1", "snmpProxys": "1.3.6.1.6.2", "snmpModules": "1.3.6.1.6.3"},
}
_UNMISTAKABLE = ("ccitt", "iso", "joint-iso-ccitt", "zeroDotZero", "mib-2", "enterprises", "snmpModules")


@structure
class ObjectName(Datum):
    """Names order as their tuples of numbers do, so `.9` comes before `.10`."""

    sort = "ObjectName"
    arcs: Arcs

    def is_under(self, root: "ObjectName") -> bool:
        return self.arcs[: len(root.arcs)] == root.arcs

    def sendable_arcs(self) -> Arcs:
        """A name on the wire has at least two numbers, so a root such as `.1` goes as `.1.0`."""
        return self.arcs if len(self.arcs) > 1 else (*self.arcs, 0)

    def written(self) -> Iterable[Value]:
        yield f'OID "{str(self)[1:]}"'

    def __str__(self) -> str:
        return "." + ".".join(map(str, self.arcs))


def read_name(text: str) -> ObjectName:
    """From dotted numbers. They may follow the nodes that need no MIB module, as `iso` and `enterprises`."""
    if not _DOTTED.fullmatch(dotted := _in_numbers(text)):
        hint = "; net-snmp prints them with -On" if re.match(r"[\w-]+::|\.?[A-Za-z]", text) else ""
        raise Nothing(f"{{}} is not an OID: expected numbers and dots, as in 1.3.6.1.2.1.1.5.0{hint}", text)
    return checked_name(tuple(map(int, dotted.lstrip(".").split("."))))


def _in_numbers(text: str) -> str:
    """A node's word counts only where the path leads to that node, since any module may use the word."""
    module, _, path = text.rpartition("::")
    first, *rest = path.removeprefix(".").split(".")
    if not (first in _NODES and module in _SMI_MODULES if module else first in _UNMISTAKABLE):
        return text
    dotted = _NODES[first]
    for step in rest:
        is_child = step in _NODES and _NODES[step].rpartition(".")[0] == dotted
        dotted = _NODES[step] if is_child else f"{dotted}.{step}"
    return dotted


def checked_name(arcs: Arcs) -> ObjectName:
    if len(arcs) > MOST_ARCS:
        raise Nothing("an OID has at most {} numbers, and this has {}", MOST_ARCS, len(arcs))
    if max(arcs) > LARGEST_ARC:
        raise Nothing("the numbers of an OID go up to {}, and this has {}", LARGEST_ARC, max(arcs))
    if arcs[0] > 2 or (arcs[0] < 2 and arcs[1:] >= (40,)):
        raise Nothing("an OID starts with 0, 1 or 2, and after 0 or 1 comes a number below 40")
    return ObjectName(arcs)
