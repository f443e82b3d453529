"""The LR parser of programs. It cuts tokens as Lark's contextual lexer does, and builds phrases at once."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import cache
from typing import NamedTuple

from actions.descriptions.parsing.building import Part, builder, is_transparent, operator_in, sorts_of, whole
from actions.descriptions.parsing.complaints import Mismatch, Mismatched
from actions.descriptions.parsing.precedence import Precedence, ends_first
from actions.descriptions.parsing.rules import Terminal
from actions.descriptions.parsing.tables import Contest, Row
from actions.descriptions.phrases import Phrase
from actions.syntax.source import Source, Span
from actions.syntax.tables import END

_new = tuple.__new__  # much faster than a named tuple's own constructor


class _Lexer(NamedTuple):
    """A keyword that a name would also match is cut as that name, and then told by its text."""

    match: Callable[[str, int], re.Match[str] | None]
    keywords: dict[str, Callable[[str], str | None]]  # for each such name, from a text to its terminal


@cache
def _lexer(terminals: tuple[Terminal, ...]) -> _Lexer:
    keywords, hidden = {}, set[Terminal]()
    for name in (terminal for terminal in terminals if terminal.spelling is None):
        match = re.compile(name.regexp).match
        words = [
            word
            for word in terminals
            if word.spelling and word.priority == name.priority
            if (found := match(word.spelling)) and found[0] == word.spelling
        ]
        hidden.update(word for word in words if word.flags <= name.flags)
        if words:
            keywords[name.name] = _teller(words)
    return _Lexer(_any_of(t for t in terminals if t not in hidden).match, keywords)


def _teller(words: list[Terminal]) -> Callable[[str], str | None]:
    if not any(word.flags for word in words):
        return {word.spelling: word.name for word in reversed(words)}.get
    fullmatch = _any_of(words).fullmatch
    return lambda text: found.lastgroup if (found := fullmatch(text)) else None


def _any_of(terminals: Iterable[Terminal]) -> re.Pattern[str]:
    return re.compile("|".join(f"(?P<{t.name}>{t.regexp})" for t in terminals) or "(?!)")


class LalrParser:
    def __init__(
        self,
        rows: list[Row],
        precedence: Precedence,
        terminals: Mapping[str, Terminal],
        dropped: Collection[str],
        marks: Mapping[str, str],
    ) -> None:
        self.rows, self.precedence, self.rules = rows, precedence, precedence.rules
        self.terminals, self.marks = terminals, marks
        self._sorts = {name: None if name in dropped else sorts_of(name) for name in terminals}
        # Lexers are slow to compile, so one for all states serves until it cuts a token that a state lacks.
        self._general = _lexer(tuple(terminals.values()))
        self._lexers = [None if self._general.keywords else self._general] * len(rows)
        self._reductions = [
            (p.origin, len(p.symbols), None if is_transparent(p) else builder(p, self.rules))
            for p in self.rules.productions
        ]

    def parse(self, source: Source) -> Phrase:
        """Raises `Mismatched`."""
        text, rows, lexers, reductions = source.text, self.rows, self._lexers, self._reductions
        ignored, token_sorts, accepting = self.rules.ignored, self._sorts, rows[0][self.rules.start]
        states, starts, nowhere = [0], [0], Span(source, 0, 0)
        parts: list[Part] = [None]
        state = at = read_to = 0
        while True:
            terminal, word, end = END, "", at
            if at < len(text):
                lexer = match, keywords = lexers[state] or self._lexer_for(state)
                if (found := match(text, at)) is None or (end := found.end()) == at:
                    raise self._mismatched(states, at, text)
                terminal = found.lastgroup  # type: ignore[assignment]
                if terminal in ignored:
                    at = end
                    continue
                if terminal not in rows[state] and lexer is self._general:
                    self._lexer_for(state)
                    continue
                word = found[0]
                if terminal in keywords:
                    terminal = keywords[terminal](word) or terminal
            while True:
                action = rows[state].get(terminal)
                if type(action) is not int:
                    if action is None:
                        if state == accepting and terminal == END:
                            return whole(parts[-1], self.rules, nowhere)
                        raise self._mismatched(states, at, text)
                    action = self._decide(action, parts, terminal, Span(source, at, end))  # type: ignore[arg-type]
                if action >= 0:
                    break
                origin, size, build = reductions[~action]
                if build is None:
                    states[-1] = state = rows[states[-2]][origin]  # type: ignore[assignment]
                    continue
                if size:
                    start, children = starts[-size], parts[-size:]
                    del states[-size:], starts[-size:], parts[-size:]
                else:
                    start, children = at, []
                state = rows[states[-1]][origin]  # type: ignore[assignment]
                states.append(state)
                starts.append(start)
                parts.append(
                    build(children, _new(Span, (source, start, read_to)) if start < read_to else nowhere)
                )
            state, sorts = action, token_sorts[terminal]
            states.append(state)
            starts.append(at)
            parts.append(None if sorts is None else Phrase(sorts, _new(Span, (source, at, end)), word))
            at = read_to = end

    def _lexer_for(self, state: int) -> _Lexer:
        wanted = self.rows[state].keys() | self.rules.ignored
        lexer = self._lexers[state] = _lexer(tuple(t for name, t in self.terminals.items() if name in wanted))
        return lexer

    def _decide(self, contest: Contest, parts: list[Part], terminal: str, token: Span) -> int:
        ending, precedence = contest.ending, self.precedence
        if ending is None and contest.operator is not None:
            symbols = self.rules.productions[~contest.reduction].symbols
            kind, text = operator_in(parts[contest.operator - len(symbols)])
            ending = precedence.of_token(kind or symbols[contest.operator], text, contest.operator == 0)
        following = precedence.of_token(terminal, token.text) or contest.following
        return contest.reduction if ends_first(ending, following, token) else contest.shift

    # What follows serves only to explain a syntax error.

    def _mismatched(self, states: list[int], at: int, text: str) -> Mismatched:
        mismatches = [first := self._mismatch(states, at, text)]
        # A mark that was refused only for what follows it is not the mistake. Reading on finds the mistake.
        for terminal in sorted(first.terminals):
            if self.marks.get(terminal) == first.found and (after := self._after(list(states), terminal)):
                *_, (_, later, _) = self._trail(after, at + len(first.found), text)
                mismatches.append(self._mismatch(after, later, text))
        return Mismatched(mismatches, self._keyword_before(at, text) if len(mismatches) == 1 else None)

    def _keyword_before(self, stop: int, text: str) -> Mismatch | None:
        """The last token, if it is a keyword that was read as a name, where more than a name could stand."""
        read = [(at, terminal) for _, at, terminal in self._trail([0], 0, text) if at < stop]
        if not read or not read[-1][1] or self.terminals[read[-1][1]].spelling:
            return None
        start, terminal = read[-1]
        states = next(states for states, at, _ in self._trail([0], 0, text) if at == start)
        suspect = self._mismatch(states, start, text)
        is_keyword = any(keyword.spelling == suspect.found for keyword in self.terminals.values())
        is_name = self.terminals[terminal].is_a_name(suspect.found)
        return suspect if is_keyword and is_name and suspect.terminals != {terminal} else None

    def _trail(self, states: list[int], at: int, text: str) -> Iterator[tuple[list[int], int, str]]:
        """The states before each token, its offset and its terminal, until one is refused."""
        lexers = cache(self._lexer_for)
        while True:
            match, keywords = lexers(states[-1])
            found = match(text, at)
            terminal = (found and found[0] and found.lastgroup) or ""
            if terminal not in self.rules.ignored:
                terminal = (found and terminal in keywords and keywords[terminal](found[0])) or terminal
                yield states, at, terminal
                if not self._after(states, terminal):
                    return
            assert found
            at = found.end()

    def _after(self, states: list[int], terminal: str) -> list[int] | None:
        """Takes the terminal in, if the states accept it. Otherwise they stay as they were."""
        kept, added = len(states), list[int]()
        while True:
            state = added[-1] if added else states[kept - 1]
            action = self.rows[state].get(terminal)
            if terminal == END and state == self.rows[0][self.rules.start]:
                return states
            if action is None:
                return None
            if isinstance(action, Contest) or action >= 0:
                states[kept:] = [*added, action.shift if isinstance(action, Contest) else action]
                return states
            origin, size, _ = self._reductions[~action]
            kept, added = kept - max(0, size - len(added)), added[: max(0, len(added) - size)]
            added.append(self.rows[added[-1] if added else states[kept - 1]][origin])  # type: ignore[arg-type]

    def _mismatch(self, states: list[int], at: int, text: str) -> Mismatch:
        terminals, sorts = set(), set[str]()
        for terminal in *self.terminals, END:
            if after := self._after(list(states), terminal):
                terminals.add(terminal)
                sorts.update(self.rows[after[-2]].keys() - self.terminals.keys() if terminal != END else ())
        found = self._general.match(text, at)
        return Mismatch.of(text, at, found[0] if found else "", terminals, sorts)
