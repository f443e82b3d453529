"""Enactment: the ways to get from a closure to its function."""

from actions.compiler.analysis.facts import ANY_CLOSURE, Fact, is_fixed
from actions.compiler.ir.graph import RELEASE
from actions.compiler.ir.operands import Data, Operand, Result
from actions.compiler.ir.units import Context, Dead
from actions.compiler.lowering.functions import (
    as_value,
    call,
    function_name,
    is_uniform,
    pass_on,
    takes_its_closure,
    write_function,
)
from actions.compiler.lowering.inlining import can_be_inlined, inline
from actions.compiler.lowering.joins import shape_of
from actions.compiler.lowering.loops import arguments, given_to, jump_back, last_or_not
from actions.compiler.lowering.writer import Writer
from actions.syntax.terms import Term


def enact_closure(w: Writer, context: Context, enact: Term, closure: Operand, given: Data) -> Result:
    sites, given = closure.sites, w.currently(given)
    for site in sites or [ANY_CLOSURE]:
        w.facts.widen_shape(site, Fact.GIVEN, shape_of(given))
    for site in sites:
        if site in w.units:
            write_function(w, w.units[site])
    if len(sites) != 1:
        return _enact_one_of(w, context, enact, closure, given)
    (site,) = sites
    callee, own = w.units.get(site), w.unit.loop

    def calling() -> str:
        return call_text(w, site, closure, arguments(w, site, given))

    def jump() -> Dead:
        if own is not None and callee is w.unit:
            return jump_back(w, own, [closure] * takes_its_closure(w, site) + arguments(w, site, given))
        # Every cycle of last calls has one to a function that is not finished, and that one bounces.
        if callee is None or not callee.is_finished:
            w.facts.note(site, Fact.UNIFORM)
            return bounce(w, site, w.use(closure), as_value(w, given, given_to(w, site) or ()))
        return leave_by(w, site, calling())

    def plain_call() -> Result:
        if callee is not None and can_be_inlined(w, context, callee):
            return inline(w, context, callee, enact, given)
        return call(w, context, site, calling(), enact)

    return last_or_not(w, context, own, jump, plain_call, is_unfold=False)


def _enact_one_of(w: Writer, context: Context, enact: Term, closure: Operand, given: Data) -> Result:
    """Of several known functions, which agree on how they are called; or else of all that have escaped."""
    facts, sites = w.facts, closure.sites
    group = facts.site(closure.type.sites) if sites else ANY_CLOSURE
    if not sites:
        write_escaped_functions(w)
    for site in sites:
        pass_on(w, site, group)
        facts.note(site, Fact.CAPTURES)
    shapes = [given_to(w, site) or () for site in sites or [ANY_CLOSURE]]

    def uniformly() -> str:
        for site in sites:
            facts.note(site, Fact.UNIFORM)
        return as_value(w, given, shapes[0] if all(map(is_fixed, shapes)) else ())

    def plain_call() -> Result:
        is_spread = sites and all(map(is_fixed, shapes)) and not any(is_uniform(w, site) for site in sites)
        values = [w.use(operand) for operand in given] if is_spread else [uniformly()]
        return call(
            w, context, group, f"{w.use(closure)}.code({', '.join([closure.text, *values])}{RELEASE})", enact
        )

    def jump() -> Dead:
        return bounce(w, group, w.use(closure), uniformly())

    return last_or_not(w, context, w.unit.loop, jump, plain_call, is_unfold=False)


def call_last(w: Writer, context: Context, site: int, text: str, enact: Term | None = None) -> Result:
    """A call that takes no space if it is last, since the callee bounces rather than recurses."""
    return last_or_not(
        w,
        context,
        w.unit.loop,
        lambda: leave_by(w, site, text),
        lambda: call(w, context, site, text, enact),
        is_unfold=False,
    )


def leave_by(w: Writer, site: int, text: str) -> Dead:
    pass_on(w, site, w.unit.site)
    w.unit.lasts = True
    return w.leave(f"return {text}")


def write_escaped_functions(w: Writer) -> None:
    """An unknown call may reach any of these, so what they give is best known before going on."""
    if w.unit is w.main:
        while w.unwritten:
            if w.facts.get((unit := w.unwritten.pop()).site, Fact.ESCAPED):
                write_function(w, unit)


def bounce(w: Writer, site: int, closure: str, given: str) -> Dead:
    pass_on(w, site, w.unit.site)
    w.facts.note(w.unit.site, Fact.BOUNCES)
    w.bounces = True
    w.emit(f"run.given = {given}")
    w.emit(f"run.callee = {closure}")
    return w.leave("return None  # the caller makes the call")


def call_text(w: Writer, site: int, closure: Operand, values: list[Operand]) -> str:
    texts = [w.use(value) for value in values]
    if is_uniform(w, site) and len(texts) != 1:
        texts = [f"({', '.join(texts)})"]
    own = [w.use(closure)] if takes_its_closure(w, site) else []
    return f"{function_name(site)}({', '.join(own + texts)}{RELEASE})"
