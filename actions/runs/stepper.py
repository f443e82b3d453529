"""Figure 10 of the interpreter paper: while there are successors, let the flavor select one."""

from collections.abc import Callable

from actions import limits
from actions.flavors import Flavor, Stop, standard
from actions.labels.label import Label
from actions.labels.world import deliveries
from actions.limits import LimitReached
from actions.machine.scheduler import Scheduler
from actions.machine.state import State
from actions.machine.step import Step
from actions.runs.ending import cut_short, final_outcome
from actions.runs.growth import Growth
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.syntax.source import InputError
from actions.yielders.results import shown

_MACRO_STEP = 4096  # steps; short enough that an interrupted run loses little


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
    with limits.python_frames():
        run = _Run(program, max_steps)
        try:
            with limits.watching_memory():
                return run.to_its_end(flavor, on_step)
        except (LimitReached, Stop) as limit:
            return cut_short(run.state, run.steps, limit)
        except KeyboardInterrupt:
            reason = f"interrupted after {run.steps:,} steps"
            raise Interrupted(cut_short(run.state, run.steps, reason)) from None


class _Run:
    def __init__(self, program: Program, max_steps: int | None) -> None:
        self.program, self.max_steps = program, float("inf") if max_steps is None else max_steps
        self.machine = program.machine if max_steps is None else program.machine.within(max_steps)
        self.state: State = program.start()
        self.steps, self.growth = 0, Growth(is_bounded=max_steps is not None)

    def to_its_end(self, flavor: Flavor, on_step: Callable[[Step], object] | None) -> Outcome:
        while True:
            if flavor is standard and on_step is None:
                self._take_first_successors()
            if not (successors := self.machine.successors(self.state)):
                return final_outcome(successors, self.steps, self.program.action)
            if self.steps >= self.max_steps:
                raise LimitReached(f"stopped after {self.steps:,} steps (--max-steps)")
            if not isinstance(step := flavor(self.state, successors), Step):
                raise InputError(f"the flavor returned {shown(step)}, which is not one of the successors")
            self.state, self.steps = step.state, self.steps + 1
            if on_step is not None:
                on_step(step)
            self._deliver(step.label)
            if self.steps >= self.growth.due:
                self.growth.check(self.state, self.steps)

    def _take_first_successors(self) -> None:
        """A short cut, for when nobody looks at the states."""
        scheduler = Scheduler(self.machine, self.state, self.steps)
        try:
            while scheduler.steps < self.max_steps:
                label = scheduler.advance(int(min(scheduler.steps + _MACRO_STEP, self.max_steps)))
                if label is None:
                    return
                self._deliver(label)
                if scheduler.steps >= self.growth.due:
                    self.growth.check(scheduler.state(), scheduler.steps)
        finally:
            self.state, self.steps = scheduler.state(), scheduler.steps

    def _deliver(self, label: Label) -> None:
        for message in label.emitted.get(deliveries, ()):
            self.machine.world.hosts[message.receiver].deliver(message)
