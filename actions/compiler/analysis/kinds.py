"""What the compiler knows of a value: which kinds it may be of, as bits, and where it was made."""

from fractions import Fraction
from typing import NamedTuple

from actions.data.individuals import Abstraction, Agent, Cell, Character, Indirection, Mark, Message
from actions.data.lists import List
from actions.data.maps import Map, Set
from actions.data.sorts import Sort
from actions.data.structure import Value

INT, FRACTION, BOOL, STR, CHARACTER, LIST, SET, MAP, AGENT, MESSAGE, MARK, OTHER = (1 << n for n in range(12))
CELL, CLOSURE, LINK = (1 << n for n in range(12, 15))
TUPLE, SORT, VACANT = (1 << n for n in range(15, 18))  # none of these is a datum; a vacant variable is None

NUMBER = INT | FRACTION
POINTERS = CELL | CLOSURE | LINK

_BITS: dict[type, int] = {
    int: INT,
    Fraction: FRACTION,
    bool: BOOL,
    str: STR,
    Character: CHARACTER,
    List: LIST,
    Set: SET,
    Map: MAP,
    Agent: AGENT,
    Message: MESSAGE,
    Mark: MARK,
    Cell: CELL,
    Abstraction: CLOSURE,
    Indirection: LINK,
    tuple: TUPLE,
}


class Type(NamedTuple):
    """A cell, closure or indirection has a `site` if only one place in the action can have made it."""

    kinds: int
    site: int | None = None


class Kinds:
    """The kinds of one program: those above, and one for each constructor of its description."""

    def __init__(self, constructors: list[type], links_are_data: bool) -> None:
        self.bits = _BITS | {kind: VACANT << (n + 1) for n, kind in enumerate(constructors)}
        self.classes = {bit: kind for kind, bit in self.bits.items()}
        self.data = OTHER | sum(self.classes) & ~TUPLE
        self.anything = Type(self.data if links_are_data else self.data & ~LINK)
        self.any_tuple = Type(self.anything.kinds | TUPLE)
        self.any_value = Type(self.any_tuple.kinds | SORT)

    def of(self, value: Value) -> int:
        return self.bits.get(type(value)) or (SORT if isinstance(value, Sort) else OTHER)


def each_bit(kinds: int) -> list[int]:
    return [1 << n for n in range(kinds.bit_length()) if kinds >> n & 1]
