"""The pieces for a block of grammar, whose rules get the names by which the equations know them.

?sum: product | sum "+" product    becomes    Sum = Product | Sum “+” Product
"""

import re
from collections.abc import Iterator

from actions.descriptions.parsing.rules import sort_name
from actions.syntax.source import Span
from actions.typesetting.document import SPACE, Piece
from actions.typesetting.lines import Placed
from actions.typesetting.names import Names
from actions.typesetting.notation import terminal

_TOKEN = re.compile(
    r"""
      (?:--|//|\#|[—–])(?P<comment>.*)
    | (?P<extend>%extend[^\S\n]+)? [?!]*(?P<head>[^\W\d]\w*)(?:\.(?P<priority>-?\d+))?(?=[^\S\n]*:)
    | "(?P<string>(?:[^"\\\n]|\\.)*)"(?P<any_case>i\b)?
    | (?P<regexp>/(?:[^/\\\n]|\\.)+/[imslux]*)
    | %(?P<directive>\w+)
    | (?P<name>[^\W\d]\w*)
    | (?P<mark>->|\.\.|\d+|\S)
    """,
    re.VERBOSE,
)


def placed(block: Span, names: Names) -> Iterator[Placed]:
    extends = False
    for found in _TOKEN.finditer(block.source.text, block.start, block.end):
        span = Span(block.source, *found.span())
        if found["comment"] is not None:
            yield Placed(span, comment=found["comment"])
        elif found["head"]:
            extends = bool(found["extend"])
            head = _symbol(found["head"], names, defines=not extends)
            yield Placed(
                span, (head, *[Piece("subscript", found["priority"])] * bool(found["priority"]), SPACE)
            )
        elif found["mark"] == ":":
            more = (SPACE, Piece("mark", "…"), SPACE, Piece("mark", "|")) if extends else ()
            yield Placed(span, (Piece("mark", "="), *more))
        else:
            yield Placed(span, (_piece(found, names), *[Piece("superscript", "i")] * bool(found["any_case"])))


def _piece(found: re.Match[str], names: Names) -> Piece:
    if found["string"] is not None:
        return terminal(found["string"])
    if found["regexp"]:
        return Piece("code", found[0])
    if found["directive"]:
        return Piece("keyword", found["directive"])
    if found["name"]:
        return _symbol(found[0], names)
    return Piece("superscript" if found[0] in "*+?" else "mark", found[0].replace("->", "→"))


def _symbol(symbol: str, names: Names, defines: bool = False) -> Piece:
    text, anchor = sort_name(symbol.lstrip("_")), names.of_symbol(symbol)
    return Piece("word", text, anchor=anchor) if defines else Piece("word", text, refers_to=anchor)
