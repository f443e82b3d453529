"""Assembles an LALR grammar from operators."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from actions.syntax.cache import cached_data
from actions.syntax.operators import Form, Level, Operator
from actions.syntax.source import InputError
from actions.syntax.tables import build_tables

PUNCTUATION = {"(": "OPEN", ")": "CLOSE", ",": "COMMA"}

# AN_ACTION and A_YIELDER are tokens that carry a ready term, such as a literal.
_FRAME = """
?action: primary
?primary: AN_ACTION -> ready | OPEN action CLOSE -> group
?yielder: operand
?operand: prefixed
?prefixed: atom
?atom: A_YIELDER -> ready | OPEN (yielder (COMMA yielder)*)? CLOSE -> group
?index: A_YIELDER -> ready | OPEN yielder CLOSE -> group
"""

_Production = tuple[Level, tuple[str | Level, ...]]


class Grammar:
    def __init__(self, operators: Sequence[Operator]) -> None:
        productions = [_production(operator) for operator in operators]
        self.terminals = _terminals(productions)
        self._operators: dict[Form, Operator] = {}
        for operator in operators:
            rival = self._operators.setdefault(operator.form, operator)
            if rival is not operator:
                raise InputError(
                    f"`{operator.name}` is written like `{rival.name}`, which is already defined"
                )
        text = self._text(productions)
        try:
            self.tables = cached_data(f"notation {text}", lambda: build_tables(text, ["action", "yielder"]))
        except ValueError as error:
            raise InputError(f"the operators make an ambiguous grammar: {error}") from None

    def operator(self, alias: str, shape: tuple[str | None, ...]) -> Operator:
        """The operator of a production, whose symbols are these phrases and operands (None)."""
        return self._operators[alias == "an_action", shape]

    @staticmethod
    def _alias(level: Level) -> str:
        return "an_action" if level <= Level.PRIMARY else "a_yielder"

    def _text(self, productions: list[_Production]) -> str:
        lines = {
            f"%extend {level.name.lower()}: {' '.join(map(self._symbol, symbols))} -> {self._alias(level)}"
            for level, symbols in productions
        }
        names = (symbols[0] for level, symbols in productions if level is Level.ATOM and len(symbols) == 1)
        lines |= {f"%extend index: {self._symbol(name)} -> a_yielder" for name in names}
        declared = " ".join(sorted({"AN_ACTION", "A_YIELDER", *self.terminals.values()}))
        return "\n".join([_FRAME, *sorted(lines), f"%declare {declared}", ""])

    def _symbol(self, symbol: str | Level) -> str:
        return symbol.name.lower() if isinstance(symbol, Level) else self.terminals[symbol]


def _production(operator: Operator) -> _Production:
    levels = iter(operator.operand_levels)
    return operator.level, tuple(s if isinstance(s, str) else next(levels) for s in operator.symbols)


def _terminals(productions: list[_Production]) -> dict[str, str]:
    """Phrases that can stand in each other's places share a terminal, which keeps the tables small."""
    places: dict[str, set[Any]] = defaultdict(set)
    for level, symbols in productions:
        first, *later = [index for index, symbol in enumerate(symbols) if isinstance(symbol, str)]
        places[str(symbols[first])].add((level, symbols[:first], symbols[first + 1 :]))
        for index in later:
            places[str(symbols[index])].add(symbols[index])
    names: dict[frozenset[Any], str] = {}
    shared = {
        phrase: names.setdefault(frozenset(roles), f"P{len(names)}") for phrase, roles in places.items()
    }
    return shared | PUNCTUATION
