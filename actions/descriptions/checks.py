"""What loading checks of the equations, beyond their being readable."""

from collections.abc import Iterator, Sequence

from actions.descriptions.calls import function_of
from actions.descriptions.functions import FORMERLY, PHRASES, Argument, Equation, Function, Parameter
from actions.descriptions.grammars import ANY_PHRASE
from actions.descriptions.phrases import Node, Pattern, Run, Sorts, Spelling, Variable, match
from actions.descriptions.shapes import Shape, Shapes
from actions.facets.communicative import performing_agent
from actions.syntax.source import InputError
from actions.syntax.terms import Term
from actions.yielders.evaluation import constant_value
from actions.yielders.vocabulary import Lexical


def written_terms(root: Term) -> Iterator[Term]:
    """Unlike `subterms`, this unfolds no call."""
    pending = [root]
    while pending:
        yield (term := pending.pop())
        pending += reversed(term.operands)


def nodes_in(pattern: Pattern) -> Iterator[Node]:
    for item in pattern:
        if isinstance(item, Node):
            yield from nodes_in(item.items)
            yield item


def fitting_sorts(node: Node, shapes: Shapes) -> Sorts:
    """The kinds of node that `[[ ... ]]` could be."""
    return node.sorts or frozenset(
        each.symbol for each in shapes.nodes() if match([node], Run.of([each]), {})
    )


def sorts_of_node(node: Node, shapes: Shapes) -> Sorts:
    """The same, where there must be some."""
    if not (sorts := fitting_sorts(node, shapes)):
        raise InputError(f"this fits no production of the grammar{_dropped(node.items, shapes)}", node.span)
    return sorts


def check_function(function: Function, shapes: Shapes) -> None:
    if not function.equations:
        raise InputError(f"`{function.name}` has no equation", function.span)
    for equation in function.equations:
        _check_body(equation, shapes)
    for index, parameter in enumerate(function.parameters):
        patterns = [equation.left[index] for equation in function.equations]
        for equation, pattern in zip(function.equations, patterns, strict=True):
            if not isinstance(pattern, Argument):
                _check_fit(pattern, parameter, equation, shapes)
            else:
                _check_argument(pattern)
        if parameter.sort not in (None, ANY_PHRASE):
            _check_coverage(function, parameter, patterns, shapes)  # type: ignore[arg-type]


def check_showing(equation: Equation, shapes: Shapes) -> None:
    _check_body(equation, shapes)
    if not names_agents(equation):
        _check_argument(equation.left[0])  # type: ignore[arg-type]


def names_agents(equation: Equation) -> bool:
    """`show performing-agent as ...` is about each agent, from within."""
    pattern = equation.left[0]
    return (
        isinstance(pattern, Argument)
        and pattern.test is not None
        and pattern.test.operator is performing_agent
    )


def _check_argument(pattern: Argument) -> None:
    if pattern.test is not None and not _is_constant(pattern.test):
        raise InputError(
            "expected a variable, a constructor, or data that is always the same", pattern.test.span
        )
    for _, field in pattern.fields:
        _check_argument(field)


def _is_constant(term: Term) -> bool:
    try:
        return constant_value(term) is not None
    except NotImplementedError:  # it holds a variable
        return False


def _check_fit(pattern: Pattern, parameter: Parameter, equation: Equation, shapes: Shapes) -> None:
    assert parameter.sort is not None
    wanted = shapes.sort(parameter.sort, parameter.span)
    for item in pattern:
        if isinstance(item, Node):
            for inner in nodes_in(item.items):
                sorts_of_node(inner, shapes)
            sorts = sorts_of_node(item, shapes)
        else:
            sorts = item.sorts if isinstance(item, Variable) else shapes.terminals_for(item.text)
        if wanted.isdisjoint(sorts):
            hint = (
                ""
                if isinstance(item, Variable)
                else "; a rule that is only a level of precedence needs a `?`"
            )
            raise InputError(f"this fits no production of `{parameter.sort}`{hint}", item.span)
    required = sum(not isinstance(item, Variable) or item.repeat in ("", "+") for item in pattern)
    too_many = required > 1 and parameter.repeat in ("", "?")
    if too_many or (not pattern and parameter.repeat in ("", "+")):
        span = pattern[0].span if pattern else equation.span
        raise InputError(f"this fits no `{parameter.sort}{parameter.repeat}`, which the signature has", span)


def _dropped(pattern: Pattern, shapes: Shapes) -> str:
    grammar = shapes.grammar
    for item in pattern:
        if isinstance(item, Spelling) and shapes.terminals_for(item.text) & grammar.dropped:
            return f'; patterns leave out punctuation such as "{item.text}"'
    return ""


def _check_coverage(
    function: Function, parameter: Parameter, patterns: Sequence[Pattern], shapes: Shapes
) -> None:
    assert parameter.sort is not None
    cases = [
        case for symbol in shapes.symbols_of(parameter.sort, parameter.span) for case in shapes.cases(symbol)
    ]
    rows: list[list[Shape]] = [[case] for case in cases]
    rows += [[]] if parameter.repeat in ("*", "?") else []
    rows += [[case, cases[0], cases[0]] for case in cases] if parameter.repeat in ("*", "+") else []
    for row in rows:
        if not any(match(pattern, Run.of(row), {}) for pattern in patterns):
            shown = str(row[0]) if len(row) == 1 else f"< {''.join(f'{shape} ' for shape in row)}>"
            span = row[0].span if len(row) == 1 else None
            raise InputError(f"no equation for `{function.name}` covers {shown}", span or function.span)


def _check_body(equation: Equation, shapes: Shapes) -> None:
    for term in written_terms(equation.body):
        if term.operator is FORMERLY and function_of(term.operands[0].operator) is None:
            raise InputError("`formerly` needs one of the description's own functions after it", term.span)
        if isinstance(term.operator, Lexical) and term.operands[0].operator is not PHRASES:
            raise InputError("expected a phrase, such as a variable of the pattern", term.operands[0].span)
        function = function_of(term.operator)
        for parameter, operand in zip(function.parameters if function else (), term.operands, strict=False):
            if parameter.sort is None:
                continue
            if operand.operator is not PHRASES:
                raise InputError(f"expected a phrase of the sort `{parameter.sort}`", operand.span)
            at_the_call = [
                item if isinstance(item, Node) else item._replace(span=operand.span) for item in operand.value
            ]
            _check_fit(at_the_call, parameter, equation, shapes)
