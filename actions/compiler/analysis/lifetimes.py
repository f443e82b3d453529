"""Finds the cells that are Python locals, and may be used after they are gone. Those must be boxes."""

from collections import defaultdict
from collections.abc import Iterable
from enum import Enum, auto

from actions.compiler.ir.graph import Block, in_order
from actions.compiler.ir.operands import Operand


class Event(Enum):
    ALLOCATED = auto()
    USED = auto()
    GONE = auto()  # it is unreserved, or has moved into an array


class Lifetimes:
    """A forward data-flow analysis, with a bit for each cell that may be gone."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._events: dict[Block, list[tuple[Event, Operand]]] = defaultdict(list)

    def note(self, cell: Operand, event: Event, block: Block) -> None:
        self._numbers.setdefault(cell.text, len(self._numbers))
        self._events[block].append((event, cell))

    def dangling(self, entries: Iterable[Block]) -> list[Operand]:
        """In the functions that start there."""
        if not any(event is Event.GONE for events in self._events.values() for event, _ in events):
            return []
        blocks = [block for entry in entries for block in in_order(entry)]
        on_entry, earlier, found = dict.fromkeys(blocks, 0), None, {}
        while on_entry != earlier:
            earlier = on_entry.copy()
            for block in blocks:
                gone = on_entry[block]
                for event, cell in self._events.get(block, ()):
                    bit = 1 << self._numbers[cell.text]
                    if event is not Event.USED:
                        gone = gone | bit if event is Event.GONE else gone & ~bit
                    elif gone & bit:
                        found[cell.text] = cell
                for successor in block.successors:
                    on_entry[successor] |= gone
        return [*found.values()]
