"""`parser: earley .`: Lark's Earley parser finds a derivation, which is then regrouped."""

from collections.abc import Collection, Mapping
from functools import partial

from lark import Lark, Token
from lark.exceptions import UnexpectedCharacters, UnexpectedInput
from lark.lexer import PatternRE, TerminalDef

from actions.descriptions.parsing.building import Part, builder, sorts_of, whole
from actions.descriptions.parsing.complaints import Mismatch, Mismatched
from actions.descriptions.parsing.precedence import Precedence
from actions.descriptions.parsing.regrouping import Regrouping, Tree, span_of
from actions.descriptions.parsing.rules import LARK_OPTIONS, Terminal
from actions.descriptions.phrases import Phrase
from actions.syntax.source import Source, Span
from actions.syntax.tables import END


class EarleyParser:
    def __init__(
        self,
        text: str,
        precedence: Precedence,
        terminals: Mapping[str, Terminal],
        dropped: Collection[str],
        meant: Collection[str],
    ) -> None:
        self.rules, self.dropped, self._regrouping = precedence.rules, dropped, Regrouping(precedence, meant)

        def reserve(terminal: TerminalDef) -> None:
            if terminals[terminal.name] != self.rules.terminals[terminal.name]:
                terminal.pattern = PatternRE(terminals[terminal.name].regexp)

        self._lark = Lark(text, start=self.rules.start, edit_terminals=reserve, **LARK_OPTIONS)
        productions = {(p.origin, p.symbols): p for p in self.rules.productions}
        for rule in self._lark.rules:
            production = productions[str(rule.origin.name), tuple(str(s.name) for s in rule.expansion)]
            self._lark._callbacks[rule] = partial(self._regrouping.derive, production)
        self._builders = {production: builder(production, self.rules) for production in productions.values()}

    def parse(self, source: Source) -> Phrase:
        """Raises `Mismatched`."""
        nodes = self._regrouping.settled(self._derivation(source.text), source)
        nowhere = Span(source, 0, 0)
        built: dict[int, tuple[Part, Span]] = {}
        for node in reversed(nodes):
            if isinstance(node, Token):
                span = span_of(node, source)
                part = None if node.type in self.dropped else Phrase(sorts_of(node.type), span, str(node))
                built[id(node)] = part, span
                continue
            parts = [built[id(child)] for child in node.children]
            spans = [span for _, span in parts if span is not nowhere]
            span = Span(source, spans[0].start, spans[-1].end) if spans else nowhere
            value = self._builders[node.production]([part for part, _ in parts], span)
            for production in node.around:
                value = self._builders[production]([value], span)
            built[id(node)] = value, span
        return whole(built[id(nodes[0])][0], self.rules, nowhere)

    def _derivation(self, text: str) -> Tree:
        try:
            return self._lark.parse(text)  # type: ignore[return-value]
        except UnexpectedInput as error:
            at = (error.pos_in_stream or 0) if isinstance(error, UnexpectedCharacters) else len(text)
            expected = getattr(error, "allowed", None) or getattr(error, "expected", None) or [END]
            started = {str(rule.origin.name) for rule, dot in error.state or () if dot == 0}
        rules = {rule for rule in self.rules.alternatives if not started.isdisjoint(self.rules.chain(rule))}
        raise Mismatched([Mismatch.of(text, at, "", set(expected), rules)])
