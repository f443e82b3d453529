"""Makes phrases of productions, as Lark makes trees: a `_rule` is spliced, and a `?rule` may be its child."""

from collections.abc import Callable, Collection
from functools import cache
from typing import TypeAlias

from actions import limits
from actions.descriptions.parsing.rules import Production, Rules
from actions.descriptions.phrases import Phrase, Sorts
from actions.syntax.source import InputError, Span

Part: TypeAlias = "Phrase | list[Phrase | None] | None"
"""What stands for a symbol: a phrase, the children of a `_rule`, or None for punctuation."""

Builder: TypeAlias = Callable[[list[Part], Span], Part]


@cache
def sorts_of(symbol: str) -> Sorts:
    return frozenset([symbol])


def is_transparent(production: Production) -> bool:
    """Whether it always stands for its one child."""
    symbols = production.symbols
    return (
        production.is_optional and len(symbols) == 1 and not (symbols[0][0] == "_" and symbols[0].islower())
    )


def builder(production: Production, rules: Rules) -> Builder:
    is_spliced, is_optional = production.origin.startswith("_"), production.is_optional
    sorts, collapses = sorts_of(production.made), production.made in rules.collapsing
    splices = any(symbol[0] == "_" and symbol in rules.alternatives for symbol in production.symbols)

    def build(parts: list[Part], span: Span) -> Part:
        children: list[Phrase | None] = _spliced(parts) if splices else parts  # type: ignore[assignment]
        if is_spliced:
            return children
        if is_optional and len(children) == 1:
            return children[0]
        kept = [child for child in children if child is not None]
        return kept[0] if collapses and len(kept) == 1 else Phrase(sorts, span, None, kept)

    return build


def _spliced(parts: list[Part]) -> list[Phrase | None]:
    children: list[Phrase | None] = []
    for part in parts:
        if not isinstance(part, list):
            children.append(part)
        elif children:
            children += part
        else:
            children = part  # a repetition grows in place
    return children


def operator_in(part: Part) -> tuple[str, str]:
    """The terminal and the text of a part that is one token, however many rules are around it."""
    while part is not None:
        if isinstance(part, Phrase) and part.text is not None:
            return min(part.sorts), part.text
        part = next(iter(part if isinstance(part, list) else part.children or ()), None)
    return "", ""


def whole(part: Part, rules: Rules, span: Span) -> Phrase:
    """The program, from what stands for its start symbol."""
    if not isinstance(part, Phrase):
        part = Phrase(sorts_of(rules.start), span, None, [child for child in part or () if child is not None])
    level: Collection[Phrase] = [part]
    for _ in range(limits.NESTING + 1):
        if not (level := [child for node in level for child in node.children or () if child.children]):
            return part
    start = level[0].span  # type: ignore[index]
    message = f"the program nests deeper than the limit of {limits.NESTING:,}"
    raise InputError(message, start._replace(end=start.start))
