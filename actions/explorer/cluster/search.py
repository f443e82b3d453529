"""The client's side of a search: it starts the supersteps, and decides when to stop or to start again."""

import time
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from actions.explorer.bfs import Search
from actions.explorer.cluster.gathering import Gathering, Pair
from actions.explorer.cluster.hosts import Outline
from actions.explorer.cluster.partition import Report
from actions.explorer.cluster.shipping import shipped
from actions.explorer.cluster.workers import Lost, Workers
from actions.explorer.progress import Progress
from actions.explorer.reduced import Assumptions
from actions.explorer.searches import system_for
from actions.explorer.system import STEPS_PER_STATE, Question, Violated
from actions.runs.outcome import Outcome
from actions.runs.program import Program

_SHORTEST, _LONGEST = 0.25, 2.0  # seconds of expanding in a superstep, which grow as the search goes on
_KEEPING = 20.0  # seconds between two fetches of new outcomes, which a lost worker would take with it
_LAST_WORDS = 5.0  # seconds that Ctrl-C waits for a superstep


class ClusterSearch(Search):
    """Its `graph` is only the paths to what it has found, unless it `needs_all`."""

    def __init__(
        self, program: Program, question: Question, client: Any, reduce: bool, needs_all: bool
    ) -> None:
        self._assumptions = Assumptions.about(program, question) if reduce else None
        super().__init__(program, question, lambda: system_for(program, question, self._assumptions))
        self._shipment, self._wire = shipped(program, question.atoms.terms if question.atoms else ())
        self.workers, self._needs_all = Workers(client, self._wire), needs_all
        self._reports, self._firsts = [Report()], dict[Hashable, int]()
        self._is_intact = True  # whether every worker still has its share

    @property
    def states(self) -> int:
        return min(sum(report.states for report in self._reports), self.question.max_states)

    @property
    def size(self) -> float:
        return max(self.states, self.progress.work / STEPS_PER_STATE)

    @property
    def is_finished(self) -> bool:
        return not any(report.is_busy for report in self._reports)

    @property
    def has_speculated(self) -> bool:
        return any(report.has_speculated for report in self._reports)

    @property
    def is_violated(self) -> bool:
        return any(report.is_violated or report.must_restart for report in self._reports)

    @property
    def shares(self) -> tuple[dict[str, int], ...]:
        return tuple({"states": report.states, "bytes_sent": report.sent} for report in self._reports)

    def run(self, enough: Callable[[], bool] = lambda: False) -> None:
        outlines = [Outline.of(host) for host in self.program.machine.world.hosts.values()]
        try:
            try:
                question = replace(self.question, atoms=None, progress=Progress())
                self.workers.call_all("open", len(self.workers), self._shipment, outlines, question)
                afresh = True
                while not self._round_on_workers(enough, afresh):
                    self._firsts = {}  # the workers may forget that round before Ctrl-C can ask about it
                    afresh = self._pool_what_was_learnt(scouts=True)
            except KeyboardInterrupt:
                self.interrupted, self.cuts["interrupted"] = True, None
                if (last := self.workers.results(_LAST_WORDS)) and isinstance(last[0], Report):
                    self._note(last)
            if "start" in self._firsts and not any(report.must_restart for report in self._reports):
                self._finish()
        except Lost as lost:
            self._is_intact, self.cuts[str(lost)] = False, None
        except KeyboardInterrupt:
            self.interrupted, self.cuts["interrupted"] = True, None
        if self.cuts and (self.interrupted or not self._is_intact):
            self._keep_only_paths()

    def causes(self) -> tuple[str, ...]:
        if self.cuts and self._is_intact and len(self.graph):
            with suppress(Lost):
                return tuple(self.workers.call("causes", {0: ()})[0])
        return ()

    def look(self) -> None:
        """Brings `graph` up to date."""
        if self._needs_all:
            self._drain()
            self.graph = self._gathering.whole(self._firsts["start"], Outcome("completed"))
        else:
            self._gather()

    def _round_on_workers(self, enough: Callable[[], bool], afresh: bool) -> bool:
        """False if it must be done again."""
        self.rounds += 1
        self._clear(self._new_system())
        self._gathering, self._firsts, self._is_drained = (
            Gathering(self.workers, self._wire, self.system),
            {},
            True,
        )
        tokens = self.question.atoms.variables.tokens if self.question.atoms else set()
        self.workers.drop_batches()
        self._note(self.workers.call_all("begin", self._wire.dumps((self._assumptions, tokens)), afresh))
        deadline, kept = None, (started := time.monotonic())
        while not self.is_finished and not self._is_spent():
            if any(report.must_restart for report in self._reports):
                return False
            if self.is_violated:
                deadline = deadline or self.states + self.states // 4
                if self.states >= deadline:
                    break
            elif self.states and enough():
                break
            elif not self._needs_all and time.monotonic() > kept + _KEEPING and self._has_news():
                self._gather()
                kept = time.monotonic()
            seconds = min(_SHORTEST + (time.monotonic() - started) / 4, _LONGEST)
            self._superstep(seconds, 1 + self.question.max_states - self.states)
        self._drain()
        return not self.is_violated

    def _superstep(self, seconds: float, most: int) -> None:
        self._is_drained = False
        self._note(self.workers.superstep("step", seconds, most))

    def _drain(self) -> None:
        """Expands nothing more, but waits for the replies that complete the edges."""
        if not self._is_drained:
            for _ in range(4):  # the replies to edges may ask for the rest of an expansion, and its replies
                if not self.is_finished and not any(report.must_restart for report in self._reports):
                    self._superstep(0, 0)
        self._is_drained = True

    def _note(self, reports: list[Report]) -> None:
        self._reports, progress = reports, self.progress
        for address, report in zip(self.workers.addresses, reports, strict=True):
            self._firsts = report.firsts | self._firsts
            self.cuts |= report.cuts
            if report.is_full:
                self.cuts[f"the worker at {address} ran out of memory"] = None
        progress.states, progress.frontier, progress.steps, progress.work = (
            sum(getattr(report, name) for report in reports)
            for name in ("states", "frontier", "steps", "work")
        )
        progress.outcomes = sum(key[0] == "outcome" for key in self._firsts)  # type: ignore[index]
        if progress.states > self.question.max_states:
            self.cuts[self.question.out_of_states] = None

    def _is_spent(self) -> bool:
        return super()._is_spent() or any(report.is_full for report in self._reports)

    def _pool_what_was_learnt(self, *, scouts: bool) -> bool:
        """Tells whether the workers need new transition systems."""
        before = self._assumptions and replace(self._assumptions, ordered=set())
        atoms = self.question.atoms
        tokens = len(atoms.variables.tokens) if atoms else 0
        arguments = {index: [scouts and not index] for index in range(len(self.workers))}
        for pickled in self.workers.call("learnt", arguments).values():  # type: ignore[arg-type]
            assumptions, findings = self._wire.loads(pickled)
            if self._assumptions is not None:
                self._assumptions.allow_for(assumptions)
            if atoms is not None:
                atoms.allow_for(findings)
        is_withdrawn = self._assumptions and replace(self._assumptions, ordered=set()) != before
        return (
            bool(is_withdrawn)
            or (atoms is not None and len(atoms.variables.tokens) > tokens)
            or any(report.must_restart for report in self._reports)
        )

    def _finish(self) -> None:
        self._drain()
        if self.question.atoms is not None:
            self._pool_what_was_learnt(scouts=False)
            self.look()
        else:
            self._gather()
            back_edges = [edge for report in self._reports for edge in report.back_edges]
            self.goes_back = bool(back_edges) and not self.interrupted
            if self.goes_back:
                self._gather(self._gathering.cycle(back_edges))

    def _gather(self, cycle: list[Pair] | None = None) -> None:
        self._drain()
        self._gathering.fetch([*self._wanted(), *[source for source, _ in cycle or ()]], cycle or ())
        self._keep_only_paths()

    def _wanted(self) -> list[int]:
        ends_in_doubt = "outcome" if self.question.atoms is not None else None
        return [node for key, node in self._firsts.items() if key[0] != ends_in_doubt]  # type: ignore[index]

    def _has_news(self) -> bool:
        return not self._gathering.nodes.keys() >= {*self._wanted()}

    def _keep_only_paths(self) -> None:
        """Makes the graph of what has been fetched, which needs no worker any more."""
        if not self.rounds:
            return
        self.graph = graph = self._gathering.paths(are_open=not self.complete)
        self.outcomes, self.endless = {}, []
        final = {node for key, node in self._firsts.items() if key[0] in ("outcome", "final truth")}  # type: ignore[index]
        try:
            for number, node in enumerate(graph.states):
                state = self._gathering.nodes[node][2]  # type: ignore[index]
                if self.question.atoms is not None:
                    graph.truths.append(self.system.truth(state))
                if node in final and (ending := self.system.ending(state)):
                    self._end(number, ending)
        except Violated:  # the round that it was fetched in would have been done again
            self._clear(self._new_system())
