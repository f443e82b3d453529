"""Actions and yielders as trees."""

from collections.abc import Callable, Iterator
from dataclasses import field
from typing import Any, NamedTuple

from actions.data.sorts import Sort
from actions.data.structure import Structure, Value, structure
from actions.display import as_html
from actions.syntax.operators import LITERAL, Operator
from actions.syntax.source import Span


class Origin(NamedTuple):
    """Where a term of a translated program came from. Its own span is in the description."""

    function: str  # the semantic function
    equation: Span
    phrase: Span  # in the program


@structure
class Term(Structure):
    """Terms are equal when they are written alike, wherever they were written."""

    operator: Operator
    operands: tuple["Term", ...] = ()
    span: Span | None = None
    origin: Origin | None = None
    value: Value = None  # of a literal, or of a yielder that turned out to be constant
    meaning: Callable[[Any], Any] | None = field(default=None, init=False)

    @property
    def position(self) -> Span | None:
        """Where the user would look for it: in the program, if it came from one."""
        return self.origin.phrase if self.origin else self.span

    def parts(self) -> tuple[Any, ...]:
        if self.operator is not LITERAL:
            return self.operator, *self.operands
        return (LITERAL, str(self.value)) if isinstance(self.value, Sort) else (self.value,)

    def __reduce__(self) -> tuple[Any, ...]:
        value = self.value if self.operator is LITERAL else None
        return Term, (self.operator, self.operands, self.span, self.origin, value)

    def written(self) -> Iterator[str]:
        """Its text on one line, a piece at a time."""
        from actions.syntax.printer import inline_pieces

        return inline_pieces(self)

    def __repr__(self) -> str:
        return "".join(self.written())

    _repr_html_ = as_html


def literal(value: Value, span: Span | None = None, origin: Origin | None = None) -> Term:
    return Term(LITERAL, (), span, origin, value)


def subterms(*roots: Term) -> Iterator[Term]:
    """Every term in the roots and in what they abbreviate, once each, the whole before its parts."""
    pending, seen = list(reversed(roots)), {}
    while pending:
        term = pending.pop()
        if (key := id(term)) not in seen:
            seen[key] = term
            yield term
            if term.operator.may_expand and (expansion := term.operator.expansion(term)) is not None:
                pending.append(expansion)
            if operands := term.operands:
                pending += operands[::-1]


class Census(NamedTuple):
    size: int  # a term that an equation has put in two places counts twice
    uses: dict[Operator, Term]  # of each operator, one


def census(*roots: Term) -> Census:
    """It takes a third of the time of `subterms`, since it need not remember a program's own terms.

    So one of those that is shared counts each time that it occurs.
    """
    pending, seen, uses, size = list(roots), {}, {}, 0
    expansions: list[Term] = []
    while pending:
        if (term := pending.pop()).origin is None:
            if id(term) in seen:
                continue
            seen[id(term)] = term
        uses[operator := term.operator] = term
        pending += term.operands
        size += 1
        if operator.may_expand and (expansion := operator.expansion(term)) is not None:
            expansions.append(expansion)
    expanded = [*subterms(*expansions)]
    return Census(size + len(expanded), {term.operator: term for term in expanded} | uses)
