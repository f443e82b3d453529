"""The modules of a description, which import each other with `needs:`."""

import os
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from actions.descriptions.catalogue import SUFFIX, installed, root_of
from actions.descriptions.statements import Statement, cut
from actions.syntax.files import read_source
from actions.syntax.scanner import Lexeme
from actions.syntax.source import InputError, Source, Span, did_you_mean


@dataclass
class Modules:
    """Everything that a root module needs, each module after those that it needs."""

    sources: list[Source] = field(default_factory=list)
    grammar: list[Span] = field(default_factory=list)
    statements: dict[str, list[Statement]] = field(default_factory=lambda: defaultdict(list))
    _met: set[str] = field(default_factory=set)

    @staticmethod
    def of(sources: Iterable[Source]) -> "Modules":
        """From texts that are in that order already, so that no file is read."""
        modules = Modules()
        for source in sources:
            modules._append(source, *cut(source))
        return modules

    def add(self, path: Path) -> None:
        if (real := os.path.realpath(path)) in self._met:
            return
        self._met.add(real)
        source = read_source(path)
        blocks, statements = cut(source)
        for statement in statements:
            if statement.kind == "needs":
                cursor = statement.cursor(2)
                for _ in cursor.separated():
                    self.add(_needed(cursor.next() if cursor.sees_a_string() else cursor.word("a module")))
        self._append(source, blocks, statements)

    def _append(self, source: Source, blocks: list[Span], statements: list[Statement]) -> None:
        self.sources.append(source)
        self.grammar += blocks
        for statement in statements:
            self.statements[statement.kind].append(statement)


def read_modules(root: Path) -> Modules:
    modules = Modules()
    modules.add(root)
    return modules


def beside(name: Lexeme) -> Path:
    """The file that a string names, from the folder of the module that has the string."""
    path = Path(os.path.normpath(Path(name.span.source.name).parent / name.value))
    if not os.path.isfile(path):
        raise InputError(f"there is no file {path}", name.span)
    return path


def _needed(name: Lexeme) -> Path:
    """A word is a module in the same folder or else an installed language, and a string is a path."""
    if name.kind != "word":
        return beside(name)
    folder = Path(name.span.source.name).parent
    neighbours = {
        path.stem: path for path in folder.glob(f"*{SUFFIX}") if path != Path(name.span.source.name)
    }
    if name.value in neighbours:
        return neighbours[name.value]
    if name.value in installed():
        return root_of(name.value)
    raise InputError(f"there is no module `{name.value}`{did_you_mean(name.value, neighbours)}", name.span)
