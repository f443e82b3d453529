"""Python functions: making their closures, writing their bodies, and calling them.

A function returns what it gives as one value, and raises to fail or to escape. For a last call that must not
use the stack it *bounces*: it leaves the callee in `run` and returns None, and its caller makes the call.
"""

from contextlib import suppress
from textwrap import indent

from actions.compiler.analysis.facts import ANY_CLOSURE, PROGRAM, Fact, Shape
from actions.compiler.analysis.kinds import CLOSURE, MAP, OTHER, Type
from actions.compiler.ir.graph import Block, Role
from actions.compiler.ir.operands import NO_BINDINGS, Data, Operand, Result, Scope, is_counted
from actions.compiler.ir.units import Choice, Context, Dead, Failure, Flow, Loop, Lost, Unit
from actions.compiler.lowering.dispatch import perform
from actions.compiler.lowering.failures import drop_doomed, fail, may_have_committed
from actions.compiler.lowering.joins import shape_of
from actions.compiler.lowering.loops import declare_variables, enter_head, given_to
from actions.compiler.lowering.scopes import as_map
from actions.compiler.lowering.writer import Writer
from actions.syntax.terms import Term

_INHERITED = (Fact.COMMITS, Fact.WAITS, Fact.BOUNCES, Fact.PRODUCES)


def function_name(site: int) -> str:
    return f"action_{site}"


def closure_of(w: Writer, site: int, action: Term, scope: Scope | None, loops: dict[object, Loop]) -> Operand:
    """A closure of a new function. The function is written once it is known what it is given."""
    unit = w.units[site] = Unit(site, function_name(site), action, w.unit, scope, loops)
    w.unwritten.append(unit)

    def making() -> str:
        captured = ", ".join(unit.captures) + "," * (len(unit.captures) == 1)
        return f"Closure({unit.name}, {'OPEN' if scope is None else f'({captured})'})"

    return w.value(making, Type(CLOSURE, site), "closure")


def is_uniform(w: Writer, site: int) -> bool:
    return bool(w.facts.get(site, Fact.ESCAPED) or w.facts.get(site, Fact.UNIFORM))


def takes_its_closure(w: Writer, site: int) -> bool:
    return is_uniform(w, site) or bool(w.facts.get(site, Fact.CAPTURES))


def write_function(w: Writer, unit: Unit) -> None:
    if unit.entry is not None or (shape := given_to(w, unit.site)) is None:
        return
    outside = w.unit, w.flow, w.primitive, w.runs_once
    unit.entry = Block()
    w.unit, w.flow, w.runs_once = unit, Flow(unit.entry), False
    loop = _prologue(w, unit, shape)
    loops = {key: loop if outer is unit.loop else outer for key, outer in unit.loops.items()}
    unit.loop = loop
    with suppress(Dead):
        result = perform(w, unit.action, Context(loop.transients, loop.scope, loops, {loop: ()}))
        _return(w, result)
    unit.is_finished = True
    if w.facts.get(unit.site, Fact.ESCAPED):
        pass_on(w, unit.site, ANY_CLOSURE)
    w.unit, w.flow, w.primitive, w.runs_once = outside


def _prologue(w: Writer, unit: Unit, shape: Shape) -> Loop:
    closure = w.variable(Type(CLOSURE, unit.site), "self")
    loop = Loop(unit.site, unit.scope or NO_BINDINGS, unit, closure)
    declare_variables(w, loop, shape)
    if is_uniform(w, unit.site) and len(shape) != 1:
        unit.parameters = ["given"]
        w.emit(f"{', '.join([operand.text for operand in loop.variables])} = given" if shape else "")
    else:
        unit.parameters = [operand.text for operand in loop.variables]
    if takes_its_closure(w, unit.site):
        unit.parameters.insert(0, closure.text)
        loop.variables.insert(0, closure)
    enter_head(w, loop)
    if unit.scope is None:
        loop.scope = Scope(rest=w.value(f"{closure.text}.captured[0]", Type(MAP), "bindings"))
    else:
        w.emit(
            lambda: f"[{', '.join(unit.captures)}] = {closure.text}.captured" if unit.captures else "",
            Role.COMPOUND,
        )
    return loop


def _return(w: Writer, result: Result) -> None:
    given = w.currently(result.transients)
    w.facts.widen_shape(w.unit.site, Fact.GIVES, shape_of(given))
    if not result.bindings.is_empty:
        w.facts.note(w.unit.site, Fact.PRODUCES)
        w.facts.note(PROGRAM, Fact.PRODUCES)
    if w.facts.get(PROGRAM, Fact.PRODUCES):
        w.emit(f"run.produced = {w.use(as_map(w, result.bindings))}")
    w.leave(f"return {as_value(w, given, w.facts.get(w.unit.site, Fact.GIVES))}")


def as_value(w: Writer, data: Data, shape: Shape) -> str:
    """One Python value for the data. If the shape says what the items are, they are not lost in it."""
    if len(data) > 1 and len(data) == len(shape) and is_counted(data):
        return f"({', '.join([w.use(operand) for operand in data])})"
    return w.use(w.pack(data))


def pass_on(w: Writer, callee: int, caller: int) -> None:
    """Whatever the callee may do or give, so may the caller."""
    for fact in _INHERITED:
        if w.facts.get(callee, fact):
            w.facts.note(caller, fact)
    if (gives := w.facts.get(callee, Fact.GIVES)) is not None:
        w.facts.widen_shape(caller, Fact.GIVES, gives)


def call(w: Writer, context: Context, callee: int, text: str, bounces: bool = True) -> Result:
    """A call that is not the last thing that its function does."""
    facts = w.facts
    if facts.get(callee, Fact.WAITS):
        may_wait(w, context)
    commits = facts.get(callee, Fact.COMMITS)
    choice = w.flow.choices
    while commits and isinstance(choice, Lost):
        choice = choice.outer
    caught = ["Failure"] * (choice is not None)
    caught += ["Escape"] * bool(context.escapes is not None and facts.get(PROGRAM, Fact.ESCAPES))
    gives = facts.get(callee, Fact.GIVES)
    returned = w.variable(gives[0] if gives and len(gives) == 1 else Type(OTHER), "result")
    lines = f"{returned.text} = {text}"
    if bounces and facts.get(callee, Fact.BOUNCES):
        lines += (
            f"\nwhile {returned.text} is None:\n    {returned.text} = run.callee.code(run.callee, run.given)"
        )
    if caught:
        classes = caught[0] if len(caught) == 1 else "(Failure, Escape)"
        handler = f"except {classes} as ending:\n    {returned.text} = ending.with_traceback(None)"
        lines = f"try:\n{indent(lines, '    ')}\n{handler}"
    w.emit(lines, Role.COMPOUND if "\n" in lines else Role.EFFECT)
    w.forget()
    if commits:
        may_have_committed(w)
        w.flow.counted = False
    for ending in caught:
        _catch(w, context, returned, ending)
    if gives is None:
        raise Dead
    produces = facts.get(callee, Fact.PRODUCES)
    scope = (
        Scope(rest=w.value("run.produced", Type(MAP), "bindings", role=Role.UPDATE))
        if produces
        else NO_BINDINGS
    )
    if len(gives) == 1:
        return Result((returned,), scope)
    return Result(tuple([w.value(f"{returned.text}[{n}]", type_) for n, type_ in enumerate(gives)]), scope)


def _catch(w: Writer, context: Context, returned: Operand, ending: str) -> None:
    ended, returning = w.split(w.holds(f"type({returned.text}) is {ending}"))
    assert ended is not None and returning is not None
    w.flow = ended
    if ending == "Failure":
        with suppress(Dead):
            fail(w, Failure(f"{returned.text}.args[0]"))
    elif context.escapes is not None:
        given = w.value(f"{returned.text}.args[0]", w.kinds.any_tuple, "escaped")
        context.escapes.append((w.flow, Result((given,))))
    w.flow = returning


def may_wait(w: Writer, context: Context) -> None:
    w.facts.note(w.unit.site, Fact.WAITS)
    w.waits_beside_a_sibling |= context.has_sibling or isinstance(drop_doomed(w, keep_worded=False), Choice)
