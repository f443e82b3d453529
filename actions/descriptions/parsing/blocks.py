"""The blocks of grammar in a description's modules: their text for Lark, and places in them."""

import re
from collections.abc import Sequence
from textwrap import dedent

from actions.data.text import shortened
from actions.syntax.scanner import COMMENT_DASH
from actions.syntax.source import InputError, Span

_DEFINED = re.compile(
    r"^\s*[?!]*(\w+)(?:\.-?\d+)?\s*:|->\s*([a-z]\w*)\s*$|^\s*%import\b.*\W([A-Z]\w*)\s*$", re.M
)
_COMMENT = re.compile(rf"""("(?:[^"\\\n]|\\.)*"|/(?:[^/\\\n]|\\.)+/)|(?:--|{COMMENT_DASH}).*""")


def lark_text(block: Span) -> str:
    return dedent(_COMMENT.sub(lambda found: found[1] or "", block.text)).removesuffix("\n") + "\n"


def defined_symbols(blocks: Sequence[Span]) -> set[str]:
    """The rules and terminals that the blocks define, read off the text before it is parsed."""
    return {found[found.lastindex or 0] for block in blocks for found in _DEFINED.finditer(lark_text(block))}


def grammar_error(error: Exception, blocks: Sequence[Span]) -> InputError:
    message = " ".join(str(error).split("\n\n")[0].split()).replace(" in <string>:", "")
    if place := re.search(r"at line (\d+),? col(?:umn)? \d+", message):
        line = _line(blocks, int(place[1]))
        hint = "; Lark's strings take double quotes" if re.search(r"'\w+'", line.text) else ""
        return InputError(f"in the grammar: {message.replace(place[0], 'here')}{hint}", line)
    spans = (place_of(blocks, name) for name in re.findall(r"(?:['<] ?|rule |terminal )([\w.]+)", message))
    span = next(filter(None, spans), _line(blocks, 1))
    return InputError(f"in the grammar: {shortened(message, 400)}", span)


def _line(blocks: Sequence[Span], number: int) -> Span:
    """A line of the text that Lark was given, in the module that it came from."""
    for block in blocks:
        start = block.start
        for line in block.text.removesuffix("\n").split("\n"):
            if (number := number - 1) == 0:
                return Span(block.source, start + len(line) - len(line.lstrip()), start + len(line))
            start += len(line) + 1
    return blocks[-1]._replace(start=blocks[-1].end)


def place_of(blocks: Sequence[Span], symbol: str, spelling: str | None = None) -> Span | None:
    """Where a symbol is defined, or else mentioned; or better, where its definition has the spelling."""
    name, head = re.escape(symbol), r"^[^\S\n]*(?:%extend\s+)?[?!]*"
    searches = [rf'{head}{name}\b(?:.|\n\s*\|)*?("{re.escape(spelling)}")'] if spelling else []
    for search in *searches, rf"{head}({name})\b", rf"\b({name})\b":
        for block in blocks:
            if found := re.search(search, block.text, re.MULTILINE):
                return Span(block.source, block.start + found.start(1), block.start + found.end(1))
    return None
