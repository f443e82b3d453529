"""One transition out of a state."""

from operator import attrgetter, countOf

from pyrsistent import pvector

from actions import limits
from actions.labels.label import Label
from actions.machine.configurations import Completed, Configuration, Ended
from actions.machine.narration import Derivation, deed, derivation, narrate
from actions.machine.sites import Site
from actions.machine.state import TURN_LENGTH, Performer, State, launches, stops
from actions.machine.transition import conclude
from actions.machine.zipper import Log, Place, Resumption, settle
from actions.syntax.source import Span
from actions.syntax.terms import Term

Choice = tuple[int, int]
"""Names a step among the successors of a state: which redex, and which of its alternatives."""

FIRST: Choice = (0, 0)


class Step:
    """`before -label-> state`. For an event, which no action takes, `site` and `result` are None."""

    __slots__ = ("before", "choice", "performer", "site", "rule", "label", "result", "_state")

    def __init__(
        self,
        before: State,
        choice: Choice,
        performer: int,
        site: Site | None,
        rule: str,
        label: Label,
        result: Configuration | None,
    ) -> None:
        self.before, self.choice, self.performer, self.site = before, choice, performer, site
        self.rule, self.label, self.result = rule, label, result
        self._state: State | None = None
        if label.emitted:
            take_effect(label)

    @property
    def state(self) -> State:
        """The state that it leads to, worked out only if someone asks."""
        return self._state or self.take()

    def take(self, log: Log | None = None) -> State:
        """Works out the state that it leads to, and tells `log` of the silent rules on the way."""
        self._state = self._next_state(log)
        return self._state

    @property
    def action(self) -> Term | None:
        return self.site.action if self.site else None

    @property
    def position(self) -> Span | None:
        return self.site.action.position if self.site else None

    def derivation(self) -> Derivation:
        """The rules that prove this step, and the silent ones that follow it."""
        log: Log = []
        if self.site is not None:
            self._next_place(self.site, log)
        endings = [(entry.action, entry.ended) for entry in log if isinstance(entry, Resumption)]
        return derivation(self.rule, self.site, self.label, endings)

    def describe(self, width: int = 60) -> str:
        """The action, cut to that width, and what came of it."""
        return deed(self.action, self.label, self.result, width) if self.action else str(self)

    def __str__(self) -> str:
        return narrate(self.rule, self.action, self.label, self.result, len(self.before.performers) > 1)

    def __repr__(self) -> str:
        return f"<Step {self}>"

    def _next_place(self, site: Site, log: Log | None) -> Place:
        assert self.result is not None
        agent = self.label.agent
        return conclude(
            self.result, self.label, site.frames, site.fork, lambda: alone(self.before, agent), log
        )

    def _next_state(self, log: Log | None) -> State:
        state = self.before
        performers, turn, starts_left = state.performers, state.turn, state.starts_left
        for agent, configuration in self.label.emitted.get(launches, ()):
            limits.check_agents(agent + 1, len(performers) + 1)
            performers = performers.append(Performer(agent, *settle(configuration, None, None)))
        if self.site is not None:
            if turn != self.performer:
                turn, starts_left = self.performer, TURN_LENGTH
            performer = Performer(self.label.agent, *self._next_place(self.site, log))
            if turn and isinstance(performer.focus, Completed):
                performers, starts_left = performers.delete(turn), TURN_LENGTH
            else:
                performers = performers.set(turn, performer)
                if not isinstance(self.result, Ended) and (starts_left := starts_left - 1) == 0:
                    turn, starts_left = turn + 1, TURN_LENGTH
        if agents := self.label.emitted.get(stops):
            kept = [
                index
                for index, performer in enumerate(performers)
                if index == 0 or not (None in agents or performer.agent in agents)
            ]
            performers = pvector(performers[index] for index in kept)
            turn, starts_left = sum(index < turn for index in kept), TURN_LENGTH
        return State(performers, self.label.after, state.observed, turn % len(performers), starts_left)


def take_effect(label: Label) -> None:
    """Lets the world act on what a whole step has emitted."""
    for component, items in label.emitted.items():
        if component.effect is not None:
            for item in items:
                component.effect(label, item)


def alone(state: State, agent: int) -> bool:
    return countOf(map(attrgetter("agent"), state.performers), agent) == 1
