"""Each process numbers the parts of states in its own way. This translates between them.

A worker sends its keys as they are, and each part's body once, before the first key that has its number.
The receiver numbers the body for itself, so states still compare exactly. Only the choice of an owner rests
on hashes, and those are sums over the parts, which neither numbers nor the order of threads can change.
"""

from collections.abc import Callable, Iterable, Sequence
from operator import itemgetter
from typing import Any, Protocol

from actions.data.structure import fingerprint, spread
from actions.explorer.plain import Plain
from actions.explorer.reduced import Reduced, cursors
from actions.explorer.reduced.partial_order.chains import Chain
from actions.explorer.reduced.system import with_room
from actions.explorer.reduced.vectors.controls import Branch, Tree
from actions.explorer.reduced.vectors.keys import Columns, columnwise
from actions.explorer.reduced.vectors.memory import Location
from actions.explorer.reduced.vectors.naming import Vector
from actions.explorer.reduced.vectors.shapes import Performers, Shape
from actions.explorer.routes import Route
from actions.explorer.system import Key, System
from actions.facets.post import POST, buffer, in_transit


class Translator(Protocol):
    def hashes(self, states: list[Key]) -> list[int]:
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

    def hashes(self, states: list[Key]) -> list[int]:
        return [spread(fingerprint(state)) for state in states]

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


class _Table:
    """A function of numbers that is applied to a whole column, and works each result out once."""

    def __init__(self, function: Callable[[int], int]) -> None:
        self._function, self._results = function, {0: 0}

    def __call__(self, column: Sequence[int]) -> Sequence[int]:
        look_up = itemgetter(*column, 0)  # with one more, so that it always gives a tuple
        try:
            return look_up(self._results)[:-1]  # type: ignore[no-any-return]
        except KeyError:
            self._results |= {
                number: self._function(number) for number in {*column}.difference(self._results)
            }
            return self(column)


class _Peer:
    """What another worker's numbers stand for here."""

    def __init__(self) -> None:
        self.parts, self.bits = [0], list[int]()
        self.values: list[Any] = [None]
        self.shapes: list[Shape] = []
        self.slots: list[int] = []
        self.threads = _Table(self.parts.__getitem__)
        self.contents: list[_Table] = []  # for each of its slots


class _OfVectors:
    def __init__(self, system: Reduced) -> None:
        self._states, self._peers = system.states, dict[int, _Peer]()
        self._controls, self._memory = system.states.controls, system.states.memory
        self._journal = self._controls.futures.journal = self._controls.futures.journal or []
        self._states.moves.keeps_effects = True
        self._told = [1, 1, 0, 0, 1, 0]  # how much of each table
        self._part_hashes = _Table(lambda part: spread(fingerprint(self._controls.parts[part])) >> 40)
        self._value_hashes: list[_Table] = []  # for each slot
        self._copies: dict[int, tuple[int, Any]] = {}  # by identity: a part's number, and the part

    def hashes(self, states: list[Any]) -> list[int]:
        return [total * total >> 20 for total in columnwise(self._totals, states)]

    def _totals(self, columns: Columns) -> Iterable[int]:
        self._value_hashes += map(self._hashes_for, self._memory.locations[len(self._value_hashes) :])
        tables = [self._part_hashes] * self._states.vectors.shapes.all[
            columns[0][0]
        ].size + self._value_hashes
        hashes = [table(column) for table, column in zip(tables, columns[1:], strict=False) if any(column)]
        return map(sum, zip(*hashes, strict=True))

    def _hashes_for(self, location: Location) -> _Table:
        def value_hash(number: int) -> int:
            value, component = self._memory.values[number], location.component
            if component.observable and component not in POST:
                return 0
            parts = value if component is buffer or component is in_transit else [value]
            return sum(spread(fingerprint((*location, part))) for part in parts) >> 40

        return _Table(value_hash)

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

    def _contents(self, other: _Peer, location: Location) -> _Table:
        return _Table(lambda number: self._memory.number(location, other.values[number]))

    def _shape(self, performers: Performers, joins: Sequence[int] | dict[int, int]) -> Shape:
        def own(tree: Tree) -> Tree:
            return (
                Branch(joins[tree.join], tuple(map(own, tree.members))) if isinstance(tree, Branch) else tree
            )

        return self._states.vectors.shapes.recipe([(agent, own(tree)) for agent, tree in performers])[0]

    def imported(self, peer: int, states: list[Any]) -> list[Key]:
        other = self._peers[peer]

        def keys(columns: Columns) -> list[bytes]:
            shape = other.shapes[columns[0][0] - 1]
            values: Columns = [(0,) * len(columns[0])] * len(self._memory.locations)
            threads = map(other.threads, columns[1 : 1 + shape.size])
            for slot, contents, column in zip(
                other.slots, other.contents, columns[1 + shape.size :], strict=False
            ):
                values[slot] = contents(column)
            return self._states.vectors.keys(shape, [*threads, *values])

        return [*columnwise(keys, states)]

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
        shape = self._shape(performers, {join: self._number(part) for join, part in joins.items()})
        numbers = {self._memory.slot(place): self._memory.number(place, value) for place, value in contents}
        values = [numbers.get(slot, 0) for slot in range(self._memory.width)]
        return self._states.vectors.key(shape, [*map(self._number, threads)], values)

    def _number(self, part: Any) -> int:
        """States that came together share their parts, and to number a copy is to compare all of it."""
        if id(part) not in self._copies:
            self._copies[id(part)] = self._controls.number(part), part
        return self._copies[id(part)][0]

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
            model = moves.new(self._number(thread), None)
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
