"""The pieces for action notation and for a description's statements.

evaluate [[ E1:Expression "+" E2 ]]    becomes    evaluate ⟦ E₁:Expression “+” E₂ ⟧
"""

import re
from collections.abc import Iterator, Sequence

from actions.descriptions.statements import is_mark
from actions.syntax.scanner import Lexeme
from actions.typesetting.document import Piece
from actions.typesetting.lines import Placed
from actions.typesetting.names import Names

_MARKS = {"->": "→", "<": "⟨", ">": "⟩"}


def placed(lexemes: Sequence[Lexeme], names: Names, keywords: int = 0) -> Iterator[Placed]:
    """The first few lexemes are `keywords`."""
    brackets: list[str] = []
    index = 0
    while index < len(lexemes):
        kind, value, span = lexeme = lexemes[index]
        before, after = lexemes[max(0, index - 1)], lexemes[min(index + 1, len(lexemes) - 1)]
        index += 1
        if kind == "bars":
            yield Placed(span, bars=value)
        elif kind == "comment":
            yield Placed(span, comment=value[2:])
        elif index <= keywords:
            yield Placed(span, (Piece("keyword", value),))
        elif kind == "literal":
            yield Placed(span, (_literal(lexeme),))
        elif kind == "word":
            yield Placed(span, _variable(value) if names.is_a_variable(lexeme) else (names.piece(lexeme),))
        elif after is not lexeme and is_mark(after, value) and (bracket := _emphatic(value, brackets)):
            index += 1
            yield Placed(span._replace(end=after.span.end), (Piece("mark", bracket),))
        else:
            if value == "[":
                brackets.append(value)
            elif value == "]" and brackets:
                brackets.pop()
            yield Placed(span, (_mark(lexeme, before, names),))


def _emphatic(doubled: str, brackets: list[str]) -> str | None:
    """`]]` may also close two plain brackets."""
    if doubled == "[":
        brackets.append("⟦")
        return "⟦"
    if doubled == "]" and brackets[-1:] == ["⟦"]:
        brackets.pop()
        return "⟧"
    return None


def _mark(lexeme: Lexeme, before: Lexeme, names: Names) -> Piece:
    if lexeme.value in "*+?" and before.span.end == lexeme.span.start:
        return Piece("superscript", lexeme.value)
    if lexeme.value in "<>" and names.ranks(lexeme):
        return Piece("mark", lexeme.value)
    return Piece("mark", _MARKS.get(lexeme.value) or lexeme.value)


def _literal(lexeme: Lexeme) -> Piece:
    """As it is written, with its escapes."""
    text = lexeme.span.text
    if text[-1].isdigit():
        return Piece("word", re.sub(r"^\D", "−", text))
    return terminal(text[1:-1], is_string=type(lexeme.value) is str)


def terminal(content: str, is_string: bool = True) -> Piece:
    return Piece("terminal", f"“{content}”" if is_string else f"‘{content}’")


def _variable(name: str) -> tuple[Piece, ...]:
    stem = name.rstrip("'")
    letters = stem.rstrip("0123456789")
    pieces = (
        Piece("variable", letters),
        Piece("subscript", stem[len(letters) :]),
        Piece("mark", "′" * (len(name) - len(stem))),
    )
    return tuple(piece for piece in pieces if piece.text)
