"""Enactment: the ways to get from a closure to its function."""

from actions.compiler.analysis.facts import ANY_CLOSURE, Fact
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
from actions.compiler.lowering.joins import shape_of
from actions.compiler.lowering.loops import arguments, given_to, jump_back, last_or_not
from actions.compiler.lowering.writer import Writer


def enact_closure(w: Writer, context: Context, closure: Operand, given: Data) -> Result:
    site, given = closure.type.site, w.currently(given)
    w.facts.widen_shape(ANY_CLOSURE if site is None else site, Fact.GIVEN, shape_of(given))
    if site is None:
        return _enact_unknown(w, context, closure, given)
    callee, own = w.units.get(site), w.unit.loop
    if callee is not None:
        write_function(w, callee)

    def calling() -> str:
        return call_text(w, site, closure, arguments(w, site, given))

    def jump() -> Dead:
        if own is not None and callee is w.unit:
            return jump_back(w, own, [closure] * takes_its_closure(w, site) + arguments(w, site, given))
        # Every cycle of last calls has one to a function that is not finished, and that one bounces.
        if callee is None or not callee.is_finished:
            w.facts.note(site, Fact.UNIFORM)
            return _bounce(w, site, closure, given)
        pass_on(w, site, w.unit.site)
        return w.leave(f"return {calling()}")

    return last_or_not(w, context, own, jump, lambda: call(w, context, site, calling()), is_unfold=False)


def _enact_unknown(w: Writer, context: Context, closure: Operand, given: Data) -> Result:
    write_escaped_functions(w)

    def plain_call() -> Result:
        value = as_value(w, given, w.facts.get(ANY_CLOSURE, Fact.GIVEN))
        return call(w, context, ANY_CLOSURE, f"{w.use(closure)}.code({closure.text}, {value})")

    def jump() -> Dead:
        return _bounce(w, ANY_CLOSURE, closure, given)

    return last_or_not(w, context, w.unit.loop, jump, plain_call, is_unfold=False)


def write_escaped_functions(w: Writer) -> None:
    """An unknown call may reach any of these, so what they give is best known before going on."""
    if w.unit is w.main:
        while w.unwritten:
            if w.facts.get((unit := w.unwritten.pop()).site, Fact.ESCAPED):
                write_function(w, unit)


def _bounce(w: Writer, site: int, closure: Operand, given: Data) -> Dead:
    pass_on(w, site, w.unit.site)
    w.facts.note(w.unit.site, Fact.BOUNCES)
    w.emit(f"run.given = {as_value(w, given, given_to(w, site) or ())}")
    w.emit(f"run.callee = {w.use(closure)}")
    return w.leave("return None  # the caller makes the call")


def call_text(w: Writer, site: int, closure: Operand, values: list[Operand]) -> str:
    texts = [w.use(value) for value in values]
    if is_uniform(w, site) and len(texts) != 1:
        texts = [f"({', '.join(texts)})"]
    own = [w.use(closure)] if takes_its_closure(w, site) else []
    return f"{function_name(site)}({', '.join(own + texts)})"
