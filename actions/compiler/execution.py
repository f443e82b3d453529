"""Runs compiled code, starts it again if it meets what it was not compiled for, and reads off the outcome."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from actions import limits
from actions.compiler.analysis.survey import needs_of_data
from actions.compiler.cache import Compilation, compilation
from actions.compiler.needs import Need, NeedsStepper, Unforeseen
from actions.compiler.runtime.linkage import NAMES
from actions.compiler.runtime.outcomes import cut_short, outcome_of
from actions.compiler.runtime.performance import Performance
from actions.data.datum import tuple_of
from actions.limits import LimitReached, Runaway
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.runs.restarting import Deliveries
from actions.runs.stepper import Interrupted, step_through
from actions.syntax.printer import inline
from actions.syntax.terms import Term

Notice = Callable[[str], object]
"""Is told why the stepper has taken over."""


def run_compiled(
    program: Program,
    max_steps: int | None = None,
    notice: Notice | None = None,
    ready: Compilation | None = None,
) -> Outcome:
    """Code that is `ready` is used for as long as it serves."""
    if max_steps is not None:
        program = replace(program, machine=program.machine.within(max_steps))
    needs, deliveries = needs_of_data(program), Deliveries()
    run: Performance | None = None
    while True:
        try:
            if ready is None or needs not in ready.needs:
                ready = compilation(program, needs, limited=max_steps is not None)
            run = _linked(ready, deliveries.resumed(program), max_steps)
            return _performed(run, ready.module["main"], program)
        except Unforeseen as unforeseen:
            assert ready is not None
            why = NeedsStepper("compiled code cannot do what a rule asks of it")
            needs, is_new = ready.needs | unforeseen.need, unforeseen.need not in ready.needs
        except NeedsStepper as needs_stepper:
            why, is_new = NeedsStepper(needs_stepper.why, needs_stepper.term), False
        except LimitReached as limit:  # in working out a constant
            why, is_new = NeedsStepper(str(limit)), False
        if run is not None and not deliveries.can_restart:
            reason = (
                "it would have to start again" if is_new else f"it needs the stepper, since {explained(why)}"
            )
            return cut_short(run, f"{reason}, and a host cannot be asked twice; use --engine stepper")
        if not is_new:
            break
    if notice is not None:
        notice(f"the stepper performs this action, since {explained(why)}")
    return step_through(deliveries.resumed(program), max_steps=max_steps)


def explained(why: NeedsStepper) -> str:
    if not isinstance(term := why.term, Term):
        return why.why
    where = f" at {term.position}" if term.position else ""
    equation = (
        f", in the equation for `{term.origin.function}` at {term.origin.equation}" if term.origin else ""
    )
    return f"{why.why}: `{inline(term, 50)}`{where}{equation}"


def _linked(ready: Compilation, program: Program, max_steps: int | None) -> Performance:
    module = ready.module
    needs, terms = Need(module["NEEDS"]), ready.terms
    run = Performance(program, needs, frozenset(module["OBSERVED"]), max_steps)
    module.update(NAMES, PROGRAM=program, TERMS=terms, run=run)
    with limits.python_frames():
        module.update(module["constants"]())
    run.link(module)
    return run


def _performed(run: Performance, main: Callable[[Any], Any], program: Program) -> Outcome:
    try:
        with limits.python_frames(limits.CALL_DEPTH), limits.watching_memory():
            run.perform(lambda: main(tuple_of(program.given)))
            return outcome_of(run)
    except RecursionError as error:
        reason: Exception = Runaway(_too_deep(run.explainer.innermost_body(error)))
    except SystemError as error:
        if "without exception set" not in str(error):  # as CPython 3.11 says when it has no room for a frame
            raise
        reason = Runaway("it ran out of memory")
    except LimitReached as limit:
        reason = limit.with_traceback(None)
    except KeyboardInterrupt:
        raise Interrupted(cut_short(run, "interrupted")) from None
    finally:
        run.close()
    return cut_short(run, reason)


def _too_deep(body: Term | None) -> str:
    if body is not None and body.origin and not body.operator.is_action:
        return f"{body.origin.equation}: the yielder `{body.origin.function}` recurses too deep"
    return f"recursion went deeper than the limit of {limits.CALL_DEPTH:,} calls"
