"""Lark's errors, about a grammar or a program, with our positions and in the user's words."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from lark.exceptions import UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from actions.data.text import shortened
from actions.syntax.source import InputError, Source, Span, did_you_mean, one_of

_LISTED = 10
_BLANKS = {"": "the end of the text", "\n": "the end of the line"}
_BLANKS |= dict.fromkeys(" \t", "a blank, which the grammar does not `%ignore`")


class Mismatch(NamedTuple):
    at: int
    found: str
    terminals: Collection[str]  # those that could have stood there


def syntax_error(
    error: UnexpectedInput, source: Source, spellings: Mapping[str, str], marks: Mapping[str, str]
) -> InputError:
    """`spellings` has the text of each terminal that has only one, and `marks` of each that looks ahead."""
    mismatches = [_mismatch(each, source) for each in (error, *_past_the_mark(error, marks))]
    at, found, _ = max(mismatches, key=lambda mismatch: mismatch.at)
    terminals = {name for mismatch in mismatches if mismatch.at == at for name in mismatch.terminals}
    spellings = {**spellings, **marks}
    wanted = sorted(
        {_in_words(name, spellings) for name in terminals}, key=lambda words: (words[0] == "`", words)
    )
    wanted = wanted if len(wanted) <= _LISTED else [*wanted[: _LISTED - 1], "the like"]
    what = _BLANKS.get(found, f"`{shortened(found, 40)}`")
    # A misspelt keyword reads as a name, so the trouble often shows only at the next word.
    keywords = [text for text in spellings.values() if text.isalpha()]
    suspects = [found, *re.findall(r"(\w+)\s*$", source.text[max(0, at - 80) : at])]
    hints = (did_you_mean(word, keywords) for word in suspects if len(word) > 2 and word not in keywords)
    message = (
        f"expected {one_of(wanted or ['something else'])}, but found {what}{next(filter(None, hints), '')}"
    )
    return InputError(message, Span(source, at, at + len(found)))


def _mismatch(error: UnexpectedInput, source: Source) -> Mismatch:
    end = len(source.text.rstrip())
    if isinstance(error, UnexpectedCharacters):
        at = error.pos_in_stream or 0
        return Mismatch(at, re.findall(r"(?s)\w+|.", source.text[at : at + 80])[0], error.allowed or ())
    if not isinstance(error, UnexpectedToken):
        return Mismatch(end, "", getattr(error, "expected", ()))
    at, found = (end, "") if error.token.type == "$END" else (error.token.start_pos, str(error.token))
    return Mismatch(at, found, error.accepts or error.expected)


def _past_the_mark(error: UnexpectedInput, marks: Mapping[str, str]) -> Iterator[UnexpectedInput]:
    """A mark that was refused only for what follows it is not the mistake. Reading on finds the mistake."""
    if not isinstance(error, UnexpectedToken) or error.interactive_parser is None:
        return
    for terminal in (name for name in error.accepts if marks.get(name) == error.token):
        parser = error.interactive_parser.copy(deepcopy_values=False)
        try:
            parser.feed_token(error.token.update(type=terminal))
            parser.exhaust_lexer()
            parser.feed_eof()
        except UnexpectedInput as later:
            later.interactive_parser = parser  # by which it knows exactly what is acceptable
            yield later


def _in_words(terminal: str, spellings: Mapping[str, str]) -> str:
    if terminal in spellings:
        return f"`{spellings[terminal]}`"
    if terminal in ("$END", "<END-OF-FILE>"):
        return "the end"
    name = "token" if terminal.startswith("__ANON") else terminal.strip("_").lower().replace("_", " ")
    return f"{'an' if name[0] in 'aeiou' else 'a'} {name}"


def grammar_error(error: Exception, blocks: Sequence[Span]) -> InputError:
    message = " ".join(str(error).split("\n\n")[0].split()).replace(" in <string>:", "")
    if place := re.search(r"at line (\d+),? col(?:umn)? \d+", message):
        line = _line(blocks, int(place[1]))
        hint = "; Lark's strings take double quotes" if re.search(r"'\w+'", line.text) else ""
        return InputError(f"in the grammar: {message.replace(place[0], 'here')}{hint}", line)
    spans = (place_of(blocks, name) for name in re.findall(r"(?:['<] ?|rule |terminal )([\w.]+)", message))
    hint = "; `parser: earley .` accepts any grammar" if "collision" in message.lower() else ""
    span = next(filter(None, spans), _line(blocks, 1))
    return InputError(f"in the grammar: {shortened(message, 400)}{hint}", span)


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
