"""The calls in progress at a place, read off the combinators that wait around it.

A call is an `enact`, and it leaves no mark in a state, so that tail calls do not grow. But in

    (enact F or complete) then give 1

if `then` is waiting while something is performed that its first operand does not hold, then `enact F` led
there. So a call is in progress while its caller has something left to do, and a tail call takes its
caller's place.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, groupby
from typing import NamedTuple

from actions.facets.reflective import enact
from actions.machine.configurations import Trail
from actions.machine.constructs import Sequel
from actions.syntax.operators import Hole
from actions.syntax.source import Span
from actions.syntax.terms import Term


class Call(NamedTuple):
    """Where a call was made, and how many times in a row, as in a recursion."""

    position: Span
    times: int = 1


def calls_at(enactments: Iterable[Term]) -> tuple[Call, ...]:
    """From the `enact`s that have not ended, innermost first."""
    positions = (term.position for term in enactments)
    return tuple(Call(position, sum(1 for _ in run)) for position, run in groupby(positions) if position)


def calls_around(
    action: Term, operands: Iterable[tuple[Term, int]], whole: Term | None = None
) -> tuple[Call, ...]:
    """`operands` are the combinators around `action`, innermost first, each with the side that it awaits."""
    awaited = ((combinator, combinator.operands[side]) for combinator, side in operands)
    return calls_at(_enactments(action, chain(awaited, [(whole, whole)] if whole else [])))


def unwound(trail: Trail) -> Iterator[tuple[Term, int]]:
    """The combinators that an escape or a failure has left, innermost first."""
    left = []
    while trail is not None:
        left.append(trail)
        trail = trail[2]
    return ((combinator, side) for combinator, side, _ in reversed(left))


def _enactments(inner: Term, awaited: Iterable[tuple[Term, Term]]) -> Iterator[Term]:
    known: dict[tuple[int, int], Term | None] = {}  # a recursion asks the same again and again
    for combinator, operand in awaited:
        if (key := (id(operand), id(inner))) not in known:
            known[key] = _enactment_between(operand, inner)
        if (found := known[key]) is not None:
            yield found
        inner = combinator


def _enactment_between(outer: Term, inner: Term) -> Term | None:
    """Where several could have led from `outer` to `inner`, the smallest phrase that holds them all."""
    tails = list(_tails(outer))
    if any(term is inner for term in tails):
        return None
    calls = [term for term in tails if term.operator is enact or _hides_a_call(term, inner)]
    if len(calls) < 2:
        return calls[0] if calls else None
    holders = [term for term in tails if term.position and all(_holds(term, call) for call in calls)]
    return min(holders, key=lambda term: len(term.position.text), default=outer)  # type: ignore[union-attr]


def _tails(action: Term) -> Iterator[Term]:
    """The action, and each that it may become with no combinator left waiting."""
    pending, seen = [action], set()
    while pending:
        term = pending.pop()
        if id(term) in seen:
            continue
        seen.add(id(term))
        yield term
        operator = term.operator
        if (expansion := operator.expansion(term)) is not None:
            pending.append(expansion)
        elif operator.is_action:
            inside = zip(operator.holes, term.operands, strict=True)
            actions = [operand for hole, operand in inside if hole is Hole.ACTION]
            is_choice = getattr(operator, "decided_by", None) is not None
            pending += actions[1:] if isinstance(operator, Sequel) and not is_choice else actions


def _hides_a_call(term: Term, inner: Term) -> bool:
    """A description's recursive action is unfolded only as it is performed, so its `enact` cannot be seen."""
    is_unseen = getattr(term.operator, "function", None) is not None and not term.operator.expansion(term)
    return is_unseen and inner.origin is not None and not _holds(term, inner)


def _holds(whole: Term, part: Term) -> bool:
    outer, inner = whole.position, part.position
    if outer is None or inner is None or outer.source is not inner.source:
        return False
    return outer.start <= inner.start and inner.end <= outer.end
