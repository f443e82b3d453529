"""The combinators on abstractions: `(abstraction of A1 then abstraction of A2)` abstracts `A1 then A2`.

They stand in brackets, or else `give it then A` could be read in two ways.
"""

from actions.data.individuals import Abstraction
from actions.data.kinds import ABSTRACTION
from actions.data.nothing import Nothing
from actions.data.structure import Value
from actions.facets.functional import them
from actions.facets.reflective import application, closure, enact
from actions.syntax.operators import Level, Operator
from actions.syntax.terms import Term, literal
from actions.yielders.evaluation import Operation

_CONNECTIVES = {"and": "both", "or": "either"}


class Combining(Operation):
    """`(Y1 then Y2)`, for the combinator `A1 then A2`."""

    def __init__(self, combinator: Operator) -> None:
        (self.words,), self.combinator = combinator.phrases, combinator
        super().__init__(__name__, f"(Y1 {self.words} Y2)", self.combine)
        self.operand_levels = [Level.PREFIXED] * 2  # so that `(it is 1 or it is 2)` is refused as it is read

    def combine(self, *operands: Value) -> Abstraction:
        for operand in operands:
            if type(operand) is bool and self.words in _CONNECTIVES:
                raise Nothing(
                    f"it combines abstractions; truth-values take `{_CONNECTIVES[self.words]}(Y1, Y2)`"
                )
            ABSTRACTION.checked(operand)
        return Abstraction(Term(self.combinator, tuple(map(_performing, operands))))


def _performing(part: Abstraction) -> Term:
    """The part's action. What was supplied to the part stays, and the rest comes from the whole."""
    if part.transients is None and part.bindings is None and part.redirections is None:
        return part.action  # type: ignore[no-any-return]
    return Term(enact, (Term(application, (Term(closure, (literal(part),)), Term(them))),))
