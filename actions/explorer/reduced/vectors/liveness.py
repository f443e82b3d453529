"""Dead variables: the transients and bindings that an action cannot read are dropped from its context.

In `give 7 then (work and then work)` nothing reads the 7, so the workers of a loop that counts down become
equal. The analysis knows the standard facets. Any other rule is taken to read everything.
"""

from typing import Any

from actions.data.maps import Map
from actions.data.nesting import TooDeep, bottom_up
from actions.descriptions.calls import function_of
from actions.facets import STANDARD
from actions.facets.basic import innermost_unfolding, or_, trap, unfold, unfolding
from actions.facets.combinators import HENCE, PIPED, Sequenced
from actions.facets.components import bindings, transients
from actions.facets.declarative import bound_to, current_bindings, furthermore, rebind
from actions.facets.directive import indirect_closure, redirect, undirect
from actions.facets.reflective import abstraction_of, closure
from actions.labels.components import Context
from actions.syntax.operators import LITERAL, TUPLE, Operator
from actions.syntax.terms import Term
from actions.yielders.evaluation import Operation, constant_value

Uses = frozenset[Any]
"""What a term may read: tokens, and these four."""

GIVEN, ANY_TOKEN, GIVEN_AT_UNFOLD, BOUND_AT_UNFOLD = range(4)

_NOTHING: Uses = frozenset()
_EVERYTHING: Uses = frozenset({GIVEN, ANY_TOKEN})
_OF_TRANSIENTS: Uses = frozenset({GIVEN, GIVEN_AT_UNFOLD})
_AT_UNFOLD: Uses = frozenset({GIVEN_AT_UNFOLD, BOUND_AT_UNFOLD})

_READ_TRANSIENTS = {"regive", "escape", "it", "them", "the given S", "the given S#N"}
_READ_ALL_BINDINGS = {rebind, furthermore, current_bindings, closure, indirect_closure}
_TOKEN_AT: dict[Operator, int] = {bound_to: 1, redirect: 0, undirect: 0}
_READ_ONLY_OPERANDS = {
    *("complete", "fail", "commit", "diverge", "indivisibly A", "patiently A", "the S yielded by Y"),
    *("give Y", "escape with Y", "check Y", "choose Y", "fail because Y", "enact Y"),
    *("bind Y1 to Y2", "unbind Y", "produce Y", "Y1 receiving Y2", "bindable"),
    *(
        "indirectly bind Y1 to Y2",
        "recursively bind Y1 to Y2",
        "indirectly produce Y",
        "current redirections",
    ),
    *("store Y1 in Y2", "unstore Y", "reserve Y", "unreserve Y", "allocate a cell", "allocate Y cells"),
    *("the S stored in Y", "current storage", "storable"),
    *("send Y", "receive Y", "remove Y", "offer Y", "subordinate an agent", "current buffer", "serial of Y"),
    *("performing-agent", "contracting-agent", "sendable"),
}

_STANDARD = {operator for facet in STANDARD for operator in facet.operators}

_MOST_TOKENS = 200  # beyond which they are not told apart
_REMEMBERED = 500_000  # terms


class Liveness:
    def __init__(self) -> None:
        self._uses: dict[int, tuple[Uses, Term]] = {}  # by identity, which holding the term keeps unique

    def before(self, action: Term, context: Context) -> Context:
        """What is live of the context of an action that has not begun."""
        return self._restricted(context, self._of(action))

    def after_the_first(self, action: Term, context: Context) -> Context:
        """Likewise for a combinator whose first operand has begun."""
        if action.operator is furthermore:
            return self._restricted(context, frozenset({ANY_TOKEN}))
        if action.operator is trap or isinstance(action.operator, Sequenced):
            return self._restricted(context, _from_outside(action.operator, self._of(action.operands[1])))
        return context

    def _restricted(self, context: Context, uses: Uses) -> Context:
        if uses & _AT_UNFOLD and (body := context.get(innermost_unfolding)) is not None:
            again = self._of(body)
            uses |= again & _OF_TRANSIENTS if GIVEN_AT_UNFOLD in uses else _NOTHING
            uses |= again - _OF_TRANSIENTS if BOUND_AT_UNFOLD in uses else _NOTHING
        if GIVEN not in uses and context.get(transients):
            context = {**context, transients: ()}
        if ANY_TOKEN not in uses and (received := context.get(bindings)):
            live = [(token, received.get(token)) for token in uses if type(token) is str]
            if len(live := [binding for binding in live if binding[1] is not None]) < len(received):
                context = {**context, bindings: Map.of(live)}
        return context

    def _of(self, term: Term) -> Uses:
        if (known := self._uses.get(id(term))) is not None:
            return known[0]
        if len(self._uses) > _REMEMBERED:
            self._uses.clear()
        return bottom_up(self._remembered, term)

    def _remembered(self, term: Term, room: int) -> Uses:
        if (known := self._uses.get(id(term))) is None:
            if not room:
                raise TooDeep(term)
            uses = self._worked_out(term, room - 1)
            if len(uses) > _MOST_TOKENS:
                uses = frozenset(use for use in uses if type(use) is not str) | {ANY_TOKEN}
            known = self._uses[id(term)] = uses, term
        return known[0]

    def _worked_out(self, term: Term, room: int) -> Uses:
        operator, operands = term.operator, term.operands
        if operator is abstraction_of:
            return _NOTHING
        if operator is unfold:
            return _AT_UNFOLD
        if (function := function_of(operator)) is not None:
            body = None if function.is_recursive else operator.expansion(term)
            return _EVERYTHING | _AT_UNFOLD if body is None else self._remembered(body, room)
        if operator is HENCE and operands[0].operator is furthermore:
            return self._remembered(operands[0].operands[0], room) | self._remembered(operands[1], room)
        inner = [self._remembered(operand, room) for operand in operands]
        if operator is trap or isinstance(operator, Sequenced):
            return inner[0] | _from_outside(operator, inner[1])
        uses = _own_uses(term).union(*inner)
        return uses - _AT_UNFOLD if operator is unfolding else uses


def _from_outside(combinator: Operator, second: Uses) -> Uses:
    """What the second operand reads, less what only the first can have given it."""
    if not isinstance(combinator, Sequenced) or combinator.transient_flow is PIPED:
        second -= _OF_TRANSIENTS
    if isinstance(combinator, Sequenced) and combinator.binding_flow is PIPED:
        second &= _OF_TRANSIENTS
    return second


def _own_uses(term: Term) -> Uses:
    operator = term.operator
    if operator in _TOKEN_AT:
        token = constant_value(term.operands[_TOKEN_AT[operator]])
        return frozenset({token if type(token) is str else ANY_TOKEN})
    if operator in _READ_ALL_BINDINGS:
        return frozenset({ANY_TOKEN})
    is_standard = operator in _STANDARD
    if operator in (LITERAL, TUPLE, or_, unfolding) or (is_standard and operator.name in _READ_ONLY_OPERANDS):
        return _NOTHING
    if isinstance(operator, Operation) and (not operator.lazy or operator.home.startswith("actions.")):
        return _NOTHING
    return frozenset({GIVEN}) if is_standard and operator.name in _READ_TRANSIENTS else _EVERYTHING
