"""Immutable structures, compared and fingerprinted by their parts however deep they nest."""

from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, lru_cache
from hashlib import blake2b
from operator import attrgetter
from typing import Any, ClassVar, TypeAlias, TypeVar, dataclass_transform

from pyrsistent import pvector

from actions.data.nesting import TooDeep, bottom_up

Value: TypeAlias = Any
"""What a yielder yields: one datum, a Python tuple of none or several, or a proper sort."""

_T = TypeVar("_T")
_WORD = 2**64 - 1
_VECTOR: Any = type(pvector())


@dataclass_transform(eq_default=False, field_specifiers=(field,))
def structure(cls: type[_T]) -> type[_T]:
    """Declares the fields of a subclass of `Structure`."""
    cls.__doc__ = cls.__doc__ or cls.__name__  # or `dataclass` would take its time to write one
    return dataclass(slots=True, eq=False, repr=False, match_args=True)(cls)


@cache
def _getter(names: tuple[str, ...]) -> Callable[[Any], tuple[Any, ...]]:
    if len(names) == 1:
        return lambda whole: (getattr(whole, names[0]),)
    return attrgetter(*names) if names else lambda whole: ()


@structure
class Structure:
    """A value that never changes once it is made."""

    _fingerprint: int | None = field(default=None, init=False)
    _size: ClassVar[Callable[[Any], int] | None] = None  # of a collection, so that `is empty-list` is quick

    def parts(self) -> tuple[Any, ...]:
        """What decides equality: by default, the fields."""
        return _getter(self.__match_args__)(self)

    def essence(self) -> tuple[Any, ...]:
        """What decides the fingerprint: the parts, less any that no action can tell apart."""
        return self.parts()

    def __eq__(self, other: object) -> bool:
        return same(self, other)

    def __hash__(self) -> int:
        return fingerprint(self)


class Text:
    """Marks a structure that is a string in another form than `str`. It has a `len` and a `str`."""

    __slots__ = ()


_STRINGS = str, Text


def same(left: Any, right: Any) -> bool:
    """Equality as `is` means it: `true` is not 1, -0.0 is not 0.0, and a NaN is itself."""
    kind = type(left)
    if (kind is int or kind is str) and kind is type(right):
        return bool(left == right)
    pending: list[tuple[Any, Any]] = []
    compared: dict[tuple[int, int], object] = {}  # holds on to each pair, so that its addresses stay its own
    while True:
        kind = type(left)
        if left is right:
            pass
        elif kind is not type(right) or isinstance(left, Text):
            are_strings = isinstance(left, _STRINGS) and isinstance(right, _STRINGS)
            if not are_strings or len(left) != len(right) or str(left) != str(right):
                return False
        elif kind is tuple or kind is _VECTOR:
            if len(left) != len(right):
                return False
            pending += zip(left, right)  # noqa: B905 (a keyword would double the cost)
        elif isinstance(left, Structure):
            if left._size is not None and left._size() != right._size():
                return False
            if (pair := (id(left), id(right))) not in compared:
                compared[pair] = left, right
                left, right = left.parts(), right.parts()
                continue
        elif kind is dict:
            if left.keys() != right.keys():
                return False
            pending += [(left[key], right[key]) for key in left]
        elif left.hex() != right.hex() if kind is float else left != right:
            return False
        if not pending:
            return True
        left, right = pending.pop()


def substructures(root: Structure) -> Iterator[Structure]:
    """Every structure in `root`, once each, parts before the whole."""
    seen = set()
    pending: list[tuple[Any, bool]] = [(root, False)]
    while pending:
        value, opened = pending.pop()
        if opened:
            yield value
        elif isinstance(value, Structure):
            if id(value) not in seen:
                seen.add(id(value))
                pending += (value, True), (value.parts(), False)
        elif type(value) in (tuple, dict, _VECTOR):
            pending += [(part, False) for part in (value.values() if type(value) is dict else value)]


def fingerprint(value: Any) -> int:
    """A 64-bit digest that is the same in every process. Structures remember theirs."""
    return bottom_up(_digest, value, room=100)


def _digest(value: Any, room: int) -> int:
    # Python hashes tuples of integers well, and without a per-process salt.
    if isinstance(value, Structure):
        if value._fingerprint is None:
            if isinstance(value, Text):
                return _digest(str(value), room)
            if room <= 0:
                raise TooDeep(value)
            parts = [_digest(part, room - 1) for part in value.essence()]
            value._fingerprint = hash((_digest_text(type(value).__name__), *parts))
        return value._fingerprint
    kind = type(value)
    if kind is int:
        return hash((0, abs(value), value < 0)) if abs(value) < 2**60 else _digest_text(hex(value)) + 1
    if kind is tuple or kind is _VECTOR:
        return hash((1, *[_digest(item, room - 1) for item in value]))
    if kind is str:
        return _digest_text(value) if len(value) < 1000 else _digest_text.__wrapped__(value)
    if value is None or kind is bool:
        return hash((2, value is None, bool(value)))
    if kind is dict or isinstance(value, Mapping):
        return hash((3, sum([spread(_digest(entry, room - 1)) for entry in value.items()])))
    if kind is float:
        return _digest_text(value.hex()) + 2
    if kind is Fraction:
        return hash((4, _digest(value.as_integer_ratio(), room)))
    if isinstance(value, Set):
        return hash((5, sum([spread(_digest(element, room - 1)) for element in value])))
    if isinstance(value, Sequence):
        return hash((6, _digest(tuple(value), room)))
    raise TypeError(f"a state cannot hold a {kind.__name__}: use data, tuples or a `Structure`")


def spread(digest: int) -> int:
    """Readies a digest to be summed with others, by the finalizer of SplitMix64 (Steele, Lea and Flood).

    Tuple hashes are nearly linear, so their sums collide, and so do the sums of any polynomial in them.
    """
    digest &= _WORD
    digest = (digest ^ digest >> 30) * 0xBF58476D1CE4E5B9 & _WORD
    digest = (digest ^ digest >> 27) * 0x94D049BB133111EB & _WORD
    return digest ^ digest >> 31


@lru_cache(maxsize=4096)
def _digest_text(text: str) -> int:
    return int.from_bytes(blake2b(text.encode("utf-8", "surrogatepass"), digest_size=8).digest())
