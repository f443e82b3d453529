"""Undoes what a PDF did to a program, outside the language's own strings."""

import re

from actions.descriptions.parsing.rules import Rules
from actions.syntax.scanner import COMMENT_DASH, unpasted

_PASTED_STRING = r"""[“„][^"“”\n]*["“”]|'[^\\\n]'"""


class Pasted:
    def __init__(self, rules: Rules, grammar: str) -> None:
        """Characters that the `grammar` mentions are the language's own."""
        self.rules, self.grammar = rules, grammar

    def undone(self, text: str) -> tuple[str, set[int]]:
        """The text, and the offsets of the dashes that may have been the `--` of a comment."""
        if text.isascii():
            return text, set()
        dashes = set()
        if any(self.rules.terminals[name].matches("-- x") for name in self.rules.ignored):
            dashed = self._outside_strings(text, self.grammar + "–")
            dashes = {found.start() for found in re.finditer(COMMENT_DASH, dashed)}
        return self._outside_strings(text, self.grammar), dashes

    def _outside_strings(self, text: str, keeping: str) -> str:
        terminals = self.rules.terminals.values()
        strings = "|".join(t.regexp for t in terminals if not t.spelling and t.matches('"x"')) or "(?!)"
        skipped = [t.regexp for t in terminals if t.name in self.rules.ignored]
        pieces, start = list[str](), 0
        for found in re.finditer(
            "|".join([f'(?P<string>(?=")(?:{strings}))', *skipped, _PASTED_STRING]), text
        ):
            if found["string"]:
                pieces += unpasted(text[start : found.start()], keeping), found[0]
                start = found.end()
        return "".join([*pieces, unpasted(text[start:], keeping)])


def commented(text: str, dash: int) -> str:
    """The text with `--` for the dash at that offset, and all else where it was."""
    mark = " " if text[dash + 1 : dash + 2] in ("", "\n") else "--"
    return text[:dash] + mark + text[dash + len(mark) :]
