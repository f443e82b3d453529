"""The bodies of a description's recursive actions and yielders.

The stepper unfolds `the length of V` at each call, with the value of `V` written in. Here it is unfolded
once, with a *parameter* in that place, and the result becomes a Python function or a loop.
"""

from collections.abc import Iterator, Sequence
from typing import NoReturn

from actions.compiler.needs import Need, Unforeseen
from actions.data.structure import Value
from actions.descriptions.calls import Call
from actions.facets import basic, hybrid
from actions.labels.label import Label
from actions.runs.program import Program
from actions.syntax.operators import Hole
from actions.syntax.terms import Term, literal, subterms
from actions.yielders.evaluation import Ruled

_MOST_ACTIONS = 12  # different actions that one phrase may pass to one function


def _has_no_value(label: Label, number: int) -> NoReturn:
    raise Unforeseen(Need.UNFOLDING)


PARAMETER = Ruled(__name__, "the parameter Y", _has_no_value)


def has_parameters(term: Term) -> bool:
    operator = term.operator
    return isinstance(operator, Call) and operator.expansion(term) is None


class Bodies:
    def __init__(self) -> None:
        self._parameters: dict[Call, list[int]] = {}
        self._bodies: dict[object, dict[tuple[Term, ...], Term]] = {}
        self._count = 0

    def parameters(self, call: Term) -> list[int]:
        """A number for each yielder that the function takes."""
        operator: Call = call.operator  # type: ignore[assignment]
        if operator not in self._parameters:
            first, self._count = (
                self._count,
                self._count + len(operator.holes) - operator.holes.count(Hole.ACTION),
            )
            self._parameters[operator] = list(range(first, self._count))
        return self._parameters[operator]

    def of(self, call: Term) -> Term:
        """Raises `Unforeseen` if each call passes on a larger action, so that there is no end to them."""
        operator: Call = call.operator  # type: ignore[assignment]
        if (known := operator.expansion(call)) is not None:
            return known
        operands = list(zip(operator.holes, call.operands, strict=True))
        actions = tuple(operand for hole, operand in operands if hole is Hole.ACTION)
        bodies = self._bodies.setdefault((operator, call.origin and call.origin.phrase), {})
        if actions not in bodies:
            numbers = self.parameters(call)
            if len(bodies) == _MOST_ACTIONS or set(numbers) & set(parameters_in(*actions)):
                raise Unforeseen(Need.UNFOLDING)
            fresh = (Term(PARAMETER, (literal(number),)) for number in numbers)
            formal = tuple(operand if hole is Hole.ACTION else next(fresh) for hole, operand in operands)
            bodies[actions] = operator.unfold(Term(operator, formal, call.span, call.origin))
        return bodies[actions]


class Terms:
    """All that code may refer to, in an order that is the same in every process."""

    def __init__(self, program: Program, needs: Need) -> None:
        self.bodies = Bodies()
        self.all = list(subterms(program.action))
        self.are_unfolded = Need.UNFOLDING in needs
        seen = set(map(id, self.all))
        for term in self.all:
            if (
                not self.are_unfolded
                and has_parameters(term)
                and id(body := self.bodies.of(term)) not in seen
            ):
                new = [part for part in subterms(body) if id(part) not in seen]
                seen.update(map(id, new))
                self.all += new
        self.used = {term.operator for term in self.all}
        self.all += subterms(hybrid.AWAIT_ORDERS, basic.UNFOLDING_UNFOLD)


def parameters_in(*terms: Term) -> Iterator[int]:
    return (term.operands[0].value for term in subterms(*terms) if term.operator is PARAMETER)


def with_arguments(terms: Sequence[Term], arguments: dict[int, Value]) -> list[Term]:
    """The terms as the stepper would have had them."""
    done: dict[int, Term] = {}

    def filled(term: Term) -> Term:
        if id(term) not in done and term.operator is PARAMETER:
            done[id(term)] = literal(arguments.get(term.operands[0].value, ()))
        elif id(term) not in done:
            operands = tuple([filled(operand) for operand in term.operands])
            is_same = all(new is old for new, old in zip(operands, term.operands, strict=True))
            done[id(term)] = term if is_same else Term(term.operator, operands, term.span, term.origin)
        return done[id(term)]

    return [filled(term) for term in terms]
