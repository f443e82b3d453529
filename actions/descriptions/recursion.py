"""What the calls among a description's functions mean for translation: above all, which it cannot unfold."""

from collections.abc import Sequence

from actions.descriptions.calls import Call, function_of
from actions.descriptions.checks import written_terms
from actions.descriptions.functions import ACTION_VARIABLE, FORMERLY, PHRASES, YIELDER_VARIABLE, Function
from actions.syntax.terms import Term


def mark_recursion(operators: Sequence[Call]) -> None:
    """Recursion over syntax ends with the program. Any other is left for the performance."""
    named = {operator.function: operator for operator in operators if not operator.function.takes_phrases}
    calls = {function: [call for call in _calls(function) if call[0] in named] for function in named}
    reach = {function: _reach(function, calls) for function in named}
    for function, operator in named.items():
        cycle = [other for other in reach[function] if function in reach[other]]
        function.is_recursive = bool(cycle)
        function.repeats_itself = (
            operator.is_action
            and all(parameter.is_action for parameter in function.parameters)
            and all(
                _is_no_bigger(term) for member in cycle for callee, term in calls[member] if callee in cycle
            )
        )
        # Calls that are unfolded only as they are performed could observe anything that the equations do.
        bodies = [equation.body for other in (function, *reach[function]) for equation in other.equations]
        operator.observes = frozenset().union(
            *(t.operator.observes for body in bodies for t in written_terms(body))
        )


def is_closed(yielder: Term, through_calls: bool, parameters: bool = False) -> bool:
    """Whether it translates to the same term wherever its equation is used, given its `parameters`."""
    for term in written_terms(yielder):
        operator, callee = term.operator, function_of(term.operator)
        if operator.is_action or operator is PHRASES or (operator is YIELDER_VARIABLE and not parameters):
            return False
        if callee and not (
            through_calls
            and not (callee.is_recursive or callee.takes_phrases)
            and all(is_closed(equation.body, True, True) for equation in callee.equations)
        ):
            return False
    return True


def _calls(function: Function) -> list[tuple[Function, Term]]:
    """`formerly` goes on to later equations, which is no recursion."""
    terms = [term for equation in function.equations for term in written_terms(equation.body)]
    former = {id(term.operands[0]) for term in terms if term.operator is FORMERLY}
    calls = [(callee, term) for term in terms if (callee := function_of(term.operator)) is not None]
    return [(callee, term) for callee, term in calls if callee is not function or id(term) not in former]


def _reach(start: Function, calls: dict[Function, list[tuple[Function, Term]]]) -> set[Function]:
    reached: set[Function] = set()
    pending = [start]
    while pending:
        new = {callee for callee, _ in calls[pending.pop()]} - reached
        reached |= new
        pending += new
    return reached


def _is_no_bigger(call: Term) -> bool:
    """Whether each argument is a variable, or has none in it."""
    return not any(
        term.operator in (ACTION_VARIABLE, YIELDER_VARIABLE) and term is not operand
        for operand in call.operands
        for term in written_terms(operand)
    )
