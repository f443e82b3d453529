"""Can this ever happen? A verdict on a formula, with a witness or a counterexample."""

from dataclasses import dataclass, field, replace
from typing import Any

from actions.data.text import show
from actions.display import as_html
from actions.explorer.atoms import Atoms, with_atoms
from actions.explorer.bfs import Search
from actions.explorer.ctl import Model
from actions.explorer.formulas import Formula, is_about_reaching, parse_formula
from actions.explorer.graph import Graph
from actions.explorer.progress import Progress
from actions.explorer.searches import local_search, search_of
from actions.explorer.system import Question
from actions.explorer.witnesses import Witness, outcome_of, witness_along
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.syntax.source import InputError, Source
from actions.syntax.terms import Term, subterms

_FIRST_LOOK = 1000  # states, after which a verdict is sought; and again whenever they have grown fourfold
_SECOND_LOOK = 20_000  # states


@dataclass(frozen=True)
class Verdict:
    holds: bool | None  # None if a limit left it undecided
    states: int
    graph: Graph = field(repr=False, compare=False)
    witness: Witness | None = None  # a counterexample, if the formula does not hold
    outcome: Outcome | None = None  # if the witness is a whole run
    limits: tuple[str, ...] = ()  # what left it undecided
    warnings: tuple[str, ...] = ()
    causes: tuple[str, ...] = ()  # what multiplies the states, if a limit left it undecided
    goal: int | None = field(default=None, repr=False, compare=False)  # the node that the witness leads to

    _repr_html_ = as_html

    def __bool__(self) -> bool:
        return bool(self.holds)

    def __str__(self) -> str:
        return {True: "holds", False: "does not hold", None: "undecided"}[self.holds]

    def to_json(self) -> dict[str, Any]:
        return {
            "verdict": str(self),
            "holds": self.holds,
            "witness": None if self.witness is None else self.witness.to_json(),
            "outcome": self.outcome and self.outcome.to_json(),
            "states": self.states,
            "limits": list(self.limits),
            "warnings": list(self.warnings),
            "causes": list(self.causes),
        }


def check(
    program: Program,
    formula: str | Source,
    *,
    fair: bool = False,
    reduce: bool = True,
    max_states: int | None = None,
    max_steps: int | None = None,
    progress: Progress | None = None,
    client: Any = None,
) -> Verdict:
    """Decides a formula of CTL over all traces, or all `fair` ones. A bad formula raises `InputError`."""
    source = Source(formula, "<formula>") if isinstance(formula, str) else formula
    parsed, terms = parse_formula(source, with_atoms(program.machine.notation))
    _refuse_hidden_details(program, terms)
    atoms = Atoms(terms)
    question = replace(Question.within(max_states, max_steps, progress), atoms=atoms, fair=fair)
    needs_all = not is_about_reaching(parsed)
    with search_of(program, question, reduce=reduce, client=client, needs_all=needs_all) as search:
        verdict = _decide(search, parsed)
    if client is not None and needs_all:
        verdict = replace(verdict, graph=search.graph.start_only(), goal=None)  # its edges were the workers'
    if verdict.holds is None and reduce and not fair and search.cuts and not search.interrupted:
        # Reduction puts steps off, and in an infinite search for ever. They may decide it at once.
        question = replace(question, max_states=min(question.max_states, _SECOND_LOOK))
        second = _decide(local_search(program, question, reduce=True, speculates=False), parsed)
        verdict = verdict if second.holds is None else second
    if verdict.holds is None and atoms.ambiguous:
        several = [f"{show(token)} stands for several cells or values" for token in sorted(atoms.ambiguous)]
        verdict = replace(verdict, limits=(*verdict.limits, *several))
    return replace(verdict, warnings=tuple(atoms.warnings()))


def _decide(search: Search, formula: Formula) -> Verdict:
    next_looks: dict[int, float] = {}  # by round

    def is_decided() -> bool:
        if search.size < next_looks.get(search.rounds, _FIRST_LOOK):
            return False
        next_looks[search.rounds] = 4 * search.size
        search.look()
        return (model := _model(search)).verdict(formula, model.start) is not None

    search.run(is_decided)
    verdict = Verdict(None, search.states, search.graph)
    if not len(search.graph) or search.is_violated:
        return replace(verdict, limits=tuple(search.cuts))
    model = _model(search)
    if (holds := model.verdict(formula, model.start)) is None:
        return replace(verdict, limits=tuple(search.cuts), causes=search.causes())
    if (evidence := model.evidence(formula, model.start)) is None:
        return replace(verdict, holds=holds)
    path = [0, *(node for node in evidence.path[1:] if node < model.states)]
    witness = witness_along(search.program, search.graph, path, evidence.cycle)
    outcome = outcome_of(witness) if evidence.path[-1] >= model.states else None
    return replace(verdict, holds=holds, witness=witness, outcome=outcome, goal=path[-1])


def _model(search: Search) -> Model:
    """Until a search is complete, a step that it put off may yet prove to conflict, at any node."""
    return Model(search.graph, in_doubt=not search.complete and search.has_speculated)


def _refuse_hidden_details(program: Program, atoms: list[Term]) -> None:
    """A witness must replay without the formula, so the formula cannot add details to the states."""
    observed = program.start().observed
    for term in subterms(*atoms):
        if not term.operator.observes <= observed:
            raise InputError(f"a formula can use `{term.operator.name}` only if the action does", term.span)
