"""An action that is ready to be performed."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Protocol

from actions.data.datum import items_of
from actions.data.kinds import individuals
from actions.data.nothing import Nothing
from actions.data.structure import Value
from actions.display import as_html
from actions.facets.components import transients
from actions.labels.world import Host
from actions.machine.machine import Machine
from actions.machine.state import State
from actions.runs.presentation import Presentation
from actions.syntax.printer import inline
from actions.syntax.source import InputError, Source
from actions.syntax.terms import Census, Term, census
from actions.yielders.evaluation import meaning


class Description(Protocol):
    """What saved files keep of the equations that translated a program."""

    @property
    def packed(self) -> str: ...

    @property
    def digest(self) -> str: ...


@dataclass(frozen=True)
class Program:
    """An action, the machine that knows its constructs, and the transients that it is given."""

    machine: Machine
    action: Term
    source: Source | None = None  # of the action, or of the program that was translated to it
    language: str | None = None
    given: tuple[Value, ...] = ()
    given_terms: tuple[Term, ...] = ()  # what `given` was read from, since it may hold abstractions
    description: Description | None = None
    warnings: tuple[InputError, ...] = ()  # about its description, and from its static semantics
    presentation: Presentation = field(default_factory=Presentation)

    _repr_html_ = as_html

    def __repr__(self) -> str:
        return f"<Program {self.source.name if self.source else inline(self.action, 60)}>"

    def start(self) -> State:
        return self.machine.start_among(self.census.uses, self.action, {transients: self.given})

    @cached_property
    def census(self) -> Census:
        """Of all that may come to be performed or evaluated."""
        return census(self.action, *self.given_terms)

    @property
    def is_repeatable(self) -> bool:
        """Whether it can be started again without the world outside noticing."""
        return all(host.is_repeatable for host in self.machine.world.hosts.values())

    @property
    def is_written(self) -> bool:
        """Whether `source` holds the action itself, and not a program that was translated to it."""
        return self.action.span is not None and self.action.span.source is self.source

    def with_hosts(self, *hosts: Host) -> "Program":
        return replace(self, machine=self.machine.with_hosts(*hosts))

    def given_text(self, source: Source) -> "Program":
        """The same program, given the data that `source` writes."""
        term = self.machine.notation.data(source)
        try:
            data = individuals(meaning(term)(self.machine.identity(self.start())))
        except Nothing as nothing:
            culprit = nothing.reason.culprit or term
            raise InputError(f"this yields no data: {nothing}", culprit.span) from None
        return replace(self, given=items_of(data), given_terms=(term,))
