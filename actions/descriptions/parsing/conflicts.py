"""Conflicts that nothing settles, as warnings with an example and the cure.

A conflict is a place where a phrase could end, and the next token could also go on with it. The parser goes
on, as Yacc does, which is right for a dangling `else` and wrong for `10 - 3 - 2`.
"""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from actions.descriptions.parsing.automaton import Automaton, Item
from actions.descriptions.parsing.precedence import Precedence, symbols_meant
from actions.descriptions.parsing.rules import Production, Rules, sort_name
from actions.descriptions.statements import Statement
from actions.syntax.tables import END

_LISTED_TOKENS, _LISTED_LEVELS = 4, 8


class Finding(NamedTuple):
    message: str
    rule: str
    spelling: str | None  # of a token to point at in the rule


class _Example(NamedTuple):
    """Symbols, with the conflict before the one `at`. The phrase that could end there has its `start`."""

    symbols: tuple[str, ...]
    start: int
    at: int
    culprit: Production  # of the phrase that could end
    rival: Item | None  # which reads on to the end of the same symbols, so that they are surely ambiguous


class _Conflict(NamedTuple):
    ending: Production
    terminal: str
    example: _Example

    @property
    def is_of_operators(self) -> bool:
        rival = self.example.rival
        return rival is not None and rival.dot == 1 and self.example.culprit == self.ending


def read_meant(statements: Iterable[Statement], rules: Rules) -> set[str]:
    """conflicts: "else", command ."""
    meant: set[str] = set()
    for statement in statements:
        cursor = statement.cursor(2)
        for _ in cursor.separated():
            name = cursor.next() if cursor.sees_a("word") else cursor.string("a token in quotes, or a rule")
            meant.update(symbols_meant(name, rules))
    return meant


def continuing(automaton: Automaton, state: int, terminal: str) -> list[Item]:
    """The items of a state that go on with the terminal."""
    return [item for item in automaton.states[state].kernel if terminal in automaton.rules.first(item.rest)]


def unsettled(automaton: Automaton, precedence: Precedence, meant: set[str], earley: bool) -> list[Finding]:
    """One finding for each rule. Earley's parser needs no lookahead, so there only ambiguity counts."""
    groups = defaultdict(list)
    for number, state in enumerate(automaton.states):
        for terminal, endings in state.reductions.items():
            for ending in endings if terminal in state.shifts else ():
                if not meant.isdisjoint((terminal, ending.owner, ending.made)):
                    continue
                rivals = continuing(automaton, number, terminal)
                is_ranked = precedence.covers(ending) and (
                    precedence.has_ranked(terminal) or any(precedence.by_name(i.production) for i in rivals)
                )
                if is_ranked or not (nest := automaton.way_to(number, ending, terminal)):
                    continue
                conflict = _Conflict(ending, terminal, _example(nest, terminal, rivals, automaton.rules))
                culprit = conflict.example.culprit
                if earley and not conflict.example.rival:
                    continue
                if meant.isdisjoint((culprit.owner, culprit.made)):
                    groups[culprit.owner, conflict.is_of_operators].append(conflict)
    return [_finding(group, precedence, earley) for group in groups.values()]


def collision(automaton: Automaton, state: int, terminal: str, endings: Sequence[Production]) -> Finding:
    """Two productions could end at once, and nothing can choose."""
    rules, nest = automaton.rules, automaton.way_to(state, endings[0], terminal) or []
    read = [symbol for item in nest for symbol in item.production.symbols[: item.dot]] or endings[0].symbols
    first, second = (f"`{p.owner}: {_shown(p.symbols, rules) or 'nothing'}`" for p in endings[:2])
    before = "at the end" if terminal == END else f"before `{_shown([terminal], rules)}`"
    message = (
        f"in the grammar: a conflict {_after(read, rules)}, {before}: "
        f"both {first} and {second} could end there. Make them one rule, or give one a priority, "
        f"as in `{endings[0].owner}.2:`; `parser: earley .` accepts any grammar"
    )
    return Finding(message, endings[0].owner, None)


def _example(nest: list[Item], terminal: str, rivals: list[Item], rules: Rules) -> _Example:
    """From the innermost item that has the terminal to come."""
    top = max(n for n, item in enumerate(nest) if terminal in rules.first(item.rest[1:]))
    read = tuple(symbol for item in nest[top:] for symbol in item.production.symbols[: item.dot])
    rest = nest[top].rest[1:]
    rival = next((item for item in rivals if item.rest == rest and item.dot < len(read)), None)
    culprit = next((item for item in nest[top + 1 :] if item.dot), nest[-1]).production
    return _Example(read + rest, nest[top].dot, len(read), culprit, rival)


def _finding(group: list[_Conflict], precedence: Precedence, earley: bool) -> Finding:
    rules = precedence.rules
    order = {production: index for index, production in enumerate(rules.productions)}
    group.sort(key=lambda c: (c.example.rival is None, c.terminal not in c.ending.symbols, order[c.ending]))
    _, terminal, (symbols, start, at, ending, rival) = group[0]
    if rival is None:
        place, token = _after(symbols[:at], rules), _shown([terminal], rules)
        problem = f"{place}, `{token}` could belong to the {_sort(ending)} or come after it"
        reading = "It is always taken to belong to it"
    else:
        early = _bracketed(symbols, start, at, rules)
        late = _bracketed(symbols, at - rival.dot, len(symbols), rules)
        problem = f"`{_shown(symbols, rules)}` could be `{early}` or `{late}`"
        reading = "The parser takes either" if earley else "It is read as the second"
    terminals = list(dict.fromkeys(conflict.terminal for conflict in group))
    if len(terminals) > _LISTED_TOKENS or any(
        name.startswith("__") and not rules.spelling(name) for name in terminals
    ):
        meant = ending.owner.strip("_")
    else:
        meant = ", ".join(_written(name, rules) for name in terminals)
    cure = "rewrite the rule"
    if group[0].is_of_operators:
        every = list(dict.fromkeys(_levels(group, precedence)))
        levels = " < ".join(every[:_LISTED_LEVELS] + ["..."] * (len(every) > _LISTED_LEVELS))
        cure = f"rank the operators, loosest first, as in `precedence: {levels} .`"
    message = (
        f"a conflict in the grammar: {problem}. {reading}. "
        f"If that is meant, say `conflicts: {meant} .`; if not, {cure}"
    )
    return Finding(message, ending.owner, next(filter(None, map(rules.spelling, ending.symbols)), None))


def _levels(group: list[_Conflict], precedence: Precedence) -> Iterator[str]:
    """The operators of these conflicts, in the order of the grammar."""
    rules = precedence.rules
    involved = {p for c in group for p in (c.ending, c.example.rival and c.example.rival.production)}
    for production in (each for each in rules.productions if each in involved):
        choices = [(n, choice) for n, s in enumerate(production.symbols) if (choice := rules.choice(s))]
        if not choices:
            yield f"left {production.made}"
            continue
        # It ends by its last operator, and goes on from an operand by its first.
        for index, choice in choices[-1:] if choices[0][0] == 0 else (choices[0], choices[-1]):
            is_operand = index and any(rules.spelling(t) is None for t in choice) and len(choices) > 1
            if not is_operand and (index <= 1 or index < len(production.symbols) - 1):
                yield from (f"{'left' if index else 'prefix'} {_written(t, rules)}" for t in choice)


def _after(symbols: Sequence[str], rules: Rules) -> str:
    return f"after `{_shown(symbols, rules)}`" if symbols else "at the start"


def _sort(production: Production) -> str:
    return production.owner.strip("_").replace("_", " ")


def _written(terminal: str, rules: Rules) -> str:
    spelling = rules.spelling(terminal)
    return json.dumps(spelling, ensure_ascii=False) if spelling else sort_name(terminal.strip("_"))


def _shown(symbols: Sequence[str], rules: Rules) -> str:
    def word(symbol: str) -> str:
        if symbol.startswith("__") and symbol in rules.alternatives:  # a repetition: one item of it
            return _shown(min((p.symbols for p in rules.alternatives[symbol]), key=len), rules)
        spelling = rules.spelling(symbol)
        return spelling if spelling and spelling.isprintable() else sort_name(symbol.strip("_"))

    return " ".join(map(word, symbols))


def _bracketed(symbols: Sequence[str], start: int, stop: int, rules: Rules) -> str:
    before, inside, after = (_shown(p, rules) for p in (symbols[:start], symbols[start:stop], symbols[stop:]))
    return f"{before} ({inside}) {after}".strip()
