"""Unfolding, and a description's recursion. If every way round is last, it is a loop; else a function."""

from collections.abc import Sequence

from actions.compiler.analysis.facts import Fact
from actions.compiler.analysis.recursion import PARAMETER, has_parameters
from actions.compiler.analysis.shapes import is_an_inner_loop
from actions.compiler.ir.graph import Block, number_of, variables_in
from actions.compiler.ir.operands import NONE, Built, Data, Operand, Result
from actions.compiler.ir.units import Context, Dead, Flow, Loop
from actions.compiler.lowering.calls import bounce, call_last, call_text
from actions.compiler.lowering.dispatch import compiles, evaluate, perform, survive
from actions.compiler.lowering.functions import (
    call,
    closure_of,
    function_name,
    takes_its_closure,
    write_function,
)
from actions.compiler.lowering.joins import built, join_knowingly, move
from actions.compiler.lowering.loops import (
    count_a_start,
    declare_variables,
    enter_head,
    given_to,
    jump_back,
    last_or_not,
    loop_arguments,
    noting_writes,
)
from actions.compiler.lowering.rules.general import by_its_rule
from actions.compiler.lowering.writer import Writer
from actions.facets import basic
from actions.syntax.operators import Hole
from actions.syntax.terms import Term


@compiles(basic.unfolding, lazy=True)
def unfolding(w: Writer, action: Term, context: Context) -> Result:
    result = _skimmed(w, action, context) if w.skims else _loop(w, action, context)
    return result._replace(transients=_settled(w, result.transients)) if w.runs_once else result


def _skimmed(w: Writer, action: Term, context: Context) -> Result:
    """A loop may seem endless until its own rounds have widened what it is given.

    It is tried again at once, or a row of loops would take a skim for each.
    """
    start, length = w.flow.fork(w.flow.block), len(w.unit.trail)
    site = w.site(action)
    while True:
        w.unit.rewind(length)
        w.flow, given = start.fork(Block()), given_to(w, site)
        try:
            return _loop(w, action, context)
        except Dead:
            if given_to(w, site) == given:
                raise


def _settled(w: Writer, data: Data) -> Data:
    """Copies of what a loop has given. Unlike its variables they can be globals, which no closure carries."""

    def copy(operand: Operand) -> Operand:
        if type(operand.view) is Built:
            return built(w, operand.type, _settled(w, operand.view.fields))
        is_a_variable = operand.view is None and operand.constant is None
        return w.value(w.use(operand), operand.type) if is_a_variable else operand

    return tuple([copy(operand) for operand in w.currently(data)])


def _loop(w: Writer, action: Term, context: Context) -> Result:
    (body,), site = action.operands, w.site(action)
    count_a_start(w, context)
    context = _for_a_round(w, body, context)
    may_peel = not w.facts.get(site, Fact.RECURSES) and is_an_inner_loop(body)
    if not may_peel or not w.facts.get(site, Fact.HAS_INVARIANTS):
        return _begin(w, site, body, basic.unfolding, context, seeks_invariants=may_peel)
    # The first round is *peeled* off. What it has worked out and checked, the later ones need not.
    start, first = (
        w.flow.fork(w.flow.block),
        Loop(site, context.scope, w.unit, body=body, depth=context.depth, rounds=[]),
    )
    inside = context._replace(
        loops={**context.loops, basic.unfolding: first}, tails={**context.tails, first: ()}
    )
    paths = w.along(w.flow, lambda: perform(w, body, inside))

    def later() -> Result:
        given, scope = join_knowingly(w, first.rounds or [], start, context.depth)
        return _begin(w, site, body, basic.unfolding, context._replace(transients=given, scope=scope))

    return join_knowingly(w, paths + w.along(start, later), start, context.depth)


@compiles(basic.unfold)
def unfold(w: Writer, action: Term, context: Context) -> Result:
    if basic.unfolding not in context.loops:  # it is in an operand that some rule has chosen the bindings for
        return by_its_rule(w, action, context)  # type: ignore[return-value]
    loop = context.loops[basic.unfolding]
    return _again(w, loop, _for_a_round(w, loop.body, context))


def _for_a_round(w: Writer, body: Term | None, context: Context) -> Context:
    """A `while` loop is given whatever happens to be there. Carrying that along would lose track of it."""
    return context if body is None or w.survey.reads_transients(body) else context._replace(transients=())


@compiles(basic.diverge)
def diverge(w: Writer, action: Term, context: Context) -> Result:
    count_a_start(w, context)
    return perform(w, basic.UNFOLDING_UNFOLD, context)


@compiles("recursion", lazy=True)
def recursion(w: Writer, term: Term, context: Context) -> Result | Operand:
    bodies, operator = w.survey.terms.bodies, term.operator
    body, parameters = bodies.of(term), bodies.parameters(term) if has_parameters(term) else []
    if not operator.is_action and not has_parameters(term):
        return evaluate(w, body, context)
    if w.survivors is not None:
        raise survive(w)
    yielders = [
        each for hole, each in zip(operator.holes, term.operands, strict=True) if hole is not Hole.ACTION
    ]
    values = {number: evaluate(w, each, context) for number, each in zip(parameters, yielders, strict=False)}
    context = context._replace(arguments=context.arguments | values)
    if not operator.is_action:
        context = context._replace(tails={})
    if id(body) in context.loops:
        result = _again(w, context.loops[id(body)], context)
    else:
        if operator.is_action:
            count_a_start(w, context)
        result = _begin(w, w.site(term), body, id(body), context, parameters)
    return result if operator.is_action else result.transients[0]


@compiles(PARAMETER, lazy=True)
def parameter(w: Writer, yielder: Term, context: Context) -> Operand:
    return w.current(context.arguments[yielder.operands[0].value])


def _begin(
    w: Writer,
    site: int,
    body: Term,
    key: object,
    context: Context,
    parameters: Sequence[int] = (),
    seeks_invariants: bool = False,
) -> Result:
    loop = Loop(site, context.scope, w.unit, body=body, parameters=parameters, depth=context.depth)
    context = context._replace(loops={**context.loops, key: loop})
    values = loop_arguments(w, loop, context)
    if not body.operator.is_action or w.facts.get(site, Fact.RECURSES):
        closure = closure_of(w, site, body, context)
        unit = w.units[site]
        unit.recursion, unit.given = (
            loop,
            None if body.operator.is_action else w.currently(context.transients),
        )
        write_function(w, unit)
        return call_last(w, context, site, call_text(w, site, closure, values))
    if seeks_invariants and w.facts.get(site, Fact.WRITES) is not None:
        loop.before = w.flow.fork(w.flow.block), w.variables
    runs_once, w.runs_once = w.runs_once, False
    declare_variables(w, loop, given_to(w, site) or ())
    move(w, loop.variables, values)
    enter_head(w, loop)
    try:
        inside = context._replace(
            transients=loop.transients, scope=loop.scope, tails={**context.tails, loop: ()}
        )
        with noting_writes(w, loop):
            return perform(w, body, inside._replace(arguments=context.arguments | loop.arguments))
    finally:
        w.runs_once = runs_once


def _again(w: Writer, loop: Loop, context: Context) -> Result:
    if loop.body is not None and loop.body.operator.is_action:
        count_a_start(w, context)

    def values() -> list[Operand]:
        own = [loop.closure] if loop.closure and takes_its_closure(w, loop.site) else []
        return own + loop_arguments(w, loop, context)

    def plain_call() -> Result:
        w.facts.note(loop.site, Fact.RECURSES)
        text = call_text(w, loop.site, loop.closure or NONE, loop_arguments(w, loop, context))
        return call(w, context, loop.site, text)

    def from_another_function() -> Dead:
        w.facts.note(loop.site, Fact.RECURSES)
        texts = [w.use(value) for value in values()]
        spread = ", ".join(f"given[{index}]" for index in range(len(texts)))
        again = f"Closure(lambda self, given: {function_name(loop.site)}({spread}), ())"
        return bounce(w, loop.site, w.constants.named(again, "again", again), f"[{', '.join(texts)}]")

    def jump() -> Dead:
        if loop.before is not None and _knows_an_invariant(w, loop, *loop.before):
            w.facts.note(loop.site, Fact.HAS_INVARIANTS)
        if loop.rounds is None:
            return jump_back(w, loop, values())
        loop.rounds.append((w.flow, Result(context.transients, context.scope)))
        return Dead()

    if loop.unit is not w.unit:
        return last_or_not(w, context, w.unit.loop, from_another_function, plain_call, is_unfold=True)
    return last_or_not(w, context, loop, jump, plain_call, is_unfold=True)


def _knows_an_invariant(w: Writer, loop: Loop, before: Flow, last_variable: int) -> bool:
    """Whether the round that ends here has learnt something of only variables older than the loop."""

    def is_old(*texts: object) -> bool:
        names = [name for text in texts if type(text) is str for name in variables_in(text)]
        return (
            all(type(text) is str for text in texts)
            and 0 < max(map(number_of, names), default=0) <= last_variable
        )

    subjects = [
        each if type(each) is tuple else (each,) for each in w.flow.known.keys() - before.known.keys()
    ]
    cells = [cell for text, (cell, _) in w.flow.memory.items() if text not in before.memory]
    writes = w.facts.get(loop.site, Fact.WRITES)
    return any(is_old(*subject) for subject in subjects) or any(
        is_old(cell.text) and not w.may_be_in(cell, writes) for cell in cells
    )
