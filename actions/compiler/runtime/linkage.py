"""The names that generated code may use."""

from fractions import Fraction

from actions.compiler.runtime.objects import (
    OPEN,
    Box,
    Closure,
    Escape,
    Failure,
    Link,
    Unreachable,
    applied,
    bound,
    characters,
    constructors,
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
from actions.data.text import exact
from actions.yielders.evaluation import constant_value, flattened

_CLASSES = (
    Agent,
    Box,
    Cell,
    Character,
    Closure,
    Envelope,
    Fraction,
    Indirection,
    Link,
    List,
    Map,
    Mark,
    Message,
    Set,
    Sort,
)
_EXCEPTIONS = Escape, Failure, Nothing, Unreachable
_FUNCTIONS = (
    *(
        applied,
        as_sort,
        bound,
        characters,
        constant_value,
        constructors,
        exact,
        first_member,
        flattened,
        join,
    ),
    *(production, provision, receiving, same, tuple_of, with_snapshot),
)

NAMES: dict[str, object] = {named.__name__: named for named in (*_CLASSES, *_EXCEPTIONS, *_FUNCTIONS)}
NAMES |= {"BINDINGS": BINDINGS, "DATUM": DATUM, "EMPTY_MAP": EMPTY_MAP, "NO_DATA": (), "OPEN": OPEN}
NAMES |= {"UNINITIALIZED": UNINITIALIZED, "UNKNOWN": UNKNOWN}
