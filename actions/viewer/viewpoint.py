"""A state, as one performer sees it."""

from dataclasses import dataclass

from actions.data.individuals import Cell, Indirection
from actions.data.structure import Value
from actions.facets.components import bindings, redirections, transients
from actions.facets.imperative import storage
from actions.labels.components import Context
from actions.labels.label import Label
from actions.machine.configurations import Completed, Ended, Escaped, Frame, Perform
from actions.machine.machine import Machine
from actions.machine.sites import Site, sites
from actions.machine.state import Performer, State
from actions.machine.step import Step
from actions.machine.zipper import surroundings
from actions.viewer.wording import worded


@dataclass(frozen=True)
class Viewpoint:
    machine: Machine
    state: State
    agent: int
    context: Context
    site: Site | None = None

    @staticmethod
    def of_performer(machine: Machine, state: State, index: int) -> "Viewpoint":
        """At its first site. One that has ended sees what it gave and produced."""
        performer = state.performers[index]
        site = None if isinstance(performer.focus, Ended) else next(sites(performer.place))
        return Viewpoint(machine, state, performer.agent, machine.context | _context(performer), site)

    @staticmethod
    def of_step(machine: Machine, step: Step, state: State) -> "Viewpoint":
        """At the step's site, with the read-write components of `state`."""
        performer = step.before.performers[step.performer]
        if step.site is None:
            return Viewpoint(machine, state, performer.agent, machine.context | _context(performer))
        focus, frames, fork, _ = step.site
        context = _context(Performer(performer.agent, focus, frames, fork))
        return Viewpoint(machine, state, performer.agent, machine.context | context, step.site)

    @property
    def label(self) -> Label:
        return self.machine.identity(self.state, self.agent, self.context)

    def bound_to(self, token: str) -> Value:
        return self.context.get(bindings, bindings.initial).get(token)

    def follow(self, datum: Value) -> Value:
        if type(datum) is Cell:
            return self.state.value(storage, self.agent).get(datum.number)
        if type(datum) is Indirection:
            return self.state.value(redirections, self.agent).get(datum)
        return None

    def worded(self, value: Value, width: int) -> str:
        return worded(value, width, self.follow)


def _context(performer: Performer) -> Context:
    focus = performer.focus
    if isinstance(focus, Completed):
        return {transients: focus.transients, bindings: focus.bindings}
    if isinstance(focus, Escaped):
        return {transients: focus.transients}
    # A pair keeps no context of its own, so an operand or a frame around it stands in.
    for site in sites((focus, None, None)):
        if isinstance(site.focus, Perform):
            return site.focus.context
    for around in surroundings(performer.frames, performer.fork):
        if isinstance(around, Frame) and around.context is not None:
            return around.context
    return {}
