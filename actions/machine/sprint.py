"""Takes the first successor again and again, without making the states in between.

This is only a short cut. It takes the steps that `successors(state)[0]` would, by the same rules, and it
stops before any step that is more than one performer's own business.
"""

from collections.abc import Callable

from actions.labels.label import Label
from actions.machine.configurations import Configuration, Ended, Perform
from actions.machine.machine import Machine
from actions.machine.sites import attempt
from actions.machine.state import TURN_LENGTH, Performer, State, launches, stops
from actions.machine.step import alone
from actions.machine.transition import conclude
from actions.machine.zipper import Fork, Log

Marshal = Callable[[Perform, Fork | None, Label, Configuration, Log], bool]
"""Sees a primitive in its fork, with its label, its result and what follows silently. False stops short."""


def sprint(machine: Machine, state: State, budget: int, marshal: Marshal | None = None) -> tuple[State, int]:
    """The state after at most `budget` first steps, and how many they were."""
    world, store, starts_left = machine.world_of(state), state.store, state.starts_left
    performer = state.performers[state.turn]
    agent, (focus, frames, fork) = performer.agent, performer.place
    sole = len(state.performers) == 1
    events = machine.events_in(state)

    def is_alone() -> bool:
        return sole or alone(state, agent)

    taken = 0
    while taken < budget and type(focus) is Perform and not events:
        if focus.action.operator.may_wait:  # type: ignore[attr-defined]
            break
        label = Label(world, agent, focus.context, store)
        result = attempt(focus.action, label)
        if not isinstance(result, Configuration) or (label.emitted and _reaches_others(label)):
            break
        starts = not isinstance(result, Ended)
        log: Log | None = None if marshal is None else []
        place = conclude(result, label, frames, fork, is_alone, log)
        if not sole and (isinstance(place[0], Ended) or (starts and starts_left == 1)):
            break
        if marshal is not None and not marshal(focus, fork, label, result, log or []):
            break
        if starts:
            starts_left = starts_left - 1 or TURN_LENGTH
        (focus, frames, fork), store, taken = place, label.after, taken + 1
    if not taken:
        return state, 0
    performers = state.performers.set(state.turn, Performer(agent, focus, frames, fork))
    return State(performers, store, state.observed, state.turn, starts_left), taken


def _reaches_others(label: Label) -> bool:
    return any(component.effect is not None or component in (launches, stops) for component in label.emitted)
