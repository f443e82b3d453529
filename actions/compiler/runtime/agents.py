"""An agent of a compiled performance."""

from collections import deque
from collections.abc import Callable
from typing import Any

from actions.data.individuals import UNINITIALIZED, Agent, Cell, Indirection, Message
from actions.data.lists import List
from actions.data.storage import empty_storage
from actions.data.structure import Value
from actions.runs.outcome import Remark


class Process:
    """An agent's own components, and how far it has come."""

    def __init__(self, number: int, contractor: Agent) -> None:
        self.number, self.identity, self.contractor = number, Agent(number), contractor
        self.storage = empty_storage()
        self.redirections: dict[Indirection, Value] = {}
        self.indirections_made = 0
        self.buffer: deque[Message] = deque()
        self.serial = 0
        self.commits = 0
        self.coroutine: Any = None
        self.ending: Any = None  # what it returned or raised
        self.waiting: Callable[[], Remark] | None = None  # says what for, until there is news for it

    def allocate(self) -> Cell:
        cell = Cell(self.storage.lowest_free())
        self.put(cell, UNINITIALIZED)
        return cell

    def allocate_many(self, count: int) -> List:
        self.storage, numbers = self.storage.allocating(count)
        return List.of(map(Cell, numbers))

    def put(self, cell: Cell, datum: Value) -> None:
        self.storage = self.storage.set(cell.number, datum)

    def next_indirection(self) -> Indirection:
        return Indirection(self.number, self.indirections_made)

    def new_indirection(self) -> Indirection:
        indirection = self.next_indirection()
        self.indirections_made += 1
        return indirection
