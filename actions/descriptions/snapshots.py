"""A description as it stood at one time, so that what is saved from a program outlives its equations.

A trace carries the snapshot, packed. A module that is in one of its language's editions is only named there,
so a trace in an installed language grows by a few hundred bytes. Python is never packed, since opening a
trace must not run anything that came with it.
"""

import json
import os
import re
import zlib
from base64 import b64decode, b64encode
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from hashlib import blake2b
from itertools import chain
from pathlib import Path
from typing import Any

from actions import limits
from actions.descriptions.catalogue import root_of
from actions.descriptions.editions import editions_of, home_of, packages
from actions.descriptions.modules import Modules, beside, read_modules
from actions.syntax.source import InputError, Source

STAMP = "-- Its equations have the digest {}.\n"
_STAMP = re.compile(r"^-- Its equations have the digest (\w+)\.$", re.MULTILINE)


@dataclass(frozen=True)
class Snapshot:
    sources: tuple[Source, ...]  # each module after those that it needs

    @staticmethod
    def of(language: str | os.PathLike[str]) -> "Snapshot":
        return Snapshot(tuple(read_modules(root_of(language)).sources))

    @property
    def root(self) -> Path:
        return Path(self.sources[-1].name)

    @cached_property
    def digest(self) -> str:
        """Of the modules of installed languages, which are those that have editions."""
        texts = [source.text for source in self.sources if home_of(source.name)]
        return blake2b("\0".join(texts).encode(), digest_size=6).hexdigest()

    def reads_as(self, other: "Snapshot") -> bool:
        return [source.text for source in self.sources] == [source.text for source in other.sources]

    def python_files(self) -> set[Path]:
        statements = Modules.of(self.sources).statements["python"]
        names = [lexeme for each in statements for lexeme in each.lexemes if type(lexeme.value) is str]
        return {beside(name).resolve() for name in names if name.kind == "literal"}

    def in_edition(self, number: int) -> "Snapshot":
        """With the modules that it takes from installed languages as they were in that edition."""
        homes = [home_of(source.name) for source in self.sources]
        sources, replaced = [], set()
        for source, home in zip(self.sources, homes, strict=True):
            if home is None or number not in editions_of(language := home[0]):
                sources.append(source)
            elif language not in replaced:
                replaced.add(language)
                edition = editions_of(language)[number]
                is_whole = (language, list(edition)[-1]) in homes
                paths = [path for path in edition if is_whole or (language, path) in homes]
                sources += [Source(edition[path], str(packages()[language] / path)) for path in paths]
        return Snapshot(tuple(sources))

    def when_translated(self, text: str) -> "Snapshot":
        """Translated text names the sorts and recursive actions of its day. At first it had no stamp."""
        if (stamp := _STAMP.search(text)) is None:
            return self.in_edition(1)
        return next((each for each in chain([self], self._editions()) if each.digest == stamp[1]), self)

    def _editions(self) -> Iterator["Snapshot"]:
        languages = {home[0] for source in self.sources if (home := home_of(source.name))}
        numbers = {number for language in languages for number in editions_of(language)}
        return (self.in_edition(number) for number in sorted(numbers))

    @cached_property
    def packed(self) -> str:
        """A row for each module: its language if that is installed, its path, and its edition or its text."""
        rows = [self._row(source) for source in self.sources]
        return b64encode(zlib.compress(json.dumps(rows, separators=(",", ":")).encode(), 9)).decode()

    def _row(self, source: Source) -> tuple[str | None, str, int | str]:
        if (home := home_of(source.name)) is None:
            return None, Path(os.path.relpath(source.name, self.root.parent)).as_posix(), source.text
        language, path = home
        kept = (number for number, texts in editions_of(language).items() if texts.get(path) == source.text)
        return language, path, next(kept, source.text)

    @staticmethod
    def unpacked(packed: str, folder: Path) -> "Snapshot":
        """The user's own modules are taken to be in `folder`. Raises `InputError`."""
        with suppress(ValueError, TypeError, RecursionError, zlib.error):
            rows = json.loads(zlib.decompressobj().decompress(b64decode(packed), limits.FILE_BYTES))
            if sources := tuple(_module(row, folder) for row in rows):
                return Snapshot(sources)
        raise InputError('the trace is damaged: its "description" is malformed')

    def check_python(self, trusted: Iterable[Path]) -> None:
        """It may run only the Python of installed languages, and the files that are `trusted`."""
        for path in sorted(self.python_files() - {path.resolve() for path in trusted}):
            if home_of(path) is None:
                raise InputError(
                    f"its description runs {path}, which nothing in this command names;"
                    " if you trust that file, add it with --facet"
                )


def _module(row: Any, folder: Path) -> Source:
    language, path, text = row
    if language is not None:
        if language not in packages():
            raise InputError(f"it needs the language `{language}`, which is not installed")
        folder = packages()[language]
        if type(text) is int:
            if path not in editions_of(language).get(text, ()):
                raise InputError(f"it needs edition {text} of `{language}`, which a later release has")
            text = editions_of(language)[text][path]
    if type(text) is not str or "\0" in path:
        raise TypeError
    return Source(text, os.path.normpath(folder / path))
