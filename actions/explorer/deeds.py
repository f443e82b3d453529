"""What steps do that other steps could notice. Each deed is a bit, so that a set of deeds is an integer."""

from typing import Any, NamedTuple

from actions.data.structure import Structure, fingerprint
from actions.labels.components import ReadWrite
from actions.labels.label import ADDITION, Access, Label

ABORTS = 1  # an escape or a failure that no `or` takes in, which may cut an interleaved sibling short
JUMPS = 2  # reading or replacing the continuation, which holds the siblings

_PARTS = 256  # keys beyond so many share bits, which makes conflicts of some that are none
_WHOLE, _SOME = "the whole", "some of it"


class Footprint(NamedTuple):
    does: int = 0
    fears: int = 0  # the deeds of another step that make the order of the two matter
    fears_uncommitted: int = 0  # those of them that can be done without committing

    def __or__(self, other: "Footprint") -> "Footprint":
        return Footprint(self[0] | other[0], self[1] | other[1], self[2] | other[2])


class Deeds:
    """Numbers the deeds as they are met."""

    def __init__(self) -> None:
        self._bits: dict[tuple[object, ...], int] = {}
        self._known: dict[tuple[str, ReadWrite[Any], int, object], Footprint] = {}

    def footprint(self, label: Label) -> Footprint:
        does = fears = fears_uncommitted = 0
        for verb, accesses in ("read", label.reads), ("write", label.writes):
            for component, agent, key in accesses:
                deed = verb, component, agent, _part(key)
                if (known := self._known.get(deed)) is None:
                    known = self._known[deed] = self._footprint(verb, deed[1:])
                does |= known.does
                fears |= known.fears
                fears_uncommitted |= known.fears_uncommitted
        return Footprint(does, fears, fears_uncommitted)

    def _footprint(self, verb: str, access: Access) -> Footprint:
        """A read conflicts with a write of the same part, and a write with both.

        An addition fears nothing: it can only give others more to do, so it may as well come first.
        """
        component, agent, part = access

        def bits(verb: str, *parts: object) -> int:
            deeds = [(verb, component, agent, part) for part in parts]
            return sum(self._bits.setdefault(deed, 4 << len(self._bits)) for deed in deeds)

        if part is ADDITION:
            return Footprint(bits(verb, _WHOLE, _SOME) if verb == "write" else 0)
        overlapping = (_SOME,) if part is _WHOLE else (part, _WHOLE)
        fears = bits("write", *overlapping) | (bits("read", *overlapping) if verb == "write" else 0)
        return Footprint(bits(verb, part, _SOME), fears, 0 if component.guarded else fears)


def _part(key: object) -> object:
    if type(key) is int:
        return key % _PARTS
    if isinstance(key, Structure | str):
        return fingerprint(key) % _PARTS
    return key if key is ADDITION else _WHOLE
