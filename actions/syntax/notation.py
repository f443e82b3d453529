"""A notation: a set of operators, and the parser for them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from actions.data.structure import Value
from actions.limits import no_collection
from actions.syntax.advice import with_advice
from actions.syntax.bars import grouped
from actions.syntax.checks import check_term
from actions.syntax.complaints import expectations, unexpected, unknown
from actions.syntax.grammar import Grammar
from actions.syntax.operators import ARTICLES, TUPLE, Operator, capitalised, capitalised_sorts
from actions.syntax.scanner import Lexeme, scan
from actions.syntax.shadowing import unshadowed
from actions.syntax.source import InputError, Source, Span
from actions.syntax.tables import END, Parser
from actions.syntax.terms import Term, literal

WordLiteral = Callable[[str, Span], Value]
"""Reads a word such as `cell7` as a datum, or returns None."""


class _Unit(NamedTuple):
    """What the parser takes in: a phrase of some operator, or a ready term."""

    content: str | Term
    span: Span


class Notation:
    def __init__(self, operators: Iterable[Operator], word_literals: Iterable[WordLiteral] = ()) -> None:
        self.operators = unshadowed(list(dict.fromkeys(operators)))
        self.word_literals = list(word_literals)

    def action(self, source: Source) -> Term:
        return self._whole(source, "action")

    def yielder(self, source: Source) -> Term:
        return self._whole(source, "yielder")

    def data(self, source: Source) -> Term:
        """A yielder, or several with commas between them, which make a tuple."""
        whole = Span(source, 0, len(source.text))
        opening, closing = (
            Lexeme("mark", "(", whole._replace(end=0)),
            Lexeme("mark", ")", whole._replace(start=whole.end)),
        )
        term = self.parse([opening, *grouped(scan(source)), closing], "yielder", whole)
        check_term(term)
        return term

    def parse(self, lexemes: Iterable[Lexeme], start: str, whole: Span) -> Term:
        """An "action" or a "yielder" from grouped lexemes. A literal's value may be a ready term."""
        listed = list(lexemes)
        try:
            return self._parsed(listed, start, whole)
        except InputError as error:
            raise with_advice(error, listed, self.operators) from None

    def _parsed(self, lexemes: list[Lexeme], start: str, whole: Span) -> Term:
        parser, terminals = Parser(self._grammar.tables, start, self._built), self._grammar.terminals
        last = _Unit("", whole._replace(end=whole.start))

        def expected() -> list[str]:
            return expectations(parser.accepted(), terminals, self.operators)

        for last in self._units(lexemes, expected):
            if isinstance(last.content, Term):
                terminal = "AN_ACTION" if last.content.operator.is_action else "A_YIELDER"
            else:
                terminal = terminals[last.content]
            if not parser.feed(terminal, last):
                raise unexpected(last.span, expected())
        if not parser.feed(END, last):
            raise unexpected(last.span._replace(start=last.span.end), expected(), at_end=True)
        return parser.result.content  # type: ignore[return-value]

    @no_collection()
    def _whole(self, source: Source, start: str) -> Term:
        lexemes = list(scan(source))
        written = [index for index, lexeme in enumerate(lexemes) if lexeme.kind not in ("comment", "bars")]
        if written and lexemes[written[-1]][:2] == ("mark", "."):
            del lexemes[written[-1]]
        term = self.parse(grouped(lexemes), start, Span(source, 0, len(source.text)))
        check_term(term)
        return term

    @cached_property
    def _grammar(self) -> Grammar:
        return Grammar(self.operators)

    @cached_property
    def _longest_phrase(self) -> dict[str, int]:
        """For each word that starts a phrase, the most words that such a phrase has."""
        phrases = sorted((phrase.split() for phrase in self._grammar.terminals), key=len)
        return {words[0]: len(words) for words in phrases}

    @cached_property
    def sorts(self) -> dict[str | None, str]:
        return capitalised_sorts(self.operators)

    @cached_property
    def _sort_names(self) -> set[str]:
        return {str(operator.symbols[0]).split()[0] for operator in self.operators if operator.names_a_sort}

    def _units(self, lexemes: list[Lexeme], expected: Callable[[], list[str]]) -> Iterator[_Unit]:
        """Drops the articles, and takes the longest phrase at each word."""
        kept: list[Lexeme] = []
        starts: list[int] = []  # an article belongs to the span of what follows it
        article = None
        for index, lexeme in enumerate(lexemes):
            if self._is_article(lexeme, lexemes[index + 1 : index + 2]):
                article = None if lexeme.value == "of" else lexeme.span.start
                continue
            kept.append(lexeme)
            starts.append(lexeme.span.start if article is None else article)
            article = None
        index = 0
        while index < len(kept):
            if (found := self._phrase_at(kept, index)) is None:
                raise unknown(kept[index], self._grammar.terminals, expected())
            content, length = found
            span = kept[index].span
            yield _Unit(content, Span(span.source, starts[index], kept[index + length - 1].span.end))
            index += length

    def _is_article(self, lexeme: Lexeme, following: Sequence[Lexeme]) -> bool:
        if lexeme.kind != "word":
            return False
        if lexeme.value == "any":
            return any(after.kind == "word" and after.value in self._sort_names for after in following)
        return lexeme.value in ARTICLES

    def _phrase_at(self, lexemes: list[Lexeme], index: int) -> tuple[str | Term, int] | None:
        kind, value, span = lexemes[index]
        if kind == "literal":
            return value if isinstance(value, Term) else literal(value, span), 1
        words: list[str] = []
        for lexeme in lexemes[index : index + self._longest_phrase.get(value, 1)]:
            if lexeme.kind != kind:
                break
            words.append(lexeme.value)
        for length in range(len(words), 0, -1):
            if (phrase := " ".join(words[:length])) in self._grammar.terminals:
                return phrase, length
        if kind == "word" and (phrase := self.sorts.get(capitalised(value), "")):
            return phrase, 1
        for read in self.word_literals:
            if (datum := read(value, span)) is not None:
                return literal(datum, span), 1
        return None

    def _built(self, alias: str, parts: list[_Unit]) -> _Unit:
        source, start, _ = parts[0].span
        span = Span(source, start, parts[-1].span.end)
        operands = tuple([content for content, _ in parts if isinstance(content, Term)])
        if alias in ("ready", "group"):
            return _Unit(operands[0] if len(operands) == 1 else Term(TUPLE, operands, span), span)
        shape = tuple([None if isinstance(content, Term) else content for content, _ in parts])
        return _Unit(Term(self._grammar.operator(alias, shape), operands, span), span)
