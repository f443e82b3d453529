"""The names that generated code may use."""

from fractions import Fraction
from typing import cast

from actions.compiler.analysis.survey import constructors
from actions.compiler.needs import Need, Unforeseen
from actions.compiler.runtime.cells import (
    FREED,
    Box,
    FreeableBox,
    Link,
    NumberedBox,
    NumberedLink,
    array_over,
    boxes,
    with_a_cell,
)
from actions.compiler.runtime.closures import (
    OPEN,
    Closure,
    applied,
    production,
    provision,
    receiving,
    with_snapshot,
)
from actions.compiler.runtime.endings import Escape, Failure, Unreachable, caught
from actions.compiler.runtime.rules import Site, primitive
from actions.compiler.runtime.turns import lose_count
from actions.data.approximations import divided
from actions.data.datum import tuple_of
from actions.data.envelopes import Envelope
from actions.data.individuals import (
    UNINITIALIZED,
    UNKNOWN,
    Abstraction,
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
from actions.data.numerals import show_number
from actions.data.ropes import Rope, suffix
from actions.data.rows import Images
from actions.data.sorts import Sort, as_sort
from actions.data.structure import Value, same
from actions.facets.components import redirections
from actions.facets.post import contractor
from actions.yielders.evaluation import constant_value, flattened


def bound(known: dict[str, Value], rest: Map) -> Map:
    return rest.overlaid_by(Map.of([entry for entry in known.items() if entry[1] is not None]))


def characters(text: str | Rope) -> List:
    """They are made as they are read, since mostly only one is."""
    return List([], cast(list[Value], Images(Character, text)), 0, len(text))


def first_member(sort: Value) -> Value:
    """What the standard flavor chooses."""
    if not isinstance(sort, Sort):
        return sort
    for member in sort.members().values:
        return member
    raise Nothing("it has none")


_DATA = (
    Abstraction,
    Agent,
    Cell,
    Character,
    Envelope,
    Fraction,
    Indirection,
    List,
    Map,
    Mark,
    Message,
    Rope,
    Set,
    Sort,
)
_OBJECTS = (
    Box,
    FreeableBox,
    NumberedBox,
    Closure,
    Link,
    NumberedLink,
    Escape,
    Failure,
    Need,
    Nothing,
    Site,
    Unforeseen,
    Unreachable,
)
_ON_DATA = as_sort, characters, divided, first_member, flattened, join, same, show_number, suffix, tuple_of
_ON_OBJECTS = (
    applied,
    array_over,
    bound,
    boxes,
    caught,
    lose_count,
    primitive,
    production,
    provision,
    receiving,
    with_a_cell,
    with_snapshot,
)

NAMES: dict[str, object] = {
    named.__name__: named
    for named in (*_DATA, *_OBJECTS, *_ON_DATA, *_ON_OBJECTS, constant_value, constructors)
}
NAMES |= {"BINDINGS": BINDINGS, "DATUM": DATUM, "EMPTY_MAP": EMPTY_MAP, "NO_DATA": (), "OPEN": OPEN}
NAMES |= {
    "FREED": FREED,
    "UNINITIALIZED": UNINITIALIZED,
    "UNKNOWN": UNKNOWN,
    "REDIRECTIONS": redirections,
    "CONTRACTOR": contractor,
}
