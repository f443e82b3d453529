"""What the debugger's commands share: the timeline, the breakpoints and the point of view."""

from collections.abc import Iterable
from itertools import count

from actions.debugger.breakpoints import has_rivals
from actions.debugger.conditions import Breakpoint
from actions.debugger.outline import Outline
from actions.debugger.screen import Screen
from actions.debugger.timeline import Timeline
from actions.labels.label import Label
from actions.machine.configurations import Failed
from actions.machine.step import Step
from actions.runs.ending import as_reported
from actions.runs.hints import hinted
from actions.runs.outcome import Outcome
from actions.syntax.printer import inline
from actions.syntax.terms import Term
from actions.views.listings import listings
from actions.views.names import names_in, performer_names
from actions.views.viewpoint import Names, Viewpoint
from actions.views.wording import counted

_AROUND = 2  # lines, on each side of the next step
_FAILURE_SEARCH = 10_000  # steps back from the end


class Session:
    def __init__(self, timeline: Timeline, screen: Screen, breakpoints: Iterable[Breakpoint] = ()) -> None:
        self.timeline, self.screen = timeline, screen
        self.program, self.machine = timeline.program, timeline.machine
        self.outline = Outline(self.program)
        self.breakpoint_numbers = count(1)
        self.breakpoints = {next(self.breakpoint_numbers): breakpoint for breakpoint in breakpoints}
        self.performer: int | None = None  # whom the user has asked to look at, until the next move
        self.has_moved = False

    def viewpoint(self) -> Viewpoint:
        """That of the next step. At the end, that of the step which failed, or else the main performer's."""
        state = self.timeline.now.state
        if self.performer is None and (step := self.timeline.next_step() or self._failed_step()):
            return Viewpoint.of_step(self.program, step, state).naming(self.names())
        return Viewpoint.of_performer(self.program, state, self.performer or 0).naming(self.names())

    def names(self) -> Names:
        return names_in(self.program, self.timeline.now.state)

    def failed_at(self) -> int | None:
        """How many steps came before the one whose failure is the outcome."""
        number, state = self.timeline.now
        failure = state.performers[0].focus
        if not isinstance(failure, Failed):
            return None

        def is_the_failure(_: Step | None, step: Step | None) -> bool:
            return step is not None and step.action is failure.action and isinstance(step.result, Failed)

        return self.timeline.latest(is_the_failure, earliest=max(0, number - _FAILURE_SEARCH))

    def at_a_breakpoint(self, last: Step | None, following: Step | None) -> bool:
        return any(breakpoint.holds(last, following) for breakpoint in self.breakpoints.values())

    def near_a_breakpoint(self, primitive: Term, label: Label) -> bool:
        return any(breakpoint.suspects(primitive, label) for breakpoint in self.breakpoints.values())

    def moved(self) -> None:
        self.performer, self.has_moved = None, True
        self.show_position()

    def show_position(self) -> None:
        number, ahead = self.timeline.now.number, self.timeline.ahead()
        if isinstance(ahead, Outcome):
            self.screen.say(f"the run has ended, after {counted(number, 'step')}")
            self.screen.say(str(hinted(self.program, as_reported(self.program, ahead))))
            return
        self.screen.say(f"next is step {number + 1:,}: {self._announced(ahead)}")
        if ahead.action is not None:
            self.screen.show(listings(ahead.action), _AROUND)

    def _announced(self, step: Step) -> str:
        rivals = "  (`choose` lists others)" * has_rivals(step, self.machine)
        if step.action is None:
            return f"{step}{rivals}"
        names = performer_names(step.before)
        who = f"{names[step.performer]} " * (len(names) > 1)
        return f"[{step.rule}] {who}{step.position or 'built in'}: {inline(step.action, 60)}{rivals}"

    def _failed_step(self) -> Step | None:
        return None if (number := self.failed_at()) is None else self.timeline.step_at(number)
