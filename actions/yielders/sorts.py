"""Operations on sorts."""

from contextlib import suppress

from actions.data.kinds import NUMBER
from actions.data.lattice import join, meet
from actions.data.nothing import Nothing
from actions.data.sorts import Interval, Repetition, Sort
from actions.data.structure import Value
from actions.labels.label import Label
from actions.yielders.evaluation import Evaluator
from actions.yielders.vocabulary import Vocabulary

sorts = Vocabulary("sorts")


@sorts.operation("nothing")
def nothing() -> Value:
    raise Nothing("that is what it means")


@sorts.operation("Y1 | Y2", lazy=True)
def union(label: Label, left: Evaluator, right: Evaluator) -> Value:
    """The one operation that `nothing` does not spoil: it is the empty sort."""
    try:
        alternatives = [left(label)]
    except Nothing:
        return right(label)
    with suppress(Nothing):
        alternatives.append(right(label))
    return join(alternatives)


@sorts.operation("Y1 & Y2")
def intersection(left: Value, right: Value) -> Value:
    return meet(left, right)


@sorts.operation("S [min Y]")
def at_least(sort: Sort, bound: Value) -> Value:
    return meet(sort, Interval(whole=False, low=NUMBER.checked(bound)))


@sorts.operation("S [max Y]")
def at_most(sort: Sort, bound: Value) -> Value:
    return meet(sort, Interval(whole=False, high=NUMBER.checked(bound)))


@sorts.operation("S*")
def any_number(sort: Sort) -> Sort:
    return Repetition(sort, "*")


@sorts.operation("S+")
def at_least_one(sort: Sort) -> Sort:
    return Repetition(sort, "+")


@sorts.operation("S?")
def at_most_one(sort: Sort) -> Sort:
    return Repetition(sort, "?")
