"""A function as a graph of blocks. A statement is Python text, whose role says what may become of it."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import accumulate
from string import ascii_lowercase

Text = str | Callable[[], str]
"""Python, or a promise of it for when every function has been generated."""

VARIABLE = re.compile(r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|#.*|(?<![.\w])([a-z]+[0-9]+)\b""")

RELEASE = "§"
"""Ends the arguments of a call. Nothing else in the code is not ASCII."""

CALL_MARK = "  # call "
"""Ends a line that makes an `enact`'s call, before the number of that term."""


class Role(Enum):
    VALUE = auto()  # `target = text`, once; it may be dropped, or moved into its one use
    PURE = auto()  # the same, and it would have that value later on too
    UPDATE = auto()  # the target is assigned elsewhere too
    FIELD = auto()  # `variable.name = text`, which is needed only if the variable is
    MOVE = auto()  # one of the simultaneous updates that end a block
    ATTEMPT = auto()  # a value, or None where the expression yields nothing
    EFFECT = auto()  # one line, which must stay even if its target is unused
    COMPOUND = auto()  # several lines, which must stay as they are; they assign the target themselves


@dataclass(slots=True, eq=False)
class Statement:
    role: Role
    target: str
    text: Text


@dataclass(slots=True, eq=False)
class Block:
    """It ends by a jump (one successor), by a test (two: true, then false), or by leaving the function."""

    statements: list[Statement] = field(default_factory=list)
    last: str = "raise Unreachable"
    successors: "tuple[Block, ...]" = ()

    def jump(self, target: "Block") -> None:
        self.last, self.successors = "", (target,)


def in_order(entry: Block) -> list[Block]:
    """Reverse postorder: each block comes before those it leads to, except round a loop."""
    order, seen, pending = [], {entry}, [(entry, iter(entry.successors[::-1]))]
    while pending:
        if (successor := next(pending[-1][1], None)) is None:
            order.append(pending.pop()[0])
        elif successor not in seen:
            seen.add(successor)
            pending.append((successor, iter(successor.successors[::-1])))
    return order[::-1]


def variables_in(text: Text) -> list[str]:
    assert isinstance(text, str)
    return [name for name in VARIABLE.findall(text) if name]


def number_of(variable: str) -> int:
    """An older variable has a lower one."""
    return int(variable.lstrip(ascii_lowercase))


def lines_of(statements: list[Statement]) -> Iterator[str]:
    for statement in statements:
        if statement.role is Role.ATTEMPT:
            yield from ("try:", f"    {statement.target} = {statement.text}")
            yield from ("except Nothing:", f"    {statement.target} = None")
        elif statement.role is Role.COMPOUND:
            yield from str(statement.text).splitlines()
        else:
            yield f"{statement.target} = " * bool(statement.target) + str(statement.text)


_CALL = r"\w+(?:\([\w., ]*\))?"
_TERM = r"(\w+(?:\([\w.]+\)|\.\w+)?)"
_COMPARISON = re.compile(rf"{_TERM} (is not|is|in|[=!]=|[<>]=?) {_TERM}")
_OPPOSITE = {"is": "is not", "is not": "is", "in": "not in", "==": "!=", "!=": "=="}
_OPPOSITE |= {"<": ">=", ">=": "<", ">": "<=", "<=": ">"}


def negation(test: str) -> str:
    if found := _COMPARISON.fullmatch(test):
        return f"{found[1]} {_OPPOSITE[found[2]]} {found[3]}"
    if test.startswith("not ") and _is_one_operand(test[4:]):
        return test[4:]
    return f"not {test}" if _is_one_operand(test) else f"not ({test})"


def _is_one_operand(text: str) -> bool:
    """Whether it is a name or a call, or else all in one pair of brackets."""
    if re.fullmatch(_CALL, text):
        return True
    depths = accumulate((character == "(") - (character == ")") for character in text[:-1])
    return not {"'", '"'} & set(text) and all(depths)
