"""What is inferred about each loop, abstraction, cell and indirection.

The code is generated again and again. Each pass starts from the most hopeful facts that no earlier pass
has refuted, and the last pass is the one that refutes nothing that it relied on.
"""

from collections.abc import Hashable, Sequence
from enum import IntEnum, auto
from typing import Any

from actions.compiler.analysis.kinds import POINTERS, TUPLE, Type

Shape = tuple[Type, ...]
"""The types of some transients. If their count varies there is one type, which may be a tuple."""

# These stand for everything whose site is not known.
PROGRAM, ANY_CELL, ANY_LINK, ANY_CLOSURE = range(4)


class Fact(IntEnum):
    ESCAPED = auto()  # it has gone where we lose track of it

    # Of cells and indirections
    CONTENTS = auto()
    BOXED = auto()  # a cell is needed as a datum, so it cannot be a Python local
    VACANT = auto()  # an indirection may lead to `unknown`

    # Of loops and abstractions
    GIVEN = auto()
    GIVES = auto()
    CAPTURES = auto()
    UNIFORM = auto()  # it is called by code that does not know it, so it takes a closure and one value
    BOUNCES = auto()  # it may return None, to have its caller make its last call for it
    COMMITS = auto()
    WAITS = auto()
    PRODUCES = auto()
    RECURSES = auto()  # a loop is unfolded other than last, so it must be a function
    CARRIED = auto()  # the tokens that a loop rebinds
    REBINDS_ALL = auto()

    # Of the program
    ESCAPES = auto()  # some function may escape
    HAS_OPEN = auto()  # some abstraction is a datum before it is a closure


class Facts:
    def __init__(self) -> None:
        self._values: dict[Hashable, Any] = {}
        self._sites: dict[Hashable, int] = {}
        self._relied_on: set[Hashable] = set()
        self.refuted = False
        self.impatient = 0  # once set, the kinds to which a type that still changes is widened at once

    def begin_pass(self) -> None:
        self._relied_on.clear()
        self.refuted = False

    def site(self, identity: Hashable) -> int:
        return self._sites.setdefault(identity, len(self._sites) + ANY_CLOSURE + 1)

    def get(self, site: int, fact: Hashable) -> Any:
        """None until something is known."""
        self._relied_on.add((site, fact))
        return self._values.get((site, fact))

    def note(self, site: int, fact: Hashable, value: Any = True) -> None:
        if self._values.get((site, fact)) != value:
            self._values[site, fact] = value
            self.refuted |= (site, fact) in self._relied_on

    def widen(self, site: int, fact: Hashable, type_: Type) -> None:
        known = self._values.get((site, fact))
        wider = type_ if known is None else self.join(known, type_)
        if wider != known:
            self.note(site, fact, self._hastened(wider))

    def widen_shape(self, site: int, fact: Fact, shape: Shape) -> None:
        known = self._values.get((site, fact))
        wider = shape if known is None else self.join_shapes([known, shape])
        if wider != known:
            self.note(site, fact, tuple([self._hastened(type_) for type_ in wider]))

    def home(self, type_: Type, wild: int) -> int:
        """The site whose facts hold of a cell or an indirection."""
        return wild if type_.site is None or self.get(type_.site, Fact.ESCAPED) else type_.site

    def escape(self, type_: Type) -> None:
        if type_.site is not None and type_.kinds & POINTERS:
            self.note(type_.site, Fact.ESCAPED)

    def join(self, left: Type, right: Type) -> Type:
        kinds = left.kinds | right.kinds
        if not left.kinds & POINTERS or not right.kinds & POINTERS or left.site == right.site:
            return Type(
                kinds, left.site if left.kinds & POINTERS else right.site if kinds & POINTERS else None
            )
        self.escape(left)
        self.escape(right)
        return Type(kinds)

    def join_shapes(self, shapes: Sequence[Shape]) -> Shape:
        count = len(shapes[0])
        if any(len(shape) != count or not is_fixed(shape) for shape in shapes):
            shapes = [(self.as_value(shape),) for shape in shapes]
        joined = shapes[0]
        for shape in shapes[1:]:
            joined = tuple([self.join(left, right) for left, right in zip(joined, shape, strict=True)])
        return joined

    def as_value(self, shape: Shape) -> Type:
        """The type of the transients as one Python value."""
        if len(shape) == 1:
            return shape[0]
        kinds = TUPLE
        for type_ in shape:
            self.escape(type_)
            kinds |= 0 if is_fixed(shape) else type_.kinds
        return Type(kinds)

    def _hastened(self, type_: Type) -> Type:
        return self.join(type_, Type(self.impatient)) if self.impatient else type_


def is_fixed(shape: Shape) -> bool:
    return not any(type_.kinds & TUPLE for type_ in shape)
