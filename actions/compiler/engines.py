"""The choice of engine. Under `auto`, a run that is over sooner than it could be compiled is only stepped."""

from collections.abc import Callable

from actions.facets.imperative import allocate_many
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.runs.restarting import Deliveries
from actions.runs.stepper import step_through
from actions.syntax.cache import cached, is_cached
from actions.syntax.terms import subterms
from actions.yielders.evaluation import constant_value

_TRIAL_STEPS, _TRIAL_STEPS_A_TERM = 2_000, 2


def run_on(
    engine: str, program: Program, max_steps: int | None, notice: Callable[[str], object] | None
) -> Outcome:
    """`engine` is "auto" or "compiled". `notice` is told why, if the stepper has to take over."""
    if engine == "auto" and program.is_repeatable:
        deliveries = Deliveries()
        tried = deliveries.resumed(program)
        trial = _TRIAL_STEPS + _TRIAL_STEPS_A_TERM * tried.census.size
        if max_steps is not None and max_steps <= trial:
            return step_through(program, max_steps=max_steps)
        memo = program.source and not program.given and f"outlasts {trial} {program.source.text}"
        if not _has_a_long_step(tried) and not (memo and is_cached(memo)):
            outcome = step_through(tried, max_steps=trial)
            if outcome.status != "limit":
                return outcome
            if memo and not deliveries.has_asked:
                cached(memo, bytes, bool)  # the next run would go the same way
            program = deliveries.resumed(program)
    from actions.compiler.execution import run_compiled

    return run_compiled(program, max_steps, notice)


def _has_a_long_step(program: Program) -> bool:
    """Whether one step may cost more than a whole trial."""
    terms = subterms(program.action, *program.given_terms) if allocate_many in program.census.uses else ()
    counts = (constant_value(term.operands[0]) for term in terms if term.operator is allocate_many)
    return any(type(count) is not int or count > _TRIAL_STEPS for count in counts)
