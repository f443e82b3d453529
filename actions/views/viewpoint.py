"""A state, as one performer sees it."""

from dataclasses import dataclass, replace
from itertools import islice

from actions.data.individuals import Cell, Indirection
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
from actions.views.wording import worded

_SITES = 20


@dataclass(frozen=True)
class Viewpoint:
    machine: Machine
    state: State
    agent: int
    context: Context
    site: Site | None = None

    @staticmethod
    def of_performer(machine: Machine, state: State, index: int) -> "Viewpoint":
        """One that has ended sees what it gave and produced."""
        performer = state.performers[index]
        site = busiest_site(performer)
        context = _context(performer.place if site is None else site[:3])
        return Viewpoint(machine, state, performer.agent, machine.context | context, site)

    @staticmethod
    def of_step(machine: Machine, step: Step, state: State) -> "Viewpoint":
        """At the step's site, with the read-write components of `state`."""
        if step.site is None:
            return replace(
                Viewpoint.of_performer(machine, step.before, step.performer), state=state, site=None
            )
        return Viewpoint(
            machine, state, step.label.agent, machine.context | _context(step.site[:3]), step.site
        )

    @property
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
        return worded(value, width, self.follow)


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
