"""Data as text, in the notation that reads it back."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from actions.data.approximations import shortest_numeral
from actions.data.datum import Datum
from actions.data.numerals import exact as exact
from actions.data.numerals import read_number as read_number
from actions.data.numerals import show_number as show_number
from actions.data.structure import Text, Value

ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "\\": "\\", '"': '"', "'": "'"}
_ESCAPED = {character: "\\" + letter for letter, character in ESCAPES.items()}


def show(value: Value, width: int | None = None) -> str:
    """`value` in data notation, cut short with an ellipsis if it is longer than `width`."""
    pieces: list[str] = []
    length = 0
    pending = [_pieces(value, width)]
    while pending and (width is None or length <= width):
        piece = next(pending[-1], None)
        if piece is None:
            pending.pop()
        elif type(piece) is str:
            pieces.append(piece)
            length += len(piece)
        else:
            pending.append(_pieces(piece[0] if len(piece) == 1 else piece, width))
    return shortened("".join(pieces), width)


def shortened(text: str, width: int | None) -> str:
    return text if width is None or len(text) <= width else text[: width - 3] + "..."


def show_output(value: Value) -> str:
    """An item of a program's output: a string as it is, an approximation as a numeral, else data notation."""
    if type(value) is float:
        return shortest_numeral(value)
    return str(value) if isinstance(value, (str, Text)) else show(value)


def output_text(items: Iterable[Value]) -> str:
    return "".join(map(show_output, items))


def printable(text: str) -> str:
    """The text, with a space for each character that a terminal would act on."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def quoted(text: str, mark: str = '"') -> str:
    def escaped(character: str) -> str:
        if character in (mark, "\\", "\n", "\t", "\r"):
            return _ESCAPED[character]
        return character if character.isprintable() else f"\\u{{{ord(character):x}}}"

    if text.isprintable() and mark not in text and "\\" not in text:
        return mark + text + mark
    return mark + "".join(map(escaped, text)) + mark


def _show_approximation(approximation: float) -> str:
    numeral = shortest_numeral(approximation)
    is_a_literal = numeral[-1].isdigit() and "e" not in numeral and numeral != "-0"
    return f"approximately {numeral if is_a_literal else quoted(numeral)}"


def _pieces(value: Value, width: int | None) -> Iterator[Value]:
    if type(value) is tuple:
        yield "("
        for index, item in enumerate(value):
            yield from (", ", (item,)) if index else ((item,),)
        yield ")"
    elif isinstance(value, Datum):
        yield from value.written()
    elif type(value) is bool:
        yield "true" if value else "false"
    elif type(value) is str:
        yield quoted(value[:width])
    elif isinstance(value, int | Fraction):
        yield show_number(value)
    elif type(value) is float:
        yield _show_approximation(value)
    else:
        yield str(value)
