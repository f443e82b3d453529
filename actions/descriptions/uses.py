"""One use of an equation, and the phrases that its right-hand side writes.

Translation and static semantics share these, so that an equation fits the same phrases in both.
"""

from collections import Counter
from collections.abc import Callable, Sequence

from actions import limits
from actions.data.nothing import Nothing
from actions.data.structure import Value
from actions.data.text import shortened
from actions.descriptions.checks import sorts_of_node
from actions.descriptions.functions import FORMERLY, Equation, Function
from actions.descriptions.matching import Bound
from actions.descriptions.phrases import Node, Pattern, Phrase, Run, Spelling, Variable
from actions.descriptions.shapes import Shapes
from actions.descriptions.vocabulary import token, tokens
from actions.syntax.operators import TUPLE
from actions.syntax.source import InputError, Span
from actions.syntax.terms import Origin, Term, literal
from actions.yielders.vocabulary import Lexical

WATCHED = 16
"""An equation that never ends is caught by looking at every call that is so many times deep."""

_REVISITS = 100  # how often a function may be seen at one phrase from within itself


class Budget:
    """What one pass over a program may still spend."""

    def __init__(self) -> None:
        self.terms = limits.TRANSLATED_TERMS
        self._active: Counter[tuple[Span, Span]] = Counter()

    def enter(self, origin: Origin) -> None:
        self._active[origin[1:]] += 1
        if self._active[origin[1:]] > _REVISITS:
            message = (
                f"this defines `{origin.function}` by itself, for the same phrase; a loop needs `unfolding`"
            )
            raise InputError(message, origin.equation)

    def leave(self, origin: Origin) -> None:
        self._active[origin[1:]] -= 1


class Use:
    __slots__ = ("bound", "origin", "depth", "budget")

    def __init__(self, bound: Bound, origin: Origin, depth: int, budget: Budget) -> None:
        self.bound, self.origin, self.depth, self.budget = bound, origin, depth, budget

    @staticmethod
    def outermost(phrase: Span) -> "Use":
        """What stands for the caller of the first function."""
        return Use({}, Origin("", phrase, phrase), 0, Budget())


def uncovered(function: Function, phrase: Span) -> InputError:
    text = shortened(" ".join(phrase.text.split()), 60)
    return InputError(f"no equation for `{function.name}` ({function.span}) covers `{text}`", phrase)


def called(template: Term, equation: Equation) -> tuple[Term, int]:
    """The term without its `formerly`, and the first equation that it may then use."""
    if template.operator is not FORMERLY:
        return template, 0
    equations = template.operands[0].operator.function.equations  # type: ignore[attr-defined]
    return template.operands[0], equations.index(equation) + 1 if equation in equations else 0


def writer(pattern: Pattern, shapes: Shapes) -> Callable[[Use], Run]:
    """The phrases that a pattern on the right-hand side writes."""
    if len(pattern) == 1 and isinstance(pattern[0], Variable):
        name = pattern[0].name
        return lambda use: use.bound[name]
    parts = [_item_writer(item, shapes) for item in pattern]
    return lambda use: Run.of([phrase for part in parts for phrase in part(use)])


def _item_writer(item: Spelling | Variable | Node, shapes: Shapes) -> Callable[[Use], Sequence[Phrase]]:
    if isinstance(item, Variable):
        return lambda use: use.bound[item.name].phrases()
    if isinstance(item, Node):
        sorts, children = sorts_of_node(item, shapes), writer(item.items, shapes)
        return lambda use: [Phrase(sorts, use.origin.phrase, children=children(use).phrases())]
    terminals = shapes.terminals_for(item.text)
    sorts = terminals.intersection(shapes.grammar.spellings) or terminals
    return lambda use: [Phrase(sorts, use.origin.phrase, item.text)]


def text_of(run: Run) -> str:
    row, start, stop, _ = run
    if stop - start == 1 and (text := row[start].text) is not None:  # type: ignore[attr-defined]
        return text  # type: ignore[no-any-return]
    return " ".join(phrase.span.text if phrase.text is None else phrase.text for phrase in run.phrases())


def reader(operator: Lexical, pattern: Pattern, shapes: Shapes) -> Callable[[Use], Value]:
    """What a yielder such as `the literal of L` makes of the phrases: a datum, or a term."""
    write = writer(pattern, shapes)

    def read(use: Use) -> Value:
        run = write(use)
        span = run.span() or use.origin.phrase
        if operator is tokens:
            return Term(TUPLE, tuple(literal(text_of(Run.of([p])), p.span) for p in run.phrases()), span)
        try:
            return operator.read(text_of(run), span)
        except Nothing as refusal:
            raise InputError(str(refusal), span) from None

    return (lambda use: text_of(write(use))) if operator is token else read
