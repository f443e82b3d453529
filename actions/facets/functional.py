"""The functional facet: transients, the data that one action gives to the next. It never commits."""

from actions.data.datum import items_of, tuple_of
from actions.data.kinds import DATUM, TRUTH_VALUE, individuals
from actions.data.nothing import SORT_GUARD, Interest, Nothing, Words
from actions.data.sorts import Sort
from actions.data.structure import Value
from actions.data.text import output_text
from actions.facets.combinators import THEN
from actions.facets.components import transients
from actions.labels.label import Label
from actions.machine.configurations import COMPLETED, Completed, Configuration, Escaped, OneOf
from actions.machine.facet import Facet
from actions.syntax.terms import Term
from actions.yielders.evaluation import COMMON, Evaluator, meaning

functional = Facet("functional", [transients])
functional.add(THEN)


@functional.primitive("give Y", plain=True)
def give(label: Label, data: Value) -> Configuration:
    return Completed(data if type(data) is tuple else (data if type(data) in COMMON else individuals(data),))


def _giving(action: Term) -> Evaluator:
    yielded = meaning(action.operands[0])
    return lambda label: (data,) if type(data := yielded(label)) in COMMON else items_of(individuals(data))


give.in_a_block = _giving


@functional.primitive("escape with Y")
def escape_with(label: Label, data: Value) -> Configuration:
    return Escaped(items_of(individuals(data)))


@functional.primitive("regive", plain=True)
def regive(label: Label) -> Configuration:
    return Completed(label.get(transients))


@functional.primitive("check Y", plain=True)
def check(label: Label, condition: Value) -> Configuration:
    if condition is not True and not TRUTH_VALUE.checked(condition):
        raise Nothing("the condition is false", interest=Interest.FALSE_GUARD)
    return COMPLETED


@functional.primitive("choose Y")
def choose(label: Label, sort: Value) -> Configuration | OneOf:
    if not isinstance(sort, Sort):
        return Completed(items_of(sort))
    if next(iter(sort.members().values), None) is None:
        raise Nothing("no individual of the sort {} can be found", sort)
    members, endless = sort.members()
    return OneOf(members, lambda label, chosen: Completed(items_of(chosen)), endless)


@functional.primitive("fail because Y")
def fail_because(label: Label, message: Value) -> Configuration:
    """An addition to the notation: `fail`, with words for the user."""
    raise Nothing("{}", Words(output_text, items_of(individuals(message))), interest=Interest.WORDED)


@functional.yielder("the given S")
def given(label: Label, sort: Sort) -> Value:
    items = label.get(transients)
    data = items[0] if len(items) == 1 else items
    if not sort.includes(data):
        raise _not_given(data, sort)
    return data


@functional.yielder("the given S#N")
def given_component(label: Label, sort: Sort, index: Value) -> Value:
    data = label.get(transients)
    if type(index) is not int or not 1 <= index <= len(data):
        raise Nothing("{} is given, which has no component #{}", tuple_of(data), index, interest=SORT_GUARD)
    datum = data[index - 1]
    return datum if sort.includes(datum) else sort.checked(datum, SORT_GUARD)


@functional.yielder("it")
def it(label: Label) -> Value:
    data = label.get(transients)
    if len(data) != 1:
        raise _not_given(data, DATUM)
    return data[0]


@functional.yielder("them")
def them(label: Label) -> Value:
    return tuple_of(label.get(transients))


def _not_given(data: Value, sort: Sort) -> Nothing:
    if type(data) is tuple and not data:
        return Nothing("no transients are given", interest=SORT_GUARD)
    return Nothing("{} is given, which is not of the sort {}", data, sort, interest=SORT_GUARD)
