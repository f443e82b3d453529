"""OBJECT IDENTIFIERs, which name variables and are values too."""

import re
from collections.abc import Iterable

from actions.extend import Datum, Nothing, Value, structure

Arcs = tuple[int, ...]

MOST_ARCS = 128  # RFC 2578, section 3.5
LARGEST_ARC = 2**32 - 1
_DOTTED = re.compile(r"\.?[0-9]{1,20}(\.[0-9]{1,20})*")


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
    """From dotted numbers. The first may be `iso`, as net-snmp prints it where it has no MIB modules."""
    dotted = "1" + text[3:] if text.startswith("iso.") else text
    if not _DOTTED.fullmatch(dotted):
        raise Nothing("{} is not an OID: expected numbers and dots, as in 1.3.6.1.2.1.1.5.0", text)
    return checked_name(tuple(map(int, dotted.lstrip(".").split("."))))


def checked_name(arcs: Arcs) -> ObjectName:
    if len(arcs) > MOST_ARCS:
        raise Nothing("an OID has at most {} numbers, and this has {}", MOST_ARCS, len(arcs))
    if max(arcs) > LARGEST_ARC:
        raise Nothing("the numbers of an OID go up to {}, and this has {}", LARGEST_ARC, max(arcs))
    if arcs[0] > 2 or (arcs[0] < 2 and arcs[1:] >= (40,)):
        raise Nothing("an OID starts with 0, 1 or 2, and after 0 or 1 comes a number below 40")
    return ObjectName(arcs)
