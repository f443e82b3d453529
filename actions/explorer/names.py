"""Finding and replacing the names in a state: the numbers of cells, and the serials of messages.

Often an action can tell only whether two names are the same. States that differ in nothing else are then
made equal by renaming. This works on any `Structure`, a user's too, through its fields.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

from pyrsistent import pvector

from actions.data.individuals import Agent, Cell, Indirection, Message
from actions.data.lists import List
from actions.data.mail import Mail
from actions.data.maps import Map, Set
from actions.data.named import Named
from actions.data.nesting import TooDeep, bottom_up
from actions.data.sorts import Sort
from actions.data.storage import Storage, empty_storage
from actions.data.structure import Structure
from actions.machine.configurations import Escaped, Failed, Frame
from actions.machine.zipper import Fork
from actions.syntax.operators import LITERAL
from actions.syntax.terms import Term

# The kinds of name.
PRIVATE_CELL = 1  # its number is negative
SHARED_CELL = 2
INDIRECTION = 4
MESSAGE = 8
FRESH = 16  # a cell or a message whose number is only provisional
CELL = PRIVATE_CELL | SHARED_CELL

PROVISIONAL = 2**40  # such numbers are at least so large, cells' negative

Name = Cell | Message

_REMEMBERED = 200_000  # structures


class Unrenamable(Exception):
    """A name stands inside a sort, which cannot be put together again."""


class Names:
    def __init__(self) -> None:
        self._kinds: dict[int, tuple[int, Any]] = {}  # by identity, which holding the structure keeps unique

    def kinds(self, value: Any) -> int:
        """Of all the names in it."""
        if len(self._kinds) > _REMEMBERED:
            self._kinds.clear()
        return bottom_up(self._kinds_in, value)

    def among(self, value: Any, wanted: int, seen: set[int] | None = None) -> Iterator[Name]:
        """Those of the wanted kinds, oldest frames first. What has been `seen` is passed over."""
        pending, seen = [value], set() if seen is None else seen
        while pending:
            if type(value := pending.pop()) is Cell:
                if _own_kind(value) & wanted:
                    yield value
            elif (anatomy := _ANATOMIES[type(value)]) and id(value) not in seen:
                if anatomy.is_remembered:
                    if not bottom_up(self._kinds_in, value) & wanted:
                        continue
                    seen.add(id(value))
                if _own_kind(value) & wanted:
                    yield value
                pending += reversed(anatomy.parts(value))

    def renamed(self, value: Any, wanted: int, rename: Callable[[Any], Name]) -> Any:
        """With `rename` applied to each name of the wanted kinds. What has none is not copied."""
        copies: dict[int, Any] = {}

        def copy(value: Any, room: int) -> Any:
            if type(value) is Cell:
                return rename(value) if _own_kind(value) & wanted else value
            if (anatomy := _ANATOMIES[type(value)]) is None:
                return value
            if not anatomy.is_remembered:
                return anatomy.whole(value, [copy(part, room) for part in anatomy.parts(value)])
            if id(value) not in copies:
                if not bottom_up(self._kinds_in, value) & wanted:
                    return value
                if not room:
                    raise TooDeep(value)
                whole = anatomy.whole(value, [copy(part, room - 1) for part in anatomy.parts(value)])
                copies[id(value)] = rename(whole) if _own_kind(value) & wanted else whole
            return copies[id(value)]

        return bottom_up(copy, value)

    def _kinds_in(self, value: Any, room: int) -> int:
        if (known := self._kinds.get(id(value))) is not None:
            return known[0]
        kinds = _own_kind(value)
        if (anatomy := _ANATOMIES[type(value)]) is None:
            return kinds
        if anatomy.is_remembered:
            if isinstance(value, Sort):
                self._kinds[id(value)] = 0, value  # a declared sort may hold itself
            elif room <= 0:
                raise TooDeep(value)
        for part in anatomy.parts(value):
            if type(part) not in _ATOMS:
                kinds |= self._kinds_in(part, room - 1)
        if anatomy.is_remembered:
            self._kinds[id(value)] = kinds, value
        return kinds


def _own_kind(value: Any) -> int:
    if (kind := type(value)) is Cell:
        number = value.number
        return SHARED_CELL if number >= 0 else PRIVATE_CELL if number > -PROVISIONAL else FRESH
    if kind is Message:
        return MESSAGE if value.serial < PROVISIONAL else MESSAGE | FRESH
    return INDIRECTION if kind is Indirection else 0


class _Anatomy(NamedTuple):
    """How to take a kind of value apart, and how to make one like it from other parts."""

    parts: Callable[[Any], Sequence[Any]]
    whole: Callable[[Any, list[Any]], Any]
    is_remembered: bool = True


def _flat(pairs: Iterable[tuple[Any, Any]]) -> list[Any]:
    return [part for pair in pairs for part in pair]


def _paired(parts: list[Any]) -> Iterator[tuple[Any, Any]]:
    return zip(parts[::2], parts[1::2], strict=True)


def _storage(_: Storage, parts: list[Any]) -> Storage:
    cells = empty_storage()
    for number, datum in _paired(parts):
        cells = cells.set(number, datum)
    return cells


def _term(term: Term, parts: list[Any]) -> Term:
    """A call that is unfolded as it is performed has data for literals."""
    if term.operator is LITERAL:
        return Term(LITERAL, (), term.span, term.origin, parts[0])
    return Term(term.operator, tuple(parts), term.span, term.origin)


def _refuse(sort: Sort, parts: list[Any]) -> Sort:
    raise Unrenamable


class _Anatomies(dict[type, _Anatomy | None]):
    """None for a kind of value that has no parts."""

    def __missing__(self, kind: type) -> _Anatomy | None:
        anatomy = None
        if issubclass(kind, Sort):
            anatomy = _Anatomy(lambda sort: [*vars(sort).values()], _refuse)
        elif issubclass(kind, Structure) and not issubclass(kind, Named):
            fields: tuple[str, ...] = kind.__match_args__
            anatomy = _Anatomy(
                lambda whole: [getattr(whole, name) for name in fields], lambda _, new: kind(*new)
            )
        return self.setdefault(kind, anatomy)


_ATOMS = frozenset({int, str, bool, float, type(None)})
_SPECIAL: dict[type, _Anatomy | None] = {
    tuple: _Anatomy(lambda items: items, lambda _, parts: tuple(parts), False),
    list: _Anatomy(lambda items: items, lambda _, parts: parts, False),
    dict: _Anatomy(lambda d: [*d.values()], lambda d, parts: dict(zip(d, parts, strict=True)), False),
    type(pvector()): _Anatomy(list, lambda _, parts: pvector(parts), False),
    List: _Anatomy(List.parts, lambda _, parts: List.of(parts)),
    Set: _Anatomy(Set.parts, lambda _, parts: Set.of(parts)),
    Map: _Anatomy(lambda mapping: _flat(mapping.items()), lambda _, parts: Map.of(_paired(parts))),
    Storage: _Anatomy(lambda cells: _flat(cells.items()), _storage),
    Mail: _Anatomy(tuple, lambda _, parts: Mail(List.of(parts))),
    Term: _Anatomy(lambda term: (term.value,) if term.operator is LITERAL else term.operands, _term),
    Frame: _Anatomy(
        attrgetter("outer", "action", "context", "saved"),
        lambda _, parts: Frame(parts[1], parts[2], parts[3], parts[0]),
    ),
    Fork: _Anatomy(attrgetter("action", "side", "sibling", "frames", "outer"), lambda _, parts: Fork(*parts)),
    Escaped: _Anatomy(Escaped.parts, lambda old, parts: Escaped(parts[0], old.action, old.trail)),
    **dict.fromkeys([Failed, Cell, Indirection, Agent]),
}
_ANATOMIES = _Anatomies(_SPECIAL)
