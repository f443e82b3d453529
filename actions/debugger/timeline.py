"""A run that can be walked both ways.

To go back is to go forward again from a checkpoint, by the same choices. Checkpoints thin out with their
distance from the present, so their number grows only with the logarithm of the run's length.
"""

import sys
from collections.abc import Callable
from typing import NamedTuple

from actions.debugger.choices import Choices
from actions.flavors import Flavor, Stop, standard
from actions.labels.label import Label
from actions.labels.world import deliveries
from actions.limits import LimitReached
from actions.machine.macro_steps import Admission, macro_step
from actions.machine.state import State
from actions.machine.step import Step
from actions.machine.successors import Successors
from actions.runs.ending import cut_short, final_outcome
from actions.runs.growth import check_depth
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.runs.traces import Trace
from actions.syntax.source import InputError
from actions.syntax.terms import Term

END = sys.maxsize

_DEPTH_CHECKS = 2**21  # steps between looks at how deep the run has gone
_SPACING = 512  # steps between the nearest checkpoints
_DENSITY = 4  # checkpoints, for each doubling of the distance

Test = Callable[[Step | None, Step | None], object]
"""Whether to stop between these two steps. There is none before the start, or after the end."""

Suspicion = Callable[[Term, Label], object]
"""Whether a primitive's step could matter to a test. Those that cannot are passed more quickly."""


class Moment(NamedTuple):
    number: int  # of steps so far
    state: State


class Timeline:
    """`now` is replaced in one move, so Ctrl-C leaves the timeline whole."""

    def __init__(
        self,
        program: Program,
        flavor: Flavor = standard,
        replay: Trace | None = None,
        max_steps: int | None = None,
    ) -> None:
        """The flavor chooses only where neither `replay` nor an earlier visit has."""
        self.program, self.flavor = program, flavor
        self.machine = program.machine if max_steps is None else program.machine.within(max_steps)
        self.max_steps = END if max_steps is None else max_steps
        self.replayed = replay.steps if replay else 0  # steps that still follow the saved trace
        self.now = Moment(0, program.start())
        self.checkpoints = {0: self.now}
        self._choices = Choices(replay)
        self._reached = 0  # hosts have been handed the messages of this many steps
        self._ahead: tuple[Moment, Step | Outcome] | None = None

    def successors(self) -> Successors:
        return self.machine.successors(self.now.state)

    def ahead(self) -> Step | Outcome:
        """The next step, or the outcome if the run ends here."""
        if self._ahead is None or self._ahead[0] is not self.now:
            try:
                self._ahead = self.now, self._look_ahead()
            except (LimitReached, Stop) as limit:
                self._ahead = self.now, cut_short(self.now.state, self.now.number, limit)
        return self._ahead[1]

    def next_step(self) -> Step | None:
        return ahead if isinstance(ahead := self.ahead(), Step) else None

    def step_at(self, number: int) -> Step | None:
        """The step that followed the first `number`, which is in the past."""
        present = self.now
        try:
            self.go_to(number)
            return self.next_step()
        finally:
            self.now = present

    def last_step(self) -> Step | None:
        return self.step_at(self.now.number - 1) if self.now.number else None

    def trace(self) -> Trace:
        """From the start to the present."""
        return self._choices.trace(self.program, self.now.number)

    def advance(self) -> Step | None:
        """Takes the next step, if there is one."""
        if (step := self.next_step()) is not None:
            is_new = self.now.number >= self._reached
            self._arrive(self.now.number + 1, step.state)
            for message in step.label.emitted.get(deliveries, ()) if is_new else ():
                self.machine.world.hosts[message.receiver].deliver(message)
        return step

    def divert(self, step: Step) -> None:
        """Makes this successor the next step. If it was not, what came after is forgotten."""
        number = self.now.number
        if number >= self._choices.length or self._choices[number] != step.choice:
            self._forget_the_future()
            self._choices.append(step.choice)

    def go_to(self, goal: int) -> None:
        """Moves to just after that many steps, or to the end if it comes sooner."""
        nearest = self._checkpoint_by(goal)
        if not nearest.number <= self.now.number <= goal:
            self.now = nearest
        while self.now.number < goal and (self._macro_step(goal) or self.advance()):
            pass

    def seek(self, stops: Test, goal: int = END, suspects: Suspicion | None = None) -> bool:
        """Moves on until `stops` holds, but no further than `goal`. Tells whether it holds."""
        while self.now.number < goal:
            last = None
            if not (suspects and self._macro_step(goal, suspects)) and not (last := self.advance()):
                break
            if stops(last, self.next_step()):
                return True
        return False

    def latest(self, stops: Test, earliest: int = 0, suspects: Suspicion | None = None) -> int | None:
        """When `stops` last held before the present. The past is searched a stretch at a time."""
        present, end, found = self.now, self.now.number, None
        try:
            while found is None and end > earliest:
                start = max(earliest, self._checkpoint_by(end - 1).number)
                self.go_to(start)
                found = start if stops(self.last_step(), self.next_step()) else None
                while self.seek(stops, end - 1, suspects):
                    found = self.now.number
                end = start
        finally:
            self.now = present
        return found

    def _look_ahead(self) -> Step | Outcome:
        number, state = self.now
        if not (successors := self.successors()):
            return final_outcome(successors, number, self.program.action)
        if number == self.max_steps:
            raise LimitReached(f"stopped after {number:,} steps (--max-steps)")
        if number % _DEPTH_CHECKS == 0:
            check_depth(state)
        if number >= self._choices.length:
            chosen = self.flavor(state, successors)
            self._choices.append(chosen.choice)
            return chosen
        if (step := successors.chosen(self._choices[number])) is None:
            self._forget_the_future()
            raise InputError(
                f"the trace is cut before step {number + 1:,}, a choice that this run does not offer"
            )
        return step

    def _forget_the_future(self) -> None:
        number = self.now.number
        self.checkpoints = {at: moment for at, moment in self.checkpoints.items() if at <= number}
        self.replayed, self._reached, self._ahead = min(self.replayed, number), number, None
        self._choices.truncate(number)

    def _macro_step(self, goal: int, suspects: Suspicion | None = None) -> int:
        """Takes first successors for as long as they are the choice, up to the next checkpoint."""
        number, state = self.now
        if number % _DEPTH_CHECKS == 0:
            return 0
        turning = self._choices.next_turning(number)
        if turning is None:
            turning = END if self.flavor is standard else self._choices.length
        stop = min(goal, turning, self.max_steps, number + _SPACING - number % _SPACING)
        state, taken = macro_step(
            self.machine, state, stop - number, _admission(suspects) if suspects else None
        )
        if taken:
            self._choices.length = max(self._choices.length, number + taken)
            self._arrive(number + taken, state)
        return taken

    def _arrive(self, number: int, state: State) -> None:
        self.now = Moment(number, state)
        self._reached = max(self._reached, number)
        if number % _SPACING == 0:
            # `at & -at` is the largest power of two in `at`: the rounder a number, the longer it stays.
            self.checkpoints = {
                at: moment
                for at, moment in {**self.checkpoints, number: self.now}.items()
                if at == 0 or abs(number - at) <= 2 * _DENSITY * (at & -at)
            }

    def _checkpoint_by(self, number: int) -> Moment:
        return self.checkpoints[max(at for at in self.checkpoints if at <= number)]


def _admission(suspects: Suspicion) -> Admission:
    return lambda focus, fork, label, result, log: not suspects(focus.action, label)
