"""A state, as one performer sees it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice

from actions.data.individuals import Agent, Cell, Indirection
from actions.data.maps import EMPTY_MAP, Map
from actions.data.structure import Value
from actions.facets.components import bindings, redirections, transients
from actions.facets.imperative import storage
from actions.labels.components import Context
from actions.labels.label import Label
from actions.machine.configurations import Completed, Escaped, Frame, Perform
from actions.machine.constructs import Primitive
from actions.machine.machine import Machine
from actions.machine.sites import Site, sites
from actions.machine.state import Performer, State
from actions.machine.step import Step
from actions.machine.zipper import Place, surroundings
from actions.runs.program import Program
from actions.views.wording import worded

Names = Mapping[int, str]
"""What people call some of the agents, by their numbers."""

_SITES = 20
_REFERENCES = 10  # in a row, from a variable to its value


@dataclass(frozen=True)
class Viewpoint:
    program: Program
    state: State
    agent: int
    context: Context
    site: Site | None = None
    names: Names = field(default_factory=dict)
    touched_cells: tuple[int, ...] = ()  # by the step beside it, so a view that is cut short still has them

    @staticmethod
    def of_performer(program: Program, state: State, index: int) -> "Viewpoint":
        """One that has ended sees what it gave and produced."""
        performer = state.performers[index]
        site = busiest_site(performer)
        context = _context(performer.place if site is None else site[:3])
        return Viewpoint(program, state, performer.agent, program.machine.context | context, site)

    @staticmethod
    def of_step(program: Program, step: Step, state: State) -> "Viewpoint":
        """At the step's site, with the read-write components of `state`."""
        if step.site is None:
            return replace(
                Viewpoint.of_performer(program, step.before, step.performer), state=state, site=None
            )
        return Viewpoint(
            program, state, step.label.agent, Viewpoint.context_of(program.machine, step), step.site
        )

    @staticmethod
    def context_of(machine: Machine, step: Step) -> Context:
        """The read-only components that a step is under."""
        place = step.site[:3] if step.site else step.before.performers[step.performer].place
        return machine.context | _context(place)

    def naming(self, names: Names) -> "Viewpoint":
        return replace(self, names=names)

    @property
    def machine(self) -> Machine:
        return self.program.machine

    @cached_property
    def label(self) -> Label:
        return self.machine.identity(self.state, self.agent, self.context)

    @property
    def bindings(self) -> Map:
        return self.context.get(bindings, EMPTY_MAP)  # type: ignore[no-any-return]

    def follow(self, datum: Value) -> Value:
        if type(datum) is Cell:
            return self.state.value(storage, self.agent).get(datum.number)
        if type(datum) is Indirection:
            return self.state.value(redirections, self.agent).get(datum)
        return None

    def worded(self, value: Value, width: int) -> str:
        """With what its cells hold."""
        return worded(value, width, self.follow, self._shown)

    def plainly(self, value: Value, width: int) -> str:
        """With its cells by their numbers alone."""
        return worded(value, width, shown=self._shown)

    def dereferenced(self, datum: Value) -> Value:
        """What a variable holds, behind its indirections and cells."""
        for _ in range(_REFERENCES):
            if (target := self.follow(datum)) is None:
                break
            datum = target
        return datum

    def _shown(self, datum: Value) -> str | None:
        if type(datum) is Agent and datum.identity in self.names:
            return self.names[datum.identity]  # type: ignore[index]
        return self.program.presentation.shown(datum, self.label)


def busiest_site(performer: Performer) -> Site | None:
    """Of several, one that cannot be waiting; or else the last, since a server's loop tends to come first."""
    site = None
    for site in islice(sites(performer.place), _SITES):
        if not (isinstance(site.action.operator, Primitive) and site.action.operator.may_wait):
            break
    return site


def _context(place: Place) -> Context:
    focus, frames, fork = place
    if isinstance(focus, Completed):
        return {transients: focus.transients, bindings: focus.bindings}
    if isinstance(focus, Escaped):
        return {transients: focus.transients}
    # A pair keeps no context of its own, so an operand or a frame around it stands in.
    for site in sites((focus, None, None)):
        if isinstance(site.focus, Perform):
            return site.focus.context
    for around in surroundings(frames, fork):
        if isinstance(around, Frame) and around.context is not None:
            return around.context
    return {}
