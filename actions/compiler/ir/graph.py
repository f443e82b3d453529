"""A function as a graph of blocks, and the removal of what it does not need."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

Text = str | Callable[[], str]
"""Python, or a promise of it for when every function has been generated."""

_VARIABLE = re.compile(r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|#.*|(?<![.\w])([a-z]+[0-9]+)\b""")
_ATOM = re.compile(r"[\w.]+(?:\([^()]*\)|\[[^][]*\])?")
_LONGEST_EXPRESSION, _LONGEST_RECORD = 70, 400


class Role(Enum):
    VALUE = auto()  # `target = text`, once; it may be dropped, or moved into its one use
    PURE = auto()  # the same, and it would have that value later on too
    UPDATE = auto()  # the target is assigned elsewhere too
    MOVE = auto()  # one of the simultaneous updates that end a block
    ATTEMPT = auto()  # a value, or None where the expression yields nothing
    EFFECT = auto()  # one line, which must stay
    COMPOUND = auto()  # several lines, which must stay as they are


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
    return [name for name in _VARIABLE.findall(text) if name]


def tidy(entry: Block, shared: Collection[str]) -> None:
    """`shared` variables are read by other functions."""
    for block in in_order(entry):
        for statement in block.statements:
            statement.text = statement.text if isinstance(statement.text, str) else statement.text()
        block.statements = [statement for statement in block.statements if statement.text]
    for _ in range(4):
        _sweep(in_order(entry), shared)
        if not _skip_empty_blocks(entry):
            break
    _sink_into_failures(in_order(entry))
    uses = _sweep(in_order(entry), shared)
    for block in in_order(entry):
        _combine_moves(block)
    _join_straight_lines(entry)
    for block in in_order(entry):
        _inline(block, uses)


def _sweep(blocks: list[Block], shared: Collection[str]) -> Counter[str]:
    """Drops the assignments that nothing needs, and counts the uses of each variable."""
    definitions, needed = defaultdict(list), []
    for block in blocks:
        needed += variables_in(block.last)
        for statement in block.statements:
            if statement.target:
                definitions[statement.target].append(statement)
                needed += [statement.target] * 2 if statement.target in shared else []
            else:
                needed += variables_in(statement.text)
    for name in needed:
        for statement in definitions.pop(name, ()):
            needed += variables_in(statement.text)
    for block in blocks:
        block.statements = [
            statement for statement in block.statements if statement.target not in definitions
        ]
    return Counter(needed)


def _skip_empty_blocks(entry: Block) -> bool:
    """Returns whether some test turned out to make no difference."""
    needless = False
    for block in reversed(in_order(entry)):
        block.successors = tuple(
            [
                after.successors[0] if len(after.successors) == 1 and not after.statements else after
                for after in block.successors
            ]
        )
        if len(block.successors) == 2 and block.successors[0] is block.successors[1]:
            block.jump(block.successors[0])
            needless = True
    return needless


def _sink_into_failures(blocks: list[Block]) -> None:
    """A failure's record is built only when it is raised. Values that it alone needed can then go."""
    pure = {s.target: str(s.text) for block in blocks for s in block.statements if s.role is Role.PURE}
    texts = [s.text for block in blocks for s in block.statements if s.role is not Role.PURE]
    texts += [block.last for block in blocks if not block.last.startswith("raise")]
    needed = [name for text in texts for name in variables_in(text)]
    for name in needed:
        needed += variables_in(pure.pop(name, ""))
    for block in blocks:
        while block.last.startswith("raise") and len(block.last) < _LONGEST_RECORD:
            if not (sunk := [name for name in variables_in(block.last) if name in pure]):
                break
            block.last = _substituted(block.last, sunk[0], pure[sunk[0]])


def _combine_moves(block: Block) -> None:
    if moves := [statement for statement in block.statements if statement.role is Role.MOVE]:
        targets, texts = [move.target for move in moves], [str(move.text) for move in moves]
        block.statements[-len(moves) :] = [Statement(Role.UPDATE, ", ".join(targets), ", ".join(texts))]


def _join_straight_lines(entry: Block) -> None:
    blocks = in_order(entry)
    entries = Counter([entry, *(successor for block in blocks for successor in block.successors)])
    for block in blocks:
        while len(block.successors) == 1 and entries[after := block.successors[0]] == 1:
            block.statements += after.statements
            block.last, block.successors, after.successors = after.last, after.successors, ()


def _inline(block: Block, uses: Counter[str]) -> None:
    """A value that only the next statement uses is written in its place."""
    kept: list[Statement] = []
    last = Statement(Role.EFFECT, "", block.last)
    for statement in *block.statements, last:
        while kept and statement.role is not Role.COMPOUND and kept[-1].role in (Role.VALUE, Role.PURE):
            name, value = kept[-1].target, str(kept[-1].text)
            if (
                uses[name] != 1
                or len(value) > _LONGEST_EXPRESSION
                or name not in variables_in(statement.text)
            ):
                break
            statement.text = _substituted(str(statement.text), name, value)
            kept.pop()
        kept.append(statement)
    block.statements, block.last = kept[:-1], str(last.text)


def _substituted(text: str, name: str, value: str) -> str:
    def replacement(found: re.Match[str]) -> str:
        if found[1] != name:
            return found[0]
        before, after = text[: found.start()], text[found.end() :]
        stands_alone = (not before or before.endswith(("(", ", ", " = ", "return "))) and after[:1] in (
            "",
            ",",
            ")",
        )
        return value if stands_alone or (_ATOM.fullmatch(value) and not value[0].isdigit()) else f"({value})"

    return _VARIABLE.sub(replacement, text)


def lines_of(statements: list[Statement]) -> Iterator[str]:
    for statement in statements:
        if statement.role is Role.ATTEMPT:
            yield from ("try:", f"    {statement.target} = {statement.text}")
            yield from ("except Nothing:", f"    {statement.target} = None")
        else:
            yield from (f"{statement.target} = " * bool(statement.target) + str(statement.text)).split("\n")


_CALL = r"\w+(?:\([\w., ]*\))?"
_TERM = r"(\w+(?:\([\w.]+\)|\.\w+)?)"
_COMPARISON = re.compile(rf"{_TERM} (is not|is|in|[=!]=|[<>]=?) {_TERM}")
_OPPOSITE = {"is": "is not", "is not": "is", "in": "not in", "==": "!=", "!=": "=="}
_OPPOSITE |= {"<": ">=", ">=": "<", ">": "<=", "<=": ">"}


def negation(test: str) -> str:
    if found := _COMPARISON.fullmatch(test):
        return f"{found[1]} {_OPPOSITE[found[2]]} {found[3]}"
    if found := re.fullmatch(rf"not ({_CALL})", test):
        return found[1]
    return f"not {test}" if re.fullmatch(_CALL, test) else f"not ({test})"
