"""Any construct that has no compile rule, by calling the rule that defines it. `runtime/rules.py` does that.

So a facet needs nothing more than its rules to be compiled, and a compile rule is only for speed.
"""

from actions.compiler.analysis.facts import PROGRAM, Fact
from actions.compiler.analysis.forecasts import Forecast, is_a_prefix, may_yield_one_datum, yielded_class
from actions.compiler.analysis.kinds import SORT, STR, TUPLE
from actions.compiler.analysis.recursion import parameters_in
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import Operand, Result
from actions.compiler.ir.units import Context, Unit
from actions.compiler.lowering.calls import call_last
from actions.compiler.lowering.comparisons import of_kinds
from actions.compiler.lowering.dispatch import compiles, evaluate, perform
from actions.compiler.lowering.failures import assume, glance, require
from actions.compiler.lowering.functions import call, function_name, operand_closure, write_function
from actions.compiler.lowering.loops import count_a_start, keep_count
from actions.compiler.lowering.scopes import as_map
from actions.compiler.lowering.writer import Writer
from actions.compiler.needs import Need, NeedsStepper, Unforeseen
from actions.facets import basic, reflective
from actions.machine.constructs import Pair, Sequel
from actions.syntax.operators import Hole
from actions.syntax.terms import Term
from actions.yielders.evaluation import Operation, Ruled

_SURROUNDINGS = Need.TRANSIENTS | Need.BINDINGS
_UNFOLDED = Need.UNFOLDING | _SURROUNDINGS | Need.PERFORMS | Need.PRODUCES


@compiles("general", lazy=True)
def by_its_rule(w: Writer, term: Term, context: Context) -> Result | Operand:
    operator = term.operator
    if isinstance(operator, Pair):
        raise NeedsStepper("its facet has its own kind of pair", term)
    is_ruled = isinstance(operator, Sequel) or type(operator).prepare in (Ruled.prepare, Operation.prepare)
    if not is_ruled and Need.UNFOLDING not in w.survey.needs:
        raise Unforeseen(Need.UNFOLDING)
    forecast = w.survey.forecast(operator) if is_ruled else Forecast(_UNFOLDED)
    if forecast.needs == Need.PERFORMS and Need.PERFORMS not in w.survey.learnt and is_a_prefix(operator):
        return _prefix(w, term, context)
    if operator.is_action:
        return _action(w, term, context, forecast)
    return _yielder(w, term, context, forecast.needs)


def _prefix(w: Writer, action: Term, context: Context) -> Result:
    """Its rule is called as if it completed, and its operand is written after that."""
    site, holes = w.site(action), list(zip(action.operator.holes, action.operands, strict=True))
    arguments = [
        w.constants.term(operand) if hole is Hole.ACTION else _argument(w, hole, operand, context)
        for hole, operand in holes
    ]
    w.primitive = action
    w.facts.note(site, Fact.COMMITS)
    w.facts.widen_shape(site, Fact.GIVES, ())
    said = f"run, {w.constants.term(action)}, 0, 0"
    name = w.constants.named(said, action.operator.name, f"primitive({said})")
    call(w, context, site, f"{name}({', '.join(arguments)})")
    count_a_start(w, context)
    return perform(w, next(operand for hole, operand in holes if hole is Hole.ACTION), context)


def _action(w: Writer, action: Term, context: Context, forecast: Forecast) -> Result:
    facts, site, (needs, gives) = w.facts, w.site(action), forecast
    if Need.PRODUCES in needs:
        facts.note(PROGRAM, Fact.PRODUCES)
    if Need.PERFORMS in needs and facts.get(PROGRAM, Fact.PRODUCES):
        needs |= Need.PRODUCES
    arguments = _arguments(w, action, context, needs)
    effects = {
        Fact.COMMITS: True,
        Fact.PRODUCES: Need.PRODUCES in needs,
        Fact.WAITS: needs & (Need.WAITS | Need.PERFORMS),
        **dict.fromkeys([Fact.BOUNCES, Fact.ESCAPES], Need.PERFORMS in needs),
        Fact.STORES: needs & (Need.PERFORMS | Need.REDIRECTIONS),
    }
    for fact in filter(effects.get, effects):
        facts.note(site, fact)
    facts.widen_shape(
        site, Fact.GIVES, (w.kinds.any_tuple,) if gives is None else (w.kinds.anything,) * gives
    )
    said = f"run, {w.constants.term(action)}, {needs.value}, {gives}"
    if not needs & (_SURROUNDINGS | Need.PERFORMS) and not getattr(action.operator, "lazy", False):
        name = w.constants.named(said, action.operator.name, f"primitive({said})")
        return call(w, context, site, f"{name}({', '.join(arguments[3:])})")
    text = f"{w.constants.named(said, action.operator.name, f'Site({said})')}.perform({', '.join(arguments)})"
    if Need.PERFORMS not in needs:
        return call(w, context, site, text)
    if not isinstance(action.operator, Sequel):
        keep_count(w, context)
    return call_last(w, context, site, text, action if action.operator is reflective.enact else None)


def _yielder(w: Writer, yielder: Term, context: Context, needs: Need) -> Operand:
    """What the rule raised is kept in place of what it yields, since it might not raise that again."""
    glance(w)
    arguments = _arguments(w, yielder, context, needs)
    value = w.variable(w.kinds.any_value)
    holes = zip(yielder.operator.holes, yielder.operands, arguments[3:], strict=True)
    asked = [
        operand if hole is Hole.SORT and operand.value is not None else text for hole, operand, text in holes
    ]
    occasion = yielder.operator, w.flow.moment, *asked
    if (
        needs & _SURROUNDINGS
        or Hole.ACTION in yielder.operator.holes
        or getattr(yielder.operator, "lazy", False)
    ):
        said = f"run, {w.constants.term(yielder)}, {needs.value}"
        name = w.constants.named(said, yielder.operator.name, f"Site({said})")
        w.emit(f"{name}.evaluate({', '.join(arguments)})", Role.EFFECT, value.text)
    elif occasion in w.flow.known:
        value = w.flow.known[occasion]
    else:
        w.learn(occasion, value)
        attempt = f"{value.text} = {w.constants.rule(yielder)}({', '.join(['run.label', *arguments[3:]])})"
        handler = f"except Nothing as nothing:\n    {value.text} = nothing.with_traceback(None)"
        w.emit(f"try:\n    {attempt}\n{handler}", Role.COMPOUND, value.text)
    require(w, w.holds(f"type({value.text}) is not Nothing"), yielder, [value], "nothing")
    value = as_annotated(w, yielder, value)
    if (
        w.program.is_repeatable
        and Need.TUPLES not in w.survey.needs
        and may_yield_one_datum(yielder.operator)
    ):
        assume(w, of_kinds(w, value, w.kinds.data), Need.TUPLES)
        return w.current(value).narrowed(w.kinds.data)
    return value


def as_annotated(w: Writer, yielder: Term, value: Operand) -> Operand:
    """What a rule has yielded, taken to be of the class that its Python says, once that is checked."""
    kinds = 0 if Need.YIELDS in w.survey.needs else w.kinds.bits.get(yielded_class(yielder.operator), 0)  # type: ignore[call-overload]
    kinds |= STR if kinds & STR else 0
    if not kinds or kinds == TUPLE:
        return value
    assume(w, of_kinds(w, value, kinds), Need.YIELDS)
    return w.current(value).narrowed(kinds)


def _arguments(w: Writer, term: Term, context: Context, needs: Need) -> list[str]:
    """The transients, the bindings, the innermost unfolding and the operands, as a `Site` takes them."""
    operator, primitive = term.operator, w.primitive
    is_lazy, operands, has_code = getattr(operator, "lazy", False), [], False
    for hole, operand in zip(operator.holes, term.operands, strict=True):
        if Need.UNFOLDING in needs or (isinstance(operator, Sequel) and hole is not Hole.ACTION):
            operands.append("None")
        elif hole is Hole.ACTION or (is_lazy and hole is not Hole.SORT):
            has_code = True
            operands.append(
                _code(w, operand, context, needs, is_a_datum=not operator.is_action and not is_lazy)
            )
        else:
            operands.append(_argument(w, hole, operand, context))
    w.primitive = primitive
    given = w.lose(w.pack(context.transients)) if has_code or Need.TRANSIENTS in needs else "None"
    if Need.BINDINGS not in needs:
        return [given, "None", "None", *operands]
    if context.arguments and (has_code or Need.UNFOLDING in needs) and any(True for _ in parameters_in(term)):
        raise Unforeseen(Need.UNFOLDING)
    loop = context.loops.get(basic.unfolding)
    unfolding = w.constants.term(loop.body) if loop and loop.body and operator.is_action else "None"
    return [given, w.use(as_map(w, context.scope)), unfolding, *operands]


def _argument(w: Writer, hole: Hole, yielder: Term, context: Context) -> str:
    value = evaluate(w, yielder, context)
    return w.lose(value) if hole is not Hole.SORT or value.kinds == SORT else f"as_sort({w.lose(value)})"


def _code(w: Writer, operand: Term, context: Context, needs: Need, is_a_datum: bool) -> str:
    """A closure; or, where the rule may choose the operand's bindings, a function found by its term."""
    if Need.LABEL in needs:
        return "None"  # the rule performs it by itself
    if Need.BINDINGS not in needs and not is_a_datum:
        closure = operand_closure(w, operand, context, (w.kinds.any_tuple,))
        site, text = closure.sites[0], closure.text
    elif (number := w.constants.number(operand)) not in w.open:
        if context.arguments and any(True for _ in parameters_in(operand)):
            raise Unforeseen(Need.UNFOLDING)
        site, text = w.facts.site(("open", id(operand))), "None"
        w.open[number] = function_name(site)
        w.units[site] = Unit(site, w.open[number], operand, scope=None, primitive=w.primitive)
        w.facts.note(site, Fact.UNIFORM)
        w.facts.widen_shape(site, Fact.GIVEN, (w.kinds.any_tuple,))
        write_function(w, w.units[site])
    else:
        return "None"
    for type_ in w.facts.get(site, Fact.GIVES) or ():
        w.facts.escape(type_)
    return text
