"""`reserved: keywords .` makes the grammar's words no names, and keeps them whole.

Without it, a word is a keyword only where the grammar expects that keyword. With it, the terminal `NAME`
refuses `or`, and the terminal `"or"` refuses the start of `orchid`.
"""

import re
from collections.abc import Iterable, Iterator

from actions.descriptions.parsing.rules import Rules, Terminal
from actions.descriptions.statements import Statement

_JOINERS = "-'?!#$"  # what names hold in some languages, beside letters, digits and `_`


def keywords_of(rules: Rules) -> dict[str, list[Terminal]]:
    """Each word of the grammar that reads as a name too, with the terminals that take it for one."""
    words = (t.spelling for t in rules.terminals.values() if t.spelling and t.spelling[0].isalpha())
    return {word: names for word in words if (names := _names_for(word, rules))}


def read_reserved(statements: Iterable[Statement], rules: Rules) -> set[str]:
    """reserved: keywords, "goto" ."""
    reserved: set[str] = set()
    for statement in statements:
        cursor = statement.cursor(2)
        for _ in cursor.separated():
            if cursor.skips("keywords"):
                reserved.update(keywords_of(rules))
            elif not cursor.skips("none"):
                reserved.add(cursor.string("`keywords`, `none`, or a word in quotes").value)
    return reserved - {""}


def reserving(words: set[str], rules: Rules) -> dict[str, Terminal]:
    """The terminals, with regular expressions that keep the words and the names apart."""
    if not words:
        return rules.terminals
    keywords = {t.spelling: t for t in rules.terminals.values() if t.spelling in words}
    regexps = {word: keywords[word].regexp if word in keywords else re.escape(word) for word in sorted(words)}
    terminals = dict(rules.terminals)
    refused: dict[Terminal, list[str]] = {}
    for word in regexps:
        for name in _names_for(word, rules):
            refused.setdefault(name, []).append(word)
    for name, own in refused.items():
        boundary = f"(?!{'|'.join(_continuations(name, own[0]))})"
        any_word = "|".join(regexps[word] for word in own)
        terminals[name.name] = name._replace(regexp=f"(?!(?:{any_word}){boundary})(?:{name.regexp})")
        for keyword in (terminals[keywords[word].name] for word in own if word in keywords):
            terminals[keyword.name] = keyword._replace(regexp=keyword.regexp + boundary)
    return terminals


def _names_for(word: str, rules: Rules) -> list[Terminal]:
    return [
        terminal
        for name, terminal in rules.terminals.items()
        if terminal.spelling is None and name not in rules.ignored and terminal.is_a_name(word)
    ]


def _continuations(name: Terminal, word: str) -> Iterator[str]:
    """What makes a longer name of a word."""
    letter = r"[^\W\d_]"
    yield letter
    if name.matches(word + "0"):
        yield r"\d"
    for mark in "_" + _JOINERS:
        if name.matches(word + mark):
            yield re.escape(mark)
        elif name.matches(word + mark + word):
            yield re.escape(mark) + (r"\w" if name.matches(f"{word}{mark}0") else letter)
