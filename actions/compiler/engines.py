"""The choice of engine. Under `auto`, a run that is over sooner than it could be compiled is only stepped."""

from collections.abc import Callable

from actions.facets.imperative import allocate_many
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.runs.restarting import Deliveries
from actions.runs.stepper import step_through
from actions.syntax.cache import cached
from actions.syntax.terms import Term
from actions.yielders.evaluation import constant_value

_TRIAL_STEPS, _TRIAL_STEPS_A_TERM = 2_000, 2


def run_on(
    engine: str, program: Program, max_steps: int | None, notice: Callable[[str], object] | None
) -> Outcome:
    """`engine` is "auto" or "compiled". `notice` is told why, if the stepper has to take over."""
    if engine == "auto" and program.is_repeatable:
        deliveries = Deliveries()
        tried = deliveries.resumed(program)
        trial = _TRIAL_STEPS + _TRIAL_STEPS_A_TERM * len(tried.terms)
        if max_steps is not None and max_steps <= trial:
            return step_through(program, max_steps=max_steps)
        memo = program.source and not program.given and f"outlasts {trial} {program.source.text}"
        if not any(map(_is_a_long_step, tried.terms)) and not (memo and _is_noted(memo)):
            outcome = step_through(tried, max_steps=trial)
            if outcome.status != "limit":
                return outcome
            if memo and not deliveries.has_asked:
                cached(memo, bytes, bool)  # the next run would go the same way
            program = deliveries.resumed(program)
    from actions.compiler.execution import run_compiled

    return run_compiled(program, max_steps, notice)


def _is_noted(key: str) -> bool:
    def absent() -> bytes:
        raise LookupError

    try:
        return cached(key, absent, lambda _: True)
    except LookupError:
        return False


def _is_a_long_step(term: Term) -> bool:
    """Whether this one step may cost more than a whole trial."""
    if term.operator is not allocate_many:
        return False
    count = constant_value(term.operands[0])
    return type(count) is not int or count > _TRIAL_STEPS
