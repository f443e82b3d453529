"""Deciding a formula on a graph that may be unfinished, and finding the trace that shows why.

This is the labelling of Clarke, Emerson and Sistla, "Automatic Verification of Finite-State Concurrent
Systems Using Temporal Logic Specifications". But each formula has the nodes where it surely holds and those
where it possibly does. They differ because of nodes whose successors are not all known, and of atoms that are
neither true nor false.
"""

from array import array
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import compress
from typing import NamedTuple

from actions.explorer.atoms import holds
from actions.explorer.fairness import fair_cycle, has_fair_cycle
from actions.explorer.formulas import TRUE, Always, And, Formula, Holds, Not, Until
from actions.explorer.graph import Graph
from actions.explorer.paths import Onwards, Path, cyclic_components, shortest_path

Nodes = bytes
"""A set of nodes: 1 for each member, and 0 for the others."""

_NEGATION = bytes([1]) + bytes(255)


class Evidence(NamedTuple):
    path: Path
    cycle: Sequence[int] = ()  # edges, from the end of the path and back to it


class Model:
    """A graph in which every path goes on for ever: a last state leads to its ending, and that to itself.

    Endings are numbered after the states. So no verdict hangs on whether the last step of a run happens to be
    the one that stores, or a `complete` after it.
    """

    def __init__(self, graph: Graph, *, in_doubt: bool) -> None:
        """If it is `in_doubt`, any state may have more successors."""
        self.graph, self.states = graph, len(graph)
        self._endings = {node: self.states + index for index, node in enumerate(graph.endings)}
        self.size = self.states + len(self._endings)
        self._truths = graph.truths + [graph.final_truths[node] for node in self._endings]
        is_open = bytearray([in_doubt]) * graph.expanded + bytes([1]) * (self.states - graph.expanded)
        for node in graph.unfinished:
            is_open[node] = True
        for node in self._endings:
            is_open[node] = False
        self._open = bytes(is_open).ljust(self.size, b"\0")
        self.start = self._endings.get(0, 0)  # an action that can do nothing at all has ended from the start
        self._decided: dict[tuple[Formula, bool], Nodes] = {}

    def onwards(self, node: int) -> Sequence[int]:
        if node >= self.states or node in self._endings:
            return (self._endings.get(node, node),)
        return self.graph.targets(node)

    def verdict(self, formula: Formula, node: int) -> bool | None:
        if self._holds_at(formula, node, surely=True):
            return True
        return None if self._holds_at(formula, node, surely=False) else False

    def _holds_at(self, formula: Formula, node: int, *, surely: bool) -> bool:
        match formula:
            case Not(operand):
                return not self._holds_at(operand, node, surely=not surely)
            case And(operands):
                return all(self._holds_at(operand, node, surely=surely) for operand in operands)
            case Until(before, goal) if before is TRUE and node == 0:  # which reaches every node
                return 1 in self.where(goal, surely=surely) or (not surely and 1 in self._open)
        return bool(self.where(formula, surely=surely)[node])

    def where(self, formula: Formula, *, surely: bool) -> Nodes:
        key = formula, surely or self._is_certain
        if key not in self._decided:
            self._decided[key] = self._where(*key)
        return self._decided[key]

    @cached_property
    def _is_certain(self) -> bool:
        evens = int("01" * max(self._truths).bit_length() or "0", 2)
        return 1 not in self._open and all(truth & evens == truth >> 1 & evens for truth in set(self._truths))

    def _where(self, formula: Formula, surely: bool) -> Nodes:
        match formula:
            case Holds(atom):
                meaning = {truth: holds(truth, atom, surely=surely) for truth in set(self._truths)}
                return bytes(map(meaning.__getitem__, self._truths))
            case Not(operand):
                return self.where(operand, surely=not surely).translate(_NEGATION)
            case And(operands):
                return self._common(*[self.where(operand, surely=surely) for operand in operands])
            case Until(before, goal):
                goals = self._members(self.where(goal, surely=surely))
                return self._reaching(goals, self.where(before, surely=surely), surely)
            case Always(operand):
                allowed = self.where(operand, surely=surely)
                return self._reaching(
                    (node for loop in self._loops(allowed) for node in loop), allowed, surely
                )

    def _common(self, *sets: Nodes) -> Nodes:
        common = int.from_bytes(bytes([1]) * self.size)
        for nodes in sets:
            common &= int.from_bytes(nodes)
        return common.to_bytes(self.size)

    def _members(self, nodes: Nodes) -> Iterator[int]:
        return compress(range(self.size), nodes)

    def _reaching(self, goals: Iterator[int], allowed: Nodes, surely: bool) -> Nodes:
        """The goals, and the nodes that lead to one through allowed nodes. An open node possibly does."""
        reached, pending = bytearray(self.size), array("I", goals)
        if not surely:
            pending.extend(self._members(self._common(self._open, allowed)))
        for node in pending:
            reached[node] = True
        latest, earlier, sources = self._arrivals
        while pending:
            arrival = latest[pending.pop()]
            while arrival:
                if allowed[source := sources[arrival]] and not reached[source]:
                    reached[source] = True
                    pending.append(source)
                arrival = earlier[arrival]
        return bytes(reached)

    @cached_property
    def _arrivals(self) -> tuple[Sequence[int], Sequence[int], Sequence[int]]:
        """The edges backwards: each node's latest arrival; each arrival's predecessor (or 0) and source."""
        latest, earlier, sources = array("I", bytes(4 * self.size)), array("I", [0]), array("I", [0])
        for node in range(self.size):
            for target in self.onwards(node):
                earlier.append(latest[target])
                latest[target] = len(sources)
                sources.append(node)
        return latest, earlier, sources

    def _loops(self, allowed: Nodes) -> Iterator[Sequence[int]]:
        """The components of the allowed nodes in which a fair trace can stay for ever."""
        for component in cyclic_components(self.size, self._members(allowed), self._among(allowed)):
            if component[0] >= self.states or has_fair_cycle(self.graph, component):
                yield component

    def _among(self, nodes: Nodes) -> Onwards:
        return lambda node: [target for target in self.onwards(node) if nodes[target]]

    def evidence(self, formula: Formula, node: int) -> Evidence | None:
        """A trace from the node that shows the formula's verdict there. None if no one trace can."""
        verdict = self.verdict(formula, node)
        match formula:
            case Not(operand):
                return self.evidence(operand, node)
            case And(operands):
                deciding = (operand for operand in operands if self.verdict(operand, node) is verdict)
                return next(filter(None, (self.evidence(operand, node) for operand in deciding)), None)
            case Until() if verdict:
                path = self._path_to_the_goal(formula, node)
                more = self.evidence(formula.goal, path[-1]) or Evidence(path[-1:])
                return Evidence(path + more.path[1:], more.cycle)
            case Always(operand) if verdict:
                return self._for_ever(self.where(operand, surely=True), node)
        return None

    def _path_to_the_goal(self, until: Until, node: int) -> Path:
        goals = self.where(until.goal, surely=True)
        if until.before is TRUE and node == 0:
            if (goal := goals.index(1)) < self.states:
                return self.graph.path_to(goal)
            return [*self.graph.path_to([*self._endings][goal - self.states]), goal]
        path = shortest_path(node, self._among(self.where(until, surely=True)), goals.__getitem__)
        assert path is not None
        return path

    def _for_ever(self, allowed: Nodes, node: int) -> Evidence:
        """A run that ends, if there is one, and otherwise a loop."""
        onwards = self._among(allowed)
        if path := shortest_path(node, onwards, lambda last: last >= self.states):
            return Evidence(path)
        loops = {member: loop for loop in self._loops(allowed) for member in loop}
        path = shortest_path(node, onwards, loops.__contains__)
        assert path is not None
        return Evidence(path, fair_cycle(self.graph, path[-1], set(loops[path[-1]])))
