"""A syntax error in a program, in the user's words: "expected a statement, but found `end`"."""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from actions.data.text import shortened
from actions.descriptions.parsing.rules import Rules
from actions.syntax.source import InputError, Source, Span, did_you_mean, one_of
from actions.syntax.tables import END

_LISTED = 10
_BLANKS = {"": "the end of the text", "\n": "the end of the line"}
_BLANKS |= dict.fromkeys(" \t", "a blank, which the grammar does not `%ignore`")
_WORD = re.compile(r"(?s)\w+|.")


class Mismatch(NamedTuple):
    at: int
    found: str
    terminals: set[str]  # those that could have stood there
    rules: set[str]  # and those of which a phrase might have started

    @staticmethod
    def of(text: str, at: int, token: str, terminals: set[str], rules: set[str]) -> "Mismatch":
        if not (word := _WORD.match(text, at, at + 80)):
            return Mismatch(len(text.rstrip()), "", terminals, rules)
        return Mismatch(at, max(token, word[0], key=len), terminals, rules)


class Mismatched(Exception):
    """The ways in which a text fails to parse. The `suspect` is a keyword that was just read as a name."""

    def __init__(self, mismatches: Sequence[Mismatch], suspect: Mismatch | None = None) -> None:
        self.mismatches, self.suspect = mismatches, suspect


class Wording:
    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.spellings = {name: t.spelling for name, t in rules.terminals.items() if t.spelling}
        # To a user, a terminal that is one mark, given what follows it, is just that mark.
        marks = {name: re.match(r"\\?([^\w\s(\[.])\(\?[=!]", t.regexp) for name, t in rules.terminals.items()}
        self.marks = {name: found[1] for name, found in marks.items() if found}

    def error(self, mismatched: Mismatched, source: Source) -> InputError:
        last = max(mismatched.mismatches, key=lambda mismatch: mismatch.at)
        there = [mismatch for mismatch in mismatched.mismatches if mismatch.at == last.at]
        last = last._replace(terminals={name for mismatch in there for name in mismatch.terminals})
        at, found, terminals, _ = blamed = mismatched.suspect or last
        if mismatched.suspect:
            hint = f"; as a name, it would need {self._wanted(last)} after it"
        elif found == '"' and any('"' in self.rules.terminals[t].regexp for t in terminals - {END}):
            hint = "; is its closing quote missing?"
        else:
            hint = _misspelling(found, source.text[max(0, at - 80) : at], self.spellings.values())
        what = _BLANKS.get(found, f"`{shortened(found, 40)}`")
        message = f"expected {self._wanted(blamed)}, but found {what}{hint}"
        return InputError(message, Span(source, at, at + len(found)))

    def _wanted(self, mismatch: Mismatch) -> str:
        """The widest sorts whose every start would do, and then the tokens that are left."""
        rules, left, wanted = self.rules, set(mismatch.terminals), set()
        sorts = self._sorts(mismatch)
        operators = (left & self._operators).difference(*(rules.first([rule]) for rule in sorts))
        if len(operators) > 2:
            left -= operators
            wanted.add("an operator")
        for rule in sorts:
            if not left.isdisjoint(starts := rules.first([rule])):
                left -= starts
                wider = self._bracketed.get(rule, rule)
                would_fit = any(self.spellings.get(t) == mismatch.found for t in rules.first([wider]))
                wanted.add(_with_article(rule if would_fit else wider))
        return one_of(_listed(wanted | set(map(self._token, left))) or ["something else"])

    def _sorts(self, mismatch: Mismatch) -> list[str]:
        rules = self.rules
        whole = [
            rule
            for rule in mismatch.rules & rules.alternatives.keys()
            if self._is_worth_naming(rule)
            if len(starts := rules.first([rule])) > 1 and starts <= mismatch.terminals
            if not starts <= self._operators or not rules.choice(rule)
        ]
        return sorted(whole, key=lambda rule: (-len(rules.corners[rule]), -len(rules.chain(rule)), rule))

    def _is_worth_naming(self, rule: str) -> bool:
        """The program, and a list, are better told by what they start with."""
        rows = self.rules.alternatives[rule]
        is_a_list = re.search("[^su]s$", rule) or all(
            not p.symbols or (p.symbols[0].startswith("__") and p.symbols[0].islower()) for p in rows
        )
        is_the_program = rule == self.rules.start and rule not in self._bracketed
        return re.fullmatch(r"[a-z]\w*", rule) is not None and not is_a_list and not is_the_program

    @cached_property
    def _bracketed(self) -> dict[str, str]:
        """A `product` may be any `expression` in brackets, so it is only a level of precedence of that."""
        rules, wider = self.rules, dict[str, str]()
        for production in rules.productions:
            if len(symbols := production.symbols) == 3 and rules.spelling(symbols[0]) == "(":
                levels = rules.chain(symbols[1])
                wider |= {level: symbols[1] for level in levels if production.origin in rules.chain(level)}
        return {level: rule for level, rule in wider.items() if rule[0] != "_"}

    @cached_property
    def _operators(self) -> set[str]:
        """The terminals that can only make an expression longer."""
        rules = self.rules
        recursive = {p.origin for p in rules.productions if p.origin in p.symbols[:1] and p.origin[0] != "_"}
        operands = recursive | self._bracketed.keys()
        return {
            terminal
            for production in rules.productions
            if len(symbols := production.symbols) > 1 and symbols[0] in operands
            if any(production.origin in rules.chain(rule) for rule in operands)
            for terminal in rules.choice(symbols[1])
            if self.spellings.get(terminal) not in (";", ",")
        }

    def _token(self, terminal: str) -> str:
        if spelling := self.marks.get(terminal) or self.spellings.get(terminal):
            return _BLANKS["\n"] if spelling == "\n" else f"`{spelling}`"
        if terminal == END:
            return "the end"
        return _with_article("token" if terminal.startswith("__ANON") else terminal)


def _with_article(symbol: str) -> str:
    name = symbol.strip("_").lower().replace("_", " ")
    return f"{'an' if name[0] in 'aeiou' else 'a'} {name}"


def _listed(wanted: Collection[str]) -> list[str]:
    """Of too many, marks are left out first: what is missing is seldom one of them."""
    kept = sorted(wanted, key=lambda words: (not re.search(r"\w|`[;,)\]}]`", words), words[0] == "`", words))
    rest = ["the like"] if len(kept) > _LISTED else []
    vague = ("an operator", "the end")
    return sorted(kept[: _LISTED - len(rest)], key=lambda w: (w in vague, w[0] == "`", w)) + rest


def _misspelling(found: str, before: str, spellings: Iterable[str]) -> str:
    keywords = [text for text in spellings if text.isalpha()]

    def respelt(word: str) -> str:
        return did_you_mean(word, keywords) if len(word) > 2 and word not in keywords else ""

    # A misspelt keyword reads as a name, so the trouble often shows only at the next word.
    previous = "".join(re.findall(r"(\w+)\s*$", before))
    return respelt(found) or respelt(previous).replace("?", f" for `{previous}`?")
