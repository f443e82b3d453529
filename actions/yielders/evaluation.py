"""Evaluation. Each term is turned, once, into a function from the label to what it yields."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from actions.data.nothing import Nothing
from actions.data.sorts import Product, Sort, as_sort
from actions.data.structure import Value
from actions.labels.label import Label
from actions.syntax.operators import LITERAL, TUPLE, Hole, Operator
from actions.syntax.terms import Term
from actions.yielders.results import Rule as Rule
from actions.yielders.results import as_value, checked

Evaluator = Callable[[Label], Value]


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
        return _with_label(self.rule, term, self._operands(term))

    def _operands(self, term: Term) -> list[Evaluator]:
        evaluators = []
        for hole, operand in zip(self.holes, term.operands, strict=True):
            if hole is Hole.ACTION:
                evaluators.append(_constant(operand))
            elif hole is Hole.SORT:
                evaluators.append(_sort(operand))
            else:
                evaluators.append(_constant(meaning(operand)) if self.lazy else meaning(operand))
        return evaluators


class Operation(Ruled):
    """An operation on data. Its function is not given the label, unless it is lazy and must pass it on."""

    def prepare(self, term: Term) -> Evaluator:
        applied = _with_label if self.lazy else _without_label
        return _folded(term, applied(self.rule, term, self._operands(term)))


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


def _folded(term: Term, evaluator: Evaluator) -> Evaluator:
    if all(operand.value is not None for operand in term.operands):
        with suppress(Nothing):
            term.value = evaluator(None)  # type: ignore[arg-type]
            return _constant(term.value)
    return evaluator


def _sort(term: Term) -> Evaluator:
    evaluator = meaning(term)
    return (
        _constant(as_sort(term.value)) if term.value is not None else lambda label: as_sort(evaluator(label))
    )


def _tuple(parts: list[Evaluator]) -> Evaluator:
    return lambda label: flattened([part(label) for part in parts])


# The small arities are spelt out: a call with `*` is slower, and recurses on the C stack.


def _with_label(rule: Rule, term: Term, operands: list[Evaluator]) -> Evaluator:
    count, (first, second, *_) = len(operands), [*operands, _constant(None), _constant(None)]

    def evaluate(label: Label) -> Value:
        try:
            if count == 1:
                return rule(label, first(label))
            if count == 2:
                return rule(label, first(label), second(label))
            return rule(label, *[operand(label) for operand in operands]) if count else rule(label)
        except Nothing as nothing:
            nothing.blame(term)
            raise

    return evaluate


def _without_label(function: Rule, term: Term, operands: list[Evaluator]) -> Evaluator:
    count, (first, second, *_) = len(operands), [*operands, _constant(None), _constant(None)]

    def evaluate(label: Label) -> Value:
        try:
            if count == 1:
                return function(first(label))
            if count == 2:
                return function(first(label), second(label))
            return function(*[operand(label) for operand in operands])
        except Nothing as nothing:
            nothing.blame(term)
            raise

    return evaluate
