"""What the client asks of a partition once the expanding is over: paths, edges, and whether there is a cycle.

Cycles are found by *peeling*. A node that no edge leads to is on none, so it goes, and its edges with it.
Whatever is left has a predecessor that is left too, and going backwards from there must come round.
"""

from array import array
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from actions.explorer.cluster.partition import NOWHERE, Partition

_SMALL = 10_000  # bytes or numbers; so few cost less to pass through the client than a task of their own does


@dataclass
class Stepped:
    result: Any
    small: dict[int, Any]  # of its outboxes, by receiver


class Share(Partition):
    def superstep(self, method: str, *arguments: Any) -> Stepped:
        result = getattr(self, method)(*arguments)
        peers = (peer for peer in range(self.workers) if peer != self.index)
        return Stepped(
            result, {peer: self.take(peer) for peer in peers if len(self.outboxes.get(peer, ())) < _SMALL}
        )

    def take(self, peer: int) -> Any:
        return self.outboxes.pop(peer, None)

    def lineage(self, nodes: Sequence[int]) -> bytes:
        """For each node, and for its ancestors as far as they are here: its parent, depth and state."""
        rows = {}
        for node in nodes:
            while node != NOWHERE and node % self.workers == self.index and node not in rows:
                number = node // self.workers
                rows[node] = (
                    self.parents[number],
                    self.depths[number],
                    self.translator.portable(self.states[number]),
                )
                node = self.parents[number]
        return self.wire.dumps(rows)

    def links(self, edges: Sequence[tuple[int, int, int | None]]) -> bytes:
        """Each edge is a source, a target, and its number if that is known."""
        found = []
        for source, target, number in edges:
            if number is None:
                edge = next(
                    edge for edge in self._edges_of(source // self.workers) if self.targets[edge] == target
                )
                number = self.edge_numbers[edge]
            found.append(self.translator.links(self.states[source // self.workers], number))
        return self.wire.dumps(found)

    def whole(self) -> tuple[Any, ...]:
        """Its part of the graph, in numbers; and the addresses that its bits for fairness stand for."""
        order = array("q", (edge for number in range(len(self.states)) for edge in self._edges_of(number)))
        counts = array("I", (sum(1 for _ in self._edges_of(number)) for number in range(len(self.states))))
        edges = (
            array("q", map(self.targets.__getitem__, order)),
            array("I", map(self.edge_numbers.__getitem__, order)),
        )
        unfinished = self.unfinished | set(range(self.expanded, len(self.states)))
        fairness = [self.starved[edge] for edge in order] if self.starved else [], [*self.system.addresses]
        return self.parents, self.truths, self.final_truths, unfinished, counts, *edges, *fairness

    def _edges_of(self, number: int) -> Iterator[int]:
        for expansion in (self.expansions[number], self.rests.get(number)) if number < self.expanded else ():
            if expansion is not None:
                yield from range(self.first_edges[expansion], self.first_edges[expansion + 1])

    def count_arrivals(self, inboxes: dict[int, Any]) -> int:
        """Before the peeling, each owner is told of every edge. The first step of `peel` counts them."""
        self._arrivals, self._is_counted = [0] * len(self.states), False
        return self._send(self.targets)

    def peel(self, inboxes: dict[int, Any]) -> int:
        """Gives how many edges it has removed."""
        arrivals, workers, index, free = self._arrivals, self.workers, self.index, []
        change = -1 if self._is_counted else 1
        for nodes in *inboxes.values(), self.outboxes.pop(index):
            for node in nodes:
                arrivals[number := node // workers] += change
                if not arrivals[number]:
                    free.append(number)
        if not self._is_counted:
            free, self._is_counted = [number for number, count in enumerate(arrivals) if not count], True
        others = []
        for number in free:
            for target in self.onwards(number) if number < self.expanded else ():
                if target % workers != index or target < 0:
                    others.append(target)
                else:
                    arrivals[later := target // workers] -= 1
                    if not arrivals[later]:
                        free.append(later)
        return self._send(others)

    def point_forwards(self, inboxes: dict[int, Any]) -> int:
        """Sends each edge that is left to its target's owner, with the source's depth. Gives how many."""
        boxes, left = defaultdict[int, Any](lambda: array("q")), 0
        for number, count in enumerate(self._arrivals):
            for edge in self._edges_of(number) if count else ():
                if (target := self.targets[edge]) >= 0:
                    boxes[target % self.workers].extend(
                        (target, number * self.workers + self.index, self.depths[number])
                    )
                    left += 1
        self.outboxes = {peer: boxes[peer] for peer in range(self.workers)}
        return left

    def point_backwards(self, inboxes: dict[int, Any]) -> tuple[int, int] | None:
        """Keeps each node's shallowest predecessor. Gives the depth of its shallowest node, and that node."""
        self._predecessors, depths = (
            array("q", [NOWHERE]) * len(self.states),
            array("q", [2**62]) * len(self.states),
        )
        for triples in *inboxes.values(), self.outboxes.pop(self.index):
            for target, source, depth in zip(triples[::3], triples[1::3], triples[2::3], strict=True):
                if depth < depths[number := target // self.workers]:
                    self._predecessors[number], depths[number] = source, depth
        left = (number for number, count in enumerate(self._arrivals) if count)
        return min(
            ((self.depths[number], number * self.workers + self.index) for number in left), default=None
        )

    def backwards(self, node: int) -> list[int]:
        """Its predecessors, for as long as they are here and new."""
        way = {self._predecessors[node // self.workers]: None}
        while (node := next(reversed(way))) % self.workers == self.index:
            if (earlier := self._predecessors[node // self.workers]) in way:
                return [*way, earlier]
            way[earlier] = None
        return [*way]

    def _send(self, nodes: Sequence[int]) -> int:
        workers = self.workers
        boxes = [array("q") for _ in range(workers)]
        for node in nodes:
            if node >= 0:
                boxes[node % workers].append(node)
        self.outboxes = dict(enumerate(boxes))
        return sum(map(len, boxes))
