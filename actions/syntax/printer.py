"""Writes terms out, on one line or laid out with bars. Parsing the text gives the term back."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from actions.data.text import shortened, show
from actions.syntax.operators import LITERAL, TUPLE, Hole, Level
from actions.syntax.terms import Term

_WIDTH = 100
_ONE_LINE = 60  # a combination no longer than this is not broken up
_MOST_BARS = 24  # deeper groups take parentheses, so that the text stays linear in the term


class _Place(NamedTuple):
    """A term, and what its surroundings ask of it."""

    term: Term
    level: Level
    bars: int = 0
    bare: bool = False  # a sort here takes no article


class _NewLine(NamedTuple):
    bars: int
    offset: int | None  # about where in the source the line starts


_Piece = str | _Place | _NewLine


@dataclass
class Line:
    bars: int
    offset: int | None
    text: str = ""

    def __str__(self) -> str:
        return "| " * self.bars + self.text


def inline_pieces(term: Term) -> Iterator[str]:
    return map(str, _Printer(lambda term: False).pieces(term))


def inline(term: Term, width: int | None = None) -> str:
    """The term on one line, cut short with an ellipsis if it is longer than `width`."""
    pieces, length = [], 0
    for piece in inline_pieces(term):
        pieces.append(piece)
        length += len(pieces[-1])
        if width is not None and length > width:
            break
    return shortened("".join(pieces), width)


def layout(term: Term) -> str:
    """The term laid out with bars."""
    return "".join(f"{line}\n" for line in lines(term))


def lines(root: Term, must_break: Callable[[Term], bool] = lambda term: False) -> list[Line]:
    weights = _weights(root)

    def breaks(term: Term) -> bool:
        combinators, size = weights[id(term)]
        if not combinators or must_break(term):
            return must_break(term) or size > _WIDTH
        return (term is root and term.operator.level is Level.ACTION) or combinators > 1 or size > _ONE_LINE

    written = [Line(0, root.span.start if root.span else None)]
    texts: list[list[str]] = [[]]
    for piece in _Printer(breaks).pieces(root):
        if isinstance(piece, _NewLine):
            written.append(Line(*piece))
            texts.append([])
        else:
            texts[-1].append(piece)
    for line, text in zip(written, texts, strict=True):
        line.text = "".join(text).strip()
    return [line for line in written if line.text]


def _weights(root: Term) -> dict[int, tuple[int, int]]:
    """For each subterm, how many combinators it has and about how long it is."""
    weights: dict[int, tuple[int, int]] = {}
    pending = [root]
    while pending:
        term = pending[-1]
        if missing := [operand for operand in term.operands if id(operand) not in weights]:
            pending += missing
            continue
        own = show(term.value, _WIDTH) if term.operator is LITERAL else "".join(term.operator.texts)
        parts = [weights[id(operand)] for operand in pending.pop().operands]
        combinators = (term.operator.level is Level.ACTION) + sum(part[0] for part in parts)
        weights[id(term)] = combinators, len(own) + sum(part[1] for part in parts)
    return weights


class _Printer:
    def __init__(self, breaks: Callable[[Term], bool]) -> None:
        self.breaks = breaks

    def pieces(self, root: Term) -> Iterator[str | _NewLine]:
        pending = [self._term(_Place(root, Level.ACTION if root.operator.is_action else Level.YIELDER))]
        while pending:
            piece = next(pending[-1], None)
            if piece is None:
                pending.pop()
            elif isinstance(piece, _Place):
                pending.append(self._term(piece))
            else:
                yield piece

    def _term(self, place: _Place) -> Iterator[_Piece]:
        term, operator = place.term, place.term.operator
        if operator is LITERAL:
            text = show(term.value)
            reads_as_atom = text[0] in "\"'" or " " not in text
            yield text if reads_as_atom or place.level <= Level.PREFIXED else f"({text})"
        elif operator is TUPLE:
            yield "("
            for index, operand in enumerate(term.operands):
                yield from (", " * bool(index), _Place(operand, Level.YIELDER, place.bars, place.bare))
            yield ")"
        elif operator.level < place.level:
            yield from ("(", place._replace(level=operator.level), ")")
        elif operator.level is Level.ACTION and len(term.operands) == 2 and self.breaks(term):
            yield from self._combination(term, place.bars)
        else:
            yield from self._mixfix(place)

    def _combination(self, term: Term, bars: int) -> Iterator[_Piece]:
        """A run of one combinator, each operand behind a bar."""
        operator, links = term.operator, []
        while term.operator is operator:
            links.append(term)
            term = term.operands[0]
        yield from self._block(term, bars)
        for link in reversed(links):
            yield from (operator.texts[1], *self._block(link.operands[1], bars))

    def _block(self, term: Term, bars: int) -> Iterator[_Piece]:
        start, end = term.span[1:] if term.span else (None, None)
        if bars < _MOST_BARS:
            yield from (_NewLine(bars + 1, start), _Place(term, Level.ACTION, bars + 1), _NewLine(bars, end))
        else:
            yield from (_NewLine(bars, start), *self._in_parentheses(term, bars), _NewLine(bars, end))

    @staticmethod
    def _in_parentheses(term: Term, bars: int) -> Iterator[_Piece]:
        inner = _Place(term, Level.ACTION, bars)
        yield from ("(", inner, ")") if term.operands else (inner,)

    def _mixfix(self, place: _Place) -> Iterator[_Piece]:
        term, operator, bars = place.term, place.term.operator, place.bars
        texts = list(operator.texts)
        if place.bare and operator.names_a_sort:
            texts[0] = texts[0].removeprefix("a ").removeprefix("an ")
        if len(term.operands) == 1 and term.operands[0].operator is TUPLE and not operator.keeps_of:
            texts[0] = texts[0].removesuffix(" of ")
        for text, hole, level, operand in zip(
            texts, operator.holes, operator.operand_levels, term.operands, strict=False
        ):
            yield text
            if hole is Hole.ACTION and operator.level is not Level.ACTION and self.breaks(operand):
                yield from self._block(operand, bars)
            elif hole is Hole.ACTION and not operator.is_action:
                yield from self._in_parentheses(operand, bars)  # or it would swallow what follows
            elif hole is Hole.SORT:
                yield _Place(operand, Level.ATOM, bars, bare=place.bare or bool(text))
            elif operator.is_action and hole is Hole.YIELDER and operand.operator.level is Level.YIELDER:
                yield _Place(operand, Level.OPERAND, bars)  # `check (it is 0)`, as the papers have it
            elif hole is Hole.ACTION and operand.operator.level is Level.ACTION:
                yield _Place(operand, level if operand.operator is operator else Level.PRIMARY, bars)
            else:
                yield _Place(operand, level, bars, place.bare and operator.keeps_of)
        yield texts[-1]
