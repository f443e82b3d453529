"""A document as LaTeX. It needs no package: the commands that it uses are defined in `macros.tex`."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from importlib.resources import files

from actions.typesetting.document import BULLET, Block, Display, Document, Line, Paragraph, Piece
from actions.typesetting.glyphs import glyphs, typewritten

_OPENING = r"""\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\begin{document}
"""

_LONGEST = 500  # characters

_MACROS = {
    "keyword": "ASkeyword",
    "variable": "ASvariable",
    "subscript": "ASsubscript",
    "superscript": "ASsuperscript",
    "code": "AScode",
}


def latex(document: Document, *, fragment: bool = False) -> str:
    r"""A `fragment` is for `\input`: it has no preamble and no title, and takes the width that it finds."""
    body = [(files("actions.typesetting") / "macros.tex").read_text(encoding="utf-8")]
    if document.title and not fragment:
        body.append(rf"\AStitle{{{glyphs(document.title)}}}")
    name = re.sub(r"[^A-Za-z0-9-]", "", document.name)
    for section in document.sections:
        if section.title:
            body += ["", rf"\ASmodule{{{glyphs(section.title)}}}"]
        body += [line for block in section.blocks for line in _block(block, name)]
    text = "\n".join(body) + "\n\\ASfinish\n"
    return text if fragment else f"{_OPENING}{text}\\end{{document}}\n"


def _block(block: Block, name: str) -> Iterator[str]:
    if isinstance(block, Paragraph):
        yield rf"\ASprose{{{_pieces(block.pieces)}}}"
    elif isinstance(block, Display):
        yield rf"\AS{block.spacing}"
        for index, line in enumerate(portion for whole in block.lines for portion in _portions(whole)):
            written = _line(line, "" if index else _label(block.label, name))
            yield rf"\ASbody{{{written}}}" if index and block.has_body else written
        if block.label == BULLET:
            yield r"\AShold"
    else:
        yield r"\ASapart"
        yield from (_line(Line([Piece("code", text)]), "") for text in block.lines)


def _label(label: str, name: str) -> str:
    if label in ("", BULLET):
        return glyphs(label)
    return rf"\ASnumber{{{name}:{re.sub(r'[^A-Za-z0-9.]', '', label)}}}{{{glyphs(label)}}}"


def _line(line: Line, label: str) -> str:
    text = _pieces(line.pieces)
    if line.remark:
        text += r"\quad" * bool(text) + rf"\ASremark{{{_pieces(line.remark)}}}"
    indent = rf"\kern{line.indent / 2:g}em" * bool(line.indent) + _pieces(line.under)
    return rf"\ASline{{{label}}}{{{line.bars}}}{{{indent}}}{{{text}}}"


def _portions(line: Line) -> Iterator[Line]:
    """A line that wraps cannot break across pages, so a very long one is set as several."""
    pieces: list[Piece] = []
    length = 0
    for piece in line.pieces:
        if piece.style == "space" and length > _LONGEST:
            yield replace(line, pieces=pieces, remark=[])
            pieces, length = [], 0
        else:
            pieces.append(piece)
            length += len(piece.text)
    yield replace(line, pieces=pieces)


def _pieces(pieces: Iterable[Piece]) -> str:
    return "".join(map(_piece, pieces))


def _piece(piece: Piece) -> str:
    if piece.style == "terminal":
        return rf"{glyphs(piece.text[0])}\AScode{{{typewritten(piece.text[1:-1])}}}{glyphs(piece.text[-1])}"
    text = typewritten(piece.text) if piece.style == "code" else glyphs(piece.text)
    return rf"\{_MACROS[piece.style]}{{{text}}}" if piece.style in _MACROS else text
