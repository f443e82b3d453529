"""Equations that earlier ones leave nothing to, and actions that follow one that never completes."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from actions.data.kinds import DATUM
from actions.data.lattice import Union
from actions.data.nothing import Nothing
from actions.data.sorts import Interval, Only, Sort, as_sort
from actions.data.sorts import Pattern as TupleSort
from actions.data.structure import Value
from actions.descriptions.checks import sorts_of_node, written_terms
from actions.descriptions.entities import Declared
from actions.descriptions.functions import FORMERLY, Argument, Equation, Function
from actions.descriptions.grammars import ANY_PHRASE
from actions.descriptions.language import Language
from actions.descriptions.phrases import Node, Pattern, Run, Sorts, Spelling, Variable, match
from actions.descriptions.shapes import Shape, Shapes
from actions.facets.combinators import Sequenced
from actions.lint.estimates import of_sort
from actions.lint.signatures import Signature
from actions.lint.terms import constant, quoted, standard_name
from actions.machine.constructs import Pair
from actions.syntax.source import InputError, Span, one_of
from actions.syntax.terms import Term

Item: TypeAlias = Spelling | Variable | Node | Shape
Left: TypeAlias = Sequence[Sequence[Item] | Argument]

_NEVER_COMPLETE = (
    "fail",
    "fail because Y",
    "escape",
    "escape with Y",
    "diverge",
    "refuse because Y",
    "refuse Y1 because Y2",
)


def unreachable_actions(body: Term) -> Iterator[InputError]:
    for term in written_terms(body):
        if isinstance(term.operator, Sequenced) and not isinstance(term.operator, Pair):
            last, following = term.operands
            while isinstance(last.operator, Sequenced):
                last = last.operands[1]
            if standard_name(last.operator) in _NEVER_COMPLETE:
                message = (
                    f"{quoted(following.span)} is unreachable, since {quoted(last.span)} never completes"
                )
                yield InputError(message, following.span)
        elif standard_name(term.operator) == "A1 trap A2" and not _may_escape(term.operands[0]):
            first, handler = (quoted(operand.span) for operand in term.operands)
            yield InputError(f"{handler} is unreachable, since {first} never escapes", term.operands[1].span)


def _may_escape(action: Term) -> bool:
    """A call counts, since an extension may add an equation that escapes."""
    actions = (term.operator for term in written_terms(action) if term.operator.is_action)
    return any(
        not operator.home.startswith("actions.facets.")
        or operator.name.startswith(("escape", "enact", "unfold"))
        for operator in actions
    )


def unreachable_equations(
    function: Function, signature: Signature, language: Language
) -> Iterator[InputError]:
    """Overriding another module's equations is meant, so only those of the same module count."""
    patterns = _Patterns(language)
    for index, equation in enumerate(function.equations):
        earlier = [
            each
            for each in function.equations[:index]
            if each.span.source is equation.span.source
            and not any(term.operator is FORMERLY for term in written_terms(each.body))
        ]
        if covering := patterns.covering(earlier, equation, function):
            lines = one_of(str(line) for line in sorted({each.span.line for each in covering}))
            message = f"this equation is unreachable: whatever it fits, the one at line {lines} fits first"
            yield InputError(message, equation.span)
        for pattern, declared in zip(equation.left, signature.parameters, strict=True):
            test = patterns.test(pattern) if isinstance(pattern, Argument) else None
            if test is not None and not of_sort(test) & declared:
                why = f"it is for {of_sort(test)}, but the signature says {declared}"
                yield InputError(f"this equation is unreachable: {why}", equation.span)


def sorts_of(item: Item, shapes: Shapes, known: dict[Span, Sorts]) -> Sorts:
    """`known` keeps those of nodes, which are slow to work out."""
    if isinstance(item, Spelling):
        return shapes.terminals_for(item.text)
    if not isinstance(item, Node):
        return item.sorts
    return known.get(item.span) or known.setdefault(item.span, sorts_of_node(item, shapes))


class _Patterns:
    """Tells when one left-hand side surely fits all that another does."""

    def __init__(self, language: Language) -> None:
        self.machine, self.shapes = language.machine, language.shapes
        self.node_sorts: dict[Span, Sorts] = {}

    def covering(self, earlier: list[Equation], equation: Equation, function: Function) -> list[Equation]:
        """One earlier equation that covers it, or several that do between them."""
        for lefts in [equation.left], self._cases(equation, function) if earlier else []:
            first = [
                next((each for each in earlier if self._covers(each.left, left)), None) for left in lefts
            ]
            if first and all(first):
                return list(filter(None, first))
        return []

    def test(self, argument: Argument) -> Value:
        try:
            return None if argument.test is None else constant(argument.test, self.machine)
        except Nothing:
            return None

    def _cases(self, equation: Equation, function: Function) -> list[Left]:
        """The left-hand side, once for each production that its first pattern fits."""
        for index, (parameter, pattern) in enumerate(zip(function.parameters, equation.left, strict=True)):
            if parameter.sort in (None, ANY_PHRASE) or isinstance(pattern, Argument):
                continue
            if len(pattern) != 1 or _repeat(pattern[0]):
                break
            symbols = self.shapes.symbols_of(parameter.sort or "", parameter.span)
            cases = (case for symbol in symbols for case in self.shapes.cases(symbol))
            fitting = [case for case in cases if match(pattern, Run.of([case]), {})]
            return [[*equation.left[:index], [case], *equation.left[index + 1 :]] for case in fitting]
        return []

    def _covers(self, general: Sequence[Pattern | Argument], special: Left) -> bool:
        return all(
            self._takes_data(one, other)  # type: ignore[arg-type]
            if isinstance(one, Argument)
            else self._takes_phrases(one, other)  # type: ignore[arg-type]
            for one, other in zip(general, special, strict=True)
        )

    def _takes_data(self, general: Argument, special: Argument) -> bool:
        if general.test is None:
            return True
        fields = dict(special.fields)
        if not all(
            self._takes_data(field, fields.get(name, Argument(None))) for name, field in general.fields
        ):
            return False
        wide, narrow = self.test(general), self.test(special)
        if wide is None or narrow is None:
            return False
        return all(any(_includes(one, other) for one in _leaves(wide)) for other in _leaves(narrow))

    def _takes_phrases(self, general: Pattern, special: Sequence[Item]) -> bool:
        if not general:
            return not special
        first, rest = general[0], general[1:]
        if not isinstance(first, Variable):
            return (
                bool(special)
                and self._takes_one(first, special[0])
                and self._takes_phrases(rest, special[1:])
            )
        for count in range(len(special) + 1):
            if count and not sorts_of(special[count - 1], self.shapes, self.node_sorts) <= first.sorts:
                return False
            repeats = [_repeat(item) for item in special[:count]]
            is_enough = first.repeat in ("?", "*") or "" in repeats or "+" in repeats
            is_too_many = first.repeat in ("", "?") and repeats not in ([], [""], ["?"])
            if is_enough and not is_too_many and self._takes_phrases(rest, special[count:]):
                return True
        return False

    def _takes_one(self, general: Spelling | Node, special: Item) -> bool:
        if isinstance(general, Spelling):
            if isinstance(special, Shape):
                return (
                    special.form is None and self.shapes.grammar.spellings.get(special.symbol) == general.text
                )
            return isinstance(special, Spelling) and special.text == general.text
        if isinstance(special, Shape):
            return special.form is not None and self._takes_phrases(general.items, *special.insides())  # type: ignore[arg-type]
        return isinstance(special, Node) and self._takes_phrases(general.items, special.items)


def _repeat(item: Item) -> str:
    return item.repeat if isinstance(item, Variable) else ""


def _leaves(value: Value) -> list[Sort]:
    if isinstance(value, Declared):
        return _leaves(value.definition)
    if isinstance(value, Union):
        return [leaf for alternative in value.alternatives for leaf in _leaves(alternative)]
    return [as_sort(value)]


def _includes(wide: Sort, narrow: Sort) -> bool:
    if isinstance(narrow, Only):
        return wide.includes(narrow.value)
    if isinstance(wide, Interval) and isinstance(narrow, Interval) and wide.low is wide.high is None:
        return narrow.whole or not wide.whole
    return str(wide) == str(narrow) or (wide is DATUM and not isinstance(narrow, TupleSort))
