"""A grammar as plain productions and terminals, which Lark reads from its EBNF, and what follows from it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

LARK_OPTIONS = {"keep_all_tokens": True, "maybe_placeholders": False}


class Terminal(NamedTuple):
    name: str
    regexp: str
    spelling: str | None  # if it has only one
    priority: int
    flags: frozenset[str]

    def matches(self, text: str) -> bool:
        if self.spelling is not None and not self.flags:
            return text == self.spelling  # compiling an expression for each would slow every start
        return re.fullmatch(self.regexp, text) is not None

    def could_be(self, text: str) -> bool:
        """Whether a token of it could have this text, in some context."""
        return self.matches(text) or re.search(r"\(\?<?=|\\[bB]", self.regexp) is not None

    def is_a_name(self, word: str) -> bool:
        """Whether it takes in the word as it would any other, and not as one of a few."""
        other = word[:-1] + ("Q" if word[-1].isupper() else "q")
        return self.matches(word) and self.matches(other) and not self.matches(f"{word} {word}")


class Production(NamedTuple):
    origin: str
    symbols: tuple[str, ...]
    made: str  # the sort of its node
    is_optional: bool  # a `?rule` with no alias
    priority: int

    @property
    def owner(self) -> str:
        """The rule that it was written in. Lark makes rules of its own for repetitions."""
        return re.sub(r"^__(\w+)_(?:star|plus|repeat_\w+)_\d+$", r"\1", self.origin).partition("{")[0]


class Rules:
    """The terminals are in the order in which Lark's lexers try them."""

    def __init__(self, text: str, start: str) -> None:
        """Raises `ValueError`, in Lark's words."""
        from lark import Lark, LarkError  # slow, and needless once the rules are cached

        try:
            lark = Lark(text, start=start, lexer="basic", **LARK_OPTIONS)
        except (LarkError, re.error, OSError, AssertionError) as error:
            raise ValueError(error) from None
        ordered = sorted(
            lark.terminals, key=lambda t: (-t.priority, -t.pattern.max_width, -len(t.pattern.value), t.name)
        )
        self.start, self.ignored = start, frozenset(map(str, lark.ignore_tokens))
        self.terminals = {
            str(t.name): Terminal(
                str(t.name),
                t.pattern.to_regexp(),
                str(t.pattern.value) if t.pattern.type == "str" else None,
                t.priority,
                frozenset(t.pattern.flags),
            )
            for t in ordered
        }
        self.productions = [
            Production(
                str(rule.origin.name),
                tuple(str(symbol.name) for symbol in rule.expansion),
                str(rule.alias or rule.options.template_source or rule.origin.name),
                rule.options.expand1 and not rule.alias,
                rule.options.priority or 0,
            )
            for rule in lark.rules
        ]
        self.collapsing = {str(rule.origin.name) for rule in lark.rules if rule.options.expand1}

    @cached_property
    def alternatives(self) -> dict[str, list[Production]]:
        alternatives = defaultdict(list)
        for production in self.productions:
            alternatives[production.origin].append(production)
        return dict(alternatives)

    @cached_property
    def nullable(self) -> set[str]:
        empty: set[str] = set()
        while new := {p.origin for p in self.productions if empty.issuperset(p.symbols)} - empty:
            empty |= new
        return empty

    @cached_property
    def corners(self) -> dict[str, set[str]]:
        """For each rule, itself and the symbols with which its phrases can start."""
        corners = {}
        for rule in self.alternatives:
            reached = [rule]
            for symbol in reached:
                leading = (s for p in self.alternatives.get(symbol, ()) for s in self._leading(p.symbols))
                reached += [s for s in dict.fromkeys(leading) if s not in reached]
            corners[rule] = set(reached)
        return corners

    def first(self, symbols: Sequence[str]) -> set[str]:
        """The terminals with which the symbols can start."""
        corners = (self.corners.get(symbol, [symbol]) for symbol in self._leading(symbols))
        return {symbol for each in corners for symbol in each if symbol not in self.alternatives}

    def _leading(self, symbols: Iterable[str]) -> Iterator[str]:
        for symbol in symbols:
            yield symbol
            if symbol not in self.nullable:
                return

    def chain(self, symbol: str) -> list[str]:
        """The symbol, and all that can make a whole phrase of it: `sum`, `product`, `factor`, `NUMERAL`."""
        reached = [symbol]
        for each in reached:
            units = (p.symbols[0] for p in self.alternatives.get(each, ()) if len(p.symbols) == 1)
            reached += [unit for unit in units if unit not in reached]
        return reached

    def choice(self, symbol: str) -> list[str]:
        """The terminals of a symbol that is always one token, such as `sign: "+" | "-"`. Otherwise none."""
        chain = self.chain(symbol)
        if any(len(p.symbols) != 1 for each in chain for p in self.alternatives.get(each, ())):
            return []
        return [each for each in chain if each in self.terminals]

    def spelling(self, symbol: str) -> str | None:
        return self.terminals[symbol].spelling if symbol in self.terminals else None

    def named(self, sort: str) -> list[str]:
        """The rules, aliases and terminals that a description may mean by a word."""
        names = {*self.terminals, *(name for p in self.productions for name in (p.owner, p.made))}
        found = sorted(name for name in names if name.lower().strip("_") == symbol_name(sort).strip("_"))
        # Lark names a keyword's terminal after it, and a rule may well have the same name.
        return [name for name in found if self.spelling(name) is None] or found

    def spelt(self, text: str) -> list[str]:
        """The terminals that a description may mean by a string."""
        return [
            name
            for name, terminal in self.terminals.items()
            if terminal.matches(text) and not (text[-1:].isalnum() and terminal.is_a_name(text))
        ]


def symbol_name(sort: str) -> str:
    """`Lambda-form` is the rule `lambda_form`, and `Var` the terminal `VAR`."""
    return sort.lower().replace("-", "_")


def sort_name(symbol: str) -> str:
    return symbol.lower().replace("_", "-").capitalize()
