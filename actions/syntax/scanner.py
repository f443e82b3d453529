"""Cuts text into words, marks, literals, bars and comments, as typed or as pasted from a PDF."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Literal, NamedTuple

from actions import limits
from actions.data.individuals import Character
from actions.data.structure import Value
from actions.data.text import ESCAPES, read_number
from actions.syntax.source import InputError, Source, Span


class Lexeme(NamedTuple):
    kind: Literal["word", "mark", "literal", "bars", "comment"]
    value: Value  # the text in its ASCII form, a literal's datum, or the number of bars
    span: Span


_BLANK = r"(?:[^\S\n]|[\u00ad\u200b-\u200d\u2060\ufeff])"
_BAR = "[|│∣┃¦]"
_DASH = "[-−‐‑–]"
COMMENT_DASH = rf"(?:—(?!>)|–(?![\w>(]|{_BLANK}+[\d(]))"
"""What typesetting makes of `--`. The shorter dash may be a minus, as in `–4` and `1 – 2`."""
_LEXEME = re.compile(
    rf"""
      (?P<bars>       ^(?:{_BLANK}*+{_BAR})++ )
    | (?P<blank>      {_BLANK}++ | \n )
    | (?P<comment>    (?:{_DASH}{{2}}|{COMMENT_DASH}|(?<![^\n])–(?={_BLANK})).* )
    | (?P<number>     {_DASH}?[0-9]++(?:\.[0-9]++)? )
    | (?P<word>       [^\W\d_](?:[\w\u00ad]|{_DASH}(?=\w))*+['′]*+ )
    | (?P<string>     "(?:[^"\\\n]|\\.)*+" | [“”„](?:[^"“”\\\n]|\\.)*+["“”] )
    | (?P<character>  ['‘’](?:[^\\\n]|\\u\{{\w+\}}|\\.)['‘’] )
    | (?P<mark>       {_DASH}> | :: | . )
    """,
    re.VERBOSE | re.MULTILINE,
)
_ASCII = str.maketrans(
    dict.fromkeys("−‐‑–", "-")
    | dict.fromkeys("│∣┃¦", "|")
    | {"→": "->", "⟦": "[[", "⟧": "]]", "⟨": "<", "⟩": ">", "∗": "*", "′": "'", "\u00ad": ""}
)
_ESCAPE = re.compile(r"\\(?:u\{([0-9a-fA-F]{1,6})\}|(.))")


def scan(source: Source, start: int = 0, end: int | None = None) -> Iterator[Lexeme]:
    for found in _LEXEME.finditer(source.text, start, len(source.text) if end is None else end):
        kind, text = found.lastgroup, found[0]
        if kind == "blank":
            continue
        span = Span(source, found.start(), found.end())
        if kind == "word":
            yield Lexeme("word", _in_ascii(text), span)
        elif kind == "mark":
            yield from _marks(text, span)
        elif kind == "bars":
            yield Lexeme("bars", _in_ascii(text).count("|"), span)
        elif kind == "comment":
            yield Lexeme("comment", "--" + text[2 if re.match(_DASH * 2, text) else 1 :].rstrip(), span)
        elif kind == "number":
            if len(text) > limits.DIGITS:
                raise InputError(f"this number has more digits than the limit of {limits.DIGITS:,}", span)
            yield Lexeme("literal", read_number(_in_ascii(text)), span)
        else:
            content = _unquoted(span)
            yield Lexeme("literal", content if kind == "string" else Character(content), span)


def _in_ascii(text: str) -> str:
    return text if text.isascii() else unicodedata.normalize("NFKC", text.translate(_ASCII))


def _marks(text: str, span: Span) -> Iterator[Lexeme]:
    if text in '"“”„':
        raise InputError("this string is not closed on its line", span)
    if text in "'‘’":
        raise InputError("expected one character between single quotes; a string takes double quotes", span)
    mark = _in_ascii(text)
    for single in mark if mark in ("[[", "]]") else [mark]:
        yield Lexeme("mark", single, span)


def _unquoted(span: Span) -> str:
    def meant(escape: re.Match[str]) -> str:
        if escape[1] and (code := int(escape[1], 16)) <= 0x10FFFF and not 0xD800 <= code <= 0xDFFF:
            return chr(code)
        if escape[2] in ESCAPES:
            return ESCAPES[escape[2]]
        place = Span(span.source, span.start + 1 + escape.start(), span.start + 1 + escape.end())
        raise InputError(r"unknown escape; the escapes are \n \t \r \\ \" \' and \u{HEX}", place)

    return _ESCAPE.sub(meant, span.text[1:-1])


_PASTED = re.compile(r""""(?:[^"\\\n]|\\.)*+"|'[^\\\n]'|[“„]([^"“”\n]*+)["“”]|‘([^\n])[’']|[^\x00-\x7f]""")
_INVISIBLE = "\u200b\u200c\u200d\u2060\ufeff"


def unpasted(text: str, keeping: str = "") -> str:
    """A program, with what a PDF did to it undone outside its strings. Characters in `keeping` stay."""

    def plain(found: re.Match[str]) -> str:
        first = found[0][0]
        if first.isascii() or first in keeping:
            return found[0]
        if found.lastindex:
            return f'"{found[1]}"' if found.lastindex == 1 else f"'{found[2]}'"
        form = "" if first in _INVISIBLE else "'" if first in "‘’" else _in_ascii(first)
        return form if form.isascii() else first

    return text if text.isascii() else _PASTED.sub(plain, text)
