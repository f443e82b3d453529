"""Unfolding, and recursive named actions. If every `unfold` is last, it is a `while`; if not, a function."""

from actions.compiler.analysis.facts import Fact
from actions.compiler.ir.operands import NONE, Operand, Result
from actions.compiler.ir.units import Context, Dead, Loop
from actions.compiler.lowering.calls import call_text
from actions.compiler.lowering.dispatch import compiles, evaluate, perform
from actions.compiler.lowering.functions import call, closure_of, pass_on, takes_its_closure, write_function
from actions.compiler.lowering.joins import move
from actions.compiler.lowering.loops import (
    count_a_start,
    declare_variables,
    enter_head,
    given_to,
    jump_back,
    last_or_not,
    loop_arguments,
)
from actions.compiler.lowering.writer import Writer
from actions.facets import basic
from actions.syntax.terms import Term


@compiles(basic.unfolding, lazy=True)
def unfolding(w: Writer, action: Term, context: Context) -> Result:
    return _begin(w, action, action.operands[0], basic.unfolding, context)


@compiles(basic.unfold)
def unfold(w: Writer, action: Term, context: Context) -> Result:
    return _again(w, context.loops[basic.unfolding], context)


@compiles(basic.diverge)
def diverge(w: Writer, action: Term, context: Context) -> Result:
    count_a_start(w)
    return perform(w, basic.UNFOLDING_UNFOLD, context)


@compiles("named action", lazy=True)
def named_action(w: Writer, action: Term, context: Context) -> Result:
    body = action.operator.expansion(action)
    assert body is not None
    if id(body) in context.loops:
        return _again(w, context.loops[id(body)], context)
    return _begin(w, action, body, id(body), context)


@compiles("named yielder", lazy=True)
def named_yielder(w: Writer, yielder: Term, context: Context) -> Operand:
    body = yielder.operator.expansion(yielder)
    assert body is not None
    return evaluate(w, body, context)


def _begin(w: Writer, action: Term, body: Term, key: object, context: Context) -> Result:
    count_a_start(w)
    site = w.site(action)
    loop = Loop(site, context.scope, w.unit, depth=context.depth)
    loops = {**context.loops, key: loop}
    values = loop_arguments(w, loop, context)
    if w.facts.get(site, Fact.RECURSES):
        return _begin_function(w, loop, body, loops, values, context)
    runs_once, w.runs_once = w.runs_once, False
    declare_variables(w, loop, given_to(w, site) or ())
    move(w, loop.variables, values)
    enter_head(w, loop)
    try:
        inside = context._replace(transients=loop.transients, scope=loop.scope, loops=loops)
        return perform(w, body, inside._replace(tails={**context.tails, loop: ()}))
    finally:
        w.runs_once = runs_once


def _begin_function(
    w: Writer, loop: Loop, body: Term, loops: dict[object, Loop], values: list[Operand], context: Context
) -> Result:
    closure = closure_of(w, loop.site, body, context.scope, loops)
    w.units[loop.site].loop = loop
    write_function(w, w.units[loop.site])

    def jump() -> Dead:
        pass_on(w, loop.site, w.unit.site)
        return w.leave(f"return {call_text(w, loop.site, closure, values)}")

    def plain_call() -> Result:
        return call(w, context, loop.site, call_text(w, loop.site, closure, values))

    return last_or_not(w, context, w.unit.loop, jump, plain_call, is_unfold=False)


def _again(w: Writer, loop: Loop, context: Context) -> Result:
    count_a_start(w)

    def jump() -> Dead:
        own = [loop.closure] if loop.closure and takes_its_closure(w, loop.site) else []
        return jump_back(w, loop, own + loop_arguments(w, loop, context))

    def plain_call() -> Result:
        w.facts.note(loop.site, Fact.RECURSES)
        text = call_text(w, loop.site, loop.closure or NONE, loop_arguments(w, loop, context))
        return call(w, context, loop.site, text)

    return last_or_not(w, context, loop, jump, plain_call, is_unfold=True)
