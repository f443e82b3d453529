"""Keeps what was read from a description in the cache, since reading its equations is most of loading it."""

import pickle
from collections.abc import Callable, Sequence
from io import BytesIO
from typing import Any, TypeVar

from actions.descriptions.functions import ACTION_VARIABLE, PHRASES, YIELDER_VARIABLE
from actions.syntax.cache import cached
from actions.syntax.notation import Notation
from actions.syntax.operators import LITERAL, TUPLE
from actions.syntax.source import Source
from actions.syntax.terms import Term

_T = TypeVar("_T")
_PLACEHOLDERS = (ACTION_VARIABLE, YIELDER_VARIABLE, PHRASES)


def kept(sources: Sequence[Source], notation: Notation, name: str, read: Callable[[], _T]) -> _T:
    """`read()`, or its like from an earlier load of the same texts with the same operators."""
    if any(not reader.__module__.startswith("actions.") for reader in notation.word_literals):
        return read()  # a user's Python may since have come to read a word differently
    shared = [*sources, *notation.operators, *_PLACEHOLDERS, LITERAL, TUPLE]
    numbers = {id(each): number for number, each in enumerate(shared)}

    class Pickler(pickle.Pickler):
        def persistent_id(self, each: Any) -> int | None:
            return numbers.get(id(each))

        def reducer_override(self, each: Any) -> Any:
            if type(each) is Term and each.operator in _PLACEHOLDERS:
                return Term, (each.operator, (), each.span, None, each.value)
            return NotImplemented

    def build() -> bytes:
        Pickler(saved := BytesIO()).dump(read())
        return saved.getvalue()

    def load(saved: bytes) -> _T:
        unpickler = type("Unpickler", (pickle.Unpickler,), {"persistent_load": shared.__getitem__})
        return unpickler(BytesIO(saved)).load()  # type: ignore[no-any-return]

    written = [
        (each.name, each.level, each.is_action, each.names_a_sort, type(each)) for each in notation.operators
    ]
    try:
        return cached("\0".join([name, repr(written), *(source.text for source in sources)]), build, load)
    except RecursionError:  # an equation too deep to pickle
        return read()
