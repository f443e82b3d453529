"""What is inferred about each loop, abstraction, cell and data structure: a points-to analysis.

The code is generated again and again. Each pass starts from the most hopeful facts that no earlier pass
has refuted, and the last pass is the one that refutes nothing that it relied on.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from enum import IntEnum, auto
from typing import Any

from actions.compiler.analysis.kinds import (
    CELL,
    CLOSURE,
    INT,
    LINK,
    MAP,
    SITE_BITS,
    TRACKED,
    TUPLE,
    Type,
    kind_at,
)

Shape = tuple[Type, ...]
"""The types of some transients. If their count varies there is one type, which may be a tuple."""

# These stand for everything whose site is not known.
PROGRAM, ANY_CELL, ANY_LINK, ANY_CLOSURE = range(4)

ALL_SHARED = frozenset([PROGRAM])
"""As homes: those of every cell and indirection, except the cells that are locals."""

VARIES = object()

MOST_FIELDS = 32  # of a record: as many as a `Map` keeps in its `dict`


class Fact(IntEnum):
    ESCAPED = auto()  # it has gone where we lose track of it

    # Of cells, indirections and data structures
    CONTENTS = auto()
    BOXED = auto()  # a cell is needed as a datum, so it cannot be a Python local
    FREED = auto()  # a cell may be unreserved
    VACANT = auto()  # an indirection may lead to `unknown`
    KEY = auto()  # the one token that a map maps, or else `VARIES`
    IS_ARRAY = auto()  # a list is of new cells, whose data can be in one Python list
    SHIFTED = auto()  # a list may start elsewhere than at the start of its row
    LENGTH = auto()  # of a list, or else `VARIES`

    # Of loops and abstractions
    GIVEN = auto()
    GIVES = auto()
    CAPTURES = auto()
    UNIFORM = auto()  # it is called by code that does not know it, so it takes a closure and one value
    BOUNCES = auto()  # it may return None, to have its caller make its last call for it
    COMMITS = auto()
    STORES = auto()  # it may change a cell or an indirection, other than a local
    ESCAPES = auto()
    WAITS = auto()
    PRODUCES = auto()
    RECURSES = auto()  # a loop is unfolded other than last, so it must be a function
    WRITES = auto()  # the homes of the cells and indirections that a loop may change
    HAS_INVARIANTS = auto()  # a loop works out something that is the same in every round
    CARRIED = auto()  # the tokens that a loop rebinds
    REBINDS_ALL = auto()

    # Of pairs, and of the program
    FORKS = auto()  # the left operand may wait while the right could step
    GROWS = auto()  # we have lost track of a product
    HAS_OPEN = auto()  # some abstraction is a datum before it is a closure


class Facts:
    def __init__(self, most_sites: int) -> None:
        """We lose track of a value that may come from more than `most_sites` of one kind."""
        self._values: dict[Hashable, Any] = {}
        self._sites: dict[Hashable, int] = {}
        self._parts: dict[int, set[Hashable]] = defaultdict(set)
        self._readers: dict[Hashable, set[int]] = defaultdict(set)
        self._most_sites = most_sites
        self.reader = PROGRAM  # the function that is being written
        self.refuted: set[int] = set()  # those that have relied on what has since changed
        self.impatient = 0  # once set, the kinds to which a type that still changes is widened at once

    def begin_pass(self) -> None:
        self._readers.clear()
        self.refuted.clear()

    def site(self, identity: Hashable, kind: int = CLOSURE) -> int:
        key = identity, kind
        if (site := self._sites.get(key)) is None:
            site = self._sites[key] = len(self._sites) + 1 << SITE_BITS | kind.bit_length() - 1
        return site

    def get(self, site: int, fact: Hashable) -> Any:
        """None until something is known."""
        self._readers[site, fact].add(self.reader)
        return self._values.get((site, fact))

    def note(self, site: int, fact: Hashable, value: Any = True) -> None:
        if self._values.get((site, fact)) != value:
            self._values[site, fact] = value
            self.refuted.update(self._readers.pop((site, fact), ()))

    def note_constant(self, site: int, fact: Hashable, value: Any) -> None:
        """It is an integer or a string, if it is always the same one; otherwise `VARIES`."""
        is_same = type(value) in (int, str) and self._values.get((site, fact), value) == value
        self.note(site, fact, value if is_same else VARIES)

    def note_more(self, site: int, fact: Fact, members: Iterable[int]) -> None:
        self.note(site, fact, frozenset([*self._values.get((site, fact), ()), *members]))

    def widen(self, site: int, fact: Hashable, type_: Type) -> None:
        known = self._values.get((site, fact))
        wider = type_ if known is None else self.join(known, type_)
        if wider != known:
            self.note(site, fact, self._hastened(wider))

    def widen_part(self, site: int, part: Hashable, type_: Type) -> None:
        """Of a data structure. Its parts escape when it does."""
        self._parts[site].add(part)
        self.widen(site, part, type_)
        if self._values.get((site, Fact.ESCAPED)):
            self.escape(type_)

    def widen_shape(self, site: int, fact: Fact, shape: Shape) -> None:
        known = self._values.get((site, fact))
        wider = shape if known is None else self.join_shapes([known, shape])
        if wider != known:
            self.note(site, fact, tuple([self._hastened(type_) for type_ in wider]))

    def record(self, identity: Hashable, fields: Iterable[tuple[str, Type]]) -> Type:
        """The type of a map of tokens. Each has a site of its own, as if it had been overlaid."""
        sites = []
        for token, type_ in fields:
            sites.append(site := self.site((identity, token), MAP))
            self.note(site, Fact.KEY, token)
            self.widen_part(site, Fact.CONTENTS, type_)
        return Type(MAP, frozenset(sites or [self.site(identity, MAP)]))

    def among(self, sites: Iterable[int], fact: Hashable) -> Type:
        """The type that covers the fact at each of the sites."""
        whole = Type(0)
        for site in sites:
            whole = self.join(whole, self.get(site, fact) or Type(0))
        return whole

    def constant_among(self, sites: Iterable[int], fact: Hashable) -> Any:
        values = {self.get(site, fact) for site in sites}
        return values.pop() if len(values) == 1 and VARIES not in values else None

    def homes(self, type_: Type, kind: int) -> list[int]:
        """The sites whose facts hold of a cell or an indirection. Those that have escaped share theirs."""
        wild = {CELL: ANY_CELL, LINK: ANY_LINK}[kind]
        return sorted({wild if self.get(site, Fact.ESCAPED) else site for site in type_.sites} or {wild})

    def box(self, type_: Type) -> None:
        """Any cell of the type must be an object that holds its own datum."""
        for site in type_.narrowed(CELL).sites:
            self.note(site, Fact.BOXED)

    def is_boxed(self, site: int) -> bool:
        return bool(self.get(site, Fact.BOXED) or self.get(site, Fact.ESCAPED))

    def may_hold_a_thunk(self, type_: Type, depth: int = 3) -> bool:
        """Whether it is near a cell that holds a closure at one time, and other data at another."""
        if not type_.sites or not depth:
            return False
        if type_.kinds & CELL:
            kinds = self.among(self.homes(type_.narrowed(CELL), CELL), Fact.CONTENTS).kinds
            return bool(kinds & CLOSURE and kinds != CLOSURE)
        parts = [(site, part) for site in type_.sites for part in self._parts.get(site, [Fact.CONTENTS])]
        return any(self.may_hold_a_thunk(self.get(*part) or Type(0), depth - 1) for part in parts)

    def escape(self, type_: Type) -> None:
        if type_.grows:
            self.note(PROGRAM, Fact.GROWS)
        pending = list(type_.sites)
        for site in pending:
            if not self._values.get((site, Fact.ESCAPED)):
                self.note(site, Fact.ESCAPED)
                for part in [self._values[site, each] for each in self._parts.get(site, ())]:
                    pending += part.sites
                    self.escape(Type(0, grows=part.grows))

    def join(self, left: Type, right: Type) -> Type:
        if left == right:
            return left
        least = min(left.least if left.kinds & INT else 1, right.least if right.kinds & INT else 1)
        kinds = left.kinds | right.kinds
        return Type(
            kinds, self._sites_of(left, right), least if kinds & INT else -1, left.grows or right.grows
        )

    def _sites_of(self, left: Type, right: Type) -> frozenset[int]:
        kinds, sites = left.kinds | right.kinds, left.sites | right.sites
        if not (shared := left.kinds & right.kinds & TRACKED) or left.sites == right.sites:
            return sites
        lost = shared & ~(_kinds_at(left.sites) & _kinds_at(right.sites))
        if len(sites) > self._most_sites:
            counts = Counter(map(kind_at, sites))
            most = self._most_sites
            lost |= sum(
                kind for kind, count in counts.items() if count > (most * most if kind == MAP else most)
            )
        if not lost:
            return sites
        self.escape(Type(kinds, sites).narrowed(lost))
        return Type(kinds, sites).narrowed(~lost).sites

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


def _kinds_at(sites: Iterable[int]) -> int:
    return sum(set(map(kind_at, sites)))


def is_fixed(shape: Shape) -> bool:
    return not any(type_.kinds & TUPLE for type_ in shape)
