"""Breakpoints on changes: to a cell, or to any component of the labels."""

import re
from collections.abc import Callable

from actions.data.individuals import Cell
from actions.data.structure import same
from actions.debugger.conditions import Breakpoint
from actions.debugger.printing import value_of
from actions.facets.imperative import storage
from actions.labels.components import Component, ReadOnly, ReadWrite
from actions.labels.label import Label, value_in
from actions.machine.machine import Machine
from actions.machine.step import Step
from actions.syntax.source import InputError, did_you_mean
from actions.views.effects import cell_in
from actions.views.viewpoint import Viewpoint

CELL = re.compile(r"cell ?([0-9]{1,12})")


def components_of(machine: Machine) -> dict[str, Component]:
    return {component.name: component for component in machine.components}


def at_cell(text: str, viewpoint: Viewpoint) -> Breakpoint:
    written = CELL.fullmatch(text) or CELL.fullmatch(f"cell{text}")
    cell = Cell(int(written[1])) if written else cell_in(value_of(text, viewpoint), viewpoint)
    if cell is None:
        raise InputError(f"`{text}` does not lead to a cell")
    agent = viewpoint.agent

    def changes_it(label: Label) -> bool:
        if label.before is label.after:
            return False
        old, new = (value_in(store, storage, agent).get(cell.number) for store in (label.before, label.after))
        return not same(old, new)

    return _after(f"a change to {cell}" + f" of agent{agent}" * bool(agent), changes_it)


def at_component(name: str, machine: Machine) -> Breakpoint:
    """Any agent's. No step changes a read-only component, so that is compared from one step to the next."""
    known = components_of(machine)
    if (component := known.get(name)) is None:
        hint = did_you_mean(name, known) or f" (there are {', '.join(known)})"
        raise InputError(f"there is no component `{name}`{hint}")
    description = f"a change to the component `{name}`"
    if isinstance(component, ReadWrite):
        return _after(description, lambda label: not same(label.before[component], label.after[component]))
    if not isinstance(component, ReadOnly):
        return _after(f"a step that emits `{name}`", lambda label: component in label.emitted)

    def differs(last: Step | None, following: Step | None) -> bool:
        if last is None or following is None:
            return False
        old, new = (Viewpoint.context_of(machine, step)[component] for step in (last, following))
        return not same(old, new)

    return Breakpoint(description, differs)


def _after(description: str, holds_of: Callable[[Label], bool]) -> Breakpoint:
    return Breakpoint(
        description,
        lambda last, following: last is not None and holds_of(last.label),
        # What an emission does, as a message does to a buffer, is not yet in the label that is suspected.
        suspects=lambda primitive, label: holds_of(label) or any(each.effect for each in label.emitted),
        stops_after=True,
    )
