"""The steps at which a run enters a line, a phrase or a semantic function.

They are read off the action, so a breakpoint holds at the same places going forwards and back.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from functools import cached_property
from typing import TypeVar

from actions.machine.constructs import Primitive, Sequel
from actions.runs.program import Program
from actions.syntax.operators import Hole
from actions.syntax.source import Source, Span
from actions.syntax.terms import Term

Key = TypeVar("Key", bound=Hashable)
Entries = set[int]
"""The identities of primitives. Terms that are written alike are equal, wherever they are."""


class Outline:
    def __init__(self, program: Program) -> None:
        self._roots = program.action, *program.given_terms

    @cached_property
    def phrases(self) -> Entries:
        return {id(first) for _, first in self._entries(lambda term: term.position)}

    @cached_property
    def functions(self) -> dict[str, Entries]:
        found = defaultdict(set)
        for origin, first in self._entries(lambda term: term.origin, again_in_bodies=False):
            found[origin.function].add(id(first))
        return dict(found)

    @cached_property
    def lines(self) -> dict[Source, dict[int, Entries]]:
        """Those of the program or action, and those of the description that translated it."""
        found: dict[Source, dict[int, Entries]] = defaultdict(lambda: defaultdict(set))
        for place in (lambda term: _line(term.position)), (lambda term: term.origin and _line(term.span)):
            for (source, line), first in self._entries(place):
                found[source][line].add(id(first))
        return dict(found)

    def _entries(
        self, key: Callable[[Term], Key | None], again_in_bodies: bool = True
    ) -> Iterator[tuple[Key, Term]]:
        """Each action whose key is not that of the action around it, as its key and its first step.

        A body, of a loop or an abstraction, is entered afresh each time that it is performed.
        """
        pending: list[tuple[Term, Key | None, Term | None]] = [(root, None, None) for root in self._roots]
        seen = set()
        while pending:
            term, outer, whole = pending.pop()  # `whole` is an indivisible action around it
            if (visit := (id(term), outer, id(whole))) in seen:
                continue
            seen.add(visit)
            operator, inner = term.operator, key(term) if term.operator.is_action else outer
            if inner is not None and inner != outer:
                yield inner, whole or _first_primitive(term)
            if not operator.is_action:
                whole = None
            elif is_indivisible(term):
                whole = whole or term
            elif again_in_bodies and not isinstance(operator, Sequel):
                inner = None
            parts = filter(None, [*term.operands, operator.expansion(term)])
            pending += [(part, inner, whole) for part in parts]


def is_indivisible(action: Term) -> bool:
    """Whether it performs other actions within its own one step."""
    operator = action.operator
    return isinstance(operator, Primitive) and operator.may_wait and Hole.ACTION in operator.holes


def _first_primitive(action: Term) -> Term:
    while isinstance(action.operator, Sequel):
        action = action.operands[0]
    return action


def _line(span: Span | None) -> tuple[Source, int] | None:
    return (span.source, span.line) if span else None
