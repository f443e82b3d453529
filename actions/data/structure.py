"""Immutable structures, compared and fingerprinted by their parts however deep they nest."""

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from hashlib import blake2b
from typing import Any, TypeAlias, TypeVar, dataclass_transform

from pyrsistent import pvector

Value: TypeAlias = Any
"""What a yielder yields: one datum, a Python tuple of none or several, or a proper sort."""

_T = TypeVar("_T")
_WORD = 2**64 - 1
_VECTOR: Any = type(pvector())


@dataclass_transform(eq_default=False, field_specifiers=(field,))
def structure(cls: type[_T]) -> type[_T]:
    """Declares the fields of a subclass of `Structure`."""
    return dataclass(slots=True, eq=False, repr=False, match_args=True)(cls)


@structure
class Structure:
    """A value that never changes once it is made."""

    _fingerprint: int | None = field(default=None, init=False)

    def parts(self) -> tuple[Any, ...]:
        """What decides equality: by default, the fields."""
        return tuple([getattr(self, name) for name in self.__match_args__])  # type: ignore[var-annotated]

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


def same(left: Any, right: Any) -> bool:
    """Equality as `is` means it: `true` is not 1, -0.0 is not 0.0, and a NaN is itself."""
    kind = type(left)
    if kind is type(right):
        if kind is int or kind is str or kind is bool:
            return bool(left == right)
        if left is right:
            return True
    elif not isinstance(left, Text) and not isinstance(right, Text):
        return False
    pending, compared = [(left, right)], set()
    while pending:
        left, right = pending.pop()
        if left is right:
            continue
        if type(left) is not type(right) or isinstance(left, Text):
            if not _same_text(left, right):
                return False
        elif isinstance(left, Structure):
            if (id(left), id(right)) not in compared:
                compared.add((id(left), id(right)))
                pending.append((left.parts(), right.parts()))
        elif type(left) is tuple:
            if len(left) != len(right):
                return False
            pending.extend(zip(left, right, strict=True))
        elif type(left) is dict:
            if left.keys() != right.keys():
                return False
            pending.extend((left[key], right[key]) for key in left)
        elif type(left) is _VECTOR:
            pending.append((tuple(left), tuple(right)))
        elif type(left) is float:
            if left.hex() != right.hex():
                return False
        elif left != right:
            return False
    return True


def _same_text(left: Any, right: Any) -> bool:
    are_strings = isinstance(left, str | Text) and isinstance(right, str | Text)
    return are_strings and len(left) == len(right) and str(left) == str(right)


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


class _TooDeep(Exception):
    """Carries a structure that must be fingerprinted first, from a shallower stack."""


def fingerprint(value: Any) -> int:
    """A 64-bit digest that is the same in every process. Structures remember theirs."""
    pending = [value]
    while True:
        try:
            digest = _digest(pending[-1], 100)
        except _TooDeep as deep:
            pending.append(deep.args[0])
        else:
            pending.pop()
            if not pending:
                return digest


def _digest(value: Any, room: int) -> int:
    # Python hashes tuples of integers well, and without a per-process salt.
    if isinstance(value, Structure):
        if value._fingerprint is None:
            if isinstance(value, Text):
                return _digest(str(value), room)
            if room <= 0:
                raise _TooDeep(value)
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
