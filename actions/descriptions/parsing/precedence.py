"""`precedence: left "+" "-" < left "*" < right "^" .` settles a flat grammar, as in Yacc.

Where a production could end or the next token could go on with its last operand, the tighter wins. A token
has its rank by its text, so an operator may also stand behind a rule or a terminal: `e op e`.
"""

from collections.abc import Iterable
from typing import NamedTuple

from actions.descriptions.parsing.rules import Production, Rules, sort_name
from actions.descriptions.statements import Cursor, Statement
from actions.syntax.scanner import Lexeme
from actions.syntax.source import InputError, Span, did_you_mean

_GROUPINGS = ("left", "right", "none", "prefix", "postfix")


class Rank(NamedTuple):
    level: int  # from the loosest
    grouping: str


class Precedence:
    def __init__(self, statements: Iterable[Statement], rules: Rules) -> None:
        """Each statement is tighter than those before it. A later module may rank an operator anew."""
        self.rules = rules
        self.texts: dict[tuple[str, bool], Rank] = {}  # by the text, and whether it is a prefix
        self.terminals: dict[tuple[str, bool], Rank] = {}
        self.productions: dict[str, Rank] = {}
        self._ranked: set[tuple[str, bool]] = set()  # terminals, at least for some of their texts
        level = 0
        for statement in statements:
            cursor = statement.cursor(2)
            met: set[tuple[str, str, bool]] = set()
            while not met or cursor.skips("<"):
                self._read_level(cursor, level := level + 1, met)
            cursor.finish("a string, `<` or the full stop")

    def __bool__(self) -> bool:
        return bool(self._ranked or self.productions)

    def _read_level(self, cursor: Cursor, level: int, met: set[tuple[str, str, bool]]) -> None:
        if not any(map(cursor.sees, _GROUPINGS)):
            raise cursor.complaint("`left`, `right`, `none`, `prefix` or `postfix`")
        rank = Rank(level, cursor.next().value)
        is_prefix = rank.grouping == "prefix"
        while True:
            name = cursor.next() if cursor.sees_a("word") else cursor.string("an operator in quotes")
            if (name.kind, name.value, is_prefix) in met:
                hint = f"; as a prefix, it is `prefix {name.span.text}`" * (name.kind != "word")
                raise InputError(f"this already has a precedence{hint}", name.span)
            met.add((name.kind, name.value, is_prefix))
            for symbol in symbols_meant(name, self.rules):
                self._ranked.update((terminal, is_prefix) for terminal in self.rules.choice(symbol))
                if name.kind != "word" and self.rules.spelling(symbol) is None:
                    self.texts[name.value, is_prefix] = rank
                elif terminals := self.rules.choice(symbol):
                    self.terminals.update({(terminal, is_prefix): rank for terminal in terminals})
                    self.texts.update({(self.rules.spelling(t) or "", is_prefix): rank for t in terminals})
                else:
                    self.productions[symbol] = rank
            if cursor.skips(","):
                continue
            if any(map(cursor.sees, _GROUPINGS)) or not (cursor.sees_a("word") or cursor.sees_a_string()):
                return

    def has_ranked(self, terminal: str, as_prefix: bool = False) -> bool:
        return (terminal, False) in self._ranked or (terminal, as_prefix) in self._ranked

    def of_token(self, terminal: str, text: str, as_prefix: bool = False) -> Rank | None:
        rank = self.texts.get((text, as_prefix)) or self.terminals.get((terminal, as_prefix))
        return rank or (self.of_token(terminal, text) if as_prefix else None)

    def by_name(self, production: Production) -> Rank | None:
        """The name of a rule with operations of its own stands for the one without a token: `e: e e`."""
        is_own = production.made == production.origin and production.origin in production.symbols
        if is_own and any(map(self.rules.choice, production.symbols)):
            return None
        return self.productions.get(production.made) or self.productions.get(production.owner)

    def operator_of(self, production: Production) -> int | None:
        """Which of its symbols gives a production its rank: the last that has one."""
        for index, symbol in reversed(list(enumerate(production.symbols))):
            if any(self.has_ranked(terminal, index == 0) for terminal in self.rules.choice(symbol)):
                return index
        return None

    def covers(self, production: Production) -> bool:
        """Whether the production has a rank, whichever operator it is written with."""
        if (index := self.operator_of(production)) is None or self.by_name(production):
            return self.by_name(production) is not None
        return all(self.has_ranked(t, index == 0) for t in self.rules.choice(production.symbols[index]))


def ends_first(ending: Rank | None, following: Rank | None, operator: Span) -> bool:
    """Whether a phrase ends before the operator that follows it. With no rank, it does not."""
    if ending is None or following is None:
        return False
    if ending.level != following.level:
        return ending.level > following.level
    if ending.grouping == "none":
        message = f"`{operator.text}` does not group with the operator before it; add brackets"
        raise InputError(message, operator)
    return ending.grouping in ("left", "postfix")


def symbols_meant(name: Lexeme, rules: Rules) -> list[str]:
    """A string is a token, and a word a rule, an alias or a terminal."""
    if symbols := (rules.named if name.kind == "word" else rules.spelt)(name.value):
        return symbols
    if name.kind != "word":
        raise InputError(f"the grammar has no token {name.span.text}", name.span)
    hint = did_you_mean(name.value, (sort_name(p.made).lower() for p in rules.productions))
    raise InputError(f"the grammar has no rule or terminal `{name.value}`{hint}", name.span)
