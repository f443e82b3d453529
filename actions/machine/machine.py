"""A machine, assembled from facets."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property

from pyrsistent import pvector

from actions import limits
from actions.data.sorts import Sort
from actions.labels.components import Context, ReadOnly, ReadWrite
from actions.labels.label import Label, initial_store
from actions.labels.world import Host, World
from actions.machine.configurations import Perform
from actions.machine.facet import Event, Facet
from actions.machine.state import Performer, State
from actions.machine.successors import Successors
from actions.machine.zipper import settle
from actions.syntax.notation import Notation
from actions.syntax.operators import LITERAL, TUPLE, Operator
from actions.syntax.source import InputError, Source
from actions.syntax.terms import Term, subterms
from actions.yielders.data_notation import DATA_NOTATION


class Machine:
    """Parses the notation of its facets, and lists the successors of states by their rules."""

    def __init__(
        self,
        facets: Iterable[Facet],
        *,
        hosts: Iterable[Host] = (),
        narrowed: Mapping[str, Sort] | None = None,
    ) -> None:
        self.facets = tuple(dict.fromkeys(facets))
        self.world = World({host.agent: host for host in hosts}, narrowed or {})
        self._worlds: dict[frozenset[str], World] = {}
        self.components = list(dict.fromkeys(c for facet in self.facets for c in facet.components))
        self._events = [event for facet in self.facets for event in facet.events]

    @cached_property
    def notation(self) -> Notation:
        vocabularies = *DATA_NOTATION, *self.facets
        return Notation(
            (operator for vocabulary in vocabularies for operator in vocabulary.operators),
            (reader for vocabulary in vocabularies for reader in vocabulary.word_literals),
        )

    @limits.python_frames()
    def parse(self, text: str | Source) -> Term:
        return self.notation.action(Source(text) if isinstance(text, str) else text)

    def with_hosts(self, *hosts: Host) -> "Machine":
        """The same machine, with these hosts too."""
        return self._in(
            replace(self.world, hosts={**self.world.hosts, **{host.agent: host for host in hosts}})
        )

    def within(self, steps: int) -> "Machine":
        """The same machine, but an indivisible action may take no more than `steps`."""
        return self._in(replace(self.world, indivisible_steps=min(steps, limits.INDIVISIBLE_STEPS)))

    def start(self, action: Term, context: Context | None = None, also: Iterable[Term] = ()) -> State:
        """The state before the first step. `also` are terms that may come to be evaluated in it."""
        return self.start_among({term.operator: term for term in subterms(action, *also)}, action, context)

    def start_among(self, operators: Mapping[Operator, Term], action: Term, context: Context | None) -> State:
        """The same, given a use of each operator in it."""
        known = {LITERAL, TUPLE, *self.notation.operators}
        for operator, term in operators.items():
            if operator not in known:
                raise InputError(f"this machine has no facet with `{operator.name}`", term.span)
        observed = frozenset(detail for operator in operators for detail in operator.observes)
        place = settle(Perform(action, self.context | (context or {})), None, None)
        store = initial_store([c for c in self.components if isinstance(c, ReadWrite)])
        return State(pvector([Performer(0, *place)]), store, observed)

    @cached_property
    def context(self) -> Context:
        """Every read-only component at its initial value."""
        return {c: c.initial for c in self.components if isinstance(c, ReadOnly)}

    def successors(self, state: State) -> Successors:
        return Successors(state, self.world_of(state), self.events_in(state))

    def events_in(self, state: State) -> list[Event]:
        return [event for event, detail in self._events if detail is None or detail in state.observed]

    def identity(self, state: State, agent: int = 0, context: Context | None = None) -> Label:
        """The identity label at a state, under which any yielder can be evaluated."""
        return Label(self.world_of(state), agent, self.context | (context or {}), state.store)

    def world_of(self, state: State) -> World:
        if state.observed not in self._worlds:
            self._worlds[state.observed] = replace(self.world, observed=state.observed)
        return self._worlds[state.observed]

    def _in(self, world: World) -> "Machine":
        machine = Machine(self.facets)
        machine.world, machine.notation = world, self.notation
        return machine
