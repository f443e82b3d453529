"""The parsing tables of a grammar, with its conflicts settled. They are slow to build, and so are cached."""

from typing import NamedTuple

from actions.descriptions.parsing.automaton import Automaton
from actions.descriptions.parsing.conflicts import Finding, collision, continuing, unsettled
from actions.descriptions.parsing.precedence import Precedence, Rank
from actions.syntax.tables import END


class Contest(NamedTuple):
    """A conflict that precedence decides, by the tokens that meet in it."""

    shift: int
    reduction: int
    operator: int | None  # which of the production's symbols gives it its rank
    ending: Rank | None  # the rank that the production has by name
    following: Rank | None  # and that of the production which would go on


Row = dict[str, int | Contest]
"""For each symbol, the state to shift to; or `~n`, to reduce by the production `n`."""


class Tables(NamedTuple):
    rows: list[Row]
    warnings: list[Finding]
    error: Finding | None = None


def build_tables(precedence: Precedence, meant: set[str], earley: bool) -> Tables:
    """Earley's parser needs only the warnings."""
    automaton = Automaton(precedence.rules)
    number = {production: index for index, production in enumerate(precedence.rules.productions)}
    rows: list[Row] = []
    for index, state in enumerate(() if earley else automaton.states):
        row: Row = {**state.shifts}
        rows.append(row)
        for terminal, endings in state.reductions.items():
            ending, *others = endings = sorted(endings, key=lambda production: -production.priority)
            if others and others[0].priority == ending.priority:
                return Tables([], [], collision(automaton, index, terminal, endings))
            state.reductions[terminal] = [ending]
            if terminal not in row:
                row[terminal] = ~number[ending]
                continue
            operator, rank = precedence.operator_of(ending), precedence.by_name(ending)
            if rank or operator is not None:
                rivals = (precedence.by_name(i.production) for i in continuing(automaton, index, terminal))
                following = next(filter(None, rivals), None)
                row[terminal] = Contest(state.shifts[terminal], ~number[ending], operator, rank, following)
    if rows:
        rows[automaton.states[0].shifts[precedence.rules.start]].pop(END, None)  # there the parser accepts
    return Tables(rows, unsettled(automaton, precedence, meant, earley))
