"""Actions that only stand for others: those of Watt's *Programming Language Syntax and Semantics*."""

from collections.abc import Callable
from dataclasses import dataclass

from actions.facets.basic import or_
from actions.facets.combinators import AND_THEN
from actions.facets.functional import check, it
from actions.facets.imperative import unreserve
from actions.labels.label import Label
from actions.machine.configurations import Configuration, Perform
from actions.machine.constructs import Primitive
from actions.syntax.operators import Operator
from actions.syntax.terms import Term
from actions.yielders.evaluation import Evaluator, meaning
from actions.yielders.truth_values import not_

Maker = Callable[..., Term]
"""From an operator and its operands to a term, in the place of the abbreviation."""


@dataclass
class _Expansion:
    body: Term

    def __call__(self, label: Label, /) -> Configuration:
        return Perform(self.body, label.context)


class Abbreviation(Primitive):
    """Its rule makes the action that it stands for. It takes one step, unless translation writes it out."""

    def prepare(self, term: Term) -> Evaluator:
        return _Expansion(self.written_out(term))

    may_expand = True

    def expansion(self, term: Term) -> Term:
        return meaning(term).body  # type: ignore[attr-defined, no-any-return]

    def written_out(self, term: Term) -> Term:
        def make(operator: Operator, *operands: Term) -> Term:
            return Term(operator, operands, term.span, term.origin)

        return self.rule(make, *term.operands)  # type: ignore[no-any-return]


def else_(make: Maker, first: Term, second: Term) -> Term:
    """(check it and then A1) or (check not it and then A2)"""
    holds, does_not = make(check, make(it)), make(check, make(not_, make(it)))
    return make(or_, make(AND_THEN, holds, first), make(AND_THEN, does_not, second))


def deallocate(make: Maker, cell: Term) -> Term:
    """unreserve Y"""
    return make(unreserve, cell)


ABBREVIATIONS = (
    Abbreviation(__name__, "A1 else A2", else_),
    Abbreviation(__name__, "deallocate Y", deallocate),
)
