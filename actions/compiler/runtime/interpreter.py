"""Performs whatever configuration a rule has become, and goes back to compiled code at each operand."""

from typing import TYPE_CHECKING, Any

from actions.compiler.needs import Need, NeedsStepper, Unforeseen
from actions.compiler.runtime.closures import Closure, Code, call
from actions.compiler.runtime.endings import Escape, Failure, caught
from actions.compiler.runtime.labels import UNSEEN, Unseen
from actions.data.datum import items_of, tuple_of
from actions.data.maps import EMPTY_MAP
from actions.data.structure import Value
from actions.facets.basic import Or
from actions.facets.combinators import Interleaved
from actions.facets.components import bindings, transients
from actions.facets.reflective import reflective
from actions.labels.components import Context
from actions.machine.configurations import (
    Completed,
    Configuration,
    Escaped,
    Failed,
    Frame,
    Perform,
    Within,
)
from actions.machine.constructs import Pair
from actions.machine.zipper import outwards
from actions.syntax.terms import Term, subterms
from actions.yielders.evaluation import meaning

if TYPE_CHECKING:
    from actions.compiler.runtime.performance import Performance


_ON_ABSTRACTIONS = frozenset(reflective.operators)


def unforeseen_result(result: Configuration, term: Term | None) -> BaseException:
    if type(result) in (Perform, Within, Escaped):
        return Unforeseen(Need.PERFORMS)
    return NeedsStepper("it takes hold of its continuation", term)


def interpret(run: "Performance", focus: Any, culprit: Term | None = None) -> Value:
    """Ends as a compiled function does, and may bounce."""
    while True:
        kind = type(focus)
        if kind is Completed:
            if focus.bindings is not EMPTY_MAP and not run.may_produce:
                raise Unforeseen(Need.PRODUCES)
            run.produced = focus.bindings
            return tuple_of(focus.transients)
        if kind is Failed:
            raise Failure(focus)
        if kind is Escaped:
            raise Escape(tuple_of(focus.transients), focus.action or culprit)
        if kind is Within:
            frames, focus = focus.frames, focus.inner
            for frame in outwards(frames):
                focus = frame.action.operator.resume(frame, _ended(run, focus))  # type: ignore[attr-defined]
            continue
        if kind is not Perform:
            raise unforeseen_result(focus, culprit)
        action, context = focus.action, focus.context
        culprit = action
        operator: Any = action.operator
        if (closure := compiled_operand(run, action, context)) is not None:
            return _enter(run, closure, context)
        _require_means_for(run, action)
        if isinstance(operator, Pair):
            if not isinstance(operator, Or | Interleaved):
                raise NeedsStepper("its facet has its own kind of pair", action)
            left, right = [interpreted(run, Perform(operand, context)) for operand in action.operands]
            return run.fork(action, left, right, (), ())
        if operator.operands_that_step:
            focus = opened(action, context)
            continue
        focus = run.step_under(context, action, meaning(action), run.needs_of(operator))
        if type(focus) is Perform:
            run.callee, run.given = interpreted(run, focus), ()
            return None


def opened(sequel: Term, context: Context) -> Configuration:
    return Within(Perform(sequel.operands[0], context), Frame(sequel, context, None))


def interpreted(run: "Performance", configuration: Configuration) -> Closure:
    return Closure(lambda self, given: interpret(run, configuration), ())


def _ended(run: "Performance", configuration: Configuration) -> Configuration:
    try:
        given = call(interpreted(run, configuration), (), run)
    except Failure as failure:
        return run.explainer.failure(caught(failure).args[0])
    except Escape as escape:
        return Escaped(items_of(escape.args[0]), run.explainer.term(escape.args[1]))
    return Completed(items_of(given), run.take_produced())


def compiled_operand(run: "Performance", term: Term, context: Context) -> Closure | None:
    scope = context[bindings]
    if type(scope) is Unseen:
        return scope.operands.get(id(term))
    code: Code | None = run.functions.get(id(term))
    return None if code is None else Closure(code, (scope,))


def _require_means_for(run: "Performance", action: Term) -> None:
    """The rules for abstractions cannot work on closures, nor on the action of one."""
    if Need.ABSTRACTIONS in run.needs:
        return
    yielders = [operand for operand in action.operands if not operand.operator.is_action]
    used = {action.operator, *[term.operator for term in subterms(*yielders)]}
    if id(action) in run.abstracted or not used.isdisjoint(_ON_ABSTRACTIONS):
        raise Unforeseen(Need.ABSTRACTIONS)


def _enter(run: "Performance", closure: Closure, context: Context) -> Value:
    """A call takes no space, unless it changes a read-only component, which must be put back."""
    current = run.label.context
    if any(value is not current[key] for key, value in context.items() if key not in UNSEEN):
        return call_under(run, closure, context)
    run.callee, run.given, run.produced = closure, tuple_of(tuple(context[transients])), EMPTY_MAP
    return None


def call_under(run: "Performance", closure: Closure, context: Context) -> Value:
    label = run.label
    outer, label.context, run.produced = label.context, context | UNSEEN, EMPTY_MAP
    try:
        result = call(closure, tuple_of(tuple(context[transients])), run)
    except (Failure, Escape):
        label.context = outer
        raise
    label.context = outer
    return result
