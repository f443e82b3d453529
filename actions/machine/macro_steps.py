"""A macro-step: one performer's first successor, again and again, without the states in between.

This is only a short cut. It takes the steps that `successors(state)[0]` would, by the same rules, and it
stops before any step that is more than one performer's own business.
"""

from collections.abc import Callable
from functools import cache, partial
from typing import Any, NamedTuple

from actions.labels.components import Emissions, Store
from actions.labels.label import Access, Label
from actions.labels.world import World
from actions.machine.blocks import attempt_block
from actions.machine.configurations import Both, Completed, Configuration, Ended, Perform
from actions.machine.machine import Machine
from actions.machine.sites import attempt
from actions.machine.state import TURN_LENGTH, Performer, State, launches, stops
from actions.machine.step import alone
from actions.machine.transition import conclude
from actions.machine.zipper import DETOUR, Fork, Log, settle

Admission = Callable[[Perform, Fork | None, Label, Configuration, Log], bool]
"""Sees a primitive in its fork, with its label, its result and what follows silently. False stops short."""


class Progress(NamedTuple):
    performer: Performer
    store: Store
    starts_left: int
    steps: int = 0
    writes: tuple[Access, ...] = ()  # noted only if there are other performers


def macro_step(
    machine: Machine, state: State, budget: int, admits: Admission | None = None
) -> tuple[State, int]:
    """The state after at most `budget` first steps, and how many they were."""
    if machine.events_in(state):
        return state, 0
    performer = state.performers[state.turn]
    is_alone = cache(partial(alone, state, performer.agent)) if len(state.performers) > 1 else None
    start = Progress(performer, state.store, state.starts_left)
    end = go_on(machine.world_of(state), start, budget, is_alone, admits)
    if not end.steps:
        return state, 0
    performers = state.performers.set(state.turn, end.performer)
    return State(performers, end.store, state.observed, state.turn, end.starts_left), end.steps


def go_on(
    world: World,
    start: Progress,
    budget: int,
    is_alone: Callable[[], bool] | None,
    admits: Admission | None = None,
) -> Progress:
    """`is_alone` is as for `conclude`, or None if there is no other performer at all."""
    performer, store, starts_left, _, _ = start
    agent, has_company, is_unwatched = performer.agent, is_alone is not None, admits is None
    focus: Any = performer.focus
    fork: Any = performer.fork
    frames, is_alone = performer.frames, is_alone or (lambda: True)
    writes: dict[Access, None] = {}
    result: Any
    steps = 0
    while steps < budget and ((kind := type(focus)) is Perform or (kind is Both and is_unwatched)):
        action = focus.action
        label = Label(world, agent, {} if kind is Both else focus.context, store)
        if kind is Both:
            result, length = focus.left if isinstance(focus.left, Ended) else focus.right, 1
        elif action.operator.operands_that_step:
            if (done := attempt_block(action, label, budget - steps)) is None:
                focus, frames, fork = settle(focus, frames, fork)
                continue
            result, length = done
        elif action.operator.may_wait:
            break
        else:
            result, length = attempt(action, label), 1
            if not isinstance(result, Configuration) or (label.emitted and _reaches_others(label.emitted)):
                break
        starts = type(result) is not Completed and not isinstance(result, Ended)
        log: Log | None = None if is_unwatched else []
        may_be_chosen = frames is None and fork is not None and is_unwatched and steps + length < budget
        if may_be_chosen and _is_chosen_next(result, label, fork):
            place, length = conclude(result, label, fork.frames, fork.outer, is_alone, log, True), length + 1
        else:
            place = conclude(result, label, frames, fork, is_alone, log, is_unwatched)
        if has_company:
            if (starts and starts_left == 1) or (
                type(place[0]) is not Perform and isinstance(place[0], Ended)
            ):
                break
            if label.writes:
                writes.update(dict.fromkeys(label.writes))
        if admits is not None and not admits(focus, fork, label, result, log or []):
            break
        if starts:
            starts_left = starts_left - 1 or TURN_LENGTH
        focus, frames, fork = place
        store = label.after
        steps += length
    if steps:
        performer = Performer(
            agent, *(settle(focus, frames, fork) if type(focus) is Perform else (focus, frames, fork))
        )
    return Progress(performer, store, starts_left, steps, tuple(writes))


def _is_chosen_next(result: Configuration, label: Label, fork: Fork) -> bool:
    """Whether the next step is sure to be that of the pair around it, which becomes this result."""
    return (
        type(result) is Completed
        and fork.side == 0
        and not (label.emitted or fork.marks & DETOUR)
        and fork.pair.decided_by is not None
        and fork.pair.absorb(fork.action, 0, result, fork.sibling) is None
    )


def _reaches_others(emitted: Emissions) -> bool:
    for component in emitted:
        if component.effect is not None or component is launches or component is stops:
            return True
    return False
