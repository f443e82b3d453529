"""Coming back to a loop's head, which is what a last `unfold` does, and a function's last call to itself."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from actions.compiler.analysis.facts import ANY_CLOSURE, Fact, Shape
from actions.compiler.analysis.kinds import MAP, Type
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import NOTHING_GIVEN, Data, Operand, Result, Scope
from actions.compiler.ir.units import Choice, Context, Dead, Flow, Loop
from actions.compiler.lowering.failures import choices_of, drop_doomed, probe, split_by_commit
from actions.compiler.lowering.joins import conformed, join, move, shape_of
from actions.compiler.lowering.scopes import as_map, rebound, same_rest
from actions.compiler.lowering.writer import Writer

_MOST_PROBES = 8  # alternatives that are tried at run time, to see whether a call can be a jump


def count_a_start(w: Writer, context: Context) -> None:
    """Turns and limits are measured in unfoldings and enactments."""
    keep_count(w, context)
    if w.survey.counts_starts:
        w.emit("run.fuel -= 1\nif run.fuel <= 0:\n    run.refuel()", Role.COMPOUND)
        w.let_others_step()


def keep_count(w: Writer, context: Context) -> None:
    """Notices where a start may be one that the stepper would have skipped: see `turns.lose_count`."""
    for choice in choices_of(w.flow) if w.survey.has_turns else ():
        if isinstance(choice, Choice):
            if choice in context.tails:
                choice.may_have_started = True
                w.emit("True", Role.UPDATE, choice.started)
        elif (lost := choice.doubtful) is not None and lost.action is not None:
            w.counts_commits = True
            is_open = f"{lost.started} and run.commits == {lost.mark} and not run.indivisible"
            w.emit(f"if {is_open}:\n    lose_count({w.constants.term(lost.action)})", Role.COMPOUND)


def declare_variables(w: Writer, loop: Loop, shape: Shape) -> None:
    """Gives the loop a variable for each thing that changes from one round to the next."""
    loop.transients = tuple([w.variable(type_, "given") for type_ in shape])
    loop.arguments = {
        each: w.variable(w.facts.among([loop.site], (each,)), "argument") for each in loop.parameters
    }
    fixed = [*loop.transients, *loop.arguments.values()]
    if w.facts.get(loop.site, Fact.REBINDS_ALL):
        rest = w.variable(Type(MAP), "bindings")
        loop.scope, loop.variables = Scope(rest=rest), [*fixed, rest]
        return
    tokens = w.facts.get(loop.site, Fact.CARRIED) or ()
    carried = {token: w.variable(w.facts.get(loop.site, token), token) for token in tokens}
    loop.scope, loop.variables = rebound(loop.entry_scope, carried), [*fixed, *carried.values()]


def arguments(w: Writer, site: int, transients: Data) -> list[Operand]:
    """The values for the variables of a function that has its bindings from its closure."""
    transients = w.currently(transients)
    w.facts.widen_shape(site, Fact.GIVEN, shape_of(transients))
    return list(conformed(w, transients, given_to(w, site) or ()))


def loop_arguments(w: Writer, loop: Loop, context: Context) -> list[Operand]:
    """The values for the variables of a loop, which goes on with the bindings where it is unfolded."""
    is_yielder = loop.body is not None and not loop.body.operator.is_action
    facts, scope, values = (
        w.facts,
        context.scope,
        arguments(w, loop.site, () if is_yielder else context.transients),
    )
    for parameter in loop.parameters:
        values.append(w.current(context.arguments[parameter]))
        facts.widen(loop.site, (parameter,), values[-1].type)
    if facts.get(loop.site, Fact.REBINDS_ALL):
        return [*values, as_map(w, scope)]
    if not same_rest(scope, loop.entry_scope):
        facts.note(loop.site, Fact.REBINDS_ALL)
    carried = facts.get(loop.site, Fact.CARRIED) or ()
    changed = sorted({*carried, *loop.entry_scope.differences(scope)})
    for token in changed:
        facts.widen(loop.site, token, w.current(scope.at(token)).type)
        facts.widen(loop.site, token, loop.entry_scope.at(token).type)
    facts.note(loop.site, Fact.CARRIED, tuple(changed) or None)
    return [*values, *[w.current(scope.at(token)) for token in changed]]


def given_to(w: Writer, site: int) -> Shape | None:
    shapes = [w.facts.get(site, Fact.GIVEN)]
    if w.facts.get(site, Fact.ESCAPED):
        shapes.append(w.facts.get(ANY_CLOSURE, Fact.GIVEN))
    known = [shape for shape in shapes if shape is not None]
    return w.facts.join_shapes(known) if known else None


def enter_head(w: Writer, loop: Loop) -> None:
    """What is known of commits, and of the cells that it changes, may not hold the second time round."""
    flow = w.flow
    flow.block.jump(loop.head)
    flow.block, flow.counted = loop.head, False
    if not flow.memory or (writes := w.facts.get(loop.site, Fact.WRITES)) is None:
        flow.memory, writes = {}, ()
    w.forget(writes)
    if w.facts.get(loop.site, Fact.COMMITS):
        flow.may_have_committed()
    loop.epoch = flow.epoch


@contextmanager
def noting_writes(w: Writer, loop: Loop) -> Iterator[None]:
    unit, outside = w.unit, w.unit.written
    unit.written = set()
    try:
        yield
    finally:
        w.facts.note_more(loop.site, Fact.WRITES, unit.written)
        unit.written |= outside


def jump_back(w: Writer, loop: Loop, values: list[Operand]) -> Dead:
    if w.flow.epoch is not loop.epoch:
        w.facts.note(loop.site, Fact.COMMITS)
    if len(values) == len(loop.variables):  # if not, a fact has changed and there will be another pass
        move(w, loop.variables, values)
    w.flow.block.jump(loop.head)
    w.unit.lasts = True
    return Dead()


def last_or_not(
    w: Writer,
    context: Context,
    loop: Loop | None,
    jump: Callable[[], Dead],
    call: Callable[[], Result],
    is_unfold: bool,
) -> Result:
    """Jumps if nothing of the loop is left to do afterwards, and calls if something is.

    That may take a look at run time: at what earlier operands gave, and at whether other alternatives fail.
    """
    if loop is None or loop not in context.tails:
        drop_doomed(w)
        return call()
    start = w.flow.fork(w.flow.block)
    unfinished: list[Flow] = []
    if _nothing_is_kept(w, context, loop, unfinished) and (
        last := _past_choices(w, loop, unfinished, keep_worded=not is_unfold)
    ):
        join(w, [(flow, NOTHING_GIVEN) for flow in last], start)
        jump()
    join(w, [(flow, NOTHING_GIVEN) for flow in unfinished], start)
    return call()


def _nothing_is_kept(w: Writer, context: Context, loop: Loop, unfinished: list[Flow]) -> bool:
    """Goes on along the path on which earlier operands gave nothing, if any. The others join `unfinished`."""
    for empty, kept in context.tails[loop]:
        is_empty, is_not = w.split(w.holds(f"{w.peek(kept)} is {empty}"))
        if is_not:
            unfinished.append(is_not)
        if not is_empty:
            return False
        w.flow = is_empty
    return True


def _past_choices(w: Writer, loop: Loop, unfinished: list[Flow], keep_worded: bool) -> list[Flow]:
    """The paths on which no alternative inside the loop is left to try. The others join `unfinished`."""
    past: list[Flow] = []
    for _ in range(_MOST_PROBES):
        if (choice := drop_doomed(w, loop.depth, keep_worded)) is None:
            return [*past, w.flow]
        start = w.flow
        if choice.depth <= start.unsure:
            committed, w.flow = split_by_commit(w, choice)
            past.append(committed)
            continue
        entry, failures, survivors = probe(w, choice)
        if not failures or (keep_worded and any(record.is_worded for _, record in failures)):
            break
        start.block.jump(entry)
        unfinished += survivors
        join(w, [(flow, NOTHING_GIVEN) for flow, _ in failures], start)
        w.flow.choices = choice.outer
    unfinished.append(w.flow)
    return past
