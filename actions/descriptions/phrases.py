"""Phrases of a program, and the patterns that match them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol, TypeAlias

from actions.syntax.source import Span

Sorts: TypeAlias = frozenset[str]
"""Names of the grammar's rules and terminals."""


class Matchable(Protocol):
    @property
    def sorts(self) -> Sorts: ...

    def spells(self, text: str) -> bool: ...

    def insides(self) -> "Iterable[Sequence[Matchable]]": ...


@dataclass(slots=True, eq=False)
class Phrase:
    """A token, which has a text, or a node, which has children."""

    sorts: Sorts
    span: Span
    text: str | None = None
    children: "Sequence[Phrase] | None" = None

    def spells(self, text: str) -> bool:
        return self.text == text

    def insides(self) -> "Iterable[Sequence[Phrase]]":
        return () if self.children is None else (self.children,)


class Run(NamedTuple):
    """Some phrases in a row, as a view, so that taking the rest of a long sequence copies nothing."""

    row: Sequence[Matchable]
    start: int
    stop: int
    all_of: Sorts | None = None  # what each of them is already known to be

    @staticmethod
    def of(phrases: Sequence[Matchable]) -> "Run":
        return Run(phrases, 0, len(phrases))

    def phrases(self) -> Sequence[Phrase]:
        return self.row[self.start : self.stop]  # type: ignore[return-value]

    def span(self) -> Span | None:
        if self.start == self.stop:
            return None
        first: Phrase = self.row[self.start]  # type: ignore[assignment]
        last: Phrase = self.row[self.stop - 1]  # type: ignore[assignment]
        source, start, end = first.span
        return first.span if last.span[2] <= end else Span(source, start, last.span[2])


class Spelling(NamedTuple):
    """`"let"`"""

    text: str
    span: Span


class Variable(NamedTuple):
    """`B:Binding+`"""

    name: str
    sorts: Sorts
    repeat: str  # "", "?", "*" or "+"
    span: Span


class Node(NamedTuple):
    """`[[ ... ]]`"""

    items: "Pattern"
    span: Span
    sorts: Sorts = frozenset()  # of a node that is built, if they are known yet


Pattern: TypeAlias = Sequence[Spelling | Variable | Node]
Matched: TypeAlias = dict[str, Run]


def variables_in(pattern: Pattern) -> Iterator[Variable]:
    for item in pattern:
        if isinstance(item, Node):
            yield from variables_in(item.items)
        elif isinstance(item, Variable):
            yield item


def match(pattern: Pattern, run: Run, matched: Matched, index: int = 0) -> bool:
    """Whether the items from `index` on match the whole run. If so, their variables are in `matched`."""
    row, start, stop, all_of = run
    if index == len(pattern):
        return start == stop
    item = pattern[index]
    if isinstance(item, Variable):
        for end in _ends(item, run, pattern[index + 1 :]):
            if match(pattern, Run(row, end, stop, all_of), matched, index + 1):
                matched[item.name] = Run(row, start, end, item.sorts)
                return True
        return False
    if start == stop:
        return False
    if isinstance(item, Spelling):
        fits = row[start].spells(item.text)
    else:
        fits = any(match(item.items, Run.of(inside), matched) for inside in row[start].insides())
    return fits and match(pattern, Run(row, start + 1, stop, all_of), matched, index + 1)


def _ends(variable: Variable, run: Run, following: Pattern) -> range:
    """Where the variable's phrases could end. It takes as few as it can."""
    row, start, stop, all_of = run
    least = start + (variable.repeat in ("", "+"))
    most = stop if variable.repeat in ("*", "+") else min(stop, start + 1)
    if all_of is None or not all_of <= variable.sorts:
        most = next((at for at in range(start, most) if variable.sorts.isdisjoint(row[at].sorts)), most)
    if not any(isinstance(item, Variable) and item.repeat for item in following):
        least = max(least, stop - len(following))
    return range(least, most + 1)
