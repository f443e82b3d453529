"""Finds a program's comments by its language's own terminals, even if the program does not parse."""

import re
from collections.abc import Iterator, Sequence

from actions.descriptions.language import Language
from actions.syntax.source import Source, Span

_USUAL = r"(?:--|//|#).*"  # where a grammar ignores nothing but spaces
_STRING = r'"(?:[^"\\\n]|\\.)*"'
_BRACKETS = {"/*": "*/", "(*": "*)", "{-": "-}", "<!--": "-->", "#|": "|#", "--[[": "]]", "{": "}"}


def comment_lines(source: Source, language: Language | None) -> Iterator[Span]:
    """Each line of each comment, without the bracket that closes it."""
    comments = []
    if language is not None:
        rules = language.shapes.grammar.rules
        patterns = {name: terminal.regexp for name, terminal in rules.terminals.items()}
        ignored = [patterns.pop(name) for name in rules.ignored]
        comments = list(_comments(source, ignored, list(patterns.values())))
    for _, start, end in comments or _comments(source, [_USUAL], [_STRING]):
        for line in re.compile(".+").finditer(source.text, start, end):
            yield Span(source, *line.span())


def _comments(source: Source, ignored: Sequence[str], tokens: Sequence[str]) -> Iterator[Span]:
    text, at = source.text, 0
    skipped, quoted = [*map(re.compile, ignored)], [*map(re.compile, tokens)]
    while at < len(text):
        end = _longest(skipped, text, at)
        if comment := text[at:end].strip():
            closer = next((end for opener, end in _BRACKETS.items() if comment.startswith(opener)), "")
            yield Span(source, at, at + len(text[at:end].rstrip().removesuffix(closer)))
        elif text[at] in "\"'`":
            end = _longest(quoted, text, at)
        at = max(end, at + 1)


def _longest(patterns: Sequence[re.Pattern[str]], text: str, start: int) -> int:
    return max((found.end() for pattern in patterns if (found := pattern.match(text, start))), default=start)
