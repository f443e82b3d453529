"""The reflective facet: abstractions, which are actions as data."""

from actions.data.datum import items_of
from actions.data.individuals import Abstraction
from actions.data.kinds import ABSTRACTION, BINDINGS, individuals
from actions.data.structure import Value
from actions.facets.components import adopt, bindings, commitment, enactment, redirections, transients
from actions.labels.label import Label
from actions.machine.configurations import Completed, Configuration, Perform
from actions.machine.constructs import Primitive
from actions.machine.facet import Facet
from actions.syntax.terms import Term

reflective = Facet("reflective", [transients, bindings, redirections, commitment])
abstraction_sort = reflective.sort("an abstraction", ABSTRACTION)


@reflective.primitive("enact Y")
def enact(label: Label, value: Value) -> Configuration:
    abstraction: Abstraction = ABSTRACTION.checked(value)
    if abstraction.redirections is not None:
        adopt(label, abstraction.redirections, label.agent)
    return Perform(abstraction.action, enactment(abstraction, label.context))


@reflective.yielder("abstraction of A")
def abstraction_of(label: Label, action: Term) -> Abstraction:
    return Abstraction(action)


@reflective.operation("application Y1 to Y2")
def application(abstraction: Value, data: Value) -> Abstraction:
    return ABSTRACTION.checked(abstraction).given(items_of(individuals(data)))  # type: ignore[no-any-return]


@reflective.yielder("closure Y")
def closure(label: Label, abstraction: Value) -> Abstraction:
    return ABSTRACTION.checked(abstraction).receiving(label.get(bindings))  # type: ignore[no-any-return]


@reflective.operation("provision of Y", keeps_of=True)
def provision(data: Value) -> Abstraction:
    return Abstraction(_REGIVE, transients=items_of(individuals(data)))


@reflective.operation("production of Y", keeps_of=True)
def production(produced: Value) -> Abstraction:
    return Abstraction(_REBIND, bindings=BINDINGS.checked(produced))


# These hand back what was supplied. They are this facet's own, so that it needs no other.


def regive(label: Label) -> Configuration:
    return Completed(label.get(transients))


def rebind(label: Label) -> Configuration:
    return Completed((), label.get(bindings))


_REGIVE = Term(Primitive(__name__, "regive", regive))
_REBIND = Term(Primitive(__name__, "rebind", rebind))
