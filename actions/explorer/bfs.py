"""Breadth-first search of a transition system. It starts again whenever the system has assumed too much."""

from collections.abc import Callable, Hashable
from itertools import islice

from actions import limits
from actions.explorer.graph import Graph
from actions.explorer.outcomes import distinction, is_endless
from actions.explorer.system import STEPS_PER_STATE, Ending, Expansion, Key, Question, System, Violated
from actions.runs.ending import as_reported
from actions.runs.program import Program

_GRACE = 200  # states that a violated search goes on for at least, to learn more before it starts again
_LAST_LOOK = 2_000  # states of the frontier in which a search that is cut short still looks for endings
_SAMPLED = 2_000  # states, to say what multiplies them


class Search:
    def __init__(self, program: Program, question: Question, new_system: Callable[[], System]) -> None:
        self.program, self.question, self.progress = program, question, question.progress
        self.interrupted, self.rounds = False, 0
        self._new_system = new_system
        self._clear(new_system())

    @property
    def size(self) -> float:
        """What counts against the limit on states."""
        return max(len(self.graph), self.progress.work / STEPS_PER_STATE)

    @property
    def states(self) -> int:
        return len(self.graph)

    @property
    def is_finished(self) -> bool:
        return self.graph.expanded == len(self.graph)

    @property
    def has_speculated(self) -> bool:
        return self.system.has_speculated

    @property
    def is_violated(self) -> bool:
        return self.system.is_violated

    @property
    def complete(self) -> bool:
        return self.is_finished and not self.cuts and not self.is_violated

    @property
    def shares(self) -> tuple[dict[str, int], ...]:
        """On a cluster, what each worker holds and has sent."""
        return ()

    def look(self) -> None:
        """Brings `graph` up to date, which here it always is."""

    def run(self, enough: Callable[[], bool] = lambda: False) -> None:
        """Goes on until nothing is left, a limit is reached, or it has found `enough` for its caller."""
        try:
            with limits.watching_memory():
                while not self._round(enough):
                    pass
        except (KeyboardInterrupt, limits.Runaway) as interruption:
            self.interrupted = isinstance(interruption, KeyboardInterrupt)
            self.cuts["interrupted" if self.interrupted else str(interruption)] = None
            self.graph.close_abruptly()
        self._numbers.clear()

    def causes(self) -> tuple[str, ...]:
        """What multiplies the states of a search that could not finish."""
        states = self.graph.states
        return tuple(self.system.causes(states[:: 1 + len(states) // _SAMPLED])) if self.cuts else ()

    def _clear(self, system: System) -> None:
        self.system, self.graph = system, Graph(system)
        self.outcomes: dict[Hashable, int] = {}  # the first node that has each
        self.endless: list[int] = []  # the nodes at which an indivisible action loops for ever
        self.cuts: dict[str, None] = {}  # why the search is not complete
        self.goes_back = False  # whether any edge does, as one of every cycle must
        self._numbers: dict[Key, int] = {}
        self.progress.steps = self.progress.work = self.progress.outcomes = 0

    def _round(self, enough: Callable[[], bool]) -> bool:
        """False if it must be done again."""
        self._clear(system := self.system)
        self.rounds += 1
        try:
            if system.is_violated:
                system.scout()
            self._add_node(system.begin(), 0, 0)
            node, deadline, states = 0, None, self.graph.states
            while node < len(states) and not self._is_spent():
                if system.is_violated:
                    deadline = deadline or node + node // 4 + _GRACE
                    if node > deadline:
                        break
                elif enough():
                    break
                self._expand(node)
                node += 1
            if self.cuts and not system.is_violated:
                self._end_the_frontier()
        except Violated:
            self._clear(self._new_system())
            return False
        return not system.is_violated

    def _is_spent(self) -> bool:
        if self.progress.work > self.question.max_work:
            self.cuts[self.question.out_of_work] = None
        return self.question.out_of_work in self.cuts or self.question.out_of_states in self.cuts

    def _expand(self, node: int) -> None:
        graph, state = self.graph, self.graph.states[node]
        expansion = self.system.expand(state, self._numbers)
        if not expansion.successors and not expansion.cuts:
            if ending := self.system.ending(state):
                self._end(node, ending)
        # The cycle proviso: steps are put off only for the sake of a state that is yet to be expanded.
        elif not self._add_edges(node, expansion) and expansion.is_partial and node not in graph.unfinished:
            self._add_edges(node, self.system.expand_the_rest(state))
        graph.first_edges.append(len(graph.edge_targets))
        self.progress.states, self.progress.frontier = len(graph.states), len(graph.states) - node - 1

    def _add_edges(self, node: int, expansion: Expansion) -> bool:
        """Tells whether any leads forwards."""
        graph, question, numbers = self.graph, self.question, self._numbers
        targets, edge_numbers, first = graph.edge_targets, graph.edge_numbers, len(graph.edge_targets)
        for reason in expansion.cuts:
            self._cut(node, reason)
        for index, (state, edge) in enumerate(expansion.successors):
            if (target := numbers.get(state)) is None:
                target, depth = len(graph.states), graph.depths[node] + edge.steps
                if depth > question.max_steps or target == question.max_states:
                    self._cut(
                        node, question.out_of_steps if depth > question.max_steps else question.out_of_states
                    )
                    continue
            targets.append(target)
            edge_numbers.append(edge.number)
            if question.fair:
                graph.starved.append(expansion.starved[index])
            if target == len(graph.states):
                self._add_node(state, node, depth)
        added = targets[first:]
        self.goes_back = self.goes_back or (bool(added) and min(added) <= node)
        return bool(added) and max(added) > node

    def _add_node(self, state: Key, parent: int, depth: int) -> None:
        graph = self.graph
        if self.question.atoms is not None:
            graph.truths.append(self.system.truth(state))
        graph.depths.append(depth)
        graph.parents.append(parent)
        self._numbers[state] = len(graph.states)
        graph.states.append(state)

    def _cut(self, node: int, reason: str) -> None:
        self.cuts[reason] = None
        self.graph.unfinished.add(node)

    def _end_the_frontier(self) -> None:
        """Past a limit no state is added, but those that are final still count."""
        for node in islice(range(self.graph.expanded, len(self.graph)), _LAST_LOOK):
            if ending := self.system.ending(self.graph.states[node]):
                self._end(node, ending)

    def _end(self, node: int, ending: Ending) -> None:
        if is_endless(ending.outcome):
            self.endless.append(node)
        outcome = as_reported(self.program, ending.outcome)
        first = self.outcomes.setdefault(distinction(self.program, outcome), node)
        self.graph.final_truths[node] = ending.truth
        self.graph.endings[node] = self.graph.endings.get(first, outcome)
        self.progress.outcomes = len(self.outcomes)
