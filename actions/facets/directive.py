"""The directive facet: indirect bindings, which make recursion. Each primitive commits when it succeeds."""

from actions.data.individuals import UNKNOWN, Abstraction, Indirection
from actions.data.kinds import ABSTRACTION, INDIRECTION, MAP, REDIRECTIONS, TOKEN
from actions.data.maps import EMPTY_MAP, Map
from actions.data.nothing import Nothing
from actions.data.structure import Value
from actions.facets.components import admitted, binding_of, bindings, commitment, redirections
from actions.labels.components import ReadWrite
from actions.labels.label import Label
from actions.machine.configurations import COMPLETED, Completed, Configuration
from actions.machine.facet import Facet
from actions.yielders.evaluation import Evaluator

indirections_made: ReadWrite[int] = ReadWrite("indirections made", 0, guarded=True, describe=lambda *_: None)

directive = Facet("directive", [bindings, redirections, indirections_made, commitment])
directive.sort("an indirection", INDIRECTION)
directive.sort("redirections", REDIRECTIONS)


@directive.primitive("indirectly bind Y1 to Y2", plain=True)
def indirectly_bind(label: Label, token: Value, datum: Value) -> Configuration:
    return Completed((), EMPTY_MAP.set(TOKEN.checked(token), _new_indirection(label, datum)))


@directive.primitive("redirect Y1 to Y2", plain=True)
def redirect(label: Label, token: Value, datum: Value) -> Configuration:
    _direct(label, _indirection_bound_to(label, token), datum)
    return COMPLETED


@directive.primitive("undirect Y", plain=True)
def undirect(label: Label, token: Value) -> Configuration:
    indirection = _indirection_bound_to(label, token)
    label.write(redirections, label.read(redirections, indirection).without([indirection]), indirection)
    label.emit(commitment, True)
    return COMPLETED


@directive.primitive("recursively bind Y1 to Y2", lazy=True)
def recursively_bind(label: Label, token: Evaluator, datum: Evaluator) -> Configuration:
    """Y2 is evaluated with the token already bound to the indirection."""
    name, indirection = TOKEN.checked(token(label)), _new_indirection(label, UNKNOWN)
    with label.changing(bindings, label.get(bindings).set(name, indirection)):
        _direct(label, indirection, datum(label))
    return Completed((), EMPTY_MAP.set(name, indirection))


@directive.primitive("indirectly produce Y")
def indirectly_produce(label: Label, mapping: Value) -> Configuration:
    """Each token that Y maps is bound indirectly, and each indirection that it maps is redirected."""
    produced = EMPTY_MAP
    for key, datum in MAP.checked(mapping).items():
        if type(key) is Indirection:
            _direct(label, key, datum)
        else:
            indirection = datum if type(datum) is Indirection else _new_indirection(label, datum)
            produced = produced.set(TOKEN.checked(key), indirection)
    label.emit(commitment, True)
    return Completed((), produced)


@directive.yielder("current redirections")
def current_redirections(label: Label) -> Map:
    return label.read(redirections)


@directive.yielder("indirect closure Y")
def indirect_closure(label: Label, value: Value) -> Abstraction:
    """A closure that takes a snapshot of the redirections along, for another agent."""
    closed: Abstraction = ABSTRACTION.checked(value).receiving(label.get(bindings))
    snapshot = label.read(redirections) if closed.redirections is None else closed.redirections
    return Abstraction(closed.action, closed.transients, closed.bindings, snapshot)


def _new_indirection(label: Label, datum: Value) -> Indirection:
    number = label.read(indirections_made)
    label.write(indirections_made, number + 1)
    indirection = Indirection(label.agent, number)
    _direct(label, indirection, datum)
    return indirection


def _direct(label: Label, indirection: Indirection, datum: Value) -> None:
    datum = datum if datum is UNKNOWN else admitted(label, "bindable", datum)
    label.write(redirections, label.read(redirections, indirection).set(indirection, datum), indirection)
    label.emit(commitment, True)


def _indirection_bound_to(label: Label, token: Value) -> Indirection:
    datum = binding_of(token, label.get(bindings))
    if type(datum) is not Indirection:
        raise Nothing("{} is bound to {}, not to an indirection", token, datum)
    return datum
