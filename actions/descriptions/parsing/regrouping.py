"""Makes of the derivation that Earley's parser happened to find the one that the description asks for.

Operators are regrouped by their precedence, and a dangling `else` that is meant goes to the nearest `if`.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import TypeAlias

from lark import Token

from actions.descriptions.parsing.building import is_transparent
from actions.descriptions.parsing.precedence import Precedence, Rank, ends_first
from actions.descriptions.parsing.rules import Production
from actions.syntax.source import Source, Span


@dataclass(slots=True)
class Derivation:
    production: Production
    children: "list[Tree]"
    around: list[Production] = field(default_factory=list)  # as `expression: binary`; these move with it


Tree: TypeAlias = Derivation | Token


class Regrouping:
    def __init__(self, precedence: Precedence, meant: Collection[str]) -> None:
        self.precedence, self.rules, self.meant = precedence, precedence.rules, meant
        self._productions = {(each.origin, each.symbols): each for each in self.rules.productions}
        self._operands, self._tails = cache(self._operands_of), cache(self._tails_of)

    def derive(self, production: Production, children: list[Tree]) -> Tree:
        if is_transparent(production):
            return children[0]
        if len(children) == 1 and isinstance(inner := children[0], Derivation):
            symbols = filter(None, self._operands(inner.production))
            if any(production.origin in self.rules.chain(symbol) for symbol in symbols):
                return Derivation(inner.production, inner.children, [*inner.around, production])
        return Derivation(production, list(children))

    def settled(self, root: Tree, source: Source) -> list[Tree]:
        """Every node of the new derivation, each before its children."""
        nodes = [self._regrouped(root, source)]
        for node in (each for each in nodes if isinstance(each, Derivation)):
            left, right = self._operands(node.production)
            for index, child in enumerate(node.children):
                # An operand that is an operation too was regrouped with its parent.
                if not self._continues(
                    child, left if index == 0 else right if child is node.children[-1] else None
                ):
                    node.children[index] = self._regrouped(child, source)
            nodes += node.children
        if not [node for node in reversed(nodes) if isinstance(node, Derivation) and self._hand_down(node)]:
            return nodes
        del nodes[1:]
        for each in nodes:
            nodes += each.children if isinstance(each, Derivation) else ()
        return nodes

    def _hand_down(self, node: Derivation) -> bool:
        """Gives its tail, such as `else S`, to the innermost phrase just before that could have it."""
        for cut, shorter in self._tails(node.production):
            inner, tail, taker = node.children[cut - 1], node.production.symbols[cut:], None
            while isinstance(inner, Derivation) and inner.children:
                if longer := self._productions.get(
                    (inner.production.origin, inner.production.symbols + tail)
                ):
                    taker = inner, longer
                inner = inner.children[-1]
            if taker:
                inner, longer = taker
                inner.production, inner.children = longer, inner.children + node.children[cut:]
                node.production, node.children = shorter, node.children[:cut]
                return True
        return False

    def _tails_of(self, production: Production) -> list[tuple[int, Production]]:
        """Where it could have ended before a token of a settled conflict, and what it would be then."""
        origin, symbols, made, *_ = production
        is_meant = production.owner in self.meant or made in self.meant
        return [
            (cut, self._productions[origin, symbols[:cut]])
            for cut in range(2, len(symbols))
            if (origin, symbols[:cut]) in self._productions
            if is_meant or symbols[cut] in self.meant or self.precedence.has_ranked(symbols[cut])
        ]

    def _operands_of(self, production: Production) -> tuple[str | None, str | None]:
        """The symbols at its two ends, where they can be a phrase of the production itself."""
        if len(production.symbols) < 2:
            return None, None
        first, *_, last = (
            s if production.origin in self.rules.chain(s) else None for s in production.symbols
        )
        return first, last

    def _continues(self, node: Tree, symbol: str | None) -> bool:
        """Whether the node is an operation on phrases of the symbol."""
        return bool(symbol) and isinstance(node, Derivation) and symbol in self._operands(node.production)

    def _regrouped(self, root: Tree, source: Source) -> Tree:
        """Dijkstra's shunting yard, over the operations that meet at the root with no brackets between."""
        if not self.precedence or isinstance(root, Token) or not any(ends := self._operands(root.production)):
            return root
        waiting: list[Derivation] = []  # for their last operands
        operand = root
        for node, is_operation in self._in_order(root, ends[0] or ends[1]):
            left, right = self._operands(node.production) if is_operation else (None, None)  # type: ignore[union-attr]
            if isinstance(node, Derivation) and left:
                token = _first_token(node.children[1])
                rank = token and self.precedence.of_token(token.type, token)
                following = rank or self.precedence.by_name(node.production)
                place = span_of(token, source) if token else Span(source, 0, 0)
                while waiting and ends_first(self._rank(waiting[-1]), following, place):
                    waiting[-1].children[-1] = operand
                    operand = waiting.pop()
                node.children[0] = operand
            if isinstance(node, Derivation) and right:
                waiting.append(node)
            else:
                operand = node  # type: ignore[assignment]
        for node in reversed(waiting):
            node.children[-1], operand = operand, node
        return operand

    def _in_order(self, root: Derivation, symbol: str | None) -> Iterator[tuple[Tree, bool]]:
        pending: list[tuple[Tree, bool]] = [(root, False)]
        while pending:
            node, is_opened = pending.pop()
            if is_opened or not self._continues(node, symbol):
                yield node, is_opened
                continue
            assert isinstance(node, Derivation)
            left, right = self._operands(node.production)
            pending += [(node.children[-1], False)] * bool(right)
            pending += [(node, True), *[(node.children[0], False)] * bool(left)]

    def _rank(self, node: Derivation) -> Rank | None:
        index = self.precedence.operator_of(node.production)
        token = None if index is None else _first_token(node.children[index])
        by_token = token and self.precedence.of_token(token.type, token, index == 0)
        return self.precedence.by_name(node.production) or by_token or None


def _first_token(node: Tree) -> Token | None:
    while isinstance(node, Derivation) and node.children:
        node = node.children[0]
    return node if isinstance(node, Token) else None


def span_of(token: Token, source: Source) -> Span:
    return Span(source, token.start_pos or 0, token.end_pos or 0)
