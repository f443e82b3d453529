"""Finds the compile rule for a term. The rules are in `rules/`, a module for each facet."""

from collections.abc import Callable
from typing import Any, TypeVar

from actions.compiler.analysis.kinds import TUPLE
from actions.compiler.ir.operands import Data, Operand, Packed, Result
from actions.compiler.ir.units import Context, Dead, Unsupported
from actions.compiler.lowering.writer import Writer
from actions.data.datum import items_of
from actions.data.envelopes import Envelope
from actions.data.individuals import Abstraction
from actions.data.structure import Structure, substructures
from actions.syntax.operators import Hole, Operator
from actions.syntax.terms import Term
from actions.yielders.evaluation import constant_value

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


def perform(w: Writer, action: Term, context: Context) -> Result:
    rule, lazy, quiet = _RULES.get(action.operator) or _inherited(action)
    w.primitive = action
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
    value = constant_value(yielder)
    if value is not None and not _holds_an_abstraction(value):
        if type(value) is not tuple or len(value) > _LONGEST_UNPACKED:
            return w.constants.value(value, yielder)
        return w.pack(tuple([w.constants.value(item, yielder, index) for index, item in enumerate(value)]))
    rule, lazy, _ = _RULES.get(yielder.operator) or _inherited(yielder)
    if lazy:
        return rule(w, yielder, context)  # type: ignore[no-any-return]
    return rule(w, yielder, context, *_operands(w, yielder, context))  # type: ignore[no-any-return]


def unpacked(w: Writer, operand: Operand) -> Data:
    operand = w.current(operand)
    if type(operand.view) is Packed and operand.kinds & TUPLE:
        return w.currently(operand.view.items)
    return (operand,)


def _operands(w: Writer, term: Term, context: Context) -> list[Operand]:
    holes = term.operator.holes or [Hole.YIELDER] * len(term.operands)
    found = [
        evaluate(w, operand, context)
        for hole, operand in zip(holes, term.operands, strict=True)
        if hole is not Hole.ACTION
    ]
    return [w.current(operand) for operand in found]


def _inherited(term: Term) -> tuple[Callable[..., Any], bool, bool]:
    if term.operator.expansion(term) is not None:
        return _RULES["named action" if term.operator.is_action else "named yielder"]
    for kind in type(term.operator).__mro__:
        if kind in _RULES and not getattr(term.operator, "lazy", False):
            return _RULES[kind]
    where = f" ({term.span})" if term.span else ""
    raise Unsupported(f"`{term.operator.name}`{where} has no compile rule")


def _holds_an_abstraction(value: Any) -> bool:
    items = items_of(value.contents if isinstance(value, Envelope) else value)
    parts = (part for item in items if isinstance(item, Structure) for part in substructures(item))
    return any(isinstance(part, Abstraction) for part in parts)
