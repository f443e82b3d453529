"""What the reductions take on trust. One that proves false is withdrawn, and the search starts again."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NoReturn

from actions.data.sorts import Kind
from actions.descriptions.calls import function_of
from actions.explorer.names import CELL, Names
from actions.explorer.system import Question, Violated
from actions.facets.imperative import imperative, storage
from actions.facets.post import SERIAL
from actions.machine.constructs import RuledSequel
from actions.runs.program import Program
from actions.syntax.terms import Term, subterms
from actions.yielders.evaluation import Ruled, constant_value

# The operators of standard notation that can tell more of two names than whether they are the same.
LISTING = frozenset({"elements of Y", "S [in Y]", "indirectly produce Y"})
NUMBERING = frozenset(
    {"current storage", "reserve Y", "unreserve Y", "current redirections", "indirect closure Y"}
)


@dataclass
class Assumptions:
    hides_cells: bool  # nothing can tell the numbers of cells and indirections
    hides_serials: bool  # nor those of messages
    lists_sets: bool  # which shows the order of their names
    only_allocates: (
        bool  # nothing but allocation reads the whole storage, or changes which cells are reserved
    )
    no_jumps: bool = True  # no rule captures or replaces its continuation
    threads_are_apart: bool = True  # no `and` rests inside an undecided `or`, where fairness could not see it
    ordered: set[Term] = field(default_factory=set)  # the pairs whose operands cannot change places

    @staticmethod
    def about(program: Program, question: Question) -> "Assumptions":
        roots = program.action, *program.given_terms, *(question.atoms.terms if question.atoms else ())
        terms, names = list(_reachable(*roots)), Names()
        examples = {term.operator: term for term in terms}.values()
        used = {term.operator.name for term in examples}
        constants = (program.given, *[term.value for term in terms if not term.operands])
        shows_cells = (
            program.language is None
            or used & (LISTING | NUMBERING)
            or any(map(_is_foreign, examples))
            or names.kinds(constants) & CELL
        )
        users = [facet for facet in program.machine.facets if storage in facet.components]
        only_allocates = users == [imperative] and not used & NUMBERING
        hides_serials = SERIAL not in program.start().observed
        return Assumptions(not shows_cells, hides_serials, bool(used & LISTING), only_allocates)

    def allow_for(self, other: "Assumptions") -> None:
        """Withdraws whatever the other has."""
        for name in "hides_cells", "hides_serials", "no_jumps", "threads_are_apart":
            setattr(self, name, getattr(self, name) and getattr(other, name))
        self.ordered |= other.ordered

    def withdraw(self, assumption: str) -> NoReturn:
        setattr(self, assumption, False)
        raise Violated


def _reachable(*roots: Term) -> Iterator[Term]:
    """With the equations of recursive calls, which are unfolded only as they are performed."""
    functions, written = set(), []
    for term in subterms(*roots):
        yield term
        if (function := function_of(term.operator)) is not None and function.is_recursive:
            written.append(Term(term.operator))
    while written:
        yield (term := written.pop())
        written += term.operands
        if (function := function_of(term.operator)) is None:
            written += filter(None, [term.operator.expansion(term)])
        elif function not in functions:
            functions.add(function)
            written += [equation.body for equation in function.equations]


def _is_foreign(term: Term) -> bool:
    """Whether it runs a user's Python, which could look at anything."""
    if not isinstance(operator := term.operator, Ruled | RuledSequel):
        return False
    code = operator.rule
    if operator.names_a_sort and isinstance(sort := constant_value(term), Kind):
        code = sort.includes
    return not str(getattr(code, "__module__", "")).startswith("actions.")
