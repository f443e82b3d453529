"""Which of a description's equations and alternatives get performed.

Probes are put into the equations of a copy of the language, so nothing else knows of coverage. An equation
counts once its right-hand side starts. Every first alternative starts, so an alternative counts only once it
is past its guard: its last `check` or, without one, its first action.

    (check it and then execute S) or ...    becomes    (passing 7 (check it) and then execute S) or ...
"""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from actions.data.nothing import Interest
from actions.data.structure import Value
from actions.descriptions.calls import Call
from actions.descriptions.language import Language
from actions.descriptions.static.verdicts import refuse, refuse_at
from actions.facets.basic import or_
from actions.facets.combinators import Sequenced
from actions.facets.functional import check
from actions.labels.components import Context
from actions.labels.label import Label
from actions.machine.configurations import Configuration, Ended, Failed, Perform
from actions.machine.facet import Facet
from actions.syntax.operators import Operator
from actions.syntax.source import Span
from actions.syntax.terms import Term, literal
from actions.yielders.evaluation import Evaluator

_MEANT = (Interest.WORDED, Interest.PLAIN_FAIL)  # failures that are what an alternative is there for


class Part(NamedTuple):
    """An equation, or an alternative in one."""

    kind: Literal["equation", "alternative"]
    function: str
    span: Span


class Coverage:
    def __init__(self, root: Path, facets: Iterable[Facet]) -> None:
        self.parts: list[Part] = []
        self.performed: set[int] = set()
        self.language = Language(root, [*facets, self._probes()])
        self._refusing: set[Operator] = {refuse, refuse_at}
        while more := {call for call in self.language.functions if self._comes_to_refuse(call)}:
            self._refusing |= more
        for function in (call.function for call in self.language.functions):
            for equation in function.equations:
                number = self._numbered(Part("equation", function.name, equation.span))
                probe = self._starting if equation.body.operator.is_action else self._yielding
                body = self._with_probes(equation.body, function.name)
                equation.body = Term(probe, (number, body), body.span)

    def missed(self, performed: set[int]) -> list[Part]:
        """What is not among `performed`. An equation stands for its alternatives."""
        missed, is_inside = [], False
        for number, part in enumerate(self.parts):
            if part.kind == "equation":
                is_inside = number in performed
            if number not in performed and (is_inside or part.kind == "equation"):
                missed.append(part)
        return sorted(missed, key=lambda part: (part.span.source.name, part.span.start))

    def _probes(self) -> Facet:
        probes = Facet("coverage")

        # The machine looks ahead into alternatives that it does not perform, but not past what may wait.
        @probes.primitive("starting-probe N A", may_wait=True)
        def starting(label: Label, number: int, action: Term) -> Configuration:
            self.performed.add(number)
            return Perform(action, label.context)

        @probes.primitive("passed-probe N1 N2", may_wait=True)
        def passed(label: Label, number: int, ended: Ended) -> Configuration:
            self.performed.add(number)
            return ended

        @probes.sequel("A passing-probe N")
        def passing(ended: Ended, context: Context, number: Term) -> Configuration:
            if isinstance(ended, Failed) and ended.reason.interest not in _MEANT:
                return ended
            return Perform(Term(passed, (number, literal(ended))), context)

        @probes.yielder("yielding-probe N Y", lazy=True)
        def yielding(label: Label, number: Evaluator, yielder: Evaluator) -> Value:
            self.performed.add(number(label))
            return yielder(label)

        self._starting, self._passing, self._yielding = starting, passing, yielding
        return probes

    def _comes_to_refuse(self, call: Call) -> bool:
        firsts = (next(_sequence(equation.body)).operator for equation in call.function.equations)
        return call not in self._refusing and self._refusing.issuperset(firsts)

    def _numbered(self, part: Part) -> Term:
        self.parts.append(part)
        return literal(len(self.parts) - 1)

    def _with_probes(self, term: Term, function: str) -> Term:
        operands = []
        for operand in term.operands:
            probed = self._with_probes(operand, function)
            is_a_branch = term.operator.name == "A1 else A2"
            if operand.span and (is_a_branch or (term.operator is or_ and operand.operator is not or_)):
                number = self._numbered(Part("alternative", function, operand.span))
                if is_a_branch:
                    probed = Term(self._starting, (number, probed), operand.span)
                else:
                    probed = self._past_guard(probed, number)
            operands.append(probed)
        return _with_operands(term, operands)

    def _past_guard(self, alternative: Term, number: Term) -> Term:
        actions = list(_sequence(alternative))
        guard = next((action for action in reversed(actions) if action.operator is check), actions[0])
        if guard.operator in self._refusing:  # which ends everything, so no probe after it would be reached
            return _replaced(alternative, guard, Term(self._starting, (number, guard), guard.span))
        return _replaced(alternative, guard, Term(self._passing, (guard, number), guard.span))


def _sequence(action: Term) -> Iterator[Term]:
    if isinstance(action.operator, Sequenced):
        for operand in action.operands:
            yield from _sequence(operand)
    else:
        yield action


def _replaced(term: Term, old: Term, new: Term) -> Term:
    return new if term is old else _with_operands(term, [_replaced(each, old, new) for each in term.operands])


def _with_operands(term: Term, operands: list[Term]) -> Term:
    return Term(term.operator, tuple(operands), term.span, term.origin) if operands else term
