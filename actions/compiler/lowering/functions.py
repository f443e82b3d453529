"""Python functions: making their closures, writing their bodies, and calling them.

A function returns what it gives as one value, and raises to fail or to escape. For a last call that must not
use the stack it *bounces*: it leaves the callee in `run` and returns None, and its caller makes the call.
"""

from contextlib import suppress

from actions.compiler.analysis.facts import ALL_SHARED, ANY_CLOSURE, PROGRAM, Fact, Shape
from actions.compiler.analysis.kinds import MAP, OTHER, SITE_BITS, TUPLE, Type, made_at
from actions.compiler.ir.graph import CALL_MARK, RELEASE, Block, Role
from actions.compiler.ir.operands import NO_BINDINGS, Data, Operand, Result, Scope, is_counted
from actions.compiler.ir.units import Context, Dead, Failure, Flow, Loop, Lost, Unit
from actions.compiler.lowering.dispatch import evaluate, perform
from actions.compiler.lowering.failures import drop_doomed, fail, may_have_committed
from actions.compiler.lowering.joins import shape_of
from actions.compiler.lowering.loops import declare_variables, enter_head, given_to
from actions.compiler.lowering.scopes import as_map
from actions.compiler.lowering.writer import Writer
from actions.compiler.needs import Need, Unforeseen
from actions.syntax.terms import Term

_MOST_REWRITES = 8
_INHERITED = (Fact.COMMITS, Fact.STORES, Fact.ESCAPES, Fact.WAITS, Fact.BOUNCES, Fact.PRODUCES)


def function_name(site: int) -> str:
    return f"action_{site >> SITE_BITS}"


def closure_of(w: Writer, site: int, action: Term, context: Context, is_open: bool = False) -> Operand:
    """A closure of a new function. The function is written once it is known what it is given.

    One that `is_open` gets its bindings later, and not from the context.
    """
    scope = None if is_open else context.scope
    unit = Unit(site, function_name(site), action, w.unit, scope, context.loops, context.arguments)
    unit.primitive = w.primitive
    if w.skims and site in w.units and w.units[site].is_finished:
        unit.is_finished = unit.is_skipped = True
    w.units[site] = unit
    w.unwritten.append(unit)

    def making() -> str:
        captured = ", ".join(unit.captures) + "," * (len(unit.captures) == 1)
        if is_open and unit.captures:
            raise Unforeseen(Need.UNFOLDING)  # it has the parameters of a recursive function
        return f"Closure({unit.name}, {'OPEN' if is_open else f'({captured})'})"

    return w.value(making, made_at(site), "closure")


def operand_closure(w: Writer, action: Term, context: Context, given: Shape) -> Operand:
    """For the run-time system to call. The function is written at once."""
    site = w.site(action)
    closure = closure_of(w, site, action, context)
    w.facts.note(site, Fact.UNIFORM)
    w.facts.widen_shape(site, Fact.GIVEN, given)
    write_function(w, w.units[site])
    return closure


def is_uniform(w: Writer, site: int) -> bool:
    return bool(w.facts.get(site, Fact.ESCAPED) or w.facts.get(site, Fact.UNIFORM))


def takes_its_closure(w: Writer, site: int) -> bool:
    return is_uniform(w, site) or bool(w.facts.get(site, Fact.CAPTURES))


def write_function(w: Writer, unit: Unit) -> None:
    """A skim settles a function before its caller goes on. Or a row of calls would take a skim for each."""
    _write(w, unit)
    for _ in range(_MOST_REWRITES if w.skims else 0):
        if not unit.is_finished or unit.site not in w.facts.refuted:
            break
        w.facts.refuted.discard(unit.site)
        unit.erase()
        _write(w, unit)


def _write(w: Writer, unit: Unit) -> None:
    if unit.entry is not None or unit.is_skipped or (shape := given_to(w, unit.site)) is None:
        return
    outside = w.unit, w.flow, w.primitive, w.arguments, w.runs_once
    unit.entry = Block()
    w.unit, w.flow, w.runs_once = unit, Flow(unit.entry), False
    loop = _prologue(w, unit, given_to(w, unit.site) or shape)
    loops = {key: loop if outer is unit.recursion else outer for key, outer in unit.loops.items()}
    unit.loop = loop
    given = loop.transients if unit.given is None else unit.given
    context = Context(given, loop.scope, loops, {loop: ()}, unit.arguments | loop.arguments)
    with suppress(Dead):
        if unit.action.operator.is_action:
            _return(w, perform(w, unit.action, context))
        else:
            w.primitive, w.arguments = unit.primitive or unit.action, context.arguments
            _return(w, Result((evaluate(w, unit.action, context),)))
    unit.is_finished = True
    if w.facts.get(unit.site, Fact.ESCAPED):
        pass_on(w, unit.site, ANY_CLOSURE)
    w.unit, w.flow, w.primitive, w.arguments, w.runs_once = outside


def _prologue(w: Writer, unit: Unit, shape: Shape) -> Loop:
    closure = w.variable(made_at(unit.site), "self")
    loop = Loop(unit.site, unit.scope or NO_BINDINGS, unit, closure)
    if unit.recursion is not None:
        loop.body, loop.parameters = unit.recursion.body, unit.recursion.parameters
    declare_variables(w, loop, shape)
    unit.parameters = [operand.text for operand in loop.variables]
    if is_uniform(w, unit.site) and len(shape) != 1:
        given = w.variable(Type(TUPLE if shape else 0), "given")
        w.emit(given.text if shape else "", Role.EFFECT, ", ".join(unit.parameters))
        unit.parameters = [given.text]
    if is_uniform(w, unit.site):
        w.emit(lambda: "run.callee = run.given = None" if unit.lasts and w.bounces else "")
    if takes_its_closure(w, unit.site):
        unit.parameters.insert(0, closure.text)
        loop.variables.insert(0, closure)
    enter_head(w, loop)
    if unit.scope is None:
        loop.scope = Scope(rest=w.value(f"{closure.text}.captured[0]", Type(MAP), "bindings"))
    else:
        w.emit(lambda: f"{closure.text}.captured" if unit.captures else "", Role.COMPOUND)
        unit.unpacking = w.flow.block.statements[-1]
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


def pass_on(w: Writer, callee: int, caller: int, with_gives: bool = True, bounces: bool = True) -> None:
    """Whatever the callee may do or give, so may the caller."""
    for fact in _INHERITED:
        if w.facts.get(callee, fact) and (bounces or fact is not Fact.BOUNCES):
            w.facts.note(caller, fact)
    if with_gives and (gives := w.facts.get(callee, Fact.GIVES)) is not None:
        w.facts.widen_shape(caller, Fact.GIVES, gives)


def call(w: Writer, context: Context, callee: int, text: str, enact: Term | None = None) -> Result:
    """A call that is not the last thing that its function does. A failure lists it if it is an `enact`."""
    facts = w.facts
    w.unit.lasts |= RELEASE in text
    if facts.get(callee, Fact.WAITS):
        may_wait(w, context)
    commits = facts.get(callee, Fact.COMMITS)
    choice = w.flow.choices
    while commits and isinstance(choice, Lost):
        choice = choice.outer
    caught = ["Failure"] * (choice is not None)
    caught += ["Escape"] * bool(context.escapes is not None and facts.get(callee, Fact.ESCAPES))
    gives = facts.get(callee, Fact.GIVES)
    returned = w.variable(gives[0] if gives and len(gives) == 1 else Type(OTHER), "result")
    mark = "" if enact is None else f"{CALL_MARK}{w.constants.number(enact)}"
    lines = [f"{returned.text} = {text}{mark}"]
    if facts.get(callee, Fact.BOUNCES):
        lines += (
            f"while {returned.text} is None:",
            f"    {returned.text} = run.callee.code(run.callee, run.given){mark}",
        )
    if caught:
        lines = ["try:", *["    " + line for line in lines]]
    for ending in caught:
        kept = "caught(ending)" if ending == "Failure" else "ending.with_traceback(None)"
        lines += f"except {ending} as ending:", f"    {returned.text} = {kept}"
    if len(lines) == 1:
        w.emit(text + mark, Role.EFFECT, returned.text)
    else:
        w.emit("\n".join(lines), Role.COMPOUND, returned.text)
    w.forget(ALL_SHARED if facts.get(callee, Fact.STORES) or w.shares_cells else ())
    for fact in Fact.STORES, Fact.ESCAPES:
        if facts.get(callee, fact) and (fact is Fact.STORES or context.escapes is None):
            facts.note(w.unit.site, fact)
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
    """Notes the pairs around whose other operands could step meanwhile."""
    w.facts.note(w.unit.site, Fact.WAITS)
    w.let_others_step()
    pairs, beside, choices = [], context.beside, w.flow.choices
    while beside is not None:
        pairs.append(beside[0])
        beside = beside[1]
    while (choice := drop_doomed(w, keep_worded=False)) is not None:
        pairs += [choice.action] if choice.action else []
        w.flow.choices = choice.outer
    w.flow.choices = choices
    w.waits_beside_a_sibling |= bool(pairs) and not w.survey.may_fork
    for pair in pairs if w.survey.may_fork else ():
        w.facts.note(w.facts.site(id(pair)), Fact.FORKS)
        w.facts.note(PROGRAM, Fact.FORKS)
