"""A storage as an outcome shows it: from names such as "cell7" to data."""

from collections.abc import Iterator, Mapping

from actions.data.ropes import flat
from actions.data.storage import Storage
from actions.data.structure import Value

_EAGER_CELLS = 100_000


def by_name(storage: Storage) -> Mapping[str, Value]:
    """A `dict`, unless the names would take many times the room of the storage itself."""
    if len(storage.contents) > _EAGER_CELLS:
        return _View(storage)
    return {f"cell{number}": datum for number, datum in storage.items()}


class _View(Mapping[str, Value]):
    def __init__(self, storage: Storage) -> None:
        self._storage = storage

    def __getitem__(self, name: str) -> Value:
        digits = name[4:] if isinstance(name, str) and name.startswith("cell") else ""
        if not digits.isdecimal() or (datum := self._storage.get(int(digits))) is None:
            raise KeyError(name)
        return flat(datum)

    def __iter__(self) -> Iterator[str]:
        return (f"cell{number}" for number, _ in self._storage.items())

    def __len__(self) -> int:
        return len(self._storage.contents) - self._storage.holes.bit_count()

    def __repr__(self) -> str:
        return f"<{len(self):,} cells>"
