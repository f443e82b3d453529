"""From a description or an action to the document that shows it."""

import os
from collections.abc import Collection, Iterator
from itertools import count, takewhile
from pathlib import Path
from typing import TYPE_CHECKING

from actions.descriptions.statements import Statement, is_mark
from actions.runs.program import Program
from actions.syntax.printer import layout
from actions.syntax.scanner import Lexeme, scan
from actions.syntax.source import InputError, Source, Span, did_you_mean
from actions.typesetting import grammar, notation
from actions.typesetting.document import BULLET, Block, Display, Document, Line, Piece, Section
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
            sections.append(Section(heading, anchors[source], list(_blocks(language, source, names, prefix))))
    return Document(language.name, language.title or language.name, sections)


def _title(module: Source, root: Source) -> str:
    """Its path from the root's folder, or else its folder and its name."""
    path = Path(os.path.relpath(module.name, Path(root.name).parent)).with_suffix("")
    return "/".join(
        Path(module.name).resolve().with_suffix("").parts[-2:] if ".." in path.parts else path.parts
    )


def _blocks(language: "Language", source: Source, names: Names, prefix: str) -> Iterator[Block]:
    parts: list[tuple[Span, str, Statement | None]] = [
        *((block, "grammar", None) for block in language.modules.grammar),
        *((each.span, kind, each) for kind, listed in language.modules.statements.items() for each in listed),
    ]
    parts = sorted((part for part in parts if part[0].source is source), key=lambda part: part[0].start)
    numbers, end = count(1), 0
    for span, kind, statement in parts:
        start = span.start if statement else source.text.rindex("grammar:", 0, span.start)
        between = list(scan(source, end, start))
        yield from _prose([lexeme for lexeme in between if lexeme.kind == "comment"])
        is_next = end > 0 and source.text.count("\n", end, start) < 2
        if statement is None:
            end = span.start + len(span.text.rstrip())
            yield from _grammar(span, names)
            continue
        lexemes = [*scan(source, span.start, span.end), *_remark_after(span)]
        end = lexemes[-1].span.end
        if kind != "language":
            lines = lines_of(notation.placed(lexemes, names, _keywords(statement, kind)))
            lines[0].indent = 0
            label = BULLET if kind == "signature" else ""
            if kind == "equation":
                label = _own_number(between, span) or f"{prefix}{next(numbers)}"
            has_body = any(line.bars or not (line.indent or line.under) for line in lines[1:])
            yield Display(
                lines, label, "next" if is_next else "far" if label == BULLET else "apart", has_body
            )
    yield from _prose([lexeme for lexeme in scan(source, end) if lexeme.kind == "comment"])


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


def _keywords(statement: Statement, kind: str) -> int:
    """How many lexemes at its start are the description language's own."""
    if kind in ("signature", "equation"):
        return 0
    if statement.lexemes[0].value in ("sort", "constructor", "individuals", "show"):
        return 1
    colons = (index for index, lexeme in enumerate(statement.lexemes[:3], 1) if is_mark(lexeme, ":"))
    return next(colons, int(len(statement.lexemes) == 1))


def _remark_after(span: Span) -> list[Lexeme]:
    line_end = span.source.text.find("\n", span.end)
    following = next(scan(span.source, span.end, None if line_end < 0 else line_end), None)
    return [following] if following and following.kind == "comment" else []


def _own_number(before: list[Lexeme], equation: Span) -> str:
    """An equation that its author has numbered keeps that number."""
    written = (each.span.text for each in before if each.span.line == equation.line and each.kind != "bars")
    return "".join(written).strip(f"()[]*{BULLET}")


def _prose(comments: list[Lexeme]) -> Iterator[Block]:
    texts: list[str] = []
    for index, comment in enumerate(comments):
        is_apart = index > 0 and comment.span.line > comments[index - 1].span.line + 1
        texts += ["--"] * is_apart + [comment.value]
    return prose(texts)
