"""What steps do that other steps could notice. Each deed is a bit, so that a set of deeds is an integer."""

from typing import Any, NamedTuple

from actions.data.structure import Structure, fingerprint
from actions.labels.components import ReadWrite
from actions.labels.label import ADDITION, Access, Label
from actions.machine.state import launches, stops

ABORTS = 1  # an escape or a failure that no `or` takes in, which may cut an interleaved sibling short
JUMPS = 2  # reading or replacing the continuation, which holds the siblings
STOPS = 4  # stopping other performers, which then leave no more marks

_PARTS = 256  # keys beyond so many share bits, which makes conflicts of some that are none
_WHOLE, _SOME = "the whole", "some of it"


class Footprint(NamedTuple):
    """What a step does, and which deeds of others would make their order matter."""

    does: int = 0
    fears: int = 0  # of another performer
    fears_of_a_sibling: int = JUMPS  # that is interleaved with it
    fears_of_an_alternative: int = JUMPS  # which, if it commits, discards the step whatever it has read

    def __or__(self, other: "Footprint") -> "Footprint":
        return Footprint(self[0] | other[0], self[1] | other[1], self[2] | other[2], self[3] | other[3])


_NONE, _STOP = Footprint(), Footprint(does=STOPS)
_LAUNCH = Footprint(fears=STOPS, fears_of_a_sibling=STOPS | JUMPS | ABORTS)


class Deeds:
    """Numbers the deeds as they are met."""

    def __init__(self) -> None:
        self._bits: dict[tuple[object, ...], int] = {}
        self._footprints: dict[tuple[str, ReadWrite[Any], int, object], Footprint] = {}

    def footprint(self, label: Label) -> Footprint:
        whole = _LAUNCH if launches in label.emitted else _NONE
        whole = whole | _STOP if stops in label.emitted else whole
        for verb, accesses in ("read", label.reads), ("write", label.writes):
            for component, agent, key in accesses:
                deed = verb, component, agent, _part(key)
                if (footprint := self._footprints.get(deed)) is None:
                    footprint = self._footprints[deed] = self._footprint(verb, deed[1:])
                whole = footprint if whole is _NONE or whole is footprint else whole | footprint
        return whole

    def _footprint(self, verb: str, access: Access) -> Footprint:
        """A read conflicts with a write of the same part, and a write with both.

        An addition fears nothing: it can only give others more to do, so it may as well come first.
        """
        component, agent, part = access

        def bits(verb: str, *parts: object) -> int:
            deeds = [(verb, component, agent, part) for part in parts]
            return sum(self._bits.setdefault(deed, 8 << len(self._bits)) for deed in deeds)

        if part is ADDITION:
            does, fears = bits(verb, _WHOLE, _SOME) if verb == "write" else 0, 0
        else:
            overlapping = (_SOME,) if part is _WHOLE else (part, _WHOLE)
            does = bits(verb, part, _SOME)
            fears = bits("write", *overlapping) | (bits("read", *overlapping) if verb == "write" else 0)
        fears, aborts = (fears | STOPS, ABORTS) if verb == "write" else (fears, 0)
        return Footprint(does, fears, fears | JUMPS | aborts, JUMPS if component.guarded else fears | JUMPS)


def _part(key: object) -> object:
    if type(key) is int:
        return key % _PARTS
    if isinstance(key, Structure | str):
        return fingerprint(key) % _PARTS
    return key if key is ADDITION else _WHOLE
