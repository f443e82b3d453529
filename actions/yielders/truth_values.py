"""Truth-values, equality and conditionals."""

from actions.data.kinds import TRUTH_VALUE, individuals
from actions.data.nothing import Interest, Nothing
from actions.data.sorts import Sort
from actions.data.structure import Value, same
from actions.labels.label import Label
from actions.yielders.evaluation import Evaluator
from actions.yielders.operands import each, two
from actions.yielders.vocabulary import Vocabulary

truth_values = Vocabulary("truth-values")
truth_values.sort("a truth-value", TRUTH_VALUE)
truth_values.constant("true", True)
truth_values.constant("false", False)


@truth_values.operation("not Y")
def not_(value: Value) -> bool:
    return not TRUTH_VALUE.checked(value)


@truth_values.operation("both of Y")
def both(pair: Value) -> bool:
    return all(two(pair, TRUTH_VALUE))


@truth_values.operation("either of Y")
def either(pair: Value) -> bool:
    return any(two(pair, TRUTH_VALUE))


@truth_values.operation("all of Y")
def all_(values: Value) -> bool:
    return all(each(TRUTH_VALUE, values))


@truth_values.operation("any of Y")
def any_(values: Value) -> Value:
    # Before a sort, `any` is only an article.
    return values if isinstance(values, Sort) else any(each(TRUTH_VALUE, values))


@truth_values.operation("Y1 is Y2", loose=True)
def is_(left: Value, right: Value) -> bool:
    return same(individuals(left), individuals(right))


@truth_values.operation("if Y then Y1 else Y2", lazy=True)
def if_(label: Label, condition: Evaluator, consequent: Evaluator, alternative: Evaluator) -> Value:
    return consequent(label) if TRUTH_VALUE.checked(condition(label)) else alternative(label)


@truth_values.operation("when Y then Y1", lazy=True)
def when(label: Label, condition: Evaluator, consequent: Evaluator) -> Value:
    if not TRUTH_VALUE.checked(condition(label)):
        raise Nothing("its condition is false", interest=Interest.FALSE_GUARD)
    return consequent(label)
