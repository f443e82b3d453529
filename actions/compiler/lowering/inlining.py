"""Writes a short function in place of a call of it, where a loop makes the call.

Besides the call, that saves what the caller already knows, such as what is in the cells that it passes.
"""

from actions.compiler.analysis.facts import Fact
from actions.compiler.analysis.shapes import is_a_leaf
from actions.compiler.ir.graph import CALL_MARK, in_order
from actions.compiler.ir.operands import Data, Result
from actions.compiler.ir.units import Context, Lost, Unit
from actions.compiler.lowering.dispatch import perform
from actions.compiler.lowering.failures import choices_of
from actions.compiler.lowering.writer import Writer
from actions.syntax.terms import Term

_LONGEST, _MOST_IN_ALL = 400, 10_000  # terms


def can_be_inlined(w: Writer, context: Context, callee: Unit) -> bool:
    """It must need nothing of its closure, and no `or` of the caller's may be waiting for it to fail."""
    facts, site = w.facts, callee.site
    return (
        bool(context.loops)
        and callee.scope is not None
        and is_a_leaf(callee.action, min(_LONGEST, _MOST_IN_ALL // w.survey.enactments))
        and not (
            facts.get(site, Fact.CAPTURES) or facts.get(site, Fact.WAITS) or facts.get(site, Fact.BOUNCES)
        )
        and all(isinstance(choice, Lost) and facts.get(site, Fact.COMMITS) for choice in choices_of(w.flow))
    )


def inline(w: Writer, context: Context, callee: Unit, enact: Term, given: Data) -> Result:
    assert callee.scope is not None
    start, w.flow.choices = w.flow.block, None
    inside = context._replace(
        transients=given, scope=callee.scope, loops={}, tails={}, arguments=callee.arguments
    )
    try:
        return perform(w, callee.action, inside)
    finally:
        for block in in_order(start):  # so that a failure lists the call all the same
            if block.last.startswith(("raise Failure", "raise Escape")):
                block.last += f"{CALL_MARK}{w.constants.number(enact)}"
