"""What installed packages publish for us: languages, facets and commands."""

from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint


@cache
def published(group: str) -> "dict[str, EntryPoint]":
    from importlib.metadata import entry_points  # slow to import, and a plain action needs none

    return {entry.name: entry for entry in entry_points(group=group)}
