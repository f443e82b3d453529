"""Declaring a facet: its label components, its syntax, its yielders and its named rules."""

from collections.abc import Callable, Iterable

from actions.data.named import calling_module
from actions.labels.components import Component
from actions.labels.label import Label
from actions.machine.configurations import OneOf
from actions.machine.constructs import Primitive, RuledSequel
from actions.machine.results import checked_event
from actions.syntax.operators import Operator
from actions.yielders.evaluation import Rule
from actions.yielders.vocabulary import Vocabulary

Event = Callable[[Label], OneOf | None]


class Facet(Vocabulary):
    """Each rule is a function, and is known by the function's name."""

    def __init__(self, name: str, components: Iterable[Component] = (), *, home: str | None = None) -> None:
        super().__init__(name, home or calling_module())
        self.components = list(components)
        self.events: list[tuple[Event, str | None]] = []

    def primitive(
        self,
        pattern: str,
        *,
        lazy: bool = False,
        may_wait: bool = False,
        plain: bool = False,
        enclosed_by: Operator | None = None,
        observes: Iterable[str] = (),
    ) -> Callable[[Rule], Primitive]:
        """Decorates `rule(label, *operands)`, which is one step.

        It returns a configuration, `OneOf` or `Waiting`. If it raises `Nothing`, the action fails and
        the label is the identity.
        """

        def declare(rule: Rule) -> Primitive:
            operator = self.add(Primitive(self.home, pattern, rule, lazy=lazy))
            operator.may_wait, operator.is_plain, operator.enclosed_by = may_wait, plain, enclosed_by
            if enclosed_by is not None:
                enclosed_by.encloses = True
            operator.observes = frozenset(observes)
            return operator

        return declare

    def sequel(self, pattern: str) -> Callable[[Rule], RuledSequel]:
        """Decorates `rule(ended, context, *other_operands)`, for when the first operand has ended."""
        return lambda rule: self.add(RuledSequel(self.home, pattern, rule))

    def event(self, *, if_observed: str | None = None) -> Callable[[Event], Event]:
        """Decorates `rule(label)`, for steps that no action takes, such as the arrival of a message."""

        def declare(rule: Event) -> Event:
            self.events.append((checked_event(rule), if_observed))
            return rule

        return declare
