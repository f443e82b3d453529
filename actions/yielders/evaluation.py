"""Evaluation. Each term is turned, once, into a function from the label to what it yields."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from typing import Any

from actions.data.individuals import Abstraction, Cell
from actions.data.lists import List
from actions.data.maps import Map
from actions.data.nothing import Nothing
from actions.data.sorts import Product, Sort, as_sort
from actions.data.structure import Value
from actions.labels.label import Label
from actions.syntax.operators import LITERAL, TUPLE, Hole, Operator
from actions.syntax.terms import Term
from actions.yielders.results import Rule as Rule
from actions.yielders.results import as_value, checked

Evaluator = Callable[[Label], Value]

_ACTION, _SORT = Hole.ACTION, Hole.SORT  # an enumeration is slow to look into

COMMON = frozenset({int, bool, str, float, Abstraction, Cell, List, Map})
"""Classes of data. To find one here is quicker than to see that it is no tuple and no `Sort`."""


class Ruled(Operator):
    """An operator whose meaning is a Python function of the label and of its operands.

    The function gets what each `Y` yields, a `Sort` for each `S`, and the term for each `A`. If the
    operator is `lazy`, it gets an `Evaluator` for each `Y` instead.
    """

    def __init__(
        self, home: str, pattern: str, rule: Rule, *, lazy: bool = False, loose: bool = False
    ) -> None:
        super().__init__(home, pattern, loose=loose)
        self.rule, self.lazy = self.checked(rule), lazy

    @staticmethod
    def checked(rule: Rule) -> Rule:
        return checked(rule, as_value)

    def prepare(self, term: Term) -> Evaluator:
        return self._applied(term, takes_label=True)

    def _applied(self, term: Term, takes_label: bool) -> Evaluator:
        """The rule gets an operand that is known already as it is. Any other is evaluated each time."""
        operands: list[Any] = []
        evaluated = 0  # a bit for each
        for hole, operand in zip(self.holes, term.operands):  # noqa: B905 (a keyword would double the cost)
            if hole is _ACTION:
                operands.append(operand)
                continue
            evaluator, value = operand.meaning or meaning(operand), operand.value
            if self.lazy and hole is not _SORT:
                operands.append(evaluator)
            elif value is None:
                evaluated |= 1 << len(operands)
                operands.append(_as_a_sort(evaluator) if hole is _SORT else evaluator)
            else:
                operands.append(as_sort(value) if hole is _SORT else value)
        return _application(takes_label, len(operands), evaluated)(self.rule, term, *operands)


class Operation(Ruled):
    """An operation on data. Its function is not given the label, unless it is lazy and must pass it on."""

    def prepare(self, term: Term) -> Evaluator:
        return _folded(term, self._applied(term, takes_label=self.lazy))


def meaning(term: Term) -> Evaluator:
    if term.meaning is None:
        if term.operator is LITERAL:
            term.meaning = _constant(term.value)
        elif term.operator is TUPLE:
            term.meaning = _folded(term, _tuple([meaning(operand) for operand in term.operands]))
        else:
            term.meaning = term.operator.prepare(term)
    return term.meaning


def constant_value(term: Term) -> Value:
    """What a yielder yields under every label, or None if that depends on the label or is nothing."""
    meaning(term)
    return term.value


def flattened(values: Sequence[Value]) -> Value:
    """`(Y1, Y2, ...)`, given what each yields."""
    items: list[Value] = []
    for value in values:
        if type(value) is tuple:
            items += value
        elif isinstance(value, Sort):
            return Product(values)
        else:
            items.append(value)
    return items[0] if len(items) == 1 else tuple(items)


def _constant(value: Any) -> Evaluator:
    return lambda label: value


def _as_a_sort(evaluator: Evaluator) -> Evaluator:
    return lambda label: as_sort(evaluator(label))


def _folded(term: Term, evaluator: Evaluator) -> Evaluator:
    if all(operand.value is not None for operand in term.operands):
        with suppress(Nothing):
            term.value = evaluator(None)  # type: ignore[arg-type]
            return _constant(term.value)
    return evaluator


def _tuple(parts: list[Evaluator]) -> Evaluator:
    if len(parts) != 2:
        return lambda label: flattened([part(label) for part in parts])
    first, second = parts

    def pair(label: Label) -> Value:
        both = left, right = first(label), second(label)
        return both if type(left) in COMMON and type(right) in COMMON else flattened(both)

    return pair


_APPLICATION = """
def make(rule, term, {parameters}):
    def evaluate(label):
        try:
            return rule({arguments})
        except Nothing as nothing:
            nothing.blame(term)
            raise
    return evaluate
"""


@cache
def _application(takes_label: bool, count: int, evaluated: int) -> Callable[..., Evaluator]:
    """Spells the call out, as `rule(label, x0, x1(label))`. One with `*` is slower, and uses the C stack."""
    parameters = [f"x{index}" for index in range(count)]
    arguments = [name + "(label)" * (evaluated >> index & 1) for index, name in enumerate(parameters)]
    text = _APPLICATION.format(
        parameters=", ".join(parameters), arguments=", ".join(["label"] * takes_label + arguments)
    )
    names: dict[str, Any] = {"Nothing": Nothing, "__name__": __name__}
    exec(compile(text, __file__ + " (application)", "exec"), names)
    return names["make"]  # type: ignore[no-any-return]
