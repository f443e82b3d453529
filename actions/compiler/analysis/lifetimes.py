"""Finds the cells that are Python locals, and may be used after they are unreserved. Those must be boxes."""

from collections import defaultdict
from collections.abc import Iterable
from enum import Enum, auto

from actions.compiler.ir.graph import Block, in_order
from actions.compiler.ir.operands import Operand


class Event(Enum):
    ALLOCATED = auto()
    USED = auto()
    UNRESERVED = auto()


class Lifetimes:
    """A forward data-flow analysis, with a bit for each cell that may have been unreserved."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._events: dict[Block, list[tuple[Event, Operand]]] = defaultdict(list)

    def note(self, cell: Operand, event: Event, block: Block) -> None:
        self._numbers.setdefault(cell.text, len(self._numbers))
        self._events[block].append((event, cell))

    def dangling(self, entries: Iterable[Block]) -> list[Operand]:
        """In the functions that start there."""
        blocks = [block for entry in entries for block in in_order(entry)] if self._events else []
        on_entry, earlier, found = dict.fromkeys(blocks, 0), None, {}
        while on_entry != earlier:
            earlier = on_entry.copy()
            for block in blocks:
                unreserved = on_entry[block]
                for event, cell in self._events.get(block, ()):
                    bit = 1 << self._numbers[cell.text]
                    if event is not Event.USED:
                        unreserved = unreserved | bit if event is Event.UNRESERVED else unreserved & ~bit
                    elif unreserved & bit:
                        found[cell.text] = cell
                for successor in block.successors:
                    on_entry[successor] |= unreserved
        return [*found.values()]
