"""Operators for a description's functions. Translation unfolds most calls; these rules serve the rest."""

import threading
from collections.abc import Callable

from actions.data.structure import Value
from actions.descriptions.functions import Function
from actions.labels.label import Label
from actions.limits import YIELDER_DEPTH, LimitReached
from actions.machine.configurations import Configuration, Perform
from actions.machine.constructs import Primitive
from actions.syntax.operators import Hole, Operator
from actions.syntax.source import Span
from actions.syntax.terms import Term, literal
from actions.yielders.evaluation import Evaluator, Ruled, meaning

Unfolder = Callable[[Term], Term]
"""From a call to the right-hand side of its equation."""


class _YielderCalls(threading.local):
    depth = 0


_calls = _YielderCalls()


class Call(Ruled):
    """A recursive function gets its yielders evaluated, unless it only ever repeats itself."""

    keeps_of = True

    def __init__(self, home: str, pattern: str, function: Function, unfold: Unfolder) -> None:
        def rule() -> None:
            """Only names the step in a trace."""

        rule.__name__ = function.name
        super().__init__(home, pattern, rule)
        self.function, self.unfold = function, unfold
        self._unfolded: dict[tuple[tuple[Term, ...], Span | None], Term] = {}

    may_expand = True

    def expansion(self, term: Term) -> Term | None:
        if self.function.is_recursive and not self.function.repeats_itself:
            return None
        key = term.operands, term.origin.phrase if term.origin else None
        if key not in self._unfolded:
            self._unfolded[key] = self.unfold(term)
        return self._unfolded[key]

    def prepare(self, term: Term) -> Evaluator:
        def body(label: Label) -> Term:
            operands = tuple(
                operand if hole is Hole.ACTION else literal(meaning(operand)(label), operand.span)
                for hole, operand in zip(self.holes, term.operands, strict=True)
            )
            return self.unfold(Term(self, operands, term.span, term.origin))

        def evaluate(label: Label) -> Value:
            # Python's own limit is not enough: another thread may have lifted it.
            _calls.depth += 1
            try:
                if _calls.depth > 2 * YIELDER_DEPTH:
                    raise RecursionError
                return meaning(body(label))(label)
            except RecursionError:
                raise LimitReached(
                    f"{self.function.span}: the yielder `{self.function.name}` recurses too deep"
                ) from None
            finally:
                _calls.depth -= 1

        known = self.expansion(term)
        if not self.is_action:
            return meaning(known) if known else evaluate

        def perform(label: Label) -> Configuration:
            return Perform(known or body(label), label.context)

        return perform


class ActionCall(Call, Primitive):
    is_action = True


def function_of(operator: Operator) -> Function | None:
    return operator.function if isinstance(operator, Call) else None
