"""What can this do? Every outcome, each with a witness."""

from collections.abc import Hashable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import pairwise
from random import Random
from typing import Any, NamedTuple, get_args

from actions.display import as_html
from actions.explorer.bfs import Search
from actions.explorer.graph import Graph
from actions.explorer.outcomes import distinction
from actions.explorer.paths import lasso
from actions.explorer.progress import Progress
from actions.explorer.routes import Route
from actions.explorer.sampling import random_steps
from actions.explorer.searches import search_of
from actions.explorer.system import Question
from actions.explorer.witnesses import Witness, outcome_of, straightened, witness_along
from actions.limits import LimitReached
from actions.runs.ending import as_reported, final_outcome
from actions.runs.outcome import Outcome, Status
from actions.runs.program import Program

_STRAIGHTENED = 100  # witnesses
_SAMPLES, _SAMPLE_STEPS = 12, 1000


class Finding(NamedTuple):
    outcome: Outcome
    witness: Witness


@dataclass(frozen=True)
class Exploration:
    findings: tuple[Finding, ...]
    divergence: Witness | None  # a trace that loops for ever
    states: int
    limits: tuple[str, ...]  # what cut the search short
    graph: Graph = field(repr=False, compare=False)
    causes: tuple[str, ...] = ()  # what multiplies the states, if it was
    workers: tuple[
        dict[str, int], ...
    ] = ()  # on a cluster: the `states` that each held, and its `bytes_sent`

    _repr_html_ = as_html

    @property
    def outcomes(self) -> list[Outcome]:
        return [finding.outcome for finding in self.findings]

    @property
    def complete(self) -> bool:
        return not self.limits

    @property
    def diverges(self) -> bool:
        return self.divergence is not None

    def to_json(self) -> dict[str, Any]:
        return {
            "outcomes": [
                outcome.to_json() | {"witness": witness.to_json()} for outcome, witness in self.findings
            ],
            "states": self.states,
            "complete": self.complete,
            "diverges": self.diverges,
            "divergence": None if self.divergence is None else {"witness": self.divergence.to_json()},
            "limits": list(self.limits),
            "causes": list(self.causes),
            **({"workers": list(self.workers)} if self.workers else {}),
        }


def explore(
    program: Program,
    *,
    reduce: bool = True,
    max_states: int | None = None,
    max_steps: int | None = None,
    progress: Progress | None = None,
    client: Any = None,
) -> Exploration:
    """Lists every outcome. A limit or Ctrl-C gives those found so far, in a result that is not `complete`."""
    question = Question.within(max_states, max_steps, progress)
    with search_of(program, question, reduce=reduce, client=client) as search:
        search.run()
        return _exploration(search)


def _exploration(search: Search) -> Exploration:
    program, graph = search.program, search.graph
    findings = {
        key: _finding(graph.endings[node], Witness(program, graph.route_to(node)))
        for key, node in search.outcomes.items()
        if node in graph.endings
    }
    if not search.complete and not search.interrupted:
        with suppress(KeyboardInterrupt):
            for key, finding in _samples(program, search.question):
                findings.setdefault(key, finding)
    ordered = sorted(findings.values(), key=lambda finding: get_args(Status).index(finding.outcome.status))
    ended = [finding for finding in ordered if finding.outcome.status != "limit"]
    if (divergence := _divergence(search)) is not None:
        ended[:_STRAIGHTENED] = map(_straightened, ended[:_STRAIGHTENED])
    limits, causes = tuple(search.cuts), search.causes()
    return Exploration(tuple(ended), divergence, search.states, limits, graph, causes, search.shares)


def _straightened(finding: Finding) -> Finding:
    witness = straightened(finding.witness)
    return Finding(replace(finding.outcome, steps=witness.length), witness)


def _finding(outcome: Outcome, witness: Witness) -> Finding:
    """Only the machine can word a remark, since the search has dropped whatever was dead."""
    if outcome.remarks:
        with suppress(LimitReached):
            outcome = outcome_of(witness)
    return Finding(replace(outcome, steps=witness.length), witness)


def _divergence(search: Search) -> Witness | None:
    program, graph = search.program, search.graph
    if search.goes_back and (found := lasso(len(graph), graph.targets)):
        stem, cycle = found
        return witness_along(program, graph, stem, [graph.edge(*pair) for pair in pairwise(cycle)])
    if search.endless:
        route = graph.route_to(search.endless[0])
        return Witness(program, route, loop=route.length)
    return None


def _samples(program: Program, question: Question) -> Iterator[tuple[Hashable, Finding]]:
    """A search that is cut short has seen only the shallows. A few random runs go deeper."""
    random, most = Random(0), min(_SAMPLE_STEPS, question.max_steps)
    machine = question.bounded(program.machine).within(most)
    for _ in range(_SAMPLES):
        steps = list(random_steps(machine, program.start(), most, random))
        with suppress(LimitReached):
            if steps and not (last := machine.successors(steps[-1].state)):
                outcome = as_reported(program, final_outcome(last, len(steps), program.action))
                witness = Witness(program, Route.of(step.choice for step in steps))
                yield distinction(program, outcome), Finding(outcome, witness)
