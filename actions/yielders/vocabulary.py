"""Declaring sorts, operations and yielders."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from actions.data.named import calling_module
from actions.data.nothing import Nothing
from actions.data.structure import Value
from actions.syntax.notation import WordLiteral
from actions.syntax.operators import Operator
from actions.syntax.source import Span
from actions.yielders.evaluation import Operation, Rule, Ruled

_O = TypeVar("_O", bound=Operator)


class Lexical(Operation):
    """From the text of a phrase to a datum. It raises `InputError` to refuse the program."""

    def __init__(self, home: str, pattern: str, read: Callable[[str, Span], Value]) -> None:
        super().__init__(home, pattern, self._too_late)
        self.read = read

    def _too_late(self, value: Value) -> Value:
        raise Nothing("it applies only to a phrase, in an equation")


def constant(home: str, pattern: str, value: Value) -> Operation:
    return Operation(home, pattern, lambda: value)


def named_sort(home: str, pattern: str, sort: Value) -> Operation:
    operator = constant(home, pattern, sort)
    operator.names_a_sort = True
    return operator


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
        return self.add(constant(self.home, pattern, value))

    def sort(self, pattern: str, sort: Value) -> Operation:
        """The pattern has the article that the sort is printed with: `an integer`."""
        return self.add(named_sort(self.home, pattern, sort))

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

    def lexical(self, pattern: str) -> Callable[[Callable[[str, Span], Value]], Lexical]:
        """Decorates `function(text, span)`, which reads a phrase as its program is translated."""
        return lambda function: self.add(Lexical(self.home, pattern, function))

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name}>"
