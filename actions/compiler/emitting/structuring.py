"""From a graph of blocks to `if` and `while`.

Python has no `goto`. A block that one jump leads to is written in place of the jump. Any other is written
after the code that dominates it, and where several could come next, the variable `go` says which.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from actions.compiler.ir.graph import Block, in_order, lines_of, negation

# CPython allows 100 levels of indentation, and 20 loops and `try` blocks inside each other.
_DEEPEST, _MOST_LOOPS = 80, 15


class _TooDeep(Exception):
    pass


@dataclass(eq=False)
class _Loop:
    head: Block
    outer: "_Loop | None" = None
    depth: int = 0
    exits: set[Block] = field(default_factory=set)  # where its `break`s are bound for


_Line = tuple[int, str | Block]
"""An indentation, and Python or else a block that `go` may have to name."""


def structured(entry: Block) -> list[str]:
    blocks = in_order(entry)
    try:
        return _Structurer(blocks).lines()
    except _TooDeep:
        number = {block: index for index, block in enumerate(blocks)}
        return ["go = 0", "while True:", *_dispatch(blocks, number, 1)]


def _dispatch(blocks: list[Block], number: dict[Block, int], depth: int) -> Iterator[str]:
    """Code of any shape: a loop that finds the next block by halving."""
    indent = "    " * depth
    if len(blocks) > 1:
        half = len(blocks) // 2
        yield f"{indent}if go < {number[blocks[half]]}:"
        yield from _dispatch(blocks[:half], number, depth + 1)
        yield f"{indent}else:"
        yield from _dispatch(blocks[half:], number, depth + 1)
        return
    (block,) = blocks
    yield from (indent + line for line in lines_of(block.statements))
    targets = [number[successor] for successor in block.successors]
    if len(targets) == 2:
        yield f"{indent}go = {targets[0]} if ({block.last}) else {targets[1]}"
    else:
        yield indent + (f"go = {targets[0]}" if targets else block.last)


class _Structurer:
    def __init__(self, blocks: list[Block]) -> None:
        self.blocks = blocks
        self.number = {block: index for index, block in enumerate(blocks)}
        self.sources: dict[Block, list[Block]] = defaultdict(list)  # by forward edges
        returning: dict[Block, list[Block]] = defaultdict(list)
        for block in blocks:
            for successor in block.successors:
                (self.sources if self.number[successor] > self.number[block] else returning)[
                    successor
                ].append(block)
        self.loop_of = self._loops(returning)
        self.following: dict[Block, list[Block]] = defaultdict(list)
        self.after_loop: dict[Block, list[Block]] = defaultdict(list)
        self.in_place: set[Block] = set()
        self.size = dict.fromkeys(blocks, 1)
        self._arrange()
        self.written: list[_Line] = []
        self.named: set[Block] = set()

    def lines(self) -> list[str]:
        self._region(self.blocks[0], 0, None)
        kept = [
            (depth, f"go = {self.number[line]}" if isinstance(line, Block) else line)
            for depth, line in self.written
            if not isinstance(line, Block) or line in self.named
        ]
        return ["    " * depth + line for depth, line in _without_empty_suites(kept)]

    def _loops(self, returning: dict[Block, list[Block]]) -> dict[Block, _Loop]:
        """The innermost loop of each block that is in one."""
        loop_of: dict[Block, _Loop] = {}
        for head in sorted(returning, key=self.number.__getitem__, reverse=True):
            loop = loop_of[head] = _Loop(head)
            pending = list(returning[head])
            for block in pending:
                if (inner := loop_of.get(block)) is None:
                    loop_of[block] = loop
                    pending += self.sources[block]
                    continue
                while inner.outer is not None:
                    inner = inner.outer
                if inner is not loop:
                    inner.outer = loop
                    pending += self.sources[inner.head]
        return loop_of

    def _arrange(self) -> None:
        dominator: dict[Block, Block] = {}
        for block in self.blocks[1:]:
            parent, *others = reversed(self.sources[block])
            for other in others:
                while parent is not other:
                    if self.number[parent] > self.number[other]:
                        parent = dominator[parent]
                    else:
                        other = dominator[other]
            dominator[block] = parent
            left, loop = None, self.loop_of.get(parent)
            while loop is not None and not self._is_in(block, loop):
                left, loop = loop, loop.outer
            if not others and (left is None or (not block.successors and len(block.statements) < 3)):
                self.in_place.add(block)
            elif left is None:
                self.following[parent].append(block)
            else:
                self.after_loop[left.head].append(block)
        for block in reversed(self.blocks[1:]):
            self.size[dominator[block]] += self.size[block]

    def _is_in(self, block: Block, loop: _Loop) -> bool:
        inner = self.loop_of.get(block)
        while inner is not None and inner is not loop:
            inner = inner.outer
        return inner is loop

    def _region(self, block: Block, depth: int, loop: _Loop | None) -> set[Block]:
        """Writes all that the block dominates. Returns the blocks that control may fall out towards."""
        if depth > _DEEPEST:
            raise _TooDeep
        waiting: list[Block] = []
        bound_for = self._path(block, depth, loop, waiting)
        while waiting:
            block = waiting.pop()
            if bound_for == {block}:
                bound_for = self._path(block, depth, loop, waiting)
            else:
                self._ask_go(bound_for, block, depth)
                bound_for = bound_for - {block} | self._region(block, depth + 1, loop)
        return bound_for

    def _path(self, block: Block, depth: int, loop: _Loop | None, waiting: list[Block]) -> set[Block]:
        """Writes on at one depth, for as long as the other arm of each test goes away for good."""
        while True:
            own = self.loop_of.get(block)
            if own is not None and own.head is block and own is not loop:
                waiting += reversed(self.after_loop[block])
                return self._while(own, depth, loop)
            waiting += reversed(self.following[block])
            for line in lines_of(block.statements):
                self.written.append((depth + (len(line) - len(line.lstrip())) // 4, line.lstrip()))
            if not block.successors:
                self.written.append((depth, block.last))
                return set()
            onward = block.successors[0]
            if len(block.successors) == 2:
                aside, onward = sorted(block.successors, key=self._weight)
                self.written.append(
                    (depth, f"if {block.last if aside is block.successors[0] else negation(block.last)}:")
                )
                if bound_for := self._arm(aside, depth + 1, loop):
                    self.written.append((depth, "else:"))
                    return bound_for | self._arm(onward, depth + 1, loop)
            if not self._is_written_here(onward, loop):
                return self._jump(onward, depth, loop)
            block = onward

    def _weight(self, block: Block) -> int:
        """The lighter arm of a test is the one that is indented."""
        if block not in self.in_place:
            return 1
        return self.size[block] + 1 if block.successors else -block.last.startswith("raise")

    def _is_written_here(self, block: Block, loop: _Loop | None) -> bool:
        own = self.loop_of.get(block)
        return block in self.in_place and not (
            own and own.head is block and loop and self._is_in(loop.head, own)
        )

    def _arm(self, block: Block, depth: int, loop: _Loop | None) -> set[Block]:
        return (self._region if self._is_written_here(block, loop) else self._jump)(block, depth, loop)

    def _jump(self, target: Block, depth: int, loop: _Loop | None) -> set[Block]:
        if loop is not None and target is loop.head:
            self.written.append((depth, "continue"))
            return set()
        self.written.append((depth, target))
        if loop is None or self._is_in(target, loop):
            return {target}
        self.written.append((depth, "break"))
        loop.exits.add(target)
        return set()

    def _while(self, loop: _Loop, depth: int, outer: _Loop | None) -> set[Block]:
        loop.depth = outer.depth + 1 if outer else 1
        if loop.depth > _MOST_LOOPS:
            raise _TooDeep
        self.written.append((depth, "while True:"))
        self._region(loop.head, depth + 1, loop)
        if self.written[-1] == (depth + 1, "continue"):
            self.written.pop()
        bound_for = set(loop.exits)
        for target in sorted(loop.exits, key=self.number.__getitem__):
            if outer is not None and (target is outer.head or not self._is_in(target, outer)):
                is_sole = bound_for == {target}
                if not is_sole:
                    self._ask_go(bound_for, target, depth)
                self._jump(target, depth + (not is_sole), outer)
                bound_for.remove(target)
        return bound_for

    def _ask_go(self, bound_for: set[Block], target: Block, depth: int) -> None:
        self.named |= bound_for
        self.written.append((depth, f"if go == {self.number[target]}:"))


def _without_empty_suites(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    kept: list[tuple[int, str]] = []
    for depth, line in *lines, (0, ""):
        if kept and kept[-1][1] == "else:" and depth <= kept[-1][0]:
            kept.pop()
        if not kept or not kept[-1][1].endswith(":") or depth > kept[-1][0]:
            kept.append((depth, line))
        elif line == "else:" and depth == kept[-1][0]:
            kept[-1] = depth, f"if {negation(kept[-1][1][3:-1])}:"
        else:
            kept += (kept[-1][0] + 1, "pass"), (depth, line)
    return kept[:-1]
