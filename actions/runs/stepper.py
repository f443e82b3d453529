"""Figure 10 of the interpreter paper: while there are successors, let the flavor select one."""

from collections.abc import Callable

from actions import limits
from actions.flavors import Flavor, Stop, standard
from actions.labels.world import deliveries
from actions.limits import LimitReached
from actions.machine.sprint import sprint
from actions.machine.state import State
from actions.machine.step import Step
from actions.machine.zipper import surroundings
from actions.runs.ending import cut_short, final_outcome
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.syntax.source import InputError
from actions.yielders.results import shown

_SPRINT = 4096  # steps; short enough that an interrupted run loses little
DEPTH_CHECKS = 2**21  # steps between two looks at the depth, which cost a walk


class Interrupted(KeyboardInterrupt):
    """Ctrl-C, with the outcome so far."""

    def __init__(self, outcome: Outcome) -> None:
        super().__init__()
        self.outcome = outcome


def step_through(
    program: Program,
    flavor: Flavor = standard,
    *,
    max_steps: int | None = None,
    on_step: Callable[[Step], object] | None = None,
) -> Outcome:
    machine = program.machine if max_steps is None else program.machine.within(max_steps)
    state, steps, next_check = program.start(), 0, DEPTH_CHECKS
    try:
        with limits.python_frames(), limits.watching_memory():
            while True:
                if flavor is standard and on_step is None:
                    budget = _SPRINT if max_steps is None else min(_SPRINT, max_steps - steps)
                    state, taken = sprint(machine, state, budget)
                    steps += taken
                if not (successors := machine.successors(state)):
                    return final_outcome(successors, steps, program.action)
                if steps == max_steps:
                    raise LimitReached(f"stopped after {steps:,} steps (--max-steps)")
                step = flavor(state, successors)
                if not isinstance(step, Step):
                    raise InputError(f"the flavor returned {shown(step)}, which is not one of the successors")
                state, steps = step.state, steps + 1
                if on_step is not None:
                    on_step(step)
                for message in step.label.emitted.get(deliveries, ()):
                    machine.world.hosts[message.receiver].deliver(message)
                if steps >= next_check:
                    next_check = steps + DEPTH_CHECKS
                    check_depth(state)
    except (LimitReached, Stop) as limit:
        return cut_short(state, steps, limit)
    except KeyboardInterrupt:
        raise Interrupted(cut_short(state, steps, f"interrupted after {steps:,} steps")) from None


def check_depth(state: State) -> None:
    depth = sum(1 for performer in state.performers for _ in surroundings(performer.frames, performer.fork))
    if depth > limits.PENDING_COMBINATORS:
        raise LimitReached(
            f"recursion went deeper than the limit of {limits.PENDING_COMBINATORS:,} pending combinators"
        )
