"""LALR tables as plain data, and a parser that is fed one terminal at a time.

Lark builds the tables. Once they are cached it is not even imported, which is much of a short run's time.
"""

from collections.abc import Callable, Sequence
from typing import Generic, NamedTuple, TypeVar

END = "$END"

_T = TypeVar("_T")


class Tables(NamedTuple):
    rows: list[dict[str, int]]  # for each symbol, the state to shift to; or `~n`, to reduce by production `n`
    productions: list[tuple[str, int, str | None]]  # the rule, the number of symbols, and the alias
    starts: dict[str, tuple[int, int]]  # the first state and the last


def build_tables(grammar: str, starts: Sequence[str]) -> Tables:
    """Raises `ValueError` if two productions collide."""
    from lark import GrammarError, Lark

    try:
        lark = Lark(grammar, parser="lalr", lexer="basic", start=list(starts))
    except GrammarError as error:
        raise ValueError(error) from None
    table = lark.parse_interactive("", starts[0]).parser_state.parse_conf.parse_table
    numbers = {rule: number for number, rule in enumerate(lark.rules)}
    return Tables(
        [
            {str(symbol): to if isinstance(to, int) else ~numbers[to] for symbol, (_, to) in row.items()}
            for _, row in sorted(table.states.items())
        ],
        [(str(rule.origin.name), len(rule.expansion), rule.alias and str(rule.alias)) for rule in lark.rules],
        {start: (table.start_states[start], table.end_states[start]) for start in starts},
    )


class Parser(Generic[_T]):
    """`build` makes a value of each production with an alias. The others are spliced into their parents."""

    def __init__(self, tables: Tables, start: str, build: Callable[[str, list[_T]], _T]) -> None:
        self.tables, self.build = tables, build
        first, self.last = tables.starts[start]
        self.states = [first]
        self.values: list[list[_T]] = []

    def feed(self, terminal: str, value: _T) -> bool:
        """Whether the terminal can come next."""
        (rows, productions, _), states, values = self.tables, self.states, self.values
        while terminal != END or states[-1] != self.last:
            if (action := rows[states[-1]].get(terminal)) is None:
                return False
            if action >= 0:
                states.append(action)
                values.append([value])
                break
            rule, size, alias = productions[~action]
            states[-size:] = [rows[states[-size - 1]][rule]]
            if size > 1:
                values[-size] += [each for part in values[1 - size :] for each in part]
                del values[1 - size :]
            if alias:
                values[-1] = [self.build(alias, values[-1])]
        return True

    @property
    def result(self) -> _T:
        """Once it has been fed `END`."""
        return self.values[0][0]

    def accepted(self) -> set[str]:
        """The terminals that can come next."""

        def is_accepted(terminal: str) -> bool:
            trial: Parser[None] = Parser(
                self.tables, next(iter(self.tables.starts)), lambda alias, values: None
            )
            trial.last, trial.states, trial.values = self.last, list(self.states), [[] for _ in self.values]
            return trial.feed(terminal, None)

        return {
            symbol
            for symbol in (*self.tables.rows[self.states[-1]], END)
            if symbol.isupper() and is_accepted(symbol)
        }
