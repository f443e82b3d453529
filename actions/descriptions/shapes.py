"""What the phrases of a grammar can look like, so that patterns can be checked without a program."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice, product

from actions.descriptions.grammars import ANY_PHRASE, ProgramGrammar
from actions.descriptions.parsing.blocks import place_of
from actions.descriptions.parsing.rules import sort_name, symbol_name
from actions.descriptions.phrases import Matchable, Sorts
from actions.syntax.source import InputError, Span, did_you_mean

_REPEATS = 4  # a repetition is tried with up to this many items
_FORMS = 600  # and a production in at most this many ways

Form = tuple[str, ...]


@dataclass(frozen=True)
class Shape:
    """Any phrase of a symbol or, with a `form`, any node that has just those children."""

    shapes: "Shapes"
    symbol: str
    form: Form | None = None

    @property
    def sorts(self) -> Sorts:
        return self.shapes.kinds(self.symbol) if self.form is None else frozenset([self.symbol])

    def spells(self, text: str) -> bool:
        return self.form is None and not self.sorts.isdisjoint(self.shapes.terminals_for(text))

    def insides(self) -> Iterable[Sequence[Matchable]]:
        cases = self.shapes.cases(self.symbol) if self.form is None else [self]
        return [[Shape(self.shapes, child) for child in case.form] for case in cases if case.form is not None]

    def __str__(self) -> str:
        spellings = self.shapes.grammar.spellings
        if self.form is None:
            return f'"{spellings[self.symbol]}"' if self.symbol in spellings else sort_name(self.symbol)
        return " ".join(["[[", *(str(Shape(self.shapes, child)) for child in self.form), "]]"])

    @property
    def span(self) -> Span | None:
        grammar = self.shapes.grammar
        spelt = [grammar.spellings[child] for child in self.form or () if child in grammar.spellings]
        return place_of(grammar.blocks, self.symbol, spelt[0] if spelt else None)


class Shapes:
    def __init__(self, grammar: ProgramGrammar) -> None:
        self.grammar = grammar
        self.terminals_for = cache(grammar.terminals_for)
        self.cases = cache(self._cases)
        self.kinds = cache(self._kinds)
        self._forms = cache(self._forms_of)
        self._opening: set[tuple[str, int]] = set()
        self.aliases = {made for rows in grammar.productions.values() for made, _ in rows}
        self.symbols = {
            name for name in (*grammar.productions, *grammar.terminals, *self.aliases) if name[0] != "_"
        }

    def symbols_of(self, sort: str, span: Span) -> list[str]:
        """The rules and terminals that a sort's name, such as `Expression`, stands for."""
        symbols = sorted(
            name for name in self.symbols if sort == ANY_PHRASE or name.lower() == symbol_name(sort)
        )
        if not symbols:
            hint = did_you_mean(sort, map(sort_name, self.symbols))
            raise InputError(f"no rule or terminal that a program can hold is called `{sort}`{hint}", span)
        if sort == ANY_PHRASE:
            return symbols
        # Lark names a keyword's terminal after it, and a rule may well have the same name.
        return [name for name in symbols if name not in self.grammar.spellings] or symbols

    def sort(self, sort: str, span: Span) -> Sorts:
        anonymous = self.grammar.terminals if sort == ANY_PHRASE else ()
        return frozenset(anonymous).union(*map(self.kinds, self.symbols_of(sort, span)))

    def nodes(self) -> list[Shape]:
        """Every kind of node, in each of its forms."""
        every = (case for symbol in sorted(self.symbols) for case in self.cases(symbol))
        return [case for case in dict.fromkeys(every) if case.form is not None]

    def _kinds(self, symbol: str) -> Sorts:
        return frozenset(case.symbol for case in self.cases(symbol))

    def _cases(self, symbol: str) -> list[Shape]:
        """The tokens and nodes that can stand for the symbol. A `?rule` with one child is that child."""
        grammar, cases, pending = self.grammar, [], [symbol]
        for name in pending:
            if name in grammar.terminals:
                cases.append(Shape(self, name))
                continue
            rows = grammar.productions.get(name) or [
                row for rows in grammar.productions.values() for row in rows if row[0] == name
            ]
            for made, symbols in rows:
                for form in self._joined(symbols, 0, name):
                    if len(form) != 1 or made not in grammar.collapsing:
                        cases.append(Shape(self, made, form))
                    elif form[0] not in pending:
                        pending.append(form[0])
        return list(dict.fromkeys(cases))

    def _joined(self, symbols: list[str], repeats: int, owner: str) -> list[Form]:
        choices = [self._forms(symbol, repeats + 1 if symbol == owner else 0) for symbol in symbols]
        return [sum(parts, ()) for parts in islice(product(*choices), _FORMS)]

    def _forms_of(self, symbol: str, repeats: int) -> list[Form]:
        """The children that a symbol adds to its parent: itself, unless Lark inlines it."""
        rows = self.grammar.productions.get(symbol, [])
        choice_of_words = symbol in self.grammar.collapsing and all(
            len(symbols) == 1 and symbols[0] in self.grammar.spellings for _, symbols in rows
        )
        if not rows or not (symbol.startswith("_") or choice_of_words):
            return [(symbol,)]
        if repeats >= _REPEATS or (symbol, repeats) in self._opening:
            return []
        self._opening.add((symbol, repeats))
        forms = [form for _, symbols in rows for form in self._joined(symbols, repeats, symbol)]
        self._opening.discard((symbol, repeats))
        return sorted(dict.fromkeys(forms), key=len)[:_FORMS]
