"""The concrete grammar of a described language, and the parser of its programs."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import cache, cached_property
from textwrap import dedent

from lark import Lark, Token, Tree
from lark.exceptions import LarkError, UnexpectedInput

from actions import limits
from actions.descriptions.complaints import grammar_error, syntax_error
from actions.descriptions.phrases import Phrase, Sorts
from actions.syntax.cache import lalr_parser
from actions.syntax.scanner import unpasted
from actions.syntax.source import InputError, Source, Span

ANY_PHRASE = "Phrase"

_DEFINED = re.compile(
    r"^\s*[?!]*(\w+)(?:\.-?\d+)?\s*:|->\s*([a-z]\w*)\s*$|^\s*%import\b.*\W([A-Z]\w*)\s*$", re.M
)
_COMMENT = re.compile(r"""("(?:[^"\\\n]|\\.)*"|/(?:[^/\\\n]|\\.)+/)|--.*""")


def symbol_name(sort: str) -> str:
    """`Lambda-form` is the rule `lambda_form`, and `Var` the terminal `VAR`."""
    return sort.lower().replace("-", "_")


def sort_name(symbol: str) -> str:
    return symbol.lower().replace("_", "-").capitalize()


def defined_symbols(blocks: Sequence[Span]) -> set[str]:
    """The rules and terminals that the blocks define, read off the text before it is parsed."""
    return {found[found.lastindex or 0] for block in blocks for found in _DEFINED.finditer(_lark_text(block))}


def _lark_text(block: Span) -> str:
    return dedent(_COMMENT.sub(lambda found: found[1] or "", block.text)).removesuffix("\n") + "\n"


class ProgramGrammar:
    def __init__(
        self, blocks: Sequence[Span], start: str, punctuation: Collection[str], earley: bool
    ) -> None:
        self.blocks, self.start = blocks, start
        self.text = "".join(map(_lark_text, blocks))
        options = {"start": start, "keep_all_tokens": True, "maybe_placeholders": False}
        try:
            self.parser = Lark(self.text, **options) if earley else lalr_parser(self.text, **options)
        except (LarkError, re.error, OSError, AssertionError) as error:
            raise grammar_error(error, blocks) from None
        self.terminals = {terminal.name: terminal.pattern for terminal in self.parser.terminals}
        self.spellings = {name: p.value for name, p in self.terminals.items() if p.type == "str"}
        self.dropped = {name for name, text in self.spellings.items() if text in punctuation} | {
            name for name in self.terminals if re.match("_[^_]", name)
        }
        self.collapsing = {str(rule.origin.name) for rule in self.parser.rules if rule.options.expand1}

    @cached_property
    def productions(self) -> dict[str, list[tuple[str, list[str]]]]:
        """For each rule, its alternatives: the sort of node that each makes, and the symbols kept."""
        productions = defaultdict(list)
        for rule in self.parser.rules:
            kept = [str(symbol.name) for symbol in rule.expansion if symbol.name not in self.dropped]
            made = rule.alias or rule.options.template_source or rule.origin.name
            productions[str(rule.origin.name)].append((str(made), kept))
        return dict(productions)

    def terminals_for(self, text: str) -> Sorts:
        """The terminals of which `text` could be a token."""
        return frozenset(name for name, p in self.terminals.items() if re.fullmatch(p.to_regexp(), text))

    def parse(self, source: Source) -> tuple[Phrase, Source]:
        """The program, and its source with what was pasted from a PDF in ASCII."""
        source = Source(unpasted(source.text, keeping=self.text), source.name)
        try:
            return self._phrase(self.parser.parse(source.text), source), source
        except UnexpectedInput as error:
            raise syntax_error(error, source, self.spellings, self._marks()) from None

    def _marks(self) -> dict[str, str]:
        """The terminals that are one mark, given what follows it. To a user they are just that mark."""
        marks = {name: re.match(r"\\?([^\w\s(\[.])\(\?[=!]", p.value) for name, p in self.terminals.items()}
        return {name: found[1] for name, found in marks.items() if found}

    def _phrase(self, tree: Tree[Token] | Token, source: Source) -> Phrase:
        if isinstance(tree, Token):
            return _token(tree, source)
        nodes = [(tree, 0)]
        for node, depth in nodes:
            if depth > limits.NESTING:
                start = next((child.start_pos or 0 for child in node.children if isinstance(child, Token)), 0)
                message = f"the program nests deeper than the limit of {limits.NESTING:,}"
                raise InputError(message, Span(source, start, start))
            nodes += [(child, depth + 1) for child in node.children if isinstance(child, Tree)]
        built: dict[int, Phrase] = {}
        extents: dict[int, Span] = {}  # of a phrase with the brackets around it
        for node, _ in reversed(nodes):
            parts = [_token(c, source) if isinstance(c, Token) else built.pop(id(c)) for c in node.children]
            kept = [part for part in parts if part.sorts.isdisjoint(self.dropped)]
            span = _covering([extents.pop(id(part), part.span) for part in parts], source)
            if len(kept) == 1 and node.data in self.collapsing:
                built[id(node)], extents[id(kept[0])] = kept[0], span
            else:
                built[id(node)] = Phrase(_sorts(str(node.data)), span, children=kept)
        return built[id(tree)]


@cache
def _sorts(symbol: str) -> Sorts:
    return frozenset([symbol])


def _token(token: Token, source: Source) -> Phrase:
    return Phrase(_sorts(token.type), Span(source, token.start_pos or 0, token.end_pos or 0), str(token))


def _covering(parts: list[Span], source: Source) -> Span:
    spans = [span for span in parts if span.start < span.end]
    return Span(source, spans[0].start, spans[-1].end) if spans else Span(source, 0, 0)
