"""Each process numbers the parts of states in its own way. This translates between them.

A worker sends its keys as they are, and each part's body once, before the first key that has its number.
The receiver numbers the body for itself, so states still compare exactly. Only the choice of an owner rests
on hashes, and those are sums over the parts, which neither numbers nor the order of threads can change.
"""

from collections.abc import Sequence
from operator import getitem
from typing import Any, Protocol

from actions.data.structure import fingerprint, spread
from actions.explorer.plain import Plain
from actions.explorer.reduced import Reduced, cursors
from actions.explorer.reduced.partial_order.chains import Chain
from actions.explorer.reduced.system import with_room
from actions.explorer.reduced.vectors.controls import Branch, Tree
from actions.explorer.reduced.vectors.keys import numbers_in
from actions.explorer.reduced.vectors.memory import Location, Memo
from actions.explorer.reduced.vectors.naming import Vector
from actions.explorer.reduced.vectors.shapes import Performers, Shape
from actions.explorer.routes import Route
from actions.explorer.system import Key, System
from actions.facets.post import POST, buffer, in_transit


class Translator(Protocol):
    def hash(self, state: Key) -> int:
        """The same in every process."""

    def news(self) -> Any:
        """What it has numbered and learnt since it was last asked. None if that is nothing."""

    def learn(self, peer: int, news: Any) -> None: ...

    def imported(self, peer: int, states: list[Key]) -> list[Key]: ...

    def portable(self, state: Key) -> Any:
        """In a form that needs no news."""

    def state(self, portable: Any) -> Key: ...

    def links(self, source: Key, edge: int) -> Any:
        """An edge, in a form that needs no news."""

    def cross(self, cursor: Any, links: Any, target: Key) -> tuple[Any, Route]: ...


def translator_for(system: System) -> Translator:
    """For one round. Its first news is all that the system knows."""
    if isinstance(system, Reduced):
        return _OfVectors(system)
    assert isinstance(system, Plain)
    return _OfWholeStates(system)


class _OfWholeStates:
    def __init__(self, system: Plain) -> None:
        self._system = system

    def hash(self, state: Key) -> int:
        return spread(fingerprint(state))

    def news(self) -> None:
        return None

    def learn(self, peer: int, news: Any) -> None:
        """There is never any."""

    def imported(self, peer: int, states: list[Key]) -> list[Key]:
        return states

    def portable(self, state: Key) -> Key:
        return state

    state = portable

    def links(self, source: Key, edge: int) -> None:
        return None

    def cross(self, cursor: Any, links: Any, target: Key) -> tuple[Any, Route]:
        return self._system.cross(cursor, None, 0, target)


class _Peer:
    """What another worker's numbers stand for here."""

    def __init__(self) -> None:
        self.parts, self.bits = [0], list[int]()
        self.values: list[Any] = [None]
        self.shapes: list[Shape] = []
        self.slots: list[int] = []
        self.contents: list[Memo] = []  # for each of its slots


class _OfVectors:
    def __init__(self, system: Reduced) -> None:
        self._states, self._peers = system.states, dict[int, _Peer]()
        self._controls, self._memory = system.states.controls, system.states.memory
        self._journal = self._controls.futures.journal = self._controls.futures.journal or []
        self._states.moves.keeps_effects = True
        self._told = [1, 1, 0, 0, 1, 0]  # how much of each table
        self._part_hashes = Memo(lambda part: spread(fingerprint(self._controls.parts[part])) >> 40)
        self._value_hashes: list[Memo] = []  # for each slot
        self._hashes: dict[int, Sequence[Memo]] = {}  # by a shape's number, for each place in its vectors

    def hash(self, state: Any) -> int:
        numbers = numbers_in(state)
        if len(hashes := self._hashes.get(numbers[0], ())) < len(numbers):
            hashes = self._hashes[numbers[0]] = self._hashes_along(
                self._states.vectors.shapes.all[numbers[0]]
            )
        total: int = sum(map(getitem, hashes, numbers))
        return total * total >> 20

    def _hashes_along(self, shape: Shape) -> list[Memo]:
        self._value_hashes += map(self._hashes_for, self._memory.locations[len(self._value_hashes) :])
        return [Memo(lambda _: 0), *[self._part_hashes] * shape.size, *self._value_hashes]

    def _hashes_for(self, location: Location) -> Memo:
        def value_hash(number: int) -> int:
            value, component = self._memory.values[number], location.component
            if not number or (component.observable and component not in POST):
                return 0
            parts = value if component is buffer or component is in_transit else [value]
            return sum(spread(fingerprint((*location, part))) for part in parts) >> 40

        return Memo(value_hash)

    def news(self) -> Any:
        memory, names, shapes = self._memory, self._states.setting.accesses.names, self._states.vectors.shapes
        tables: list[Any] = [
            self._controls.parts,
            memory.values,
            memory.locations,
            names,
            shapes.all,
            self._journal,
        ]
        new = [table[told:] for table, told in zip(tables, self._told, strict=True)]
        new[4], self._told = [shape.performers for shape in new[4]], [*map(len, tables)]
        return new if any(new) else None

    def learn(self, peer: int, news: Any) -> None:
        parts, values, locations, names, shapes, facts = news
        other, futures = self._peers.setdefault(peer, _Peer()), self._controls.futures
        other.parts += map(self._controls.number, parts)
        other.values += values
        other.bits += [self._states.setting.accesses.bit(*name) for name in names]
        for location in locations:
            other.slots.append(self._memory.slot(location))
            other.contents.append(self._contents(other, location))
        other.shapes += [self._shape(performers, other.parts) for performers in shapes]
        futures.journal = None  # every worker is told by the one who learnt it
        for part, accesses, successor in facts:
            if successor:
                futures.link(other.parts[part], other.parts[successor])
            bits = [other.bits[index] for index in range(accesses.bit_length()) if accesses >> index & 1]
            futures.add(other.parts[part], sum(bits))
        futures.journal = self._journal

    def _contents(self, other: _Peer, location: Location) -> Memo:
        return Memo(lambda number: number and self._memory.number(location, other.values[number]))

    def _shape(self, performers: Performers, joins: Sequence[int] | dict[int, int]) -> Shape:
        def own(tree: Tree) -> Tree:
            return (
                Branch(joins[tree.join], tuple(map(own, tree.members))) if isinstance(tree, Branch) else tree
            )

        return self._states.vectors.shapes.recipe([(agent, own(tree)) for agent, tree in performers])[0]

    def imported(self, peer: int, states: list[Any]) -> list[Key]:
        other, key, keys = self._peers[peer], self._states.vectors.key, list[Key]()
        shapes, part, contents, width = (
            other.shapes,
            other.parts.__getitem__,
            other.contents,
            len(other.slots),
        )
        # For each slot here, which of theirs it is. The one past their last is always 0.
        order = [
            other.slots.index(slot) if slot in other.slots else width for slot in range(self._memory.width)
        ]
        for state in states:
            numbers = numbers_in(state)
            shape = shapes[numbers[0] - 1]
            values = [*map(getitem, contents, numbers[1 + shape.size :])]
            values += [0] * (width + 1 - len(values))
            keys.append(
                key(shape, [*map(part, numbers[1 : 1 + shape.size])], [*map(values.__getitem__, order)])
            )
        return keys

    def portable(self, state: Any) -> Any:
        return self._portable(self._states.vectors.vector(state))

    def _portable(self, vector: Vector) -> Any:
        (shape, threads, values), parts = vector, self._controls.parts
        joins, pending = {}, [tree for _, tree in shape.performers]
        for tree in pending:
            if isinstance(tree, Branch):
                joins[tree.join] = parts[tree.join]
                pending += tree.members
        filled = zip(self._memory.locations, values, strict=False)
        contents = [(location, self._memory.values[number]) for location, number in filled if number]
        return shape.performers, joins, [parts[thread] for thread in threads], contents

    def state(self, portable: Any) -> Key:
        performers, joins, threads, contents = portable
        shape = self._shape(performers, {join: self._controls.number(part) for join, part in joins.items()})
        numbers = {self._memory.slot(place): self._memory.number(place, value) for place, value in contents}
        values = [numbers.get(slot, 0) for slot in range(self._memory.width)]
        return self._states.vectors.key(shape, [*map(self._controls.number, threads)], values)

    @with_room
    def links(self, source: Any, edge: int) -> Any:
        """For each move: its thread, its effect if it is a run, and where it leads unless it is the last."""
        taken, vector, links = self._states.moves.all[edge], self._states.vectors.vector(source), []
        moves = taken.links if isinstance(taken, Chain) else [(0, taken)]
        for count, (position, move) in enumerate(moves, 1):
            if count < len(moves):
                vector = self._states.vectors.after(vector, position, move)
            after = self._portable(vector) if count < len(moves) else None
            links.append((self._controls.parts[move.source], move.effect if move.is_a_run else None, after))
        return links

    def cross(self, cursor: Any, links: Any, target: Any) -> tuple[Any, Route]:
        routes, moves = [], self._states.moves
        for thread, effect, after in links:
            model = moves.new(self._controls.number(thread), None)
            if effect is not None:
                model.is_a_run = True
                moves.compile(model, effect)
            key = target if after is None else self.state(after)
            cursor, route = self._follow(cursor, model, key)
            routes.append(route)
        return cursor, Route.joined(routes)

    @with_room
    def _follow(self, cursor: Any, model: Any, target: Any) -> tuple[Any, Route]:
        return cursors.follow(self._states, cursor, model, self._states.vectors.vector(target))
