"""A breadth-first search over the machine's own successors."""

from collections import deque
from collections.abc import Callable, Hashable
from contextlib import suppress
from random import Random

from actions import limits
from actions.explorer.foresight import Foresight
from actions.explorer.graph import Graph
from actions.explorer.outcomes import distinction, is_endless
from actions.explorer.progress import Progress
from actions.explorer.reduction import Reduction
from actions.explorer.sampling import random_steps
from actions.explorer.stretches import SHORTEST, Stretches
from actions.limits import LimitReached
from actions.machine.configurations import Ended
from actions.machine.state import State
from actions.machine.successors import Redex, Successors
from actions.runs.ending import as_reported, outcome_at
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.syntax.printer import inline

MAX_STATES = 500_000
MAX_STEPS = 2_000_000  # of one trace
STEPS_PER_STATE = 200  # that the whole search may take, so that the limit on states also bounds the time

_SCOUTED = 64  # for so many steps of a long stretch, one is taken at random beside it
_GRACE = 500  # steps that a belied search goes on for at least, to learn more before it starts again


class Observer:
    """Is shown what the search finds."""

    def begin(self, search: "Search") -> None:
        """Forgets all that it was shown, since the search starts afresh."""

    def see(self, node: int, state: State) -> None:
        """A new node."""

    def see_ending(self, node: int, state: State, outcome: Outcome) -> None:
        """A node that turned out to have no successor."""


class Search:
    def __init__(
        self,
        program: Program,
        *,
        reduce: bool = True,
        branching: bool = False,
        max_states: int | None = None,
        max_steps: int | None = None,
        observer: Observer | None = None,
        progress: Progress | None = None,
    ) -> None:
        self.program, self.start = program, program.start()
        self.max_states = MAX_STATES if max_states is None else max_states
        self.max_steps = MAX_STEPS if max_steps is None else max_steps
        self.machine = program.machine.within(min(self.max_steps, self.max_states * STEPS_PER_STATE))
        self.foresight = Foresight(has_events=bool(self.machine.events_in(self.start)))
        self._reduction = Reduction(self.foresight, branching=branching) if reduce else None
        self.observer, self.progress = observer or Observer(), progress or Progress()
        self.interrupted = False
        self._begin()

    @property
    def states(self) -> int:
        """How many it has kept. The one that took it past the limit does not count."""
        return min(len(self.graph), self.max_states)

    @property
    def size(self) -> float:
        """What counts against the limit on states."""
        return max(len(self.graph), self.progress.work / STEPS_PER_STATE)

    @property
    def complete(self) -> bool:
        return not self.cuts and not self._frontier and not self.foresight.belied

    def run(self, enough: Callable[[], bool] = lambda: False) -> None:
        """Goes on until nothing is left, a limit is reached, or it has found `enough` for its caller."""
        try:
            while not self._round(enough):
                self._begin()
            if self.size > self.max_states:
                self._end_the_frontier()
        except KeyboardInterrupt:
            self.interrupted = True
            self.cuts["interrupted"] = None
        except MemoryError:
            self._frontier.clear()
            self.cuts["ran out of memory"] = None

    def _begin(self) -> None:
        self.graph = Graph()
        self.outcomes: dict[Hashable, int] = {}  # the first node that has each
        self.endless: list[int] = []  # the nodes at which an indivisible action loops for ever
        self.cuts: dict[str, None] = {}  # why the search is not complete
        self._frontier: deque[tuple[State, int]] = deque()  # each with how long a stretch from it may be
        self.progress.steps = self.progress.work = self.progress.outcomes = 0
        self._stretches = Stretches(
            self.machine,
            self._reduction,
            self.graph.numbers,
            self.progress,
            self.max_states * STEPS_PER_STATE,
        )
        self.observer.begin(self)
        self._add_node(self.start, 0, 0, SHORTEST)
        self.foresight.belied = False

    def _round(self, enough: Callable[[], bool]) -> bool:
        """False if it must be done again, because it reduced on a hope that proved false."""
        deadline = None
        while self._frontier and not self._is_spent():
            if self.foresight.belied:
                deadline = deadline or self.progress.steps + self.progress.steps // 4 + _GRACE
                if self.progress.steps > deadline:
                    break
            elif enough():
                break
            self._expand(self.graph.expanded, *self._frontier[0])
            self.graph.close_node()
            self._frontier.popleft()
        return not self.foresight.belied

    def _end_the_frontier(self) -> None:
        """Past the limit no state is added, but those that are final still count."""
        for node, (state, _) in enumerate(self._frontier, self.graph.expanded):
            if isinstance(state.performers[0].focus, Ended):
                with suppress(LimitReached):
                    if not (successors := self.machine.successors(state)):
                        self._end(node, successors)

    def _is_spent(self) -> bool:
        if self.size <= self.max_states:
            return False
        limit = f"the limit of {self.max_states:,} states (--max-states)"
        steps = f"used up the {self.max_states * STEPS_PER_STATE:,} steps that go with"
        self._cut(f"{'reached' if len(self.graph) > self.max_states else steps} {limit}")
        return True

    def _cut(self, reason: str) -> None:
        self.cuts[reason] = None
        self.graph.unfinished.add(self.graph.expanded)

    def _expand(self, node: int, state: State, span: int) -> None:
        successors = self.machine.successors(state)
        try:
            if not successors:
                self._end(node, successors)
            elif self.graph.depths[node] >= self.max_steps:
                self._cut(f"a trace reached the limit of {self.max_steps:,} steps (--max-steps)")
            else:
                self._branch(node, successors, span)
        except LimitReached as limit:
            self._cut(str(limit))
        self.foresight.learn_waits(successors)
        self.progress.count(sites=successors.tried)

    def _branch(self, node: int, successors: Successors, span: int) -> None:
        try:
            chosen = self._reduction.ample(successors) if self._reduction else successors.all_redexes()
        except LimitReached as limit:
            self._cut(str(limit))
            chosen = successors.all_redexes()  # those that were found before it
        goes_back = [self._follow(node, redex, span) for redex in chosen]
        # Every cycle has an edge that goes back. Taking all steps there keeps a loop from hiding the rest.
        if any(goes_back):
            for redex in successors.redexes():
                if redex not in chosen:
                    self._follow(node, redex, SHORTEST)
        elif span > SHORTEST and len(chosen) < len(successors.all_redexes()):
            self._scout(successors.state, SHORTEST + span // _SCOUTED)

    def _scout(self, state: State, most: int) -> None:
        """A loop that never repeats a state would put steps off for ever. This learns what they would do."""
        for step in random_steps(self.machine, state, most, Random(len(self.graph))):
            self.foresight.take(step)

    def _follow(self, node: int, redex: Redex, span: int) -> bool:
        """Adds an edge for each step of the redex, and tells whether any goes back."""
        graph, depth, goes_back = self.graph, self.graph.depths[node], False
        # Long stretches end at round depths, so that two which have run together end together.
        most = span if span == SHORTEST else span - depth % span
        for step in redex.drain():
            if self._is_spent():
                break
            end, route = self._stretches.starting_with(step, min(most, self.max_steps - depth))
            if (target := graph.numbers.get(end.fingerprint)) is None:
                target = self._add_node(
                    end, node, depth + route.length, 2 * span if route.length == most else SHORTEST
                )
            graph.add_edge(target, route)
            goes_back |= target <= node
        if redex.endless and redex.site:
            self._cut(
                f"`{inline(redex.site.action, 60)}` has infinitely many choices;"
                f" the first {limits.ENDLESS_CHOICES} were tried"
            )
        return goes_back

    def _add_node(self, state: State, parent: int, depth: int, span: int) -> int:
        self._frontier.append((state, span))
        self.observer.see(len(self.graph), state)
        node = self.graph.add_node(state.fingerprint, parent, depth)
        self.progress.states, self.progress.frontier = len(self.graph), len(self._frontier)
        return node

    def _end(self, node: int, successors: Successors) -> None:
        outcome = outcome_at(successors.state, successors.waiting, self.graph.depths[node])
        self.observer.see_ending(node, successors.state, outcome)
        if is_endless(outcome):
            self.endless.append(node)
        outcome = as_reported(self.program, outcome)
        first = self.outcomes.setdefault(distinction(self.program, outcome), node)
        self.graph.endings[node] = self.graph.endings.get(first, outcome)
        self.progress.outcomes = len(self.outcomes)
