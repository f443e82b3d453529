"""What a term must satisfy beyond the grammar."""

from typing import Any

from actions import limits
from actions.data.text import shortened
from actions.syntax.operators import Operator
from actions.syntax.scanner import scan
from actions.syntax.source import InputError, Source, Span
from actions.syntax.terms import Term, subterms

_NOTHING = frozenset[Operator]()


def check_term(root: Term) -> None:
    """Refuses an `unfold` with no `unfolding` around it, and a yielder too deep to evaluate."""
    # Beside terms, the stack has what to go back to: the enclosures around, and the depth among yielders.
    pending: list[Any] = [root]
    around, depth, is_translated = _NOTHING, 0, root.origin is not None
    while pending:
        if type(term := pending.pop()) is tuple:
            around, depth = term
            continue
        if is_translated and term.origin is None:
            continue  # a translated term shares its constant yielders, which hold no action
        operator = term.operator
        if operator.enclosed_by is not None and operator.enclosed_by not in around:
            raise _not_enclosed(term, operator.enclosed_by, root)
        if not operator.is_action:
            pending.append((around, depth))
            around, depth = _NOTHING, depth + (term is not root)
            if depth > limits.YIELDER_DEPTH:
                message = f"yielders nest deeper than the limit of {limits.YIELDER_DEPTH:,}"
                raise InputError(message, term.position)
        elif depth or operator.encloses:
            pending.append((around, depth))
            around, depth = around | {operator}, 0
        pending += term.operands[::-1]


def _not_enclosed(term: Term, enclosure: Operator, root: Term) -> InputError:
    """Says how the nearest earlier `unfolding` misses it, if there is one."""
    word, span = enclosure.symbols[0], term.span
    message = f"`{term.operator.name}` has no `{word}` around it in the same abstraction"
    earlier = [
        other.span
        for other in subterms(root)
        if other.operator is enclosure and other.span and span and _starts_before(other.span, span)
        if other.origin == term.origin
    ]
    if span is None or not earlier:
        return InputError(message, term.position)
    if any(span.end <= other.end for other in earlier):
        cure = "an abstraction that enacts itself needs `recursively bind`"
    else:
        missed = max(earlier, key=lambda other: other.end)
        cure = f"the one on line {missed.line} {_falling_short(missed)}"
    return InputError(f"{message}; {cure}", span)


def _starts_before(first: Span, second: Span) -> bool:
    return first.source is second.source and first.start < second.start


def _falling_short(enclosure: Span) -> str:
    source, last = enclosure.source, enclosure._replace(start=enclosure.end).line
    following = (each.span for each in scan(source, enclosure.end) if each.kind not in ("bars", "comment"))
    line, needed = next(following).line, _bars(source, enclosure.line) + 1
    if enclosure.line < last < line and (missing := needed - _bars(source, line)) > 0:
        bars = "one more bar" if missing == 1 else f"{missing} more bars"
        return f"ends with its bar on line {last}, so line {line} needs {bars}"
    covered = shortened(" ".join(enclosure.text.split()), 50)
    return f"takes only the next action, `{covered}`: put all of the loop in parentheses, or behind a bar"


def _bars(source: Source, line: int) -> int:
    first = next(scan(source, source.line_starts[line - 1]))
    return first.value if first.kind == "bars" else 0
