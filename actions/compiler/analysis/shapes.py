"""What can be told of an action from how it is written."""

from itertools import islice

from actions.compiler.analysis.forecasts import forecast
from actions.compiler.needs import Need
from actions.descriptions.calls import Call
from actions.facets import basic, declarative, functional, reflective
from actions.facets.abbreviations import Abbreviation
from actions.facets.combinators import Interleaved, Sequenced
from actions.machine.constructs import Primitive
from actions.syntax.operators import Hole, Operator
from actions.syntax.terms import Term, subterms
from actions.yielders import collections, sequences

_SMALL, _PEELED = 60, 800  # terms
_FLOWS = Sequenced, basic.Or, Abbreviation
_LOOKS = sequences.component, collections.at
_FAILURES = basic.fail, functional.fail_because
_TESTS = *_FAILURES, basic.complete, functional.check
_QUIET = *_TESTS, functional.give, functional.regive, declarative.bind, declarative.rebind


def is_small(action: Term, most: int = _SMALL) -> bool:
    """Whether it can be written several times over: it is short, and has no loop or function in it."""
    terms = list(islice(subterms(action), most + 1))
    return len(terms) <= most and not any(
        (
            (Hole.ACTION in term.operator.holes and not isinstance(term.operator, _FLOWS))
            and term.operator not in (declarative.furthermore, basic.trap)
        )
        or isinstance(term.operator, Call)
        for term in terms
    )


def is_a_leaf(action: Term, most: int) -> bool:
    """Whether it is small, and starts no other action."""
    return is_small(action, most) and not any(_is_a_start(term.operator) for term in subterms(action))


def is_an_inner_loop(body: Term) -> bool:
    """One that looks into data structures, and so may well do some of the same in each round."""
    used = {term.operator for term in subterms(body)} if is_small(body, _PEELED) else set()
    return reflective.enact not in used and not used.isdisjoint(_LOOKS)


def has_one_way(action: Term, is_last: bool = True) -> bool:
    """Whether, if it fails or waits uncommitted on the standard way through, it does so on every way."""
    operator, operands = action.operator, action.operands
    if isinstance(operator, Abbreviation):
        return has_one_way(operator.expansion(action), is_last)
    if _is_made_of(action, _TESTS):
        return True
    if operator is basic.or_:
        is_decided = operands[1].operator in _FAILURES or (is_last and _is_made_of(operands[0], _QUIET))
        return is_decided and all(has_one_way(operand, is_last) for operand in operands)
    if isinstance(operator, Interleaved):
        return _is_made_of(action, _QUIET) and all(has_one_way(operand, False) for operand in operands)
    if isinstance(operator, Sequenced):
        return has_one_way(operands[0], False) and has_one_way(operands[1], is_last)
    if operator in (declarative.furthermore, basic.indivisibly):
        return has_one_way(operands[0], is_last)
    return isinstance(operator, Primitive) and operator is not functional.choose and not _is_a_start(operator)


def _is_a_start(operator: Operator) -> bool:
    is_a_primitive = isinstance(operator, Primitive)
    return operator in (basic.unfold, basic.diverge) or (
        is_a_primitive and Need.PERFORMS in forecast(operator).needs
    )


def _is_made_of(action: Term, primitives: tuple[object, ...]) -> bool:
    if isinstance(action.operator, Sequenced | basic.Or):
        return all(_is_made_of(operand, primitives) for operand in action.operands)
    return action.operator in primitives
