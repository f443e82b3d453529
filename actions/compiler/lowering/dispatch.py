"""Finds the compile rule for a term. The rules are in `rules/`, a module for each facet.

A term that has none is compiled to a call of the rule that defines it: see `rules/general.py`.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from actions.compiler.analysis.facts import VARIES, Fact
from actions.compiler.analysis.kinds import CONSTRUCTED, LIST, MAP, TUPLE, Type, made_at
from actions.compiler.analysis.recursion import has_parameters
from actions.compiler.ir.operands import Data, Operand, Packed, Result
from actions.compiler.ir.units import Context, Dead
from actions.compiler.lowering.writer import Writer
from actions.compiler.needs import Need
from actions.data.datum import items_of
from actions.data.envelopes import Envelope
from actions.data.individuals import Abstraction
from actions.data.structure import Structure, Value, substructures
from actions.descriptions.calls import Call
from actions.descriptions.entities import Construction, Selection
from actions.facets.combinators import Sequenced
from actions.syntax.operators import Operator
from actions.syntax.terms import Term
from actions.yielders.evaluation import Operation, constant_value

_Rule = TypeVar("_Rule", bound=Callable[..., Any])

_RULES: dict[object, tuple[Callable[..., Any], bool, bool]] = {}
_LONGEST_UNPACKED = 16


def compiles(
    *operators: Operator | type | str, lazy: bool = False, quiet: bool = False
) -> Callable[[_Rule], _Rule]:
    """Decorates `rule(writer, term, context, *operands)`, for operators or for a class of them.

    It gets the operand that each yielder yields, unless it is `lazy`. A `quiet` action changes nothing and
    starts nothing, so it can be tried out to see whether an alternative fails.
    """

    def register(rule: _Rule) -> _Rule:
        _RULES.update(dict.fromkeys(operators, (rule, lazy, quiet)))
        return rule

    return register


def is_compiled(operator: Operator) -> bool:
    return operator in _RULES or isinstance(operator, Call | Sequenced | Construction | Selection)


def perform(w: Writer, action: Term, context: Context) -> Result:
    rule, lazy, quiet = _rule_for(w, action)
    w.primitive, w.arguments = action, context.arguments
    operands = [] if lazy else _operands(w, action, context)
    if w.survivors is not None:
        w.probe_steps -= 1
        if not quiet or w.probe_steps < 0:
            raise survive(w)
    # No call here has a `*`, which would recurse on the C stack.
    if len(operands) == 2:
        return rule(w, action, context, operands[0], operands[1])  # type: ignore[no-any-return]
    return rule(w, action, context, operands[0]) if operands else rule(w, action, context)  # type: ignore[no-any-return]


def survive(w: Writer) -> Dead:
    """Ends a probe's path: for all we can tell, the alternative does not fail."""
    assert w.survivors is not None
    w.survivors.append(w.flow)
    return Dead()


def evaluate(w: Writer, yielder: Term, context: Context) -> Operand:
    if (known := w.constants.operands.get(id(yielder))) is not None:
        return known
    value = constant_value(yielder)
    if value is not None and (Need.ABSTRACTIONS in w.survey.needs or not _holds_an_abstraction(value)):
        if type(value) is not tuple or len(value) > _LONGEST_UNPACKED:
            return w.constants.operands.setdefault(id(yielder), _constant(w, value, yielder))
        return w.pack(tuple([_constant(w, item, yielder, index) for index, item in enumerate(value)]))
    rule, lazy, _ = _rule_for(w, yielder)
    if lazy:
        return rule(w, yielder, context)  # type: ignore[no-any-return]
    return rule(w, yielder, context, *_operands(w, yielder, context))  # type: ignore[no-any-return]


def unpacked(w: Writer, operand: Operand) -> Data:
    operand = w.current(operand)
    if type(operand.view) is Packed and operand.kinds & TUPLE:
        return w.currently(operand.view.items)
    return (operand,)


def _operands(w: Writer, term: Term, context: Context) -> list[Operand]:
    found = [evaluate(w, operand, context) for operand in term.operands if not operand.operator.is_action]
    return list(map(w.current, found))


def _rule_for(w: Writer, term: Term) -> tuple[Callable[..., Any], bool, bool]:
    operator = term.operator
    if operator in w.survey.by_rule:
        return _RULES[Operation if isinstance(operator, Operation) else "general"]
    if operator in _RULES:
        return _RULES[operator]
    if isinstance(operator, Call):
        return _RULES["general" if w.survey.terms.are_unfolded and has_parameters(term) else "recursion"]
    if getattr(operator, "lazy", False):
        return _RULES["general"]
    return next((_RULES[kind] for kind in type(operator).__mro__ if kind in _RULES), _RULES["general"])


def _constant(w: Writer, value: Value, term: Term, index: int | None = None) -> Operand:
    """A data structure has a site, so that a type does not lose its others where it may be this one."""
    operand = w.constants.value(value, term, index)
    if not operand.kinds & (LIST | MAP | CONSTRUCTED) or (operand.kinds & CONSTRUCTED and not value.parts()):
        return operand
    if operand.kinds == MAP and value.settled is None and value.maps_only(str):
        fields = [(token, Type(w.kinds.of(image))) for token, image in value.items()]
        return Operand(operand.text, w.facts.record(id(value), fields), constant=value)
    facts, site = w.facts, w.facts.site(id(value), operand.kinds)
    if operand.kinds & CONSTRUCTED:
        for number, field in enumerate(value.parts()):
            facts.widen_part(site, ("field", number), Type(w.kinds.of(field)))
            facts.note_constant(site, ("constant", number), field)
    else:
        parts = value if operand.kinds == LIST else [image for _, image in value.items()]
        facts.widen_part(site, Fact.CONTENTS, Type(sum(set(map(w.kinds.of, parts)))))
        facts.note(site, Fact.KEY, VARIES)
        facts.note(site, Fact.LENGTH, len(value))
        facts.note(site, Fact.SHIFTED, operand.kinds == LIST and value.start != 0)
    return Operand(operand.text, made_at(site), constant=value)


def _holds_an_abstraction(value: Any) -> bool:
    items = items_of(value.contents if isinstance(value, Envelope) else value)
    parts = (part for item in items if isinstance(item, Structure) for part in substructures(item))
    return any(isinstance(part, Abstraction) for part in parts)
