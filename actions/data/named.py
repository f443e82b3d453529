"""Declarations, such as operators and label components, that states refer to by name."""

import sys
from importlib import import_module
from typing import Any
from weakref import WeakValueDictionary

from actions.data.structure import Structure

_declared: "WeakValueDictionary[tuple[str, ...], Named]" = WeakValueDictionary()


class Named(Structure):
    """Equal only to itself, and pickled as its name, as a Python function is."""

    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def __init__(self, home: str, name: str) -> None:
        """`home` is the module that declares it, or any other name for its owner."""
        self._fingerprint = None
        self.home, self.name = home, name
        _declared[self.parts()] = self

    def parts(self) -> tuple[Any, ...]:
        return self.home, type(self).__name__, self.name

    def __reduce__(self) -> tuple[Any, ...]:
        return _find, self.parts()

    def __repr__(self) -> str:
        return f"<{self.name}>"


def calling_module(depth: int = 1) -> str:
    """The name of the module that called the caller."""
    return str(sys._getframe(depth + 1).f_globals.get("__name__", ""))


def _find(*key: str) -> Named:
    if key not in _declared:
        import_module(key[0])
    return _declared[key]
