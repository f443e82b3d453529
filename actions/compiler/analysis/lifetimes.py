"""Finds the cells that are Python locals, and may be used after they are unreserved. Those must be boxes."""

from collections import defaultdict
from collections.abc import Iterator
from enum import Enum, auto

from actions.compiler.ir.graph import Block
from actions.compiler.ir.operands import Operand


class Event(Enum):
    ALLOCATED = auto()
    USED = auto()
    UNRESERVED = auto()


class Lifetimes:
    def __init__(self) -> None:
        self._cells: dict[str, Operand] = {}
        self._events: dict[str, dict[Block, list[Event]]] = defaultdict(lambda: defaultdict(list))

    def note(self, cell: Operand, event: Event, block: Block) -> None:
        self._cells[cell.text] = cell
        self._events[cell.text][block].append(event)

    def dangling(self) -> Iterator[Operand]:
        return (cell for name, cell in self._cells.items() if _is_used_late(self._events[name]))


def _is_used_late(events: dict[Block, list[Event]]) -> bool:
    """Whether some path from where it is unreserved comes to a use before it comes to the allocation."""
    pending = [
        (block, here[here.index(Event.UNRESERVED) + 1 :])
        for block, here in events.items()
        if Event.UNRESERVED in here
    ]
    seen: set[Block] = set()
    for block, later in pending:
        if later and later[0] is not Event.ALLOCATED:
            return True
        for successor in () if later else block.successors:
            if successor not in seen:
                seen.add(successor)
                pending.append((successor, events.get(successor, [])))
    return False
