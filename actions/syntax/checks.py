"""What a term must satisfy beyond the grammar."""

from actions import limits
from actions.syntax.operators import Operator
from actions.syntax.source import InputError
from actions.syntax.terms import Term


def check_term(root: Term) -> None:
    """Refuses an `unfold` with no `unfolding` around it, and a yielder too deep to evaluate."""
    pending: list[tuple[Term, frozenset[Operator], int]] = [(root, frozenset(), 0)]
    while pending:
        term, around, depth = pending.pop()
        operator = term.operator
        if operator.enclosed_by is not None and operator.enclosed_by not in around:
            wanted = operator.enclosed_by.symbols[0]
            message = f"`{operator.name}` has no `{wanted}` around it in the same abstraction"
            raise InputError(message, term.position)
        if depth > limits.YIELDER_DEPTH:
            raise InputError(
                f"yielders nest deeper than the limit of {limits.YIELDER_DEPTH:,}", term.position
            )
        if not operator.is_action:
            around = frozenset()
        elif operator not in around:
            around |= {operator}
        for operand in reversed(term.operands):
            pending.append((operand, around, 0 if operand.operator.is_action else depth + 1))
