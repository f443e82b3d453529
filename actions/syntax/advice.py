"""Syntax errors that come from the habits of other languages, each with what to write instead.

The parser only knows that `give 1 + 2` goes wrong at `2`. The lexemes around that show what was meant.
"""

import re
from collections.abc import Sequence
from itertools import takewhile

from actions.data.text import shortened
from actions.syntax.operators import ARTICLES, Hole, Operator
from actions.syntax.scanner import Lexeme
from actions.syntax.source import InputError, Span, did_you_mean


def _spelt(table: dict[str, str]) -> dict[str, str]:
    return {spelling: ours for spellings, ours in table.items() for spelling in spellings.split()}


_ASSIGNMENT = '`store Y in the cell bound to "x"`, or `bind "x" to Y`'
_CONDITIONAL = "`(check Y and then A1) or (check not (Y) and then A2)`"
_OPERATORS = _spelt(
    {
        "+ plus": "`sum(Y1, Y2)`",
        "- minus": "`difference(Y1, Y2)`, or `negation Y`",
        "* × · times": "`product(Y1, Y2)`",
        "/ // ÷ div": "`quotient(Y1, Y2)`, or `integer-quotient(Y1, Y2)`",
        "% mod rem": "`integer-remainder(Y1, Y2)`",
        "++ @": "`concatenation(Y1, Y2)`",
        "= == === equals": "`Y1 is Y2`",
        "!= !== /= <> ~= ≠": "`not (Y1 is Y2)`",
        "<": "`Y1 is less than Y2`",
        ">": "`Y1 is greater than Y2`",
        "<= =< ≤": "`not (Y1 is greater than Y2)`",
        ">= ≥": "`not (Y1 is less than Y2)`",
        "&& /\\ ∧": "`both(Y1, Y2)`",
        "|| \\/ ∨": "`either(Y1, Y2)`",
        "! ~ ¬": "`not Y`",
        "-> => >> >>= |> ⇒": "`A1 then A2` to pass data on, or `map Y1 to Y2` for a map",
        "; ,": "`A1 and then A2`",
        ":= <- ← += -=": _ASSIGNMENT,
    }
)
_STATEMENTS = _spelt(
    {
        "while for loop repeat do": "`unfolding ((check Y and then A and then unfold) or check not (Y))`",
        "print println write": "`send a message [to user-agent] [containing Y]`, or `give Y`",
        "read input": "`receive a message [from user-agent]`",
        "return yield": "`give Y`",
        "let var const def": '`bind "x" to Y hence A`',
        "call apply": "`enact application Y1 to Y2`",
        "skip pass": "`complete`",
        "throw raise": "`escape with Y`",
        "try catch": "`A1 trap A2`",
        "assert": "`check Y`",
    }
)
_SORTS = _spelt(
    {
        "int": "integer",
        "nat": "natural",
        "bool boolean truth": "truth-value",
        "float real": "number",
        "str text": "string",
        "char": "character",
        "function procedure": "abstraction",
        "variable location address": "cell",
    }
)
_CONNECTIVES = {"and": "both", "or": "either"}
_AFTER_A_SORT = ("bound", "stored", "yielded")
_SUBTRACTION = re.compile(r"(?:it|them)-\d+")


def with_advice(error: InputError, lexemes: Sequence[Lexeme], operators: Sequence[Operator]) -> InputError:
    """The error of parsing these lexemes, reworded if it is a well-known mistake."""
    if error.span is None:
        return error
    written = [lexeme for lexeme in lexemes if lexeme.span.text and lexeme.span.source is error.span.source]
    before = [lexeme for lexeme in written if lexeme.span.start < error.span.start]
    after = written[len(before) :]
    if not after:
        return error
    fault = _Fault(before, after, operators, error.message)
    return fault.punctuation() or fault.operator() or fault.statement() or fault.sort() or error


class _Fault:
    """The parser took the lexemes `before`, and refused the first of those `after`."""

    def __init__(
        self, before: list[Lexeme], after: list[Lexeme], operators: Sequence[Operator], complaint: str
    ) -> None:
        self.before, self.after, self.operators, self.complaint = before, after, operators, complaint
        self.word, self.span = _word(after[0]), after[0].span
        self.wants_an_action = "expected an action" in complaint
        self.is_unknown = complaint.startswith("unknown word")

    def punctuation(self) -> InputError | None:
        marks, starts_a_line = _text(_touching(self.after[:2])), self.span.column == 1 or self.wants_an_action
        if marks.startswith(("#", "//", "/*")) and starts_a_line:
            return InputError(f"{self.complaint}; a comment starts with `--`", self.span)
        if self.span.text in ("[", "{") and "expected a yielder" in self.complaint:
            return InputError(
                f"{self.complaint}; write `list of (1, 2)`, `set of (1, 2)` or `map 1 to 2`", self.span
            )
        if self.span.text == "{" and self.wants_an_action:
            return InputError(f"{self.complaint}; parentheses or bars group actions", self.span)
        return None

    def operator(self) -> InputError | None:
        if (marks := self._marks()) and (error := self._foreign(*marks)):
            return error
        if self.word in _OPERATORS and self.is_unknown:
            return self._foreign(self.word, self.span)
        is_negative = self.after[0].kind == "literal" and self.span.text[0] in "-−–"
        if (is_negative and not self.wants_an_action) or _SUBTRACTION.fullmatch(self.word):
            return self._foreign("-", self.span)
        return self._connective()

    def statement(self) -> InputError | None:
        if self.wants_an_action and self.word in ("if", "when"):
            return InputError(
                f"`{self.word}` chooses between data, not actions: write {_CONDITIONAL}", self.span
            )
        if self._starts_an_action(self.word) and self._follows_a_condition():
            return InputError(f"{self.complaint}; to choose between actions, write {_CONDITIONAL}", self.span)
        if not (self.wants_an_action and self.is_unknown):
            return None
        if self.word in _STATEMENTS:
            return InputError(f"there is no action `{self.word}`: write {_STATEMENTS[self.word]}", self.span)
        if _text(_touching(self.after[1:4])) in ("=", ":=", "<-", "←", "+=", "-="):
            return InputError(f"{self.complaint}; to assign, write {_ASSIGNMENT}", self.span)
        return None

    def sort(self) -> InputError | None:
        follows = [_word(lexeme) for lexeme in self.before[-3:] if _word(lexeme) not in ARTICLES][-1:]
        precedes = [_word(lexeme) for lexeme in self.after[1:2]]
        is_in_place = follows == ["given"] or any(word in _AFTER_A_SORT for word in precedes)
        if not (self.is_unknown and (is_in_place or self.word in _SORTS)) or self.wants_an_action:
            return None
        sorts = [operator.phrases[0] for operator in self.operators if operator.names_a_sort]
        cure = (
            f"; did you mean `{_SORTS[self.word]}`?"
            if self.word in _SORTS
            else did_you_mean(self.word, sorts)
            or ": write `datum` for any datum, or a sort such as `integer`; "
            f"a description can declare it, as in `sort {shortened(self.word, 40)} = integer | truth-value`"
        )
        return InputError(f"`{shortened(self.word, 40)}` is no sort here{cure}", self.span)

    def _marks(self) -> tuple[str, Span] | None:
        """The marks at the fault. Or those before it, since `1 +` alone is a sort, as `integer+` is."""
        earlier = _touching(self.before[:-4:-1])[::-1]
        later = _touching(self.after[:3])
        if earlier and later and earlier[-1].span.end == later[0].span.start:
            run = earlier + later
        else:
            run = later or earlier * (not self.wants_an_action)
        return (_text(run), run[0].span._replace(end=run[-1].span.end)) if run else None

    def _foreign(self, spelling: str, span: Span) -> InputError | None:
        infixes = {
            operator.symbols[1]
            for operator in self.operators
            if len(operator.symbols) > 2 and isinstance(operator.symbols[0], Hole)
        }
        joins_actions = span == self.span and "combinator" in self.complaint
        if spelling not in _OPERATORS or spelling in infixes or (spelling == "," and not joins_actions):
            return None
        return InputError(f"action notation has no operator `{spelling}`: write {_OPERATORS[spelling]}", span)

    def _connective(self) -> InputError | None:
        """`check (Y1 and Y2)` goes wrong at `and`, and `check Y1 and Y2` after it."""
        if self.word in _CONNECTIVES and not self.wants_an_action:
            word = self.word
        elif self.wants_an_action and not self.is_unknown and self.before and self._checks():
            word = _word(self.before[-1])
        else:
            return None
        if word not in _CONNECTIVES or "expected a yielder" in self.complaint:
            return None
        cure = f"`{word}` joins actions, and `{_CONNECTIVES[word]}(Y1, Y2)` joins truth-values"
        return InputError(f"{self.complaint}; {cure}", self.span)

    def _checks(self) -> bool:
        """Whether the last primitive was `check`, and what follows starts a yielder."""
        starts = (word for lexeme in reversed(self.before) if self._starts_an_action(word := _word(lexeme)))
        is_a_yielder = self.after[0].kind != "mark" and self.word not in (*_CONNECTIVES, "then", "if", "when")
        return is_a_yielder and next(starts, None) == "check"

    def _follows_a_condition(self) -> bool:
        words = [_word(lexeme) for lexeme in self.before]
        return "expected a yielder" in self.complaint and "if" in words and words[-1] in ("then", "else")

    def _starts_an_action(self, word: str) -> bool:
        firsts = (operator.symbols[0] for operator in self.operators if operator.is_action)
        return any(isinstance(first, str) and first.split()[0] == word for first in firsts)


def _word(lexeme: Lexeme) -> str:
    return lexeme.value if lexeme.kind == "word" else ""


def _touching(lexemes: Sequence[Lexeme]) -> list[Lexeme]:
    """The marks at the start, as far as they touch each other, as those of `<=` do."""
    run: list[Lexeme] = []
    for lexeme in takewhile(lambda each: each.kind == "mark" and each.value not in "()[]", lexemes):
        if run and lexeme.span.start != run[-1].span.end and lexeme.span.end != run[-1].span.start:
            break
        run.append(lexeme)
    return run


def _text(marks: Sequence[Lexeme]) -> str:
    return "".join(mark.value for mark in marks)
