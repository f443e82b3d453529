"""One worker's share of a search: its states, their edges, and the batches that it trades with the others.

A node is known everywhere as its number times the number of workers, plus its owner's index.
"""

import time
from array import array
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from actions.explorer.atoms import Atoms
from actions.explorer.cluster import hosts
from actions.explorer.cluster.shipping import Shipment, unpacked
from actions.explorer.cluster.translation import translator_for
from actions.explorer.outcomes import distinction, is_endless
from actions.explorer.reduced import Assumptions, Reduced
from actions.explorer.searches import system_for
from actions.explorer.system import Ending, Expansion, Key, Question, Violated
from actions.runs.ending import as_reported

NOWHERE = -1  # in place of a node: the target of an edge that was cut, or the parent of the start

_NARROW = 200  # states
_SAMPLED = 2_000  # states, to say what multiplies them


class Batch(NamedTuple):
    """From one worker to another, in one superstep."""

    news: Any  # see `Translator`
    states: list[Key]
    parents: Sequence[int]
    depths: Sequence[int]
    hints: dict[int, tuple[int, int]]  # by a state's index
    replies: Sequence[int]  # for each state of the last batch the other way, its node
    expanded: int  # how many nodes the sender had expanded when it replied


@dataclass
class Report:
    """To the client, after each superstep."""

    states: int = 0
    frontier: int = 0
    steps: int = 0
    work: int = 0
    sent: int = 0  # bytes
    is_busy: bool = False  # whether anything is left to expand, or on its way
    has_speculated: bool = False
    is_violated: bool = False
    must_restart: bool = False  # at once, since its numbers no longer mean what the others think
    is_full: bool = False  # its worker is nearly out of memory
    goes_back: bool = False
    cuts: dict[str, None] = field(default_factory=dict)
    # The nodes that are the first here to have an outcome, or to make the atoms so.
    firsts: dict[Hashable, int] = field(default_factory=dict)


class Partition:
    def __init__(
        self,
        search: str,
        index: int,
        workers: int,
        shipment: Shipment,
        outlines: list[hosts.Outline],
        question: Question,
    ) -> None:
        def ask(*question: Any) -> Any:
            return hosts.ask(search, index, self.wire, question)

        self.index, self.workers = index, workers
        self.program, terms, self.wire = unpacked(shipment, [hosts.Proxy(each, ask) for each in outlines])
        self.question = replace(question, atoms=Atoms(terms) if terms else None)
        self.assumptions: Assumptions | None = None
        self._sent = 0

    def learnt(self, scouts: bool) -> bytes:
        """What the next round has to allow for."""
        if scouts and not self.report.must_restart:
            with suppress(Violated):
                self.system.scout()
        return self.wire.dumps((self.assumptions, self.question.atoms and self.question.atoms.findings()))

    def begin(self, learnt: bytes, afresh: bool) -> Report:
        """A new round; if `afresh`, with a new transition system too."""
        assumptions, tokens = self.wire.loads(learnt)
        if self.question.atoms is not None:
            self.question.atoms.variables.tokens |= tokens
        if afresh:
            self.assumptions = assumptions
            self.system = system_for(self.program, self.question, assumptions)
        elif self.assumptions is not None:
            self.assumptions.ordered |= assumptions.ordered
        self.translator = translator_for(self.system)
        self.states, self._numbers = list[Key](), dict[Key, int]()
        self.parents, self.depths, self.truths = array("q"), array("q"), list[int]()
        # A node has one expansion, and a second if the cycle proviso asks for the rest. Both are numbered.
        self.expansions, self.rests, self.first_edges = array("I"), dict[int, int](), array("q", [0])
        self.targets, self.edge_numbers, self.starved = array("q"), array("I"), list[int]()
        self.final_truths, self.unfinished, self.expanded = dict[int, int](), set[int](), 0
        self.outboxes: dict[int, Any] = {}
        self._awaited: list[tuple[range, list[int], list[tuple[int, int]]]] = []
        self.report, progress = Report(is_busy=True), self.question.progress
        progress.steps = progress.work = 0
        try:
            start = self.system.begin()
            self._hints = self.system.chains.hints if isinstance(self.system, Reduced) else {}
            if self.translator.hash(start) % self.workers == self.index:
                self.report.firsts["start"] = self._node(start, NOWHERE, 0)
        except Violated:
            self.report.must_restart = True
        return self.report

    def step(self, seconds: float, most: int, inboxes: dict[int, bytes]) -> Report:
        """Takes in the batches of the last superstep, and expands up to `most` nodes for so long."""
        report, progress = self.report, self.question.progress
        report.firsts, deadline = {}, time.monotonic() + seconds
        self._leaving: dict[Key, int] = {}  # the successors that others own, each with its index
        self._routes: list[tuple[int, int]] = []  # for each of those, its owner and its place in the batch
        self._batches = [Batch(None, [], array("q"), array("q"), {}, (), 0) for _ in range(self.workers)]
        first_edge, self._partial = len(self.targets), list[int]()
        try:
            batches = {peer: Batch(*self.wire.loads(pickled)) for peer, pickled in inboxes.items()}
            replies, expanded = (
                {peer: self._receive(peer, batch) for peer, batch in batches.items()},
                self.expanded,
            )
            for node in self._resolve(batches):
                self._expand_the_rest(node)
            # Only one level, unless that is narrow. Or one worker would run ahead while the others wait.
            last = self.expanded + min(most, max(len(self.states) - self.expanded, _NARROW))
            while self.expanded < min(len(self.states), last) and time.monotonic() < deadline:
                self._expand(self.expanded)
                self.expanded += 1
            news = self.translator.news()
        except Violated:
            report.must_restart = True
            return report
        self._awaited.append((range(first_edge, len(self.targets)), self._partial, self._routes))
        for peer, batch in enumerate(self._batches):
            if peer != self.index:
                batch = batch._replace(news=news, replies=replies.get(peer, ()), expanded=expanded)
                self.outboxes[peer] = self.wire.dumps(tuple(batch))
                self._sent += len(self.outboxes[peer])
        report.states, report.frontier = len(self.states), len(self.states) - self.expanded
        report.steps, report.work, report.sent = progress.steps, progress.work, self._sent
        report.is_busy = bool(report.frontier or news or any(routes for _, _, routes in self._awaited))
        report.has_speculated, report.is_violated = self.system.has_speculated, self.system.is_violated
        report.must_restart = (
            isinstance(self.system, Reduced) and self.system.states.vectors.shapes.is_violated
        )
        return report

    def take(self, peer: int) -> Any:
        return self.outboxes.pop(peer, None)

    def _receive(self, peer: int, batch: Batch) -> Sequence[int]:
        if batch.news is not None:
            self.translator.learn(peer, batch.news)
        states = self.translator.imported(peer, batch.states) if batch.states else []
        self._hints |= {states[index]: hint for index, hint in batch.hints.items()}
        known, nodes = self._numbers.get, array("q")
        for state, parent, depth in zip(states, batch.parents, batch.depths, strict=True):
            nodes.append(node if (node := known(state)) is not None else self._node(state, parent, depth))
        return nodes

    def _resolve(self, batches: dict[int, Batch]) -> Iterator[int]:
        """Fills in the edges of two supersteps ago. Gives the nodes that break the cycle proviso."""
        if len(self._awaited) < 2:
            return
        edges, partial, routes = self._awaited.pop(0)
        nodes = [batches[peer].replies[at] for peer, at in routes]
        targets = [
            nodes[-2 - target] if target < NOWHERE else target
            for target in self.targets[edges.start : edges.stop]
        ]
        self.targets[edges.start : edges.stop] = array("q", targets)
        past = {node for node in nodes if 0 <= node // self.workers < batches[node % self.workers].expanded}
        self.report.goes_back |= bool(past)
        for number in partial:
            if all(target in past or target % self.workers == self.index for target in self.onwards(number)):
                yield number

    def onwards(self, number: int) -> Sequence[int]:
        """The targets of an expanded node's edges."""
        first_edges, expansion = self.first_edges, self.expansions[number]
        targets = self.targets[first_edges[expansion] : first_edges[expansion + 1]]
        if (rest := self.rests.get(number)) is not None:
            targets += self.targets[first_edges[rest] : first_edges[rest + 1]]
        return targets

    def _node(self, state: Key, parent: int, depth: int) -> int:
        if depth > self.question.max_steps:
            self.report.cuts[self.question.out_of_steps] = None
            return NOWHERE
        node = len(self.states) * self.workers + self.index
        if self.question.atoms is not None:
            self.truths.append(truth := self.system.truth(state))
            self.report.firsts.setdefault(("truth", truth), node)
        self.states.append(state)
        self.parents.append(parent)
        self.depths.append(depth)
        self._numbers[state] = node
        return node

    def _expand(self, number: int) -> None:
        expansion = self.system.expand(self.states[number], self._numbers)
        self.expansions.append(len(self.first_edges) - 1)
        targets = self._add_edges(number, expansion)
        if not expansion.successors and not expansion.cuts:
            if ending := self.system.ending(self.states[number]):
                self._end(number, ending)
            return
        own = number * self.workers + self.index
        if not expansion.is_partial or expansion.cuts or NOWHERE in targets or max(targets) > own:
            return
        if min(targets) < NOWHERE:  # their owners will say whether any is yet to be expanded
            self._partial.append(number)
        else:
            self._expand_the_rest(number)

    def _expand_the_rest(self, number: int) -> None:
        expansion = self.system.expand_the_rest(self.states[number])
        self.rests[number] = len(self.first_edges) - 1
        self._add_edges(number, expansion)

    def _add_edges(self, number: int, expansion: Expansion) -> list[int]:
        own, known, leaving = number * self.workers + self.index, self._numbers.get, self._leaving.get
        targets, edge_numbers = [], self.edge_numbers
        for state, edge in expansion.successors:
            if (target := leaving(state) or known(state)) is None:
                target = self._new(state, own, self.depths[number] + edge.steps)
            elif 0 <= target <= own:
                self.report.goes_back = True
            targets.append(target)
            edge_numbers.append(edge.number)
        self.targets.fromlist(targets)
        self.first_edges.append(len(self.targets))
        self.starved += expansion.starved
        if expansion.cuts:
            self.report.cuts |= dict.fromkeys(expansion.cuts)
            self.unfinished.add(number)
        return targets

    def _new(self, state: Key, parent: int, depth: int) -> int:
        """Its node; or if another worker owns it, a number below `NOWHERE` until that one has replied."""
        if (owner := self.translator.hash(state) % self.workers) == self.index:
            return self._node(state, parent, depth)
        batch: Any = self._batches[owner]
        if self._hints and (hint := self._hints.pop(state, None)):
            batch.hints[len(batch.states)] = hint
        self._routes.append((owner, len(batch.states)))
        batch.states.append(state)
        batch.parents.append(parent)
        batch.depths.append(depth)
        target = self._leaving[state] = -1 - len(self._routes)
        return target

    def _end(self, number: int, ending: Ending) -> None:
        node, outcome = number * self.workers + self.index, as_reported(self.program, ending.outcome)
        shown, waits = distinction(self.program, outcome)
        self.final_truths[number] = ending.truth
        self.report.firsts.setdefault(("outcome", shown, *sorted(map(str, waits)), is_endless(outcome)), node)
        if self.question.atoms is not None:
            self.report.firsts.setdefault(("final truth", ending.truth), node)

    def causes(self) -> list[str]:
        return self.system.causes(self.states[:: 1 + len(self.states) // _SAMPLED]) if self.states else []
