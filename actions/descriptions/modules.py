"""The modules of a description, which import each other with `needs:`."""

import os
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from actions.descriptions.catalogue import SUFFIX, installed, root_of
from actions.descriptions.published import restate
from actions.descriptions.statements import Cursor, Lexemes, Statement, cut, split
from actions.syntax.files import read_source
from actions.syntax.scanner import Lexeme
from actions.syntax.source import InputError, Source, Span, did_you_mean


@dataclass
class Modules:
    """Everything that a root module needs, each module after those that it needs."""

    sources: list[Source] = field(default_factory=list)
    grammar: list[Span] = field(default_factory=list)
    statements: dict[str, list[Statement]] = field(default_factory=lambda: defaultdict(list))
    unsaved: dict[Path, Source] = field(default_factory=dict)  # texts that stand in for files
    _folders: dict[Path, list[Path]] = field(default_factory=dict)
    _met: set[str] = field(default_factory=set)

    @staticmethod
    def of(sources: Iterable[Source]) -> "Modules":
        """From texts that are in that order already, so that no file is read."""
        modules = Modules()
        for source in sources:
            modules._append(source, *cut(source))
        restate(modules.statements)
        return modules

    def add(self, path: Path) -> None:
        if (real := os.path.realpath(path)) in self._met:
            return
        self._met.add(real)
        source = self.unsaved.get(path) or read_source(path)
        blocks, statements = cut(source)
        for statement in statements:
            if statement.kind in ("needs", "includes"):
                neighbours = {
                    each.stem: each for each in (*self._folder(path.parent), *self.unsaved) if each != path
                }
                for name in split(statement.cursor(2).lexemes, ","):
                    if needed := _needed(name, statement, neighbours):
                        self.add(needed)
        self._append(source, blocks, statements)

    def _folder(self, folder: Path) -> list[Path]:
        if folder not in self._folders:
            self._folders[folder] = list(folder.glob(f"*{SUFFIX}"))
        return self._folders[folder]

    def _append(self, source: Source, blocks: list[Span], statements: list[Statement]) -> None:
        self.sources.append(source)
        self.grammar += blocks
        for statement in statements:
            self.statements[statement.kind].append(statement)


def read_modules(root: Path, unsaved: Iterable[Source] = ()) -> Modules:
    modules = Modules(unsaved={Path(source.name): source for source in unsaved})
    modules.add(root)
    restate(modules.statements)
    return modules


def beside(name: Lexeme) -> Path:
    """The file that a string names, from the folder of the module that has the string."""
    path = Path(os.path.normpath(Path(name.span.source.name).parent / name.value))
    if not os.path.isfile(path):
        raise InputError(f"there is no file {path}", name.span)
    return path


def _needed(written: Lexemes, statement: Statement, neighbours: dict[str, Path]) -> Path | None:
    """A word is a module in the same folder or else an installed language, and a string is a path.

    A title, such as `Action Notation`, is the module `action-notation` if there is one. Books name by titles
    what is built in here, and the sections of one text.
    """
    cursor = Cursor(written, statement.stop)
    is_a_title = cursor.sees("[") or (cursor.sees_a("word") and written[0].value[0].isupper())
    name = cursor.next() if cursor.sees_a_string() or is_a_title else cursor.word("a module")
    if not is_a_title:
        cursor.finish("`,` or the full stop")
    if name.kind == "literal":
        return beside(name)
    if not cursor and name.value in neighbours:
        return neighbours[name.value]
    if not cursor and name.value in installed():
        return root_of(name.value)
    if is_a_title:
        return neighbours.get("-".join(str(each.value).lower() for each in written))
    raise InputError(f"there is no module `{name.value}`{did_you_mean(name.value, neighbours)}", name.span)
