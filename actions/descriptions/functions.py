"""Semantic functions, named actions and named yielders are one thing: a signature with equations."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from actions.descriptions.entities import Selection
from actions.descriptions.phrases import Pattern, Sorts
from actions.syntax.operators import Operator
from actions.syntax.scanner import Lexeme
from actions.syntax.source import Span
from actions.syntax.terms import Term


class _Placeholder(Operator):
    """Stands in an equation for what is known only when the equation is used. A term's `value` says what."""

    def __init__(self, name: str, is_action: bool) -> None:
        self.is_action = is_action
        super().__init__(__name__, name)


ACTION_VARIABLE = _Placeholder("action-variable", True)  # its name
YIELDER_VARIABLE = _Placeholder("yielder-variable", False)  # its name
PHRASES = _Placeholder("phrases", False)  # a `Pattern`, to match on the left and to fill in on the right
FORMERLY = _Placeholder("formerly A", True)  # the call A, by the equations that the present one overrides


class Parameter(NamedTuple):
    """Takes phrases of a syntactic `sort`, or else an action or a yielder."""

    span: Span
    is_action: bool = False
    sort: str | None = None
    repeat: str = ""
    written: Sequence[Lexeme] = ()  # its sort


class Argument(NamedTuple):
    """What an equation asks of an action or a yielder."""

    variable: str | None
    test: Term | None = None  # the individual that it must be, or its sort
    fields: "tuple[tuple[Selection, Argument], ...]" = ()  # of a constructor pattern, whose sort is the test


@dataclass(eq=False)
class Equation:
    span: Span
    left: list[Pattern | Argument]
    body: Term
    node_sorts: dict[Span, Sorts] = field(default_factory=dict)  # of its `[[ ]]`, as they are worked out


@dataclass(eq=False)
class Function:
    name: str
    span: Span
    parameters: list[Parameter]
    result: Sequence[Lexeme] = ()  # its sort, as written
    equations: list[Equation] = field(default_factory=list)  # in the order in which they are tried
    is_recursive: bool = False  # other than over syntax, so that translation cannot unfold it away
    repeats_itself: bool = False  # and always with arguments that it has had before

    @property
    def takes_phrases(self) -> bool:
        return any(parameter.sort for parameter in self.parameters)
