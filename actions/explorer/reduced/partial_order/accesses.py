"""What steps do that other threads could notice. Each kind of access is a bit, so a set is an integer."""

from typing import Any, NamedTuple

from actions.data.structure import Structure, fingerprint
from actions.labels.label import ADDITION, Access

ALIVE = 1  # every thread is, so whoever fears this conflicts with all
STOPS = 2  # stopping other performers
MARKS = 4  # no thread does this. A step fears it to say that it writes, and so matters if it is cut off

WHOLE, SOME = "the whole", "some of it"  # parts of a component, beside those that keys name
UNCONTESTED = object()  # the key of an access that cannot conflict, such as that to a new indirection

_PARTS = 256  # keys beyond so many share bits, which makes conflicts of some that are none


class Footprint(NamedTuple):
    does: int = 0
    fears: int = 0  # the accesses of others that would make their order matter


class Accesses:
    def __init__(self) -> None:
        # Of the bits, from the lowest.
        self.names: list[tuple[Any, ...]] = [("alive",), ("stops",), ("marks",)]
        self._bits = {name: 1 << index for index, name in enumerate(self.names)}
        self._footprints: dict[tuple[Any, ...], Footprint] = {}

    def bit(self, *name: Any) -> int:
        if (bit := self._bits.get(name)) is None:
            self.names.append(name)
            bit = self._bits[name] = 1 << len(self.names) - 1
        return bit

    def belonging(self, agent: int) -> int:
        """What all the threads of an agent do, and a step that discards some of them fears."""
        return self.bit("belongs", agent)

    def aborting(self, agent: int) -> int:
        """An escape or a failure, which may cut the agent's other threads short."""
        return self.bit("aborts", agent)

    def marking(self, agent: int) -> int:
        """What a step fears that leaves a mark.

        Being stopped first matters only to those who would see the mark, so `stubborn.py` weighs that.
        """
        return MARKS | self.aborting(agent)

    def footprint(self, verb: str, access: Access) -> Footprint:
        component, agent, key = access
        name = verb, component, agent, part_of(key)
        if (footprint := self._footprints.get(name)) is None:
            footprint = self._footprints[name] = self._footprint(*name)
        return footprint

    def _footprint(self, verb: str, component: Any, agent: int, part: object) -> Footprint:
        """A read conflicts with a write of the same part, and a write with both.

        An addition can only give others more to do, so it may as well come first, unless it never comes.
        """

        def bits(verb: str, *parts: object) -> int:
            return sum(self.bit(verb, component, agent, part) for part in parts)

        if part is UNCONTESTED or part is ADDITION:
            adds = part is ADDITION and verb == "write"
            return Footprint(bits(verb, WHOLE, SOME), STOPS) if adds else Footprint()
        overlapping = (SOME,) if part == WHOLE else (part, WHOLE)
        fears = bits("write", *overlapping) | (bits("read", *overlapping) if verb == "write" else 0)
        return Footprint(bits(verb, part, SOME), fears)


def part_of(key: object) -> object:
    if type(key) is int:
        return key % _PARTS
    if isinstance(key, Structure | str):
        return fingerprint(key) % _PARTS
    return key if key is ADDITION or key is UNCONTESTED else WHOLE
