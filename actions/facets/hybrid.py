"""The hybrid constructs, which are made of several facets at once."""

from actions.data.individuals import Abstraction
from actions.facets.abbreviations import ABBREVIATIONS
from actions.facets.abstractions import Combining
from actions.facets.basic import basic
from actions.facets.combinators import AND_THEN_MOREOVER, THEN, THEN_BEFORE, THEN_MOREOVER, THENCE
from actions.facets.communicative import (
    communicative,
    containing,
    contents,
    contracting_agent,
    engage,
    from_,
    message_sort,
    receive,
)
from actions.facets.declarative import declarative
from actions.facets.functional import functional, it
from actions.facets.reflective import abstraction_sort, enact
from actions.labels.label import Label
from actions.machine.configurations import Completed, Configuration
from actions.machine.facet import Facet
from actions.syntax.operators import Level, Operator
from actions.syntax.terms import Term

hybrid = Facet("hybrid", communicative.components)
hybrid.add(THENCE)
hybrid.add(THEN_MOREOVER)
hybrid.add(AND_THEN_MOREOVER)
hybrid.add(THEN_BEFORE)

for _operator in *basic.operators, *functional.operators, *declarative.operators, *hybrid.operators:
    if _operator.level is Level.ACTION:
        hybrid.add(Combining(_operator))

hybrid.operators += ABBREVIATIONS


def _term(operator: Operator, *operands: Term) -> Term:
    return Term(operator, operands)


_FROM_CONTRACTOR = _term(from_, _term(message_sort), _term(contracting_agent))
AWAIT_ORDERS = _term(
    THEN,
    _term(receive, _term(containing, _FROM_CONTRACTOR, _term(abstraction_sort))),
    _term(enact, _term(contents, _term(it))),
)
"""receive a message [from contracting-agent] [containing an abstraction] then enact contents of it"""


@hybrid.primitive("subordinate an agent")
def subordinate(label: Label) -> Configuration:
    return Completed((engage(label, Abstraction(AWAIT_ORDERS)),))
