"""Makes a function *safe for space* (Shao and Appel): during a call or a loop, it holds only live variables.

Python keeps a variable until its function returns, and so would keep the head of a lazy list that a callee
is walking. A dead variable is cleared before the call; and if it is an argument, by one more argument:

    action_5(cells3, cells3 := None)
"""

from collections.abc import Set

from actions.compiler.ir.graph import RELEASE, Block, Role, Statement, in_order, variables_in


def release_dead_variables(entry: Block, parameters: Set[str], heavy: Set[str]) -> None:
    """Only `heavy` variables are worth clearing."""
    blocks = in_order(entry)
    number = {block: index for index, block in enumerate(blocks)}
    heads = {after for block in blocks for after in block.successors if number[after] <= number[block]}
    if not heads and not any(RELEASE in str(line.text) for block in blocks for line in _lines(block)):
        return
    flows = {block: [_Line(statement, heavy) for statement in _lines(block)] for block in blocks}
    live = _live_on_entry(blocks, flows)
    held = {block: set[str]() for block in blocks}
    held[entry] |= parameters & heavy
    for block in blocks:
        holding, statements = held[block], []
        for line in flows[block]:
            if RELEASE in (text := str(line.statement.text)):
                dead = holding - (line.live_after - line.defines)
                statements += _clearing(dead - line.uses)
                line.statement.text = text.replace(RELEASE, _last_argument(dead & line.uses))
                holding = holding - dead
            holding |= line.defines
            statements.append(line.statement)
        *block.statements, last = statements
        block.last = str(last.text)
        for after in block.successors:
            if after in heads and len(block.successors) == 1 and number[after] > number[block]:
                block.statements += _clearing(holding - live[after])
                holding &= live[after]
            held[after] |= holding


class _Line:
    def __init__(self, statement: Statement, heavy: Set[str]) -> None:
        self.statement = statement
        self.defines = {name for name in statement.target.split(", ") if name in heavy}
        self.uses = {name for name in variables_in(statement.text) if name in heavy}
        if statement.role is Role.COMPOUND:
            self.uses -= self.defines
        self.live_after: set[str] = set()


def _lines(block: Block) -> list[Statement]:
    return [*block.statements, Statement(Role.EFFECT, "", block.last)]


def _live_on_entry(blocks: list[Block], flows: dict[Block, list[_Line]]) -> dict[Block, set[str]]:
    live = {block: set[str]() for block in blocks}
    is_settled = False
    while not is_settled:
        is_settled = True
        for block in reversed(blocks):
            needed = set[str]().union(*[live[after] for after in block.successors])
            for line in reversed(flows[block]):
                line.live_after = needed
                if line.uses or line.defines:
                    needed = needed - line.defines | line.uses
            is_settled &= needed == live[block]
            live[block] = needed
    return live


def _clearing(names: set[str]) -> list[Statement]:
    return [Statement(Role.EFFECT, "", " = ".join([*sorted(names), "None"]))] if names else []


def _last_argument(names: set[str]) -> str:
    return f", {' := ('.join(sorted(names))} := None{')' * (len(names) - 1)}" if names else ""
