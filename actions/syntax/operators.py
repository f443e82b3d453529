"""Operators, declared by the way they are written: `store Y1 in Y2`, `the S bound to Y`, `A1 or A2`."""

import re
from collections.abc import Callable, Iterable
from enum import Enum, IntEnum
from typing import TYPE_CHECKING, Any

from actions.data.named import Named

if TYPE_CHECKING:
    from actions.syntax.terms import Term

ARTICLES = frozenset({"a", "an", "the", "of", "some"})
NARROWABLE = ("bindable", "storable", "sendable")
_HOLE = re.compile(r"(?<![\w-])([AYSN])\d*(?![\w-])")
_PIECE = re.compile(r"\w+(?:-\w+)*|\S")


Form = tuple[bool, tuple[str | None, ...]]
"""What tells operators apart as they are read: whether it is an action, and its phrases and holes (None)."""


class Hole(Enum):
    ACTION = "A"
    YIELDER = "Y"
    SORT = "S"
    INDEX = "N"


class Level(IntEnum):
    """How tightly a form holds together, loosest first. Each is a nonterminal of the grammar."""

    ACTION = 0  # A1 and A2
    PRIMARY = 1  # give Y, unfolding A
    YIELDER = 2  # Y1 is Y2
    OPERAND = 3  # Y1 at Y2
    PREFIXED = 4  # successor of Y, the S bound to Y
    ATOM = 5  # it, (Y1, Y2), S [to Y]
    INDEX = 6  # after a #


class Operator(Named):
    """The syntax of a construct. The layers above add its meaning, in subclasses."""

    is_action = False
    names_a_sort = False
    keeps_of = False  # printed `list of (1, 2)`, where others are printed `sum(1, 2)`
    enclosed_by: "Operator | None" = None  # must stand inside this, in the same abstraction
    encloses = False  # whether some other operator must stand inside it
    observes: frozenset[str] = frozenset()  # details that states may leave out unless someone observes them

    def __init__(self, home: str, pattern: str, *, loose: bool = False) -> None:
        """A `loose` infix yielder binds less tightly than the others."""
        super().__init__(home, pattern)
        split = _HOLE.split(pattern)
        self.texts: list[str] = split[::2]
        self.holes = [Hole(letter) for letter in split[1::2]]
        self.symbols: list[str | Hole] = [*_phrases(self.texts[0])]
        for hole, text in zip(self.holes, self.texts[1:], strict=True):
            self.symbols += [hole, *_phrases(text)]
        self.level = self._level(loose)
        self.operand_levels = [
            self._level_at(index, symbol)
            for index, symbol in enumerate(self.symbols)
            if isinstance(symbol, Hole)
        ]

    @property
    def form(self) -> Form:
        return self.is_action, tuple(symbol if isinstance(symbol, str) else None for symbol in self.symbols)

    @property
    def phrases(self) -> list[str]:
        return [symbol for symbol in self.symbols if isinstance(symbol, str)]

    def prepare(self, term: "Term") -> Callable[[Any], Any]:
        """What `term` does, as a function of the label."""
        raise NotImplementedError(f"`{self.name}` has no meaning")

    may_expand = False

    def expansion(self, term: "Term") -> "Term | None":
        """The term that `term` stands for, if this operator only abbreviates. Only if it `may_expand`."""
        return None

    def _level(self, loose: bool) -> Level:
        first, last = self.symbols[0], self.symbols[-1]
        if self.is_action:
            return Level.ACTION if first is Hole.ACTION else Level.PRIMARY
        if not isinstance(last, Hole):
            return Level.ATOM
        if first is Hole.YIELDER:
            return Level.YIELDER if loose else Level.OPERAND
        return Level.PREFIXED

    def _level_at(self, index: int, hole: Hole) -> Level:
        first, last = index == 0, index == len(self.symbols) - 1
        if hole is Hole.ACTION:
            return Level.PRIMARY if last else Level.ACTION
        if hole is Hole.INDEX:
            return Level.INDEX
        if self.level in (Level.YIELDER, Level.OPERAND) and (first or last):
            return self.level if first else Level(self.level + 1)
        if first:
            return Level.ATOM
        return Level.PREFIXED if hole is Hole.SORT or (last and not self.is_action) else Level.YIELDER


def is_a_name(word: str) -> bool:
    """Whether the word can stand in a pattern as itself."""
    return word not in ARTICLES and bool(_PIECE.fullmatch(word)) and not _HOLE.fullmatch(word)


def capitalised(word: str) -> str | None:
    """Watt writes sorts with capitals: `Integer`, `Truth-Value`. This is the key to `capitalised_sorts`."""
    return word.lower().replace("-", "") if word[0].isupper() else None


def capitalised_sorts(operators: Iterable[Operator]) -> dict[str | None, str]:
    """The name of each sort, by what `capitalised` makes of it."""
    names = (str(each.symbols[0]) for each in operators if each.names_a_sort or each.name in NARROWABLE)
    return {capitalised(name.title()): name for name in names if name[0].isalpha()}


def _phrases(text: str) -> list[str]:
    """Words in a row make one phrase, without their articles. Each mark is a phrase to itself."""
    phrases: list[str] = []
    for piece in _PIECE.findall(text):
        if piece in ARTICLES:
            continue
        if phrases and piece[0].isalnum() and phrases[-1][0].isalnum():
            phrases[-1] += " " + piece
        else:
            phrases.append(piece)
    return phrases


LITERAL = Operator(__name__, "literal")
TUPLE = Operator(__name__, "tuple")
"""These two have forms of their own in the grammar. A tuple has any number of operands."""
