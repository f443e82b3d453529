"""From a description or an action to the document that shows it."""

import os
import re
from collections.abc import Collection, Iterator
from itertools import count, groupby, takewhile
from pathlib import Path
from typing import TYPE_CHECKING

from actions.descriptions.statements import Statement, cut, extent, is_mark
from actions.runs.program import Program
from actions.syntax.printer import layout
from actions.syntax.scanner import Lexeme, scan
from actions.syntax.source import InputError, Source, Span, did_you_mean
from actions.typesetting import grammar, notation
from actions.typesetting.document import BULLET, Block, Display, Document, Line, Paragraph, Piece, Section
from actions.typesetting.lines import Placed, lines_of
from actions.typesetting.names import DescribedNames, Names
from actions.typesetting.prose import prose

if TYPE_CHECKING:
    from actions.descriptions.language import Language


def of_action(program: Program) -> Document:
    """An action keeps the layout that it was written in, unless that is one line or a program's."""
    source = program.source
    name = Path(source.name).name if source and source.name[0] != "<" else ""
    if not (source and program.is_written and "\n" in source.text.strip()):
        source = Source(layout(program.action))
    return Document("action", name, [Section("", "action", action_blocks(source))])


def action_blocks(source: Source) -> list[Block]:
    lexemes = list(scan(source))
    opening = list(takewhile(lambda lexeme: lexeme.kind == "comment", lexemes))
    return [*_prose(opening), Display(lines_of(notation.placed(lexemes[len(opening) :], Names())))]


def of_language(language: "Language", only: Collection[str] = ()) -> Document:
    """The root module, and then a numbered section for each other. With `only`, just those modules."""
    *needed, root = language.modules.sources
    titles = {source: _title(source, root) for source in (root, *needed)}
    for wanted in only:
        if wanted not in titles.values():
            hint = did_you_mean(wanted, titles.values()) or f" (it has {', '.join(titles.values())})"
            raise InputError(f"`{language.name}` has no module `{wanted}`{hint}")
    anchors = {source: f"module-{title}" for source, title in titles.items()}
    names = DescribedNames(language, anchors)
    sections = []
    for number, (source, title) in enumerate(titles.items()):
        prefix = f"{number}." if number else ""
        if not only or title in only:
            heading = f"{number}\u2003{title[0].upper()}{title[1:]}" if number else ""
            sections.append(Section(heading, anchors[source], list(_blocks(source, names, prefix))))
    return Document(language.name, language.title or language.name, sections)


def _title(module: Source, root: Source) -> str:
    """Its path from the root's folder, or else its folder and its name."""
    path = Path(os.path.relpath(module.name, Path(root.name).parent)).with_suffix("")
    return "/".join(
        Path(module.name).resolve().with_suffix("").parts[-2:] if ".." in path.parts else path.parts
    )


def _blocks(source: Source, names: Names, prefix: str) -> Iterator[Block]:
    blocks, statements = cut(source)
    parts: list[Span | Statement] = [*blocks, *statements]
    would_clash = not prefix and any(map(_own_number, statements))
    numbers, end = ("" if would_clash else f"{prefix}{number}" for number in count(1)), 0
    for part in sorted(parts, key=lambda part: part.start if isinstance(part, Span) else part.span.start):
        if isinstance(part, Span):
            before = list(scan(source, end, part.start))
            heading = max(index for index, lexeme in enumerate(before) if lexeme[:2] == ("word", "grammar"))
            yield from _between(before[:heading] + before[heading + 2 :])
            yield from _grammar(part, names)
            end = part.start + len(part.text.rstrip())
            continue
        span, kind = part.span, part.kind
        before = list(scan(source, end, span.start))
        yield from _between([lexeme for lexeme in before if lexeme.span.line < span.line])
        is_next = end > 0 and source.text.count("\n", end, span.start) < 2
        lexemes = [*scan(source, span.start, span.end), *_remark_after(span)]
        end = lexemes[-1].span.end
        if kind != "language":
            label = BULLET if kind == "signature" else ""
            if kind in ("equation", "inclusion"):
                label = _own_number(part) or next(numbers)
            lines = lines_of(notation.placed(lexemes, names, _keywords(part)))
            lines[0].indent = 0
            has_body = any(line.bars or not (line.indent or line.under) for line in lines[1:])
            yield Display(
                lines, label, "next" if is_next else "far" if label == BULLET else "apart", has_body
            )
    yield from _between(list(scan(source, end)))


def _grammar(block: Span, names: Names) -> Iterator[Display]:
    items = list(grammar.placed(block, names))
    margin = min((item.span.column for item in items), default=1) - 2
    paragraphs: list[list[Placed]] = [[]]
    for item in items:
        if paragraphs[-1] and item.span.line > paragraphs[-1][-1].span.line + 1:
            paragraphs.append([])
        paragraphs[-1].append(item)
    yield Display([Line([Piece("keyword", "grammar:")]), *lines_of(paragraphs[0], margin)])
    yield from (Display(lines_of(paragraph, margin)) for paragraph in paragraphs[1:])


def _keywords(statement: Statement) -> int:
    """How many lexemes at its start are the description language's own."""
    if statement.kind in ("signature", "equation", "inclusion"):
        return 0
    if statement.lexemes[0].value in ("sort", "constructor", "individuals", "show"):
        return 1
    colons = (index for index, lexeme in enumerate(statement.lexemes[:3], 1) if is_mark(lexeme, ":"))
    return next(colons, int(len(statement.lexemes) == 1))


def _remark_after(span: Span) -> list[Lexeme]:
    line_end = span.source.text.find("\n", span.end)
    following = next(scan(span.source, span.end, None if line_end < 0 else line_end), None)
    return [following] if following and following.kind == "comment" else []


def _own_number(equation: Statement) -> str:
    """One that its author has numbered, as `(7)` or `[7]`, keeps that number."""
    span = equation.span
    found = re.search(r"[(\[]\s*([\w.]+)\s*[)\]]\s*$", span.source.line(span.line)[: span.column - 1])
    return found[1] if found else ""


def _between(lexemes: list[Lexeme]) -> Iterator[Block]:
    """What stands between statements: comments, and a book's headings, such as `3.2 Bindings`."""
    for are_comments, group in groupby(lexemes, lambda lexeme: lexeme.kind == "comment"):
        if are_comments:
            yield from _prose(list(group))
            continue
        for _, heading in groupby(group, lambda lexeme: lexeme.span.line):
            yield Paragraph([Piece("keyword", extent(list(heading)).text)])


def _prose(comments: list[Lexeme]) -> Iterator[Block]:
    texts: list[str] = []
    for index, comment in enumerate(comments):
        is_apart = index > 0 and comment.span.line > comments[index - 1].span.line + 1
        texts += ["--"] * is_apart + [comment.value]
    return prose(texts)
