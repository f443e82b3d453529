"""A document as HTML, with no script and nothing to fetch. Each name links to its definition."""

from collections.abc import Collection, Iterable, Iterator
from html import escape
from importlib.resources import files
from urllib.parse import quote

from actions.typesetting.document import BULLET, Block, Display, Document, Line, Paragraph, Piece

_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
</head>
<body class="action-page">
{body}</body>
</html>
"""

_TAGS = {"keyword": "b", "variable": "var", "subscript": "sub", "superscript": "sup", "code": "code"}


def html(document: Document, *, fragment: bool = False) -> str:
    """A `fragment` goes inside another page: it has its style, but no title and no contents."""
    parts = (
        []
        if fragment
        else [f"<h1>{escape(document.title)}</h1>" * bool(document.title), *_contents(document)]
    )
    anchors = {section.anchor for section in document.sections if section.title} | {
        piece.anchor
        for section in document.sections
        for block in section.blocks
        if isinstance(block, Display)
        for line in block.lines
        for piece in line.pieces
    }
    for section in document.sections:
        if section.title:
            parts.append(f'<h2 id="{escape(section.anchor)}">{escape(section.title)}</h2>')
        parts += [_block(block, anchors) for block in section.blocks]
    body = styled("\n".join(parts))
    return body if fragment else _PAGE.format(title=escape(document.title or document.name), body=body)


def styled(content: str) -> str:
    style = (files("actions.typesetting") / "style.css").read_text(encoding="utf-8")
    return f'<style>\n{style}</style>\n<div class="action-notation tex2jax_ignore">\n{content}\n</div>\n'


def _contents(document: Document) -> Iterator[str]:
    if len(document.sections) > 1:
        links = (
            _link(escape(section.title), section.anchor) for section in document.sections if section.title
        )
        yield f"<nav>{' '.join(links)}</nav>"


def _block(block: Block, anchors: Collection[str | None]) -> str:
    if isinstance(block, Paragraph):
        return f"<p>{_pieces(block.pieces)}</p>"
    if not isinstance(block, Display):
        return "<pre>{}</pre>".format(escape("\n".join(block.lines)))
    label = block.label if block.label in ("", BULLET) else f"({escape(block.label)})"
    lines = "\n".join(_line(line, anchors) for line in block.lines)
    classes = f"display {block.spacing}" + " body" * block.has_body
    return f'<div class="{classes}"><span class="label">{label}</span>\n{lines}</div>'


def _line(line: Line, anchors: Collection[str | None]) -> str:
    bars = '<span class="bar"></span>' * line.bars
    if line.indent or line.under:
        under = _pieces(piece._replace(anchor=None) for piece in line.under)
        bars += f'<span class="under" style="margin-left:{line.indent / 2:g}em">{under}</span>'
    remark = f' <span class="remark">{_pieces(line.remark)}</span>' * bool(line.remark)
    return f'<div class="line">{bars}<span class="text">{_pieces(line.pieces, anchors)}{remark}</span></div>'


def _pieces(pieces: Iterable[Piece], anchors: Collection[str | None] = ()) -> str:
    """A name links only to one of the `anchors`, since its module may have been left out."""
    written = []
    for style, text, refers_to, anchor in pieces:
        text = escape(text, quote=False)
        if style == "terminal":
            text = f"{text[0]}<code>{text[1:-1]}</code>{text[-1]}"
        elif style in _TAGS:
            text = text.replace("*", "∗") if style == "superscript" else text  # `*` is raised already
            text = f"<{_TAGS[style]}>{text}</{_TAGS[style]}>"
        if anchor is not None:
            text = f'<dfn id="{escape(anchor)}">{text}</dfn>'
        written.append(_link(text, refers_to) if refers_to and refers_to in anchors else text)
    return "".join(written)


def _link(text: str, anchor: str) -> str:
    return f'<a href="#{quote(anchor)}">{text}</a>'
