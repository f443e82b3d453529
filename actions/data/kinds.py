"""The named sorts of standard data."""

from collections.abc import Callable, Iterable
from itertools import chain, count, product
from string import ascii_lowercase

from actions.data.individuals import Abstraction, Agent, Cell, Character, Indirection
from actions.data.lists import List
from actions.data.maps import Map, Set
from actions.data.nothing import Nothing
from actions.data.ropes import Rope
from actions.data.sorts import Integers, Interval, Kind, Members, Numbers, Repetition, Sort
from actions.data.structure import Value


def _instances(name: str, kind: type, members: Callable[[], Iterable[Value]] | None = None) -> Kind:
    listed = None if members is None else lambda: Members(members(), endless=True)
    return Kind(name, lambda value: isinstance(value, kind), listed, kind=kind)


def _string_sort(name: str) -> Kind:
    def members() -> Members:
        spellings = (letters for length in count() for letters in product(ascii_lowercase, repeat=length))
        return Members(map("".join, spellings), endless=True)

    return Kind(name, lambda value: isinstance(value, (str, Rope)), members, kind=str)


def _characters() -> Iterable[Character]:
    return (Character(chr(code)) for code in chain(range(32, 0xD800), range(32)))


def _maps_from(name: str, kind: type) -> Kind:
    return Kind(name, lambda value: type(value) is Map and value.maps_only(kind))


TRUTH_VALUE = Kind(
    "truth-value", lambda value: type(value) is bool, lambda: Members((True, False)), kind=bool
)
NUMBER = Numbers(whole=False)
INTEGER = Integers(whole=True)
NATURAL = Interval(whole=True, low=0, name="natural")
POSITIVE_INTEGER = Interval(whole=True, low=1, name="positive-integer")
APPROXIMATION = _instances("approximation", float, lambda: map(float, INTEGER.members().values))
CHARACTER = _instances("character", Character, _characters)
STRING, TOKEN = _string_sort("string"), _string_sort("token")
LIST = _instances("list", List, lambda: (List.of(range(length)) for length in count()))
SET = _instances("set", Set, lambda: (Set.of(range(size)) for size in count()))
MAP = _instances("map", Map, lambda: (Map.of((n, n) for n in range(size)) for size in count()))
CELL = _instances("cell", Cell, lambda: map(Cell, count()))
ABSTRACTION = _instances("abstraction", Abstraction)
AGENT = _instances("agent", Agent)
INDIRECTION = _instances("indirection", Indirection)
BINDINGS = _maps_from("bindings", str)
STORAGE = _maps_from("storage", Cell)
REDIRECTIONS = _maps_from("redirections", Indirection)
DATUM = Kind("datum", lambda value: type(value) is not tuple and not isinstance(value, Sort), INTEGER.members)
DATA = Repetition(DATUM, "*", name="data")


def individuals(value: Value) -> Value:
    """`value`, if it is a datum or a tuple of them."""
    if isinstance(value, Sort):
        raise Nothing("{} is a sort, not an individual", value)
    return value


def one_datum(value: Value) -> Value:
    if type(value) is tuple:
        raise Nothing("{} is not one datum", value)
    return individuals(value) if isinstance(value, Sort) else value
