"""`parser: earley .`: Lark's Earley parser finds a derivation, and precedence then regroups its operators."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, partial

from lark import Lark, Token
from lark.exceptions import UnexpectedCharacters, UnexpectedInput
from lark.lexer import PatternRE, TerminalDef

from actions.descriptions.parsing.building import Part, builder, is_transparent, sorts_of, whole
from actions.descriptions.parsing.complaints import Mismatch, Mismatched
from actions.descriptions.parsing.precedence import Precedence, Rank, ends_first
from actions.descriptions.parsing.rules import LARK_OPTIONS, Production, Terminal
from actions.descriptions.phrases import Phrase
from actions.syntax.source import Source, Span
from actions.syntax.tables import END


@dataclass(slots=True)
class _Derivation:
    production: Production
    children: "list[_Derivation | Token]"


class EarleyParser:
    def __init__(
        self, text: str, precedence: Precedence, terminals: Mapping[str, Terminal], dropped: Collection[str]
    ) -> None:
        self.precedence, self.rules, self.dropped = precedence, precedence.rules, dropped

        def reserve(terminal: TerminalDef) -> None:
            if terminals[terminal.name] != self.rules.terminals[terminal.name]:
                terminal.pattern = PatternRE(terminals[terminal.name].regexp)

        self._lark = Lark(text, start=self.rules.start, edit_terminals=reserve, **LARK_OPTIONS)
        productions = {(p.origin, p.symbols): p for p in self.rules.productions}
        for rule in self._lark.rules:
            production = productions[str(rule.origin.name), tuple(str(s.name) for s in rule.expansion)]
            self._lark._callbacks[rule] = partial(_derive, production)
        self._builders = {production: builder(production, self.rules) for production in productions.values()}
        self._operands = cache(self._operands_of)

    def parse(self, source: Source, dashes: Collection[int]) -> Phrase:
        """One of the `dashes` starts a comment, if no token can start there. Raises `Mismatched`."""
        nodes = [root := self._regrouped(self._derivation(source.text, dashes), source)]
        for node in nodes:
            if isinstance(node, _Derivation):
                # An operand of a regrouped operation is a part of its chain already.
                chain = self._operands(node.production) if self.precedence else (None, None)
                for index, child in enumerate(node.children):
                    symbol = chain[0] if index == 0 else chain[1] if index == len(node.children) - 1 else None
                    if not self._continues(child, symbol):
                        node.children[index] = self._regrouped(child, source)
                nodes += node.children
        nowhere = Span(source, 0, 0)
        built: dict[int, tuple[Part, Span]] = {}
        for node in reversed(nodes):
            if isinstance(node, Token):
                span = _span(node, source)
                part = None if node.type in self.dropped else Phrase(sorts_of(node.type), span, str(node))
                built[id(node)] = part, span
                continue
            parts = [built[id(child)] for child in node.children]
            spans = [span for _, span in parts if span is not nowhere]
            span = Span(source, spans[0].start, spans[-1].end) if spans else nowhere
            built[id(node)] = self._builders[node.production]([part for part, _ in parts], span), span
        return whole(built[id(root)][0], self.rules, nowhere)

    def _derivation(self, text: str, dashes: Collection[int]) -> _Derivation | Token:
        while True:
            try:
                return self._lark.parse(text)  # type: ignore[return-value]
            except UnexpectedInput as error:
                at = (error.pos_in_stream or 0) if isinstance(error, UnexpectedCharacters) else len(text)
                expected = getattr(error, "allowed", None) or getattr(error, "expected", None) or [END]
            if at not in dashes or text.startswith("--", at):
                raise Mismatched([Mismatch.of(text, at, "", set(expected), set(self.rules.alternatives))])
            text = f"{text[:at]}--{text[at + 2 :]}"

    def _operands_of(self, production: Production) -> tuple[str | None, str | None]:
        """The symbols at its two ends, where they can be a phrase of the production itself."""
        if len(production.symbols) < 2:
            return None, None
        first, *_, last = (
            s if production.origin in self.rules.chain(s) else None for s in production.symbols
        )
        return first, last

    def _continues(self, node: _Derivation | Token, symbol: str | None) -> bool:
        """Whether the node is an operation on phrases of the symbol."""
        return bool(symbol) and isinstance(node, _Derivation) and symbol in self._operands(node.production)

    def _regrouped(self, root: _Derivation | Token, source: Source) -> _Derivation | Token:
        """Dijkstra's shunting yard, over the operations that meet at the root with no brackets between."""
        if not self.precedence or isinstance(root, Token) or not any(ends := self._operands(root.production)):
            return root
        waiting: list[_Derivation] = []  # for their last operands
        operand = root
        for node, is_operation in self._in_order(root, ends[0] or ends[1]):
            left, right = self._operands(node.production) if is_operation else (None, None)  # type: ignore[union-attr]
            if isinstance(node, _Derivation) and left:
                token = _first_token(node.children[1])
                rank = token and self.precedence.of_token(token.type, token)
                following = rank or self.precedence.by_name(node.production)
                place = _span(token, source) if token else Span(source, 0, 0)
                while waiting and ends_first(self._rank(waiting[-1]), following, place):
                    waiting[-1].children[-1] = operand
                    operand = waiting.pop()
                node.children[0] = operand
            if isinstance(node, _Derivation) and right:
                waiting.append(node)
            else:
                operand = node  # type: ignore[assignment]
        for node in reversed(waiting):
            node.children[-1], operand = operand, node
        return operand

    def _in_order(self, root: _Derivation, symbol: str | None) -> Iterator[tuple[_Derivation | Token, bool]]:
        pending: list[tuple[_Derivation | Token, bool]] = [(root, False)]
        while pending:
            node, is_opened = pending.pop()
            if is_opened or not self._continues(node, symbol):
                yield node, is_opened
                continue
            assert isinstance(node, _Derivation)
            left, right = self._operands(node.production)
            pending += [(node.children[-1], False)] * bool(right)
            pending += [(node, True), *[(node.children[0], False)] * bool(left)]

    def _rank(self, node: _Derivation) -> Rank | None:
        index = self.precedence.operator_of(node.production)
        token = None if index is None else _first_token(node.children[index])
        by_token = token and self.precedence.of_token(token.type, token, index == 0)
        return self.precedence.by_name(node.production) or by_token or None


def _derive(production: Production, children: list[_Derivation | Token]) -> _Derivation | Token:
    return children[0] if is_transparent(production) else _Derivation(production, list(children))


def _first_token(node: _Derivation | Token) -> Token | None:
    while isinstance(node, _Derivation) and node.children:
        node = node.children[0]
    return node if isinstance(node, Token) else None


def _span(token: Token, source: Source) -> Span:
    return Span(source, token.start_pos or 0, token.end_pos or 0)
