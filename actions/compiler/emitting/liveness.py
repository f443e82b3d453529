"""Makes a function *safe for space* (Shao and Appel): during a call or a loop, it holds only live variables.

Python keeps a variable until its function returns, and so would keep the head of a lazy list that a callee
is walking. A dead variable is cleared before the call; and if it is an argument, by one more argument:

    action_5(cells3, cells3 := None)
"""

from collections import defaultdict
from collections.abc import Iterable, Set

from actions.compiler.ir.graph import RELEASE, Block, Role, Statement, in_order, variables_in

_MOST_DEAD = 32  # variables; or each failure, and each branch with a call, would list all those before it


class _Bits:
    """Sets of the heavy variables as integers, since a long function has thousands."""

    def __init__(self, heavy: Set[str]) -> None:
        self._names = sorted(heavy)
        self._bits = {name: 1 << number for number, name in enumerate(self._names)}

    def of(self, names: Iterable[str]) -> int:
        return sum({self._bits.get(name, 0) for name in names})

    def names(self, bits: int) -> list[str]:
        found = []
        while bits:
            found.append(self._names[(lowest := bits & -bits).bit_length() - 1])
            bits ^= lowest
        return found


def release_dead_variables(entry: Block, parameters: Set[str], heavy: Set[str]) -> None:
    """Only `heavy` variables are worth clearing."""
    blocks = in_order(entry)
    number = {block: index for index, block in enumerate(blocks)}
    heads = {after for block in blocks for after in block.successors if number[after] <= number[block]}
    if not heads and not any(RELEASE in str(line.text) for block in blocks for line in _lines(block)):
        return
    blocks = _with_preheaders(blocks, heads)
    number = {block: index for index, block in enumerate(blocks)}
    bits = _Bits(heavy)
    flows = {block: [_Line(statement, bits) for statement in _lines(block)] for block in blocks}
    live = _live_on_entry(blocks, flows)
    held = defaultdict[Block, int](int, {entry: bits.of(parameters)})
    for block in blocks:
        holding, statements = held[block], []
        for line in flows[block]:
            if RELEASE in (text := str(line.statement.text)):
                dead = holding & ~(line.live_after & ~line.defines)
                if dead.bit_count() <= _MOST_DEAD or not block.last.startswith("raise Failure"):
                    statements += _clearing(bits.names(dead & ~line.uses))
                line.statement.text = text.replace(RELEASE, _last_argument(bits.names(dead & line.uses)))
                holding &= ~dead
            holding |= line.defines
            statements.append(line.statement)
        *block.statements, last = statements
        block.last = str(last.text)
        dead = holding & ~(line.uses | line.live_after)
        if len(block.successors) == 2 and dead.bit_count() > _MOST_DEAD:
            block.statements += _clearing(bits.names(dead))
            holding &= ~dead
        for after in block.successors:
            if after in heads and len(block.successors) == 1 and number[after] > number[block]:
                block.statements += _clearing(bits.names(holding & ~live[after]))
                holding &= live[after]
            held[after] |= holding


def _with_preheaders(blocks: list[Block], heads: set[Block]) -> list[Block]:
    """A test that leads straight into a loop gets a block between, in which to clear variables."""
    passed = set[Block]()
    for block in blocks:
        passed.add(block)
        if len(block.successors) == 2:
            block.successors = tuple(
                [
                    Block([], "", (after,)) if after in heads and after not in passed else after
                    for after in block.successors
                ]
            )
    return in_order(blocks[0])


class _Line:
    def __init__(self, statement: Statement, bits: _Bits) -> None:
        self.statement, self.live_after = statement, 0
        self.defines, self.uses = bits.of(statement.target.split(", ")), bits.of(variables_in(statement.text))
        if statement.role is Role.COMPOUND:
            self.uses &= ~self.defines


def _lines(block: Block) -> list[Statement]:
    return [*block.statements, Statement(Role.EFFECT, "", block.last)]


def _live_on_entry(blocks: list[Block], flows: dict[Block, list[_Line]]) -> dict[Block, int]:
    live = dict.fromkeys(blocks, 0)
    is_settled = False
    while not is_settled:
        is_settled = True
        for block in reversed(blocks):
            needed = 0
            for after in block.successors:
                needed |= live[after]
            for line in reversed(flows[block]):
                line.live_after = needed
                if line.uses or line.defines:
                    needed = needed & ~line.defines | line.uses
            is_settled &= needed == live[block]
            live[block] = needed
    return live


def _clearing(names: list[str]) -> list[Statement]:
    return [Statement(Role.EFFECT, "", " = ".join([*names, "None"]))] if names else []


def _last_argument(names: list[str]) -> str:
    return f", {' := ('.join(names)} := None{')' * (len(names) - 1)}" if names else ""
