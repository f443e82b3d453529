"""Brings to the client what it needs of the graph: a few paths, a cycle, or else all of it in numbers."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate, pairwise
from typing import Any

from actions.explorer.addresses import Addresses
from actions.explorer.cluster.partition import NOWHERE
from actions.explorer.cluster.shipping import Wire
from actions.explorer.cluster.translation import translator_for
from actions.explorer.cluster.workers import Workers
from actions.explorer.graph import Graph
from actions.explorer.routes import Route
from actions.explorer.system import Key, System
from actions.runs.outcome import Outcome

Pair = tuple[int, int]


class Gathering:
    """In the graphs that it makes, a state is the number that the workers know its node by."""

    def __init__(self, workers: Workers, wire: Wire, system: System) -> None:
        self._workers, self._wire, self.system = workers, wire, system
        self._translator = translator_for(system)
        self.nodes: dict[int, tuple[int, int, Key]] = {}  # each with its parent, its depth and its state
        self._links: dict[
            tuple[int, int, int | None], Any
        ] = {}  # by source, target and, if it matters, number

    def origin(self) -> Any:
        return self.system.origin()

    def cross(self, cursor: Any, source: Any, edge: int, target: Any) -> tuple[Any, Route]:
        if (source, target, None) not in self._links or edge:
            self._fetch_nodes([target], with_ancestors=False)
            self._fetch_links([(source, target, edge - 1)])
        links = self._links[source, target, edge - 1 if edge else None]
        return self._translator.cross(cursor, links, self.nodes[target][2])

    def fetch(self, nodes: Iterable[int], edges: Iterable[Pair] = ()) -> None:
        """The paths to these nodes, and these edges between them."""
        self._fetch_nodes(nodes, with_ancestors=True)
        found = [(parent, node) for node, (parent, _, _) in self.nodes.items() if parent != NOWHERE]
        self._fetch_links([(*edge, None) for edge in (*found, *edges)])

    def _fetch_nodes(self, nodes: Iterable[int], *, with_ancestors: bool) -> None:
        wanted, rows = {*nodes} - self.nodes.keys(), dict[int, Any]()
        while wanted:
            for pickled in self._ask("lineage", wanted, lambda node: node).values():
                rows |= self._wire.loads(pickled)
            wanted = {parent for parent, _, _ in rows.values() if with_ancestors} - {
                NOWHERE,
                *rows,
                *self.nodes,
            }
        self.nodes |= {node: (row[0], row[1], self._translator.state(row[2])) for node, row in rows.items()}

    def _fetch_links(self, edges: list[tuple[int, int, int | None]]) -> None:
        wanted = sorted({*edges} - self._links.keys(), key=lambda edge: edge[0] % len(self._workers))
        answers = self._ask("links", wanted, lambda edge: edge[0])
        found = [links for _, pickled in sorted(answers.items()) for links in self._wire.loads(pickled)]
        self._links |= zip(wanted, found, strict=True)

    def _ask(self, method: str, items: Iterable[Any], node_of: Any) -> dict[int, Any]:
        by_owner = defaultdict(list)
        for item in items:
            by_owner[node_of(item) % len(self._workers)].append(item)
        return self._workers.call(method, {owner: [some] for owner, some in by_owner.items()})

    def paths(self, *, are_open: bool) -> Graph:
        """Of what has been fetched. If its nodes `are_open`, they may lead to what the search never saw."""
        onwards: dict[Any, list[int]] = defaultdict(list)
        graph = Graph(self)
        for source, target, number in self._links:
            if number is None:
                onwards[source].append(target)
        graph.states += [node for node, (parent, _, _) in self.nodes.items() if parent == NOWHERE]
        numbers = dict.fromkeys(graph.states, 0)
        graph.parents.extend(numbers.values())
        for node in graph.states:
            for target in onwards[node]:
                if self.nodes[target][0] == node and target not in numbers:
                    numbers[target] = len(graph.states)
                    graph.states.append(target)
                    graph.parents.append(numbers[node])
        for node in graph.states:
            graph.depths.append(self.nodes[node][1])  # type: ignore[index]
            graph.edge_targets.extend(numbers[target] for target in onwards[node])
            graph.first_edges.append(len(graph.edge_targets))
        graph.edge_numbers.extend([0] * len(graph.edge_targets))
        graph.unfinished |= set(numbers.values()) if are_open else set()
        return graph

    def cycle(self, back_edges: list[Pair]) -> list[Pair]:
        """The edges of one, if there is any. Often an edge that goes back leads to its own ancestor."""
        self._fetch_nodes([source for source, _ in back_edges], with_ancestors=True)
        for source, target in back_edges:
            way = [source]
            while way[-1] not in (target, NOWHERE):
                way.append(self.nodes[way[-1]][0])
            if way[-1] == target != NOWHERE:
                return [*pairwise([*reversed(way), target])]
        return self._cycle_by_peeling()

    def _cycle_by_peeling(self) -> list[Pair]:
        """See `shares.py`."""
        workers = self._workers
        workers.drop_batches()
        workers.superstep("count_arrivals")
        while any(workers.superstep("peel")):
            pass
        if not any(workers.superstep("point_forwards")):
            return []
        _, node = min(filter(None, workers.superstep("point_backwards")))
        way = [node]
        while len(set(way)) == len(way):
            way += workers.call("backwards", {(owner := way[-1] % len(workers)): [way[-1]]})[owner]
        end = next(index for index, node in enumerate(way) if node in way[:index])
        return [*pairwise(way[way.index(way[end]) : end + 1][::-1])]

    def whole(self, start: int, ending: Outcome) -> Graph:
        """Every node and edge, but no state. Each final node gets that `ending`, which only marks it."""
        shares, graph, addresses = self._workers.call_all("whole"), Graph(self), Addresses()
        count = len(shares)
        order = sorted(range(count), key=lambda owner: owner != start % count)
        offsets = dict(
            zip(order, accumulate((len(shares[owner][0]) for owner in order), initial=0), strict=False)
        )

        def number(node: int) -> int:
            return offsets[node % count] + node // count

        for owner in order:
            parents, truths, final_truths, unfinished, counts, targets, numbers, starved, theirs = shares[
                owner
            ]
            graph.states += range(owner, owner + count * len(parents), count)
            graph.parents.extend(0 if parent == NOWHERE else number(parent) for parent in parents)
            graph.truths += truths
            graph.final_truths |= {offsets[owner] + node: truth for node, truth in final_truths.items()}
            graph.unfinished |= {offsets[owner] + node for node in unfinished}
            bits = [addresses[address] for address in theirs]
            masks = {mask: sum(bit for at, bit in enumerate(bits) if mask >> at & 1) for mask in set(starved)}
            for node, (first, stop) in enumerate(pairwise(accumulate(counts, initial=0)), offsets[owner]):
                edges = [edge for edge in range(first, stop) if targets[edge] >= 0]
                if len(edges) < stop - first:
                    graph.unfinished.add(node)
                graph.edge_targets.extend([number(targets[edge]) for edge in edges])
                graph.edge_numbers.extend([numbers[edge] + 1 for edge in edges])
                graph.starved += [masks[starved[edge]] for edge in edges] if starved else []
                graph.first_edges.append(len(graph.edge_targets))
        graph.endings = dict.fromkeys(graph.final_truths, ending)
        return graph
