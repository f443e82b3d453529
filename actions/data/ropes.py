"""Long strings that grow and shrink in constant time: ropes, after Boehm, Atkinson and Plass.

To add a word to a Python `str` copies it, so a loop that builds a text would take quadratic time. Past
`LONG` characters, a concatenation only notes its two parts, and a tail only where it starts. The characters
are put together when someone reads them. To data notation, a rope is the string that it spells.
"""

from collections.abc import Iterable
from typing import Any

from actions.data.datum import Datum
from actions.data.structure import Text, Value, structure

LONG = 2**16  # up to here, to copy a string costs no more than a step
_STRAND = 256  # shorter parts are merged, so that a rope takes little more memory than its text


@structure
class Rope(Datum, Text):
    """The last `length` characters of `left` and `right` together."""

    sort = "string"
    left: "str | Rope"
    right: "str | Rope"
    length: int

    def __len__(self) -> int:
        return self.length

    def __getitem__(self, index: int | slice) -> str:
        whole = self._whole()
        places = range(len(whole) - self.length, len(whole))[index]
        return whole[places] if isinstance(places, int) else whole[places.start : places.stop]

    def __str__(self) -> str:
        return self._whole()[-self.length :]

    def __hash__(self) -> int:
        return hash(str(self))

    def parts(self) -> tuple[str]:
        return (str(self),)

    def written(self) -> Iterable[Value]:
        yield (str(self),)

    def __reduce__(self) -> tuple[Any, ...]:
        return str, self.parts()

    def _is_flat(self) -> bool:
        return not self.right

    def _whole(self) -> str:
        """A string that ends with its text. It is kept in place of the parts."""
        if not self._is_flat():
            strands, pending = [], [self.right, self.left]
            while pending:
                part = pending.pop()
                if isinstance(part, str) or part._is_flat():
                    strands.append(str(part))
                else:
                    pending += part.right, part.left
            self.left, self.right = "".join(strands), ""
        return str(self.left)


def joined(left: str | Rope, right: str | Rope) -> str | Rope:
    before, after = len(left), len(right)
    if not before or not after:
        return left if before else right
    if (length := before + after) <= LONG:
        return f"{left}{right}"
    if type(left) is Rope and 0 < len(left.right) <= _STRAND - after:
        return Rope(left.left, f"{left.right}{right}", length)
    if type(right) is Rope and not right._is_flat() and len(right.left) <= _STRAND - before:
        return Rope(f"{left}{right.left}", right.right, length)
    return Rope(left, right, length)


def suffix(text: str | Rope, start: int) -> str | Rope:
    """`text[start:]`"""
    whole, length = text if isinstance(text, str) else text._whole(), len(text) - start
    if length > LONG and 2 * length > len(whole):
        return Rope(whole, "", length)
    return whole[len(whole) - length :]


def flat(value: Value) -> Value:
    """The datum or tuple with a `str` for each rope, for Python that knows of no other strings."""
    if type(value) is tuple:
        return tuple([str(item) if type(item) is Rope else item for item in value])
    return str(value) if type(value) is Rope else value
