"""What the compiler knows of a value: which kinds it may be of, as bits, and where it may have been made."""

from fractions import Fraction
from typing import Any, NamedTuple

from actions.data.individuals import Abstraction, Agent, Cell, Character, Indirection, Mark, Message
from actions.data.lists import List
from actions.data.maps import Map, Set
from actions.data.ropes import Rope
from actions.data.sorts import Sort
from actions.data.structure import Value

INT, FRACTION, FLOAT, BOOL, TEXT, CHARACTER, AGENT, MARK, ROPE = (1 << n for n in range(9))
SET, MESSAGE, OTHER, LIST, MAP, CELL, CLOSURE, LINK = (1 << n for n in range(9, 17))
TUPLE, SORT, VACANT = (1 << n for n in range(17, 20))  # none of these is a datum; a vacant variable is None

STR = TEXT | ROPE
NUMBER = INT | FRACTION
CONSTRUCTED = -(VACANT << 1)  # every higher bit
TRACKED = LIST | MAP | CELL | CLOSURE | LINK | CONSTRUCTED

_BITS: dict[type, int] = {
    int: INT,
    Fraction: FRACTION,
    bool: BOOL,
    str: TEXT,
    Rope: ROPE,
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

SITE_BITS = 12
"""A site is a number for a place that makes data. Its low bits say of which kind."""

NO_SITES: frozenset[int] = frozenset()


def kind_at(site: int) -> int:
    return 1 << (site & (1 << SITE_BITS) - 1)


class Type(NamedTuple):
    """A tracked value was made at one of the `sites` of its kind; or anywhere, if there is none."""

    kinds: int
    sites: frozenset[int] = NO_SITES
    least: int = -1  # if this is 0 or 1, an integer is no less
    grows: bool = False  # an integer may have come from a product, so that a further one may run away

    def narrowed(self, kinds: int) -> "Type":
        kinds, sites = self.kinds & kinds, self.sites
        if sites and self.kinds & TRACKED & ~kinds:
            sites = frozenset([site for site in sites if kind_at(site) & kinds])
        return Type(kinds, sites, self.least, self.grows) if kinds & INT else Type(kinds, sites)

    def or_(self, kinds: int) -> "Type":
        """The kinds must be neither tracked nor integers."""
        return Type(self.kinds | kinds, self.sites, self.least, self.grows)


def integers(least: int, *sources: Type) -> Type:
    return Type(INT, NO_SITES, max(-1, min(least, 1)), any(source.grows for source in sources))


def made_at(site: int) -> Type:
    return Type(kind_at(site), frozenset([site]))


class Kinds:
    """The kinds of one program: those above, and one for each constructor of its description."""

    def __init__(self, constructors: list[type], links_are_data: bool, has_floats: bool) -> None:
        self.bits = _BITS | {kind: VACANT << (n + 1) for n, kind in enumerate(constructors)}
        self.bits |= {float: FLOAT} if has_floats else {}
        self.classes = {bit: kind for kind, bit in self.bits.items()}
        self.extents: dict[Sort, Any] = {}
        self.data = OTHER | sum(self.classes) & ~TUPLE
        self.anything = Type(self.data if links_are_data else self.data & ~LINK)
        self.any_tuple = Type(self.anything.kinds | TUPLE)
        self.any_value = Type(self.any_tuple.kinds | SORT)
        individuals = [self.bits[kind] for kind in constructors if not kind.constructor.selectors]  # type: ignore[attr-defined]
        self.heavy = -SET & ~VACANT & ~sum(individuals)  # those that may hold any amount of data

    def of(self, value: Value) -> int:
        return self.bits.get(type(value)) or (SORT if isinstance(value, Sort) else OTHER)


def each_bit(kinds: int) -> list[int]:
    return [1 << n for n in range(kinds.bit_length()) if kinds >> n & 1]
