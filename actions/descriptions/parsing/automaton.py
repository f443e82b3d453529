"""The LALR(1) automaton of a grammar, as Lark computes it but before any conflict is settled."""

from collections import deque
from typing import NamedTuple

from actions.descriptions.parsing.rules import Production, Rules
from actions.syntax.tables import END


class Item(NamedTuple):
    """A production, of which `dot` symbols have been read."""

    production: Production
    dot: int

    @property
    def rest(self) -> tuple[str, ...]:
        return self.production.symbols[self.dot :]


class State(NamedTuple):
    kernel: list[Item]
    shifts: dict[str, int]  # to other states, by terminals and rules
    reductions: dict[str, list[Production]]  # by the terminal that follows


class Automaton:
    """Its first state is the start."""

    def __init__(self, rules: Rules) -> None:
        from lark import grammar  # slow, and needless once the tables are cached
        from lark.common import ParserConf
        from lark.parsers.lalr_analysis import LALR_Analyzer

        def symbol(name: str) -> grammar.Symbol:
            return grammar.NonTerminal(name) if name in rules.alternatives else grammar.Terminal(name)

        self.rules = rules
        self.root = Production("", (rules.start, END), "", False, 0)
        ours = {grammar.Rule(symbol(p.origin), [*map(symbol, p.symbols)]): p for p in rules.productions}  # type: ignore[arg-type]
        place = {production: index for index, production in enumerate([self.root, *rules.productions])}
        analysis = LALR_Analyzer(ParserConf(list(ours), {}, [rules.start]))
        analysis.compute_lr0_states()
        analysis.compute_reads_relations()
        analysis.compute_includes_lookback()
        analysis.compute_lookaheads()
        # Lark's sets have no order, and messages must not vary from run to run.
        sets = [analysis.lr0_start_states[rules.start]]
        numbers = {sets[0]: 0}
        self.states: list[State] = []
        for items in sets:
            shifts = {}
            for name, target in sorted((str(s.name), target) for s, target in items.transitions.items()):
                shifts[name] = numbers.setdefault(target, len(sets))
                sets += [target] * (shifts[name] == len(sets))
            kernel = [Item(ours.get(item.rule, self.root), item.index) for item in items.kernel]
            reductions = {
                name: sorted((ours[rule] for rule in ending), key=place.__getitem__)
                for name, ending in sorted((str(s.name), ending) for s, ending in items.lookaheads.items())
            }
            self.states.append(State(sorted(kernel, key=lambda i: (place[i[0]], i.dot)), shifts, reductions))
        self._ways: dict[str, dict[_Place, _Place | None]] = {}

    def way_to(self, state: int, production: Production, terminal: str) -> list[Item] | None:
        """The shortest nest of items, outermost first, in which the terminal follows the production there.

        None if it never does: merging states makes LALR see a few conflicts that no text can meet.
        """
        if terminal not in self._ways:
            self._ways[terminal] = self._search(terminal)
        came_from = self._ways[terminal]
        place: _Place | None = state, Item(production, len(production.symbols)), True
        if place not in came_from:
            return None
        nest, is_innermost = [], True
        while place is not None:
            if is_innermost:
                nest.append(place[1])
            is_innermost, place = place[1].dot == 0, came_from[place]
        return nest[::-1]

    def _search(self, terminal: str) -> "dict[_Place, _Place | None]":
        """The paths of "Finding Counterexamples from Parsing Conflicts", by Isradisaikul and Myers."""
        rules, start = self.rules, (0, Item(self.root, 0), False)
        came_from: dict[_Place, _Place | None] = {start: None}
        pending, entered = deque([start]), set()
        while pending:
            state, item, follows = place = pending.popleft()
            if not item.rest or item.rest[0] == END:
                continue
            symbol, after = item.rest[0], item.rest[1:]
            onward = self.states[state].shifts[symbol], Item(item.production, item.dot + 1), follows
            if came_from.setdefault(onward, place) is place:
                pending.append(onward)
            if symbol in rules.alternatives:
                follows = (follows and rules.nullable.issuperset(after)) or terminal in rules.first(after)
                if (state, symbol, follows) not in entered:
                    entered.add((state, symbol, follows))
                    inner = [(state, Item(each, 0), follows) for each in rules.alternatives[symbol]]
                    came_from.update(dict.fromkeys(inner, place))
                    pending.extendleft(reversed(inner))
        return came_from


_Place = tuple[int, Item, bool]
"""A state, an item of it, and whether the terminal can follow that item's production."""
