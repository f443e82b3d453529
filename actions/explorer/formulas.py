"""Formulas of CTL, and their parser. Atoms are yielders, and are left to the machine's own parser."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from actions.syntax.bars import grouped
from actions.syntax.checks import check_term
from actions.syntax.complaints import unexpected
from actions.syntax.notation import Notation
from actions.syntax.scanner import Lexeme, scan
from actions.syntax.source import InputError, Source, Span
from actions.syntax.terms import Term

NESTING = 200


@dataclass(frozen=True, eq=False)
class Holds:
    atom: int  # its place among the formula's atoms


@dataclass(frozen=True, eq=False)
class Not:
    operand: "Formula"


@dataclass(frozen=True, eq=False)
class And:
    operands: tuple["Formula", ...]


@dataclass(frozen=True, eq=False)
class Until:
    """`E[before U goal]`"""

    before: "Formula"
    goal: "Formula"


@dataclass(frozen=True, eq=False)
class Always:
    """`EG operand`"""

    operand: "Formula"


Formula: TypeAlias = Holds | Not | And | Until | Always

TRUE = And(())


def _or(*operands: Formula) -> Formula:
    return Not(And(tuple(map(Not, operands))))


def is_about_reaching(formula: Formula, *, is_inside: bool = False) -> bool:
    """Whether it asks only which truths of its atoms can be reached at all, as an invariant does."""
    match formula:
        case Not(operand):
            return is_about_reaching(operand, is_inside=is_inside)
        case And(operands):
            return all(is_about_reaching(operand, is_inside=is_inside) for operand in operands)
        case Until(before, goal):
            return before is TRUE and not is_inside and is_about_reaching(goal, is_inside=True)
    return isinstance(formula, Holds)


def _on_every_trace(before: Formula, goal: Formula) -> Formula:
    """`A[before U goal]`: no trace loses `before` short of the goal, and none misses the goal for ever."""
    return Not(_or(Until(Not(goal), And((Not(before), Not(goal)))), Always(Not(goal))))


_PREFIXES: dict[str, Callable[[Formula], Formula]] = {
    "not": Not,
    "EF": lambda goal: Until(TRUE, goal),
    "AF": lambda goal: Not(Always(Not(goal))),
    "EG": Always,
    "AG": lambda always: Not(Until(TRUE, Not(always))),
}
_AFTER_A_FORMULA = {"and", "or", "implies", "U", ")", "]", None}
_HINTS = {
    "EX": "there is no `EX`: what one step is depends on the reduction",
    "AX": "there is no `AX`: what one step is depends on the reduction",
    "F": "`F` needs a quantifier: write `EF` or `AF`",
    "G": "`G` needs a quantifier: write `EG` or `AG`",
    **{word.lower(): f"did you mean `{word}`?" for word in ("EF", "AF", "EG", "AG")},
}


class Parsed(NamedTuple):
    formula: Formula
    atoms: list[Term]


def parse_formula(source: Source, notation: Notation) -> Parsed:
    parser = _Parser(source, notation)
    formula = parser.implication(0)
    parser.expect(None, "`and`", "`or`", "`implies`", "the end")
    return Parsed(formula, parser.atoms)


class _Parser:
    """Prefixes bind tightest, then `and`, then `or`, then `implies`, which groups to the right."""

    def __init__(self, source: Source, notation: Notation) -> None:
        self.notation, self.lexemes, self.at = notation, list(grouped(scan(source))), 0
        self.end = Span(source, len(source.text.rstrip()), len(source.text.rstrip()))
        self.atoms: list[Term] = []

    def implication(self, depth: int) -> Formula:
        operands = [self._disjunction(depth)]
        while self._take("implies"):
            operands.append(self._disjunction(depth))
        *premises, conclusion = operands
        return _or(*map(Not, premises), conclusion) if premises else conclusion

    def expect(self, word: str | None, *expected: str) -> None:
        if not self._take(word):
            raise self._unexpected(*expected or [f"`{word}`"])

    def _disjunction(self, depth: int) -> Formula:
        operands = [self._conjunction(depth)]
        while self._take("or"):
            operands.append(self._conjunction(depth))
        return _or(*operands) if operands[1:] else operands[0]

    def _conjunction(self, depth: int) -> Formula:
        operands = [self._prefixed(depth)]
        while self._take("and"):
            operands.append(self._prefixed(depth))
        return And(tuple(operands)) if operands[1:] else operands[0]

    def _prefixed(self, depth: int) -> Formula:
        word = self._word(self.at)
        if word in _AFTER_A_FORMULA:
            raise self._unexpected("a formula")
        if depth > NESTING:
            raise InputError(f"formulas nest deeper than the limit of {NESTING}", self.lexemes[self.at].span)
        if word in _HINTS:
            raise InputError(_HINTS[word], self.lexemes[self.at].span)
        if word in _PREFIXES:
            self.at += 1
            return _PREFIXES[word](self._prefixed(depth + 1))
        if self._take("E") or self._take("A"):
            self.expect("[")
            before = self.implication(depth + 1)
            self.expect("U")
            goal = self.implication(depth + 1)
            self.expect("]")
            return _on_every_trace(before, goal) if word == "A" else Until(before, goal)
        # A parenthesis that something follows, as in `(1, 2) is them`, only begins a yielder.
        if word == "(" and self._word(self._past(self.at)) in _AFTER_A_FORMULA:
            self.at += 1
            formula = self.implication(depth + 1)
            self.expect(")")
            return formula
        return self._atom()

    def _atom(self) -> Formula:
        start = self.at
        while self._word(self.at) not in _AFTER_A_FORMULA:
            self.at = self._past(self.at)
        lexemes = self.lexemes[start : self.at]
        term = self.notation.parse(lexemes, "yielder", lexemes[0].span._replace(end=lexemes[-1].span.end))
        check_term(term)
        self.atoms.append(term)
        return Holds(len(self.atoms) - 1)

    def _past(self, at: int) -> int:
        """Past one lexeme, or past all that its bracket holds."""
        depth = 0
        while True:
            depth += (self._word(at) in ("(", "[")) - (self._word(at) in (")", "]"))
            at += 1
            if not depth:
                return at

    def _word(self, at: int) -> str | None:
        if at >= len(self.lexemes):
            return None
        lexeme: Lexeme = self.lexemes[at]
        return "" if lexeme.kind == "literal" else lexeme.value

    def _take(self, word: str | None) -> bool:
        found = self._word(self.at) == word
        self.at += found
        return found

    def _unexpected(self, *expected: str) -> InputError:
        at_end = self.at >= len(self.lexemes)
        return unexpected(self.end if at_end else self.lexemes[self.at].span, list(expected), at_end)
