"""The read-write components as a vector of numbers, in which 0 stands for a component's initial value.

A component of an agent has a *slot*. Storage is split: each of the first cells has a slot of its own, and the
rest share one. Mail and the output change by *edits*, so that sending does not depend on what they hold.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import compress, count
from operator import itemgetter, ne
from typing import Any, NamedTuple

from pyrsistent import pvector

from actions.data.lists import List
from actions.data.mail import Mail
from actions.data.maps import Map
from actions.data.storage import Storage
from actions.data.structure import Value, fingerprint, same
from actions.explorer.names import PROVISIONAL
from actions.explorer.reduced.transitions.macro_steps import MacroStep
from actions.explorer.reduced.transitions.setting import RESERVED, Setting
from actions.explorer.reduced.vectors.heap import Heap
from actions.explorer.reduced.vectors.parts import Parts
from actions.explorer.variables import history
from actions.facets.imperative import storage
from actions.facets.post import ARRIVAL, POST, buffer, host_serials, in_transit, output, serials
from actions.labels.components import ReadWrite, Store
from actions.labels.label import ADDITION, Access, Label, initial_store, value_in

OWN_SLOTS = 32  # cells of an agent
_KEYED_CELLS = 64  # a macro-step that reads more is cached by the whole storage

Values = list[int]
Reader = Callable[[Values], Hashable]

Assignment = tuple[ReadWrite[Any], int, int | None, Value]
"""A component, its agent, a cell's number if it is storage, and the new value."""

Edit = tuple[ReadWrite[Any], int, tuple[Value, ...], tuple[Value, ...]]
"""A component, its agent, the items that are taken out, and those that are added."""


class Location(NamedTuple):
    component: ReadWrite[Any]
    agent: int
    cell: int | None = None


class Memo(dict[int, int]):
    """A function from the number of one value to that of another, worked out once for each."""

    def __init__(self, function: Callable[[int], int]) -> None:
        self.function = function

    def __missing__(self, number: int) -> int:
        return self.setdefault(number, self.function(number))


class Update(NamedTuple):
    slot: int
    canonical: Memo
    exact: Memo  # keeps mail in the order in which it came


class Memory:
    def __init__(self, setting: Setting) -> None:
        self.setting, self.values = setting, Parts[Value]()
        self.locations: list[Location] = []
        self.width = 0  # of a vector: the slots so far, and some to spare
        self._slots: dict[Location, int] = {}
        self.cells: dict[int, dict[int | None, int]] = {}  # by agent, then by cell: its slot
        self._readers: dict[tuple[Any, ...], Reader] = {}
        self._edits: dict[tuple[Any, ...], Update] = {}
        self._letters: dict[int, tuple[int, ...]] = {0: ()}  # the numbers of the messages in some mail
        self._mails: dict[tuple[int, ...], int] = {(): 0}
        self.is_ordered = ARRIVAL in setting.start.observed  # of buffers
        self.is_anonymous = setting.assumptions.hides_serials and not self.is_ordered  # of messages in them
        self._last: tuple[Values, Store] = [], setting.start.store | initial_store([history])

    def slot(self, location: Location) -> int:
        if (slot := self._slots.get(location)) is None:
            self.locations.append(location)
            slot = self._slots[location] = len(self.locations) - 1
            self.width = max(self.width, 4 + slot + slot // 4 if slot >= self.width else 0)
            if location.component is storage:
                self.cells.setdefault(location.agent, {})[location.cell] = slot
        return slot

    def value(self, slot: int, number: int) -> Value:
        location = self.locations[slot]
        return self.values[number] if number or location.cell is not None else location.component.initial

    def number(self, location: Location, value: Value) -> int:
        component = location.component
        if location.cell is not None:
            return 0 if value is None else self.values.number(value)
        if component is buffer or component is in_transit:
            return self._mail(self._canonical(component, map(self.values.number, value)))
        if component.observable is None or component in POST:
            is_initial = fingerprint(value) == fingerprint(component.initial) and same(
                value, component.initial
            )
            return 0 if is_initial else self.values.number(value)
        new, initial = (
            component.observable(each, self.setting.start.observed) for each in (value, component.initial)
        )
        return 0 if same(new, initial) else self.values.number(value, (component, new))

    # From a vector to what the rules read.

    def store(self, values: Values, agent: int = 0, private: Sequence[Value] = ()) -> Store:
        """With that agent's `private` cells, if cells are hidden."""
        last, store = self._last
        label = Label(self.setting.world, 0, {}, store)
        for slot in compress(count(), map(ne, values, last + [0] * (len(values) - len(last)))):
            self._put(label, slot, values)
        self._last = values + last[len(values) :], (store := label.after)
        if self.setting.uncounted and serials in store:
            # New messages get provisional serials, beyond those that the buffers' have.
            label.write(serials, 2 * PROVISIONAL, agent=max(agent, 0))
            hosts = [(host.identity, 2 * PROVISIONAL) for host in self.setting.world.hosts]
            label.write(host_serials, Map.of(hosts))
        if self.setting.hides_cells and agent >= 0:
            heap: Any = Heap(value_in(store, storage, agent), pvector(private))
            label.write(storage, heap, agent=agent)
        return label.after

    def _put(self, label: Label, slot: int, values: Values) -> None:
        (component, agent, cell), value = self.locations[slot], self.value(slot, values[slot])
        if cell is not None:
            value = value_in(label.after, storage, agent).set(cell, value)
        elif component is storage:
            value = Storage(value.contents, value.holes)  # without the checksum, which would slow a run
            for number, its_slot in self.cells[agent].items():
                if number is not None and its_slot < len(values) and values[its_slot]:
                    value = value.set(number, self.values[values[its_slot]])
        elif component is buffer and self.is_anonymous and value:
            value = Mail(List.of(replace(each, serial=n) for n, each in enumerate(value, PROVISIONAL)))
        label.write(component, value, agent=agent)
        label.writes = ()

    def readers(self, reads: Sequence[Access]) -> list[Reader]:
        """Functions of a vector that, between them, tell all that these reads can see."""
        is_much = sum(read[0] is storage for read in reads) > _KEYED_CELLS
        wanted = [
            (component, agent, key if component is storage and not is_much else None)
            for component, agent, key in reads
            if key is not ADDITION and (component is not output or key == WATCHED)
        ]
        return [self._readers.get(read) or self._reader(*read) for read in dict.fromkeys(wanted)]

    def _reader(self, component: ReadWrite[Any], agent: int, key: Any) -> Reader:
        has_a_slot = type(key) is int and key < OWN_SLOTS
        slot = self.slot(Location(component, agent, key if has_a_slot else None))
        reader: Reader = itemgetter(slot)
        if component is storage and key is None:
            slots = self.cells[agent].values()
            reader = lambda values: tuple([values[slot] for slot in slots])  # noqa: E731
        elif component is storage and key == RESERVED:
            own, others = self.cells[agent], Memo(lambda rest: len(self.value(slot, rest).contents))
            reader = lambda values: (  # noqa: E731
                others[values[slot]] or sum([values[at] > 0 for cell, at in own.items() if cell is not None]),
                values[slot] > 0,
            )
        elif component is storage and not has_a_slot:
            cell = Location(storage, agent, key)
            contents = Memo(lambda rest: self.number(cell, self.value(slot, rest).get(key)))
            reader = lambda values: contents[values[slot]]  # noqa: E731
        return self._readers.setdefault((component, agent, key), reader)

    # From what the rules wrote to changes of a vector.

    def changes(self, step: MacroStep) -> tuple[tuple[Assignment, ...], tuple[Edit, ...]]:
        keys: dict[tuple[ReadWrite[Any], int], list[Any]] = {}
        for component, agent, key in step.accessed.writes:
            keys.setdefault((component, agent), []).extend(
                [key] * (component is not storage or key != RESERVED)
            )
        assignments: list[Assignment] = []
        edits: list[Edit] = []
        for (component, agent), written in keys.items():
            before, after = (value_in(store, component, agent) for store in (step.store_before, step.store))
            if component is storage:
                cells = _differences(before, after) if None in written else written
                assignments += [(storage, agent, cell, after.get(cell)) for cell in cells]
            elif component is output:
                edits.append((output, agent, (), after.between(len(before), len(after)).parts()))
            elif component is buffer or component is in_transit:
                edits.append((component, agent, self._missing(before, after), self._missing(after, before)))
            else:
                assignments.append((component, agent, None, after))
        return tuple(assignments), tuple(edits)

    def _missing(self, some: Mail, others: Mail) -> tuple[Value, ...]:
        kept = set(map(id, others))
        gone = [message for message in some if id(message) not in kept]
        return tuple(replace(message, serial=0) for message in gone) if self.is_anonymous else tuple(gone)

    def writes(
        self, assignments: Sequence[Assignment], edits: Sequence[Edit]
    ) -> tuple[tuple[tuple[int, int], ...], tuple[Update, ...]]:
        """The same changes in numbers: slots with their new values, and slots with how they change."""
        writes, updates = [], [self._edit(*edit) for edit in edits]
        others: dict[int, list[tuple[int, Value]]] = {}
        for component, agent, cell, value in assignments:
            if cell is None or cell < OWN_SLOTS:
                location = Location(component, agent, cell)
                writes.append((self.slot(location), self.number(location, value)))
            else:
                others.setdefault(agent, []).append((cell, value))
        return tuple(writes), (*updates, *[self._in_the_rest(*each) for each in others.items()])

    def _in_the_rest(self, agent: int, contents: list[tuple[int, Value]]) -> Update:
        slot = self.slot(location := Location(storage, agent))

        def assigned(old: int) -> int:
            rest = self.value(slot, old)
            if len(contents) > len(rest.contents) // 2:  # it is quicker to sum them all afresh
                rest = Storage(rest.contents, rest.holes)
            for cell, datum in contents:
                rest = rest.set(cell, datum)
            return self.number(location, rest)

        return Update(slot, memo := Memo(assigned), memo)

    def _edit(
        self, component: ReadWrite[Any], agent: int, taken: Sequence[Value], put: Sequence[Value]
    ) -> Update:
        slot = self.slot(location := Location(component, agent))
        if component is output:
            items = List.of(put)
            if (update := self._edits.get(key := (slot, items))) is None:
                memo = Memo(lambda old: self.number(location, self.value(slot, old).followed_by(items)))
                update = self._edits[key] = Update(slot, memo, memo)
            return update
        removed, added = (tuple(map(self.values.number, messages)) for messages in (taken, put))

        def edited(old: int, is_exact: bool) -> int:
            letters = [*self._letters[old]]
            for letter in removed:
                letters.remove(letter)
            letters += added
            return self._mail(tuple(letters) if is_exact else self._canonical(component, letters))

        if (update := self._edits.get((slot, removed, added))) is None:
            canonical, exact = Memo(lambda old: edited(old, False)), Memo(lambda old: edited(old, True))
            update = self._edits[slot, removed, added] = Update(slot, canonical, exact)
        return update

    def _canonical(self, component: ReadWrite[Any], letters: Iterable[int]) -> tuple[int, ...]:
        return tuple(letters if component is buffer and self.is_ordered else sorted(letters))

    def _mail(self, letters: tuple[int, ...]) -> int:
        if (number := self._mails.get(letters)) is None:
            assumptions = self.setting.assumptions
            if self.is_anonymous and assumptions.lists_sets and len(set(letters)) < len(letters):
                assumptions.withdraw("hides_serials")
            if shorter := self._mails.get(letters[:-1]):  # a buffer that grows shares its messages
                self.values.append(self.values[shorter].adding(self.values[letters[-1]]))
            else:
                self.values.append(Mail(List.of(self.values[letter] for letter in letters)))
            self._letters[len(self.values) - 1] = letters
            number = self._mails[letters] = len(self.values) - 1
        return number

    def in_order(self, values: Values) -> Values:
        """The same vector, with its mail as canonical updates would have left it."""
        ordered = values.copy()
        for slot, location in enumerate(self.locations[: len(values)]):
            if location.component is buffer or location.component is in_transit:
                ordered[slot] = self._mail(self._canonical(location.component, self._letters[values[slot]]))
        return ordered


WATCHED = "watched"
"""The key with which an atom reads the output. Any other read of it only serves to add to it."""


def _differences(before: Storage, after: Storage) -> Iterator[int]:
    return (cell for cell, datum in after.items() if before.get(cell) is not datum)
