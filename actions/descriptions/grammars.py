"""The concrete grammar of a described language, and the parser of its programs."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property

from actions.descriptions.parsing.blocks import grammar_error, lark_text, place_of
from actions.descriptions.parsing.complaints import Mismatched, Wording
from actions.descriptions.parsing.conflicts import Finding, read_meant
from actions.descriptions.parsing.keywords import keywords_of, read_reserved, reserving
from actions.descriptions.parsing.lalr import LalrParser
from actions.descriptions.parsing.pasted import Pasted, commented
from actions.descriptions.parsing.precedence import Precedence
from actions.descriptions.parsing.rules import Rules
from actions.descriptions.parsing.tables import build_tables
from actions.descriptions.phrases import Phrase, Sorts
from actions.descriptions.statements import Statement
from actions.syntax.cache import cached_data
from actions.syntax.source import InputError, Source, Span

ANY_PHRASE = "Phrase"


class ProgramGrammar:
    def __init__(self, blocks: Sequence[Span], start: str, statements: Mapping[str, list[Statement]]) -> None:
        self.blocks, self.start = blocks, start
        self.text = "".join(map(lark_text, blocks))
        punctuation, earley = _punctuation(statements["punctuation"]), _is_earley(statements["parser"])
        try:
            self.rules = rules = cached_data(f"rules {start} {self.text}", lambda: Rules(self.text, start))
        except ValueError as error:
            raise grammar_error(error, blocks) from None
        self._says_what_is_reserved = bool(statements["reserved"])
        self.terminals = reserving(read_reserved(statements["reserved"], rules), rules)
        self.spellings = {name: t.spelling for name, t in self.terminals.items() if t.spelling is not None}
        self.dropped = {name for name, text in self.spellings.items() if text in punctuation} | {
            name for name in self.terminals if re.match("_[^_]", name)
        }
        self.collapsing = rules.collapsing
        precedence = Precedence(statements["precedence"], rules)
        meant = read_meant(statements["conflicts"], rules)
        settled = [statement.span.text for statement in statements["precedence"]], sorted(meant), earley
        tables = cached_data(
            f"tables {settled} {start} {self.text}", lambda: build_tables(precedence, meant, earley)
        )
        if tables.error:
            raise self._placed(tables.error)
        self.warnings = tuple(map(self._placed, tables.warnings))
        self._pasted, self._wording = Pasted(rules, self.text), Wording(rules)
        if earley:
            from actions.descriptions.parsing.earley import EarleyParser

            self._parse = EarleyParser(self.text, precedence, self.terminals, self.dropped, meant).parse
        else:
            try:
                parser = LalrParser(
                    tables.rows, precedence, self.terminals, self.dropped, self._wording.marks
                )
            except re.error as error:  # each terminal is sound, but they cannot stand in one expression
                raise grammar_error(error, blocks) from None
            self._parse = parser.parse

    @cached_property
    def productions(self) -> dict[str, list[tuple[str, list[str]]]]:
        """For each rule, its alternatives: the sort of node that each makes, and the symbols kept."""
        productions = defaultdict(list)
        for origin, symbols, made, *_ in self.rules.productions:
            productions[origin].append((made, [symbol for symbol in symbols if symbol not in self.dropped]))
        return dict(productions)

    def terminals_for(self, text: str) -> Sorts:
        """The terminals of which `text` could be a token."""
        return frozenset(name for name, terminal in self.terminals.items() if terminal.matches(text))

    def parse(self, source: Source) -> tuple[Phrase, Source]:
        """The program, and its source with what was pasted from a PDF in ASCII."""
        text, dashes = self._pasted.undone(source.text)
        while True:
            source = Source(text, source.name)
            try:
                return self._parse(source), source
            except Mismatched as mismatched:
                if (at := max(mismatch.at for mismatch in mismatched.mismatches)) not in dashes:
                    raise self._wording.error(mismatched, source) from None
            dashes.remove(at)  # no token can stand there, so it is no minus
            text = commented(text, at)

    def keywords_read_as_names(self) -> list[InputError]:
        """For each terminal that takes keywords for names, unless the description says what is reserved."""
        words = defaultdict(list)
        for word, names in keywords_of(self.rules).items() if not self._says_what_is_reserved else ():
            words[names[0].name].append(word)
        return [
            InputError(
                f"the keyword `{min(own)}`{f' and {len(own) - 1} more' * (len(own) > 1)} can be read as a "
                f"`{name}`, where no keyword is expected; `reserved: keywords .` forbids that, "
                "and `reserved: none .` allows it",
                place_of(self.blocks, name),
            )
            for name, own in words.items()
        ]

    def _placed(self, finding: Finding) -> InputError:
        place = place_of(self.blocks, finding.rule, finding.spelling)
        return InputError(finding.message, place or self.blocks[0])


def _punctuation(statements: list[Statement]) -> list[str]:
    cursors = (statement.cursor(2) for statement in statements)
    return [cursor.string().value for cursor in cursors for _ in cursor.separated()]


def _is_earley(statements: list[Statement]) -> bool:
    parser = "lalr"
    for cursor in (statement.cursor(2) for statement in statements):
        if not (cursor.sees("lalr") or cursor.sees("earley")):
            raise cursor.complaint("`lalr` or `earley`")
        parser = cursor.next().value
        cursor.finish()
    return parser == "earley"
