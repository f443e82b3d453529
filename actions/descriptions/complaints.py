"""Lark's errors, about a grammar or a program, with our positions and in the user's words."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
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
    wanted = one_of(_listed({_in_words(name, spellings) for name in terminals}) or ["something else"])
    what = _BLANKS.get(found, f"`{shortened(found, 40)}`")
    if found == '"' and "string" in wanted:
        hint = "; is its closing quote missing?"
    else:
        hint = _misspelling(found, source.text[max(0, at - 80) : at], spellings.values())
    return InputError(f"expected {wanted}, but found {what}{hint}", Span(source, at, at + len(found)))


def _listed(wanted: Collection[str]) -> list[str]:
    """Of too many, operators are left out first: what is missing is seldom one of them."""
    kept = sorted(wanted, key=lambda words: (not re.search(r"\w|`[;,)\]}]`", words), words[0] == "`", words))
    rest = ["the like"] if len(kept) > _LISTED else []
    return sorted(kept[: _LISTED - len(rest)], key=lambda words: (words[0] == "`", words)) + rest


def _misspelling(found: str, before: str, spellings: Iterable[str]) -> str:
    keywords = [text for text in spellings if text.isalpha()]

    def respelt(word: str) -> str:
        return did_you_mean(word, keywords) if len(word) > 2 and word not in keywords else ""

    # A misspelt keyword reads as a name, so the trouble often shows only at the next word.
    previous = "".join(re.findall(r"(\w+)\s*$", before))
    return respelt(found) or respelt(previous).replace("?", f" for `{previous}`?")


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
