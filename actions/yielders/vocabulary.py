"""Declaring sorts, operations and yielders."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from actions.data.named import calling_module
from actions.data.structure import Value
from actions.syntax.notation import WordLiteral
from actions.syntax.operators import Operator
from actions.yielders.evaluation import Operation, Rule, Ruled

_O = TypeVar("_O", bound=Operator)


class Vocabulary:
    """A named collection of operators. Each is declared by its pattern, such as `the S bound to Y`."""

    def __init__(self, name: str, home: str | None = None) -> None:
        self.name = name
        self.home = home or calling_module()
        self.operators: list[Operator] = []
        self.word_literals: list[WordLiteral] = []

    def add(self, operator: _O) -> _O:
        self.operators.append(operator)
        return operator

    def constant(self, pattern: str, value: Value) -> Operation:
        return self.add(Operation(self.home, pattern, lambda: value))

    def sort(self, pattern: str, sort: Value) -> Operation:
        """The pattern has the article that the sort is printed with: `an integer`."""
        operator = self.constant(pattern, sort)
        operator.names_a_sort = True
        return operator

    def operation(
        self, pattern: str, *, lazy: bool = False, loose: bool = False, keeps_of: bool = False
    ) -> Callable[[Rule], Operation]:
        """Decorates a function from data to data. It raises `Nothing` to yield nothing."""

        def declare(function: Rule) -> Operation:
            operator = self.add(Operation(self.home, pattern, function, lazy=lazy, loose=loose))
            operator.keeps_of = keeps_of
            return operator

        return declare

    def yielder(
        self, pattern: str, *, lazy: bool = False, loose: bool = False, observes: Iterable[str] = ()
    ) -> Callable[[Rule], Ruled]:
        """Decorates a function that may also read the label, which comes first."""

        def declare(function: Rule) -> Ruled:
            operator = self.add(Ruled(self.home, pattern, function, lazy=lazy, loose=loose))
            operator.observes = frozenset(observes)
            return operator

        return declare

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name}>"
