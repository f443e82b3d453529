"""Gives lasting numbers to what a move has made, and frees the shared cells that nothing reaches.

A cached move cannot know which numbers are free, so the cells that it publishes and the messages that it
keeps have provisional ones. Each gets the lowest that is free in the state at hand. A message needs a serial
only to tell it from equal ones, so nearly all get the same, and a loop that sends for ever has few states.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import replace
from itertools import count
from typing import Any, NamedTuple

from actions.data.individuals import Cell, Message
from actions.data.storage import empty_storage
from actions.explorer.names import CELL, FRESH, MESSAGE, PROVISIONAL, SHARED_CELL, Name, Unrenamable
from actions.explorer.reduced.transitions.effects import HOLDS_CELLS
from actions.explorer.reduced.transitions.moves import Move, Moves
from actions.explorer.reduced.vectors.controls import Branch
from actions.explorer.reduced.vectors.memory import Location, Values
from actions.explorer.reduced.vectors.shapes import Shape
from actions.facets.imperative import storage

Vector = tuple[Shape, list[int], Values]


class _Held(NamedTuple):
    """The lasting names in a part."""

    cells: frozenset[int]
    serials: frozenset[tuple[Hashable, int]]  # each with the likeness of its message


class Naming:
    def __init__(self, moves: Moves) -> None:
        self._moves, self._memory, self._parts = moves, moves.memory, moves.controls.parts
        self._setting, self._names = moves.setting, moves.setting.names
        self._held: dict[
            int, _Held
        ] = {}  # by the number of a thread or a join, or the negated one of a value
        self._fresh: dict[
            int, tuple[dict[Hashable, Hashable], _Held]
        ] = {}  # by move: its messages, and cells
        self._named: dict[tuple[Any, ...], Move] = {}

    def named(self, move: Move, after: Vector) -> Move:
        """The move with lasting names. `after` is where it leads with the provisional ones."""
        effect = move.effect
        assert effect is not None
        if move.number not in self._fresh:
            fresh = [name for name in self._names.among(effect, FRESH) if isinstance(name, Message)]
            likenesses = {_identity(message): self._likeness(message) for message in fresh}
            self._fresh[move.number] = likenesses, self._held_in(effect.published)
        likenesses, published = self._fresh[move.number]
        cells: tuple[int, ...] = ()
        if effect.published:
            live = self._live_cells(after, effect.agent, published.cells)
            free = (number for number in count() if number not in live)
            cells = tuple(next(free) for _ in effect.published)
        serials = tuple(self._serials(likenesses, after, published))
        if (key := (move.number, cells, serials)) not in self._named:
            self._named[key] = self._with_names(move, cells, dict(zip(likenesses, serials, strict=True)))
        return self._named[key]

    def _serials(
        self, likenesses: dict[Hashable, Hashable], after: Vector, published: _Held
    ) -> Iterator[int]:
        if not likenesses:
            return
        taken = set(published.serials)
        for part in *self._controls_in(after), *[-number for number in after[2] if number]:
            taken |= self._held_by(part).serials
        for likeness in likenesses.values():
            serial = next(serial for serial in count(1) if (likeness, serial) not in taken)
            if serial > 1 and self._setting.assumptions.lists_sets:
                self._setting.assumptions.withdraw("hides_serials")
            taken.add((likeness, serial))
            yield serial

    def _with_names(self, move: Move, cells: tuple[int, ...], serials: dict[Hashable, int]) -> Move:
        def rename(name: Name) -> Name:
            if isinstance(name, Cell):
                return Cell(cells[-name.number - PROVISIONAL])
            return replace(name, serial=serials[_identity(name)])

        try:
            effect = self._names.renamed(move.effect, FRESH, rename)
        except Unrenamable:
            self._setting.assumptions.withdraw("hides_cells" if cells else "hides_serials")
        contents = [(storage, effect.agent, *cell) for cell in zip(cells, effect.published, strict=True)]
        named = self._moves.new(move.source, None)
        self._moves.compile(
            named, replace(effect, assignments=(*effect.assignments, *contents), published=())
        )
        return named

    def collected(self, vector: Vector, agent: int) -> Vector:
        """Without the agent's shared cells that nothing reaches."""
        shape, threads, values = vector
        if not (slots := self._memory.cells.get(agent)):
            return vector
        live = self._live_cells(vector, agent)
        for cell, slot in slots.items():
            if cell is not None and cell not in live:
                values[slot] = 0
            elif cell is None and values[slot]:
                rest = empty_storage()
                for number, datum in self._memory.values[values[slot]].items():
                    rest = rest.set(number, datum) if number in live else rest
                values[slot] = self._memory.number(Location(storage, agent), rest)
        return shape, threads, values

    def _live_cells(self, vector: Vector, agent: int, roots: frozenset[int] = frozenset()) -> set[int]:
        values, slots = vector[2], self._memory.cells.get(agent, {})
        live = set(roots)
        for part in self._controls_in(vector, agent):
            live |= self._held_by(part).cells
        for (component, owner, _), number in zip(self._memory.locations, values, strict=False):
            if number and owner == agent and component in HOLDS_CELLS and component is not storage:
                live |= self._held_by(-number).cells
        rest = self._memory.value(slots[None], values[slots[None]]) if None in slots else empty_storage()
        pending = list(live)
        while pending:
            if (cell := pending.pop()) in slots:
                reached = self._held_by(-values[slots[cell]]).cells
            else:
                reached = self._held_in(rest.get(cell)).cells
            pending += reached - live
            live |= reached
        return live

    def _controls_in(self, vector: Vector, agent: int | None = None) -> Iterator[int]:
        shape, threads, _ = vector
        pending = [tree for owner, tree in shape.performers if agent is None or owner == agent]
        while pending:
            if isinstance(tree := pending.pop(), Branch):
                yield tree.join
                pending += tree.members
            else:
                yield threads[~tree]

    def _held_by(self, part: int) -> _Held:
        if (held := self._held.get(part)) is None:
            held = self._held[part] = self._held_in(
                self._parts[part] if part > 0 else self._memory.values[-part]
            )
        return held

    def _held_in(self, value: Any) -> _Held:
        found = defaultdict(list)
        for name in self._names.among(value, (SHARED_CELL if self._setting.hides_cells else 0) | MESSAGE):
            found[type(name)].append(name)
        serials = [(self._likeness(message), message.serial) for message in found[Message]]  # type: ignore
        return _Held(frozenset(cell.number for cell in found[Cell]), frozenset(serials))  # type: ignore

    def _likeness(self, message: Message) -> Hashable:
        """The same for any two messages that only their serials tell apart, however things are renamed."""
        is_plain = not self._names.kinds(message.contents) & (CELL | MESSAGE | FRESH)
        contents = self._memory.values.number(message.contents) if is_plain else 0
        return message.sender.identity, message.receiver.identity, contents


def _identity(message: Message) -> Hashable:
    return message.sender.identity, message.receiver.identity, message.serial
