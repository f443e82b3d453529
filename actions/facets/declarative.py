"""The declarative facet: bindings of tokens, and their scopes. It never commits."""

from actions.data.individuals import UNKNOWN, Indirection
from actions.data.kinds import BINDINGS, TOKEN
from actions.data.maps import EMPTY_MAP
from actions.data.nothing import SORT_GUARD, Nothing
from actions.data.sorts import Sort
from actions.data.structure import Value
from actions.facets.combinators import BEFORE, HENCE, MOREOVER
from actions.facets.components import admitted, binding_of, bindings, narrowed, redirections
from actions.labels.components import Context
from actions.labels.label import Label
from actions.machine.configurations import Completed, Configuration, Ended
from actions.machine.facet import Facet
from actions.yielders.evaluation import Evaluator

declarative = Facet("declarative", [bindings, redirections])
declarative.add(MOREOVER)
declarative.add(HENCE)
declarative.add(BEFORE)
declarative.constant("unknown", UNKNOWN)


@declarative.primitive("bind Y1 to Y2", plain=True)
def bind(label: Label, token: Value, datum: Value) -> Configuration:
    return Completed((), EMPTY_MAP.set(TOKEN.checked(token), admitted(label, "bindable", datum)))


@declarative.primitive("unbind Y", plain=True)
def unbind(label: Label, token: Value) -> Configuration:
    return Completed((), EMPTY_MAP.set(TOKEN.checked(token), UNKNOWN))


@declarative.primitive("rebind", plain=True)
def rebind(label: Label) -> Configuration:
    return Completed((), label.get(bindings))


@declarative.primitive("produce Y", plain=True)
def produce(label: Label, produced: Value) -> Configuration:
    return Completed((), BINDINGS.checked(produced))


@declarative.sequel("furthermore A")
def furthermore(ended: Ended, context: Context) -> Configuration:
    """rebind moreover A"""
    if isinstance(ended, Completed):
        return Completed(ended.transients, context[bindings].overlaid_by(ended.bindings))
    return ended


@declarative.yielder("the S bound to Y")
def bound_to(label: Label, sort: Sort, token: Value) -> Value:
    received = label.get(bindings)
    if type(token) is not str or (datum := received.get(token)) is None:
        datum = binding_of(token, received)
    if type(datum) is Indirection:
        indirection, datum = datum, label.read(redirections, datum).get(datum)
        if datum is None:
            raise Nothing("{} is bound to {}, which leads nowhere in this agent", token, indirection)
    if datum is UNKNOWN:
        raise Nothing("{} is bound to unknown", token)
    if not sort.includes(datum):
        raise Nothing(
            "{} is bound to {}, which is not of the sort {}", token, datum, sort, interest=SORT_GUARD
        )
    return datum


@declarative.yielder("current bindings")
def current_bindings(label: Label) -> Value:
    return label.get(bindings)


@declarative.yielder("Y1 receiving Y2", lazy=True, loose=True)
def receiving(label: Label, yielder: Evaluator, received: Evaluator) -> Value:
    with label.changing(bindings, BINDINGS.checked(received(label))):
        return yielder(label)


@declarative.yielder("bindable")
def bindable(label: Label) -> Sort:
    return narrowed(label, "bindable")
