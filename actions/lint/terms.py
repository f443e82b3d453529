"""What can be told of a term by itself, whatever flows into it."""

from collections.abc import Sequence
from functools import reduce
from operator import or_

from actions.data import nothing as run_time
from actions.data.kinds import DATUM
from actions.data.structure import Value
from actions.data.text import printable, shortened
from actions.descriptions.declarations import NARROWABLE
from actions.descriptions.entities import Constructor, Selection
from actions.descriptions.functions import PHRASES
from actions.descriptions.phrases import Variable
from actions.descriptions.shapes import Shapes
from actions.lint.estimates import ANYTHING, NOTHING, Estimate, of_sort
from actions.lint.functionalities import standard_sort
from actions.machine.machine import Machine
from actions.syntax.operators import LITERAL, TUPLE, Operator
from actions.syntax.source import Span
from actions.syntax.terms import Term, literal
from actions.yielders.evaluation import Operation, meaning
from actions.yielders.vocabulary import Lexical

_LITERALS = {"1": "integer", "1.5": "number", "1.50": "number", '"a"': "string", "'a'": "character"}


def quoted(span: Span | None) -> str:
    lines = (line.strip(" |\t") for line in span.text[:400].split("\n")) if span else ()
    return f"`{shortened(printable(' '.join(filter(None, lines))), 50)}`"


def standard_name(operator: Operator) -> str | None:
    """Its pattern, unless it is a description's or a facet's own, which could be spelt like one of ours."""
    return operator.name if operator.home.startswith("actions.") else None


def constant(term: Term, machine: Machine) -> Value:
    """What a yielder of mere data notation yields, or else None. It may raise the machine's `Nothing`."""
    operator = term.operator
    if operator is LITERAL:
        return term.value
    if standard_name(operator) in NARROWABLE:
        return machine.world.narrowed.get(operator.name, DATUM)
    if operator is not TUPLE and (not isinstance(operator, Operation) or isinstance(operator, Lexical)):
        return None
    operands = []
    for operand in term.operands:
        if (value := constant(operand, machine)) is None:
            return None
        operands.append(literal(value))
    whole = Term(operator, tuple(operands))
    try:
        return meaning(whole)(None)  # type: ignore[arg-type]
    except run_time.Nothing as nothing:
        nothing.reason.culprit = term
        raise


def read_from_a_phrase(term: Term, shapes: Shapes | None) -> Estimate:
    name = standard_name(term.operator)
    if name == "the literal of Y":
        return _literal(term.operands[0].value, shapes)
    if name == "the tokens of Y":
        return standard_sort("token*")
    is_text = term.operator is PHRASES or name in ("the token of Y", "the place of Y")
    return standard_sort("token") if is_text else ANYTHING


def _literal(pattern: Sequence[object], shapes: Shapes | None) -> Estimate:
    """A terminal is taken to write those sorts of which it matches a sample, if there are any."""
    terminals = shapes.grammar.terminals if shapes else {}
    names = pattern[0].sorts if len(pattern) == 1 and isinstance(pattern[0], Variable) else [""]
    sorts: list[str] = []
    for terminal in map(terminals.get, names):
        matched = [sort for text, sort in _LITERALS.items() if terminal and terminal.matches(text)]
        sorts += matched or _LITERALS.values()
    return reduce(or_, map(standard_sort, sorts))


def owners_of(selector: Selection) -> Estimate:
    return reduce(or_, (of_sort(constructor.sort) for constructor, _ in _fields(selector)))


def field_of(selector: Selection, owner: Estimate) -> Estimate:
    sorts = (each.field_sorts[index] for each, index in _fields(selector) if owner & of_sort(each.sort))
    return reduce(or_, map(of_sort, sorts), NOTHING)


def _fields(selector: Selection) -> list[tuple[Constructor, int]]:
    return [(kind.constructor, index) for kind, index in selector.fields.items()]  # type: ignore[attr-defined]
