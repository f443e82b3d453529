"""A pair whose left operand may wait: both operands become closures, for `runtime/forks.py` to call."""

from actions.compiler.analysis.facts import Fact, is_fixed
from actions.compiler.ir.operands import Result
from actions.compiler.ir.units import Context
from actions.compiler.lowering.calls import call_last
from actions.compiler.lowering.dispatch import survive
from actions.compiler.lowering.functions import as_value, operand_closure, pass_on
from actions.compiler.lowering.joins import shape_of
from actions.compiler.lowering.loops import given_to, keep_count
from actions.compiler.lowering.writer import Writer
from actions.facets import basic
from actions.syntax.terms import Term


def forks(w: Writer, pair: Term) -> bool:
    return w.survey.may_fork and bool(w.facts.get(w.facts.site(id(pair)), Fact.FORKS))


def fork(w: Writer, pair: Term, context: Context) -> Result:
    if w.survivors is not None:
        raise survive(w)
    facts, site, given = w.facts, w.site(pair), w.currently(context.transients)
    closures = [operand_closure(w, operand, context, shape_of(given)) for operand in pair.operands]
    sites = [closure.sites[0] for closure in closures]
    is_choice = pair.operator is basic.or_
    for each in sites:
        pass_on(w, each, site, with_gives=is_choice)
    first, second = [facts.get(each, Fact.GIVES) for each in sites]
    if not is_choice and first is not None and second is not None:
        both = first + second
        facts.widen_shape(site, Fact.GIVES, both if is_fixed(both) else (facts.as_value(both),))
    values = [as_value(w, given, given_to(w, each) or ()) for each in sites]
    keep_count(w, context)
    arguments = [w.constants.term(pair), *[closure.text for closure in closures], *values]
    return call_last(w, context, site, f"run.fork({', '.join(arguments)})")
