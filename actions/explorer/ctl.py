"""Deciding a formula on a graph that may be unfinished, and finding the trace that shows why.

Each formula has the nodes where it surely holds and those where it possibly does. They differ only
because of nodes whose successors are not all known.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from actions.explorer.formulas import And, Formula, Holds, Not, Until
from actions.explorer.graph import Graph, Path, lasso, shortest_path


class Evidence(NamedTuple):
    path: Path
    lasso: tuple[Path, Path] | None = None  # from the end of the path


class Model:
    """A graph in which every path goes on for ever: a last state leads to its ending, and that to itself."""

    def __init__(self, graph: Graph, holding: Sequence[set[int]], is_open: Callable[[int], bool]) -> None:
        self.graph, self.holding = graph, holding
        self.nodes = {*range(len(graph)), *(~node for node in graph.endings)}
        self.open = {node for node in range(len(graph)) if node not in graph.endings and is_open(node)}
        # An action that can do nothing at all has ended from the start.
        self.start = ~0 if 0 in graph.endings else 0
        self._sources: dict[int, list[int]] = defaultdict(list)
        for node in self.nodes:
            for target in self.onwards(node):
                self._sources[target].append(node)
        self._decided: dict[tuple[Formula, bool], set[int]] = {}

    def onwards(self, node: int) -> Iterable[int]:
        if node < 0:
            return (node,)
        return (~node,) if node in self.graph.endings else self.graph.targets(node)

    def verdict(self, formula: Formula, node: int) -> bool | None:
        if node in self.where(formula, surely=True):
            return True
        return None if node in self.where(formula, surely=False) else False

    def where(self, formula: Formula, *, surely: bool) -> set[int]:
        key = formula, surely or not self.open
        if key not in self._decided:
            self._decided[key] = self._where(*key)
        return self._decided[key]

    def _where(self, formula: Formula, surely: bool) -> set[int]:
        match formula:
            case Holds(atom):
                return self.holding[atom]
            case Not(operand):
                return self.nodes - self.where(operand, surely=not surely)
            case And(operands):
                return self.nodes.intersection(*[self.where(operand, surely=surely) for operand in operands])
            case Until(universal, before, goal):
                allowed, reached = self.where(before, surely=surely), self.where(goal, surely=surely)
                if not universal:
                    return self._backwards(
                        reached if surely else reached | (self.open & allowed), allowed, None
                    )
                needed = Counter({node: sum(1 for _ in self.onwards(node)) for node in allowed})
                if surely:
                    return self._backwards(reached, allowed - self.open, needed)
                return self._backwards(
                    reached | {node for node in allowed if not needed[node]}, allowed, needed
                )

    def _backwards(self, reached: set[int], allowed: set[int], needed: Counter[int] | None) -> set[int]:
        """Adds each allowed node of which enough successors are reached: as many as `needed`, or else one."""
        reached, pending = set(reached), list(reached)
        while pending:
            for source in self._sources[pending.pop()]:
                if source in allowed and source not in reached:
                    if needed is not None:
                        needed[source] -= 1
                    if needed is None or not needed[source]:
                        reached.add(source)
                        pending.append(source)
        return reached

    def evidence(self, formula: Formula, node: int) -> Evidence | None:
        """A trace from the node that shows the formula's verdict there. None if no one trace can."""
        holds = self.verdict(formula, node)
        match formula:
            case Not(operand):
                return self.evidence(operand, node)
            case And(operands):
                deciding = (operand for operand in operands if self.verdict(operand, node) is holds)
                return next(filter(None, (self.evidence(operand, node) for operand in deciding)), None)
            case Until(universal=False) if holds:
                return self._example(formula, node)
            case Until(universal=True) if holds is False:
                return self._counterexample(formula, node)
        return None

    def _example(self, until: Until, node: int) -> Evidence:
        goal = self.where(until.goal, surely=True)
        path = shortest_path(node, self._among(self.where(until, surely=True)), goal.__contains__)
        assert path is not None
        return self._continued(path, until.goal)

    def _counterexample(self, until: Until, node: int) -> Evidence:
        """The goal is not met before the first operand fails, or the run ends, or it loops."""
        onwards = self._among(self.nodes - self.where(until, surely=False))
        before = self.where(until.before, surely=False)
        if path := shortest_path(node, onwards, lambda last: last < 0 or last not in before):
            return self._continued(path, until.before)
        found = lasso(node, onwards)
        assert found is not None
        return Evidence([node], found)

    def _among(self, nodes: set[int]) -> Callable[[int], list[int]]:
        return lambda node: [target for target in self.onwards(node) if target in nodes]

    def _continued(self, path: Path, formula: Formula) -> Evidence:
        more = self.evidence(formula, path[-1])
        return Evidence(path) if more is None else Evidence(path + more.path[1:], more.lasso)
