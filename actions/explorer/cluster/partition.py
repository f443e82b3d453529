"""One worker's share of a search: its states, their edges, and the batches that it trades with the others.

A node is known everywhere as its number times the number of workers, plus its owner's index.

The cycle proviso needs an order that no cycle can keep to. One process has that of its queue, but here who
is expanded first is a matter of timing. So an edge *goes back* unless it leads to a node that is more steps
from the start. Steps that commute are as many in either order, so few edges do that are on no cycle.
"""

import time
from array import array
from collections import deque
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import compress, count, islice
from operator import le
from typing import Any

from actions.explorer.atoms import Atoms
from actions.explorer.cluster import hosts
from actions.explorer.cluster.batches import Awaited, Parcel, Reply, Successors, empty_batch, empty_reply
from actions.explorer.cluster.shipping import Shipment, unpacked
from actions.explorer.cluster.translation import translator_for
from actions.explorer.outcomes import distinction, is_endless
from actions.explorer.reduced import Assumptions, Reduced
from actions.explorer.searches import system_for
from actions.explorer.system import Ending, Expansion, Key, Question, Violated
from actions.runs.ending import as_reported

NOWHERE = (
    -1
)  # in place of a node: the target of an edge that is cut or unresolved, or the parent of the start

_NARROW = 200  # states
_AT_ONCE = 500  # states: enough to share the cost of a call, and few enough to stay in the processor's cache
_RECENT = 300_000  # successors that are remembered
_BACK_EDGES = 8
_SAMPLED = 2_000  # states, to say what multiplies them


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
    back_edges: list[tuple[int, int]] = field(default_factory=list)  # the first few, as pairs of nodes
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
        self.parents, self.depths, self.truths = array("q"), array("Q"), list[int]()
        # A node has one expansion, and a second if the cycle proviso asks for the rest. Both are numbered.
        self.expansions, self.rests, self.first_edges = array("I"), dict[int, int](), array("Q", [0])
        self.targets, self.edge_numbers, self.starved = array("q"), array("I"), list[int]()
        self.final_truths, self.unfinished, self.expanded = dict[int, int](), set[int](), 0
        self.outboxes: dict[int, Any] = {}
        self._awaited, self._successors = deque[Awaited](), Successors()
        self.report, progress = Report(is_busy=True), self.question.progress
        progress.steps = progress.work = 0
        try:
            start = self.system.begin()
            self._hints = self.system.chains.hints if isinstance(self.system, Reduced) else {}
            if self.translator.hashes([start])[0] % self.workers == self.index:
                self.report.firsts["start"] = self._node(start, NOWHERE, 0)
        except Violated:
            self.report.must_restart = True
        return self.report

    def step(self, seconds: float, most: int, inboxes: dict[int, bytes]) -> Report:
        """Takes in the batches of the last superstep, and expands up to `most` nodes for so long."""
        report, progress = self.report, self.question.progress
        report.firsts, deadline = {}, time.monotonic() + seconds
        if len(self._successors.places) > _RECENT:
            self._successors = Successors()
        self._edges = Awaited(self._successors, len(self.edge_numbers))
        self._unrouted: list[tuple[Key, int, int]] = []  # each with its parent and its depth
        self._batches = [empty_batch() for _ in range(self.workers)]
        try:
            parcels = {peer: self.wire.loads(pickled) for peer, pickled in inboxes.items()}
            replies = {peer: self._receive(peer, parcel) for peer, parcel in parcels.items()}
            for number in self._resolve(parcels):
                self.rests[number] = len(self.first_edges) - 1
                self._add_edges(number, self.system.expand_the_rest(self.states[number]))
            # Only one level, unless that is narrow. Or one worker would run ahead while the others wait.
            last = self.expanded + min(most, max(len(self.states) - self.expanded, _NARROW))
            self._route()
            while self.expanded < min(len(self.states), last) and time.monotonic() < deadline:
                self._expand(min(len(self.states), last, self.expanded + _AT_ONCE), deadline)
                self._route()
            news = self.translator.news()
        except Violated:
            report.must_restart = True
            return report
        for peer, batch in enumerate(self._batches):
            if peer != self.index:
                hinted = enumerate(batch.states if self._hints else ())
                hints = {index: self._hints.pop(state) for index, state in hinted if state in self._hints}
                parcel = Parcel(news, batch, hints, replies.get(peer) or empty_reply())
                self.outboxes[peer] = self.wire.dumps(parcel)
                self._sent += len(self.outboxes[peer])
        self.targets += array("q", [NOWHERE]) * len(self._edges.places)
        self._awaited.append(self._edges)
        report.states, report.frontier = len(self.states), len(self.states) - self.expanded
        report.steps, report.work, report.sent = progress.steps, progress.work, self._sent
        report.is_busy = bool(report.frontier or news or any(each.places for each in self._awaited))
        report.has_speculated, report.is_violated = self.system.has_speculated, self.system.is_violated
        report.must_restart = (
            isinstance(self.system, Reduced) and self.system.states.vectors.shapes.is_violated
        )
        return report

    def _route(self) -> None:
        """Puts each new successor in its owner's batch, or takes it in at once."""
        unrouted, own, self._unrouted = self._unrouted, [], []
        owners = [each % self.workers for each in self.translator.hashes([state for state, _, _ in unrouted])]
        for owner, successor in zip(owners, unrouted, strict=True):
            if owner == self.index:
                own.append(successor)
            else:
                states, parents, depths = self._batches[owner]
                states.append(successor[0])
                parents.append(successor[1])
                depths.append(successor[2])
        self._edges.owners += owners
        self._take_in(own, self._edges.own_reply)

    def _receive(self, peer: int, parcel: Parcel) -> Reply:
        if parcel.news is not None:
            self.translator.learn(peer, parcel.news)
        (theirs, parents, depths), reply, states = parcel.batch, empty_reply(), list[Key]()
        for first in range(0, len(theirs), _AT_ONCE):
            some = slice(first, first + _AT_ONCE)
            states += self.translator.imported(peer, theirs[some])
            self._take_in(zip(states[some], parents[some], depths[some], strict=True), reply)
        self._hints |= {states[index]: hint for index, hint in parcel.hints.items()}
        return reply

    def _take_in(self, successors: Iterable[tuple[Key, int, int]], reply: Reply) -> None:
        known, (nodes, depths) = self._numbers.get, reply
        for state, parent, depth in successors:
            if (node := known(state)) is None:
                node = self._node(state, parent, depth)
            else:
                depth = self.depths[node // self.workers]
            nodes.append(node)
            depths.append(depth)

    def _resolve(self, parcels: dict[int, Parcel]) -> Iterator[int]:
        """Fills in the edges of two supersteps ago. Gives the nodes that break the cycle proviso."""
        if len(self._awaited) < 2:
            return
        edges = self._awaited.popleft()
        edges.resolve(
            [edges.own_reply if peer == self.index else parcels[peer].reply for peer in range(self.workers)]
        )
        targets = self.targets[edges.first_edge : edges.first_edge + len(edges.places)] = edges.targets()
        goes_back = map(le, edges.target_depths(), edges.by_edge(map(self.depths.__getitem__, edges.sources)))
        for edge in islice(compress(count(), goes_back), _BACK_EDGES - len(self.report.back_edges)):
            number = next(islice(edges.by_edge(edges.sources), edge, None))
            self.report.back_edges.append((number * self.workers + self.index, targets[edge]))
        for number, its_edges in edges.partial:
            if max(edges.target_depths(its_edges)) <= self.depths[number]:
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

    def _expand(self, last: int, deadline: float) -> None:
        """The nodes up to the one before `last`, as far as time allows."""
        system, edges = self.system, self._edges
        for number in range(self.expanded, last):
            expansion, first = system.expand(self.states[number], self._numbers), len(edges.places)
            self.expansions.append(len(self.first_edges) - 1)
            self._add_edges(number, expansion)
            self.expanded = number + 1
            if not expansion.successors and not expansion.cuts:
                if ending := system.ending(self.states[number]):
                    self._end(number, ending)
            elif expansion.is_partial and not expansion.cuts:
                edges.partial.append((number, slice(first, len(edges.places))))
            if time.monotonic() > deadline:
                break

    def _add_edges(self, number: int, expansion: Expansion) -> None:
        edges, places, edge_numbers = self._edges, self._successors.places, self.edge_numbers
        node, depth = number * self.workers + self.index, self.depths[number]
        for state, edge in expansion.successors:
            if (place := places.get(state)) is None:
                place = places[state] = len(places)
                self._unrouted.append((state, node, depth + edge.steps))
            edges.places.append(place)
            edge_numbers.append(edge.number)
        edges.sources.append(number)
        edges.counts.append(len(expansion.successors))
        self.first_edges.append(len(edge_numbers))
        self.starved += expansion.starved
        if expansion.cuts:
            self.report.cuts |= dict.fromkeys(expansion.cuts)
            self.unfinished.add(number)

    def _end(self, number: int, ending: Ending) -> None:
        node, outcome = number * self.workers + self.index, as_reported(self.program, ending.outcome)
        shown, waits = distinction(self.program, outcome)
        self.final_truths[number] = ending.truth
        self.report.firsts.setdefault(("outcome", shown, *sorted(map(str, waits)), is_endless(outcome)), node)
        if self.question.atoms is not None:
            self.report.firsts.setdefault(("final truth", ending.truth), node)

    def causes(self) -> list[str]:
        return self.system.causes(self.states[:: 1 + len(self.states) // _SAMPLED]) if self.states else []
