"""The names that generated code may use."""

from fractions import Fraction

from actions.compiler.runtime.objects import (
    OPEN,
    Box,
    Closure,
    Element,
    Escape,
    Failure,
    Link,
    Unreachable,
    applied,
    bound,
    characters,
    constructors,
    elements,
    first_member,
    production,
    provision,
    receiving,
    with_snapshot,
)
from actions.data.datum import tuple_of
from actions.data.envelopes import Envelope
from actions.data.individuals import (
    UNINITIALIZED,
    UNKNOWN,
    Agent,
    Cell,
    Character,
    Indirection,
    Mark,
    Message,
)
from actions.data.kinds import BINDINGS, DATUM
from actions.data.lattice import join
from actions.data.lists import List
from actions.data.maps import EMPTY_MAP, Map, Set
from actions.data.nothing import Nothing
from actions.data.sorts import Sort, as_sort
from actions.data.structure import same
from actions.data.text import exact, show_number
from actions.yielders.evaluation import constant_value, flattened

_DATA = Agent, Cell, Character, Envelope, Fraction, Indirection, List, Map, Mark, Message, Set, Sort
_OBJECTS = Box, Closure, Element, Link, Escape, Failure, Nothing, Unreachable
_ON_DATA = as_sort, characters, exact, first_member, flattened, join, same, show_number, tuple_of
_ON_OBJECTS = applied, bound, elements, production, provision, receiving, with_snapshot

NAMES: dict[str, object] = {
    named.__name__: named
    for named in (*_DATA, *_OBJECTS, *_ON_DATA, *_ON_OBJECTS, constant_value, constructors)
}
NAMES |= {"BINDINGS": BINDINGS, "DATUM": DATUM, "EMPTY_MAP": EMPTY_MAP, "NO_DATA": (), "OPEN": OPEN}
NAMES |= {"UNINITIALIZED": UNINITIALIZED, "UNKNOWN": UNKNOWN}
