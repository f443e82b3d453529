"""The steps at which a run enters a line, a phrase or a semantic function.

They are read off the action, so a breakpoint holds at the same places going forwards and back.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from functools import cached_property
from typing import TypeVar

from actions.debugger.procedures import procedures
from actions.descriptions.calls import ActionCall
from actions.descriptions.checks import written_terms
from actions.machine.constructs import Primitive, Sequel
from actions.runs.program import Program
from actions.syntax.operators import Hole, Operator
from actions.syntax.source import Source, Span
from actions.syntax.terms import Term, subterms

Key = TypeVar("Key", bound=Hashable)
Line = tuple[Source, int]
Entries = set[int]
"""The identities of primitives, since terms that are written alike are equal wherever they are."""

_DECLARING = ("complete", "allocate cell", "bind", "indirectly bind", "rebind")


class Outline:
    def __init__(self, program: Program) -> None:
        self._roots = program.action, *program.given_terms
        self._chosen: dict[Line, Entries] = {}
        operators = program.machine.notation.operators
        self._described = [operator.function for operator in operators if isinstance(operator, ActionCall)]

    @cached_property
    def functions(self) -> set[str]:
        return {function.name for function in self._described}

    @cached_property
    def lines(self) -> set[Line]:
        """Where something begins, in the program or in its description."""
        bodies = (equation.body for function in self._described for equation in function.equations)
        written = (term for body in bodies for term in written_terms(body) if is_a_step(term.operator))
        return {*self._by_line, *filter(None, (_line(term.span) for term in written))}

    @cached_property
    def procedures(self) -> dict[str, Entries]:
        """The program's own functions."""
        bodies = procedures(self._roots[0])
        return {name: {id(self._first_primitives[id(body)]) for body in bodies[name]} for name in bodies}

    def enters_procedure(self, name: str, primitive: Term) -> bool:
        return id(primitive) in self.procedures[name]

    def begins_a_phrase(self, primitive: Term) -> bool:
        return id(primitive) in self._phrases

    def enters_line(self, line: Line, primitive: Term) -> bool:
        if id(primitive) in self._first_primitives:
            return id(primitive) in self._line_entries(line)
        return _line(primitive.span) == line

    def enters_function(self, name: str, primitive: Term) -> bool:
        if name in self._recursive:
            return isinstance(primitive.operator, ActionCall) and primitive.operator.function.name == name
        if id(primitive) in self._first_primitives:
            return id(primitive) in self._by_function.get(name, ())
        return primitive.origin is not None and primitive.origin.function == name

    @cached_property
    def _first_primitives(self) -> dict[int, Term]:
        """Of every term, but for those that a recursive function makes as it is performed."""
        found: dict[int, Term] = {}
        for term in subterms(*self._roots):
            spine = [term]
            while id(spine[-1]) not in found and isinstance(spine[-1].operator, Sequel):
                spine.append(spine[-1].operands[0])
            found |= dict.fromkeys(map(id, spine), found.get(id(spine[-1]), spine[-1]))
        return found

    @cached_property
    def _recursive(self) -> set[str]:
        """A call of one of these is a step of its own."""
        return {function.name for function in self._described if function.is_recursive}

    @cached_property
    def _phrases(self) -> Entries:
        return {id(first) for _, _, first in self._entries(lambda term: term.position)}

    @cached_property
    def _by_function(self) -> dict[str, Entries]:
        found, uses = defaultdict(set), set()
        for origin, _, first in self._entries(lambda term: term.origin):
            if id(origin) not in uses:  # each use of an equation has its own origin, and is entered once
                uses.add(id(origin))
                found[origin.function].add(id(first))
        return found

    @cached_property
    def _by_line(self) -> dict[Line, list[tuple[Term, Term]]]:
        found = defaultdict(list)
        for place in (lambda term: _line(term.position)), (lambda term: term.origin and _line(term.span)):
            for line, action, first in self._entries(place):
                found[line].append((action, first))
        return found

    def _line_entries(self, line: Line) -> Entries:
        """A description may pass over a program first to declare its names. That does not yet run a line."""
        if line not in self._chosen:
            entries = self._by_line.get(line, [])
            is_the_programs = any(action.origin and _line(action.position) == line for action, _ in entries)
            running = [entry for entry in entries if is_the_programs and not _only_declares(entry[0])]
            self._chosen[line] = {id(first) for _, first in running or entries}
        return self._chosen[line]

    def _entries(self, key: Callable[[Term], Key | None]) -> Iterator[tuple[Key, Term, Term]]:
        """Each action whose key is not that of the action around it, with its key and first step.

        A body, of a loop or an abstraction, is entered afresh each time that it is performed.
        """
        pending: list[tuple[Term, Key | None, Term | None]] = [(root, None, None) for root in self._roots]
        seen = set()
        while pending:
            term, outer, whole = pending.pop()  # `whole` is an indivisible action around it
            if (visit := (id(term), outer, id(whole))) in seen:
                continue
            seen.add(visit)
            inner = key(term) if term.operator.is_action else None
            if inner is not None and inner != outer:
                yield inner, term, whole or self._first_primitives[id(term)]
            if is_indivisible(term):
                whole = whole or term
            elif not isinstance(term.operator, Sequel):
                inner, whole = None, whole if term.operator.is_action else None
            expansion = term.operator.expansion(term)
            pending += [(part, inner, whole) for part in ([expansion] if expansion else term.operands[::-1])]


def is_a_step(operator: Operator) -> bool:
    """Whether it is a primitive that translation leaves in place."""
    return (
        operator.function.is_recursive
        if isinstance(operator, ActionCall)
        else isinstance(operator, Primitive)
    )


def _only_declares(action: Term) -> bool:
    steps = (term.operator for term in subterms(action) if isinstance(term.operator, Primitive))
    return all(operator.phrases[0] in _DECLARING for operator in steps)


def is_indivisible(action: Term) -> bool:
    """Whether it performs other actions within its own one step."""
    operator = action.operator
    return isinstance(operator, Primitive) and operator.may_wait and Hole.ACTION in operator.holes


def _line(span: Span | None) -> Line | None:
    return (span.source, span.line) if span else None
