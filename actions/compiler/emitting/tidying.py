"""Removes what a function does not need: unused values, empty blocks, and names for values used once."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection

from actions.compiler.ir.graph import RELEASE, VARIABLE, Block, Role, Statement, in_order, variables_in

_ATOM = re.compile(r"[\w.]+(?:\([^()]*\)|\[[^][]*\])?")
_LONGEST_EXPRESSION, _LONGEST_RECORD = 70, 400
_KEPT = Role.EFFECT, Role.COMPOUND


def tidy(entry: Block, shared: Collection[str]) -> Counter[str]:
    """`shared` variables are read by other functions. Returns how often each variable is used."""
    for block in in_order(entry):
        for statement in block.statements:
            statement.text = statement.text if isinstance(statement.text, str) else statement.text()
        block.statements = [statement for statement in block.statements if statement.text]
    shared = {*shared, *_in_endless_loops(in_order(entry))}
    for _ in range(4):
        uses = _sweep(in_order(entry), shared)
        if not _skip_empty_blocks(entry) | _thread_jumps(in_order(entry), uses):
            break
    _sink_into_failures(in_order(entry))
    uses = _sweep(in_order(entry), shared)
    for block in in_order(entry):
        _combine_moves(block)
    _join_straight_lines(entry)
    for block in in_order(entry):
        _return_at_once(block, shared)
    for block in in_order(entry):
        _inline(block, uses)
    return uses


def _in_endless_loops(blocks: list[Block]) -> set[str]:
    """The variables of loops that never return. If they grow without end, the run must meet a limit."""
    returning = {block for block in blocks if block.last.startswith("return")}
    while more := {
        each for each in blocks if each not in returning and not returning.isdisjoint(each.successors)
    }:
        returning |= more
        for block in reversed(blocks):
            if not returning.isdisjoint(block.successors):
                returning.add(block)
    number = {block: index for index, block in enumerate(blocks)}
    ends = [each for each in blocks if any(number[after] <= number[each] for after in each.successors)]
    updates = [statement for block in ends if block not in returning for statement in block.statements]
    return {statement.target for statement in updates if statement.role in (Role.MOVE, Role.UPDATE)}


def _thread_jumps(blocks: list[Block], uses: Counter[str]) -> bool:
    """A block that sets a truth-value, only for the next to test it, jumps straight to where that leads."""
    number = {block: index for index, block in enumerate(blocks)}
    heads = {after for block in blocks for after in block.successors if number[after] <= number[block]}
    has_threaded = False
    for block in blocks:
        match block.statements:
            case [Statement(_, block.last, str(copied))] if variables_in(copied) == [copied]:
                if uses[block.last] == 1:
                    block.last, block.statements = copied, []
    for block in blocks:
        if len(block.successors) != 1 or (after := block.successors[0]) in heads or after.statements:
            continue
        tested = after.last.removeprefix("not ")
        for move in block.statements if len(after.successors) == 2 and uses[tested] == 1 else ():
            if move.role is Role.MOVE and move.target == tested and move.text in ("True", "False"):
                block.jump(after.successors[(move.text == "True") == (tested != after.last)])
                block.statements.remove(move)
                has_threaded = True
                break
    return has_threaded


def _sweep(blocks: list[Block], shared: Collection[str]) -> Counter[str]:
    """Drops the assignments that nothing needs, and counts the uses of each variable."""
    definitions, needed = defaultdict(list), []
    for block in blocks:
        needed += variables_in(block.last)
        for statement in block.statements:
            if statement.target and statement.role not in _KEPT:
                definitions[statement.target.partition(".")[0]].append(statement)
                needed += [statement.target] * 2 if statement.target in shared else []
            else:
                needed += variables_in(statement.text)
    for name in needed:
        for statement in definitions.pop(name, ()):
            needed += variables_in(statement.text)
    for block in blocks:
        block.statements = [
            statement
            for statement in block.statements
            if statement.target.partition(".")[0] not in definitions or statement.role in _KEPT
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


def _return_at_once(block: Block, shared: Collection[str]) -> None:
    """In place of a jump to a block that only returns what this one has just assigned."""
    if len(block.successors) == 1 and not (after := block.successors[0]).statements and block.statements:
        last = block.statements[-1]
        if last.role is Role.UPDATE and after.last == f"return {last.target}" and last.target not in shared:
            block.last, block.successors = f"return {block.statements.pop().text}", ()


def _inline(block: Block, uses: Counter[str]) -> None:
    """A value that only the next statement uses is written in its place."""
    kept: list[Statement] = []
    last = Statement(Role.EFFECT, "", block.last)
    for statement in *block.statements, last:
        if kept and _overwrites(statement, kept[-1]):
            kept.pop()
        while kept and statement.role is not Role.COMPOUND and _can_be_moved(kept[-1]):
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


def _can_be_moved(statement: Statement) -> bool:
    is_a_copy = statement.role is Role.UPDATE and variables_in(statement.text) == [statement.text]
    return is_a_copy or statement.role in (Role.VALUE, Role.PURE)


def _overwrites(statement: Statement, earlier: Statement) -> bool:
    """Whether it gives a new cell its first datum."""
    written = f"{statement.target} = " if statement.role is Role.UPDATE else str(statement.text)
    return (
        earlier.text == "None"
        and earlier.role in (Role.FIELD, Role.UPDATE)
        and written.startswith(f"{earlier.target} = ")
    )


def _substituted(text: str, name: str, value: str) -> str:
    def replacement(found: re.Match[str]) -> str:
        if found[1] != name:
            return found[0]
        before, after = text[: found.start()], text[found.end() :]
        stands_alone = (not before or before.endswith(("(", ", ", " = ", "return "))) and after[:1] in (
            "",
            RELEASE,
            ",",
            ")",
        )
        return value if stands_alone or (_ATOM.fullmatch(value) and not value[0].isdigit()) else f"({value})"

    return VARIABLE.sub(replacement, text)
