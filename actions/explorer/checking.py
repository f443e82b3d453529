"""Can this ever happen? A verdict on a formula, with a witness or a counterexample."""

from dataclasses import dataclass, field, replace
from typing import Any

from actions.explorer.atoms import Atom, Valuation, with_atoms
from actions.explorer.ctl import Evidence, Model
from actions.explorer.formulas import Formula, parse_formula
from actions.explorer.graph import Graph
from actions.explorer.progress import Progress
from actions.explorer.search import Search
from actions.explorer.witnesses import Witness, looping_witness, witness_along
from actions.machine.narration import why
from actions.runs.ending import as_reported, final_outcome
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.syntax.printer import inline
from actions.syntax.source import InputError, Source
from actions.syntax.terms import Term, subterms

_FIRST_LOOK = 1000  # states, after which a verdict is sought; and again whenever they have grown fourfold
_UNREDUCED_STATES = 20_000


@dataclass(frozen=True)
class Verdict:
    holds: bool | None  # None if a limit left it undecided
    states: int
    graph: Graph = field(repr=False, compare=False)
    witness: Witness | None = None  # a counterexample, if the formula does not hold
    outcome: Outcome | None = None  # if the witness is a whole run
    limits: tuple[str, ...] = ()  # what left it undecided
    warnings: tuple[str, ...] = ()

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
        }


def check(
    program: Program,
    formula: str | Source,
    *,
    reduce: bool = True,
    max_states: int | None = None,
    max_steps: int | None = None,
    progress: Progress | None = None,
) -> Verdict:
    """Decides a formula of CTL over all traces. Raises `InputError` if the formula is badly written."""
    source = Source(formula, "<formula>") if isinstance(formula, str) else formula
    parsed, terms = parse_formula(source, with_atoms(program.machine.notation))
    _refuse_hidden_details(program, terms)
    valuation = Valuation(terms)

    def decided(reduce: bool, max_states: int | None) -> tuple[Search, Verdict]:
        search = Search(
            program,
            reduce=reduce,
            branching=True,
            max_states=max_states,
            max_steps=max_steps,
            observer=valuation,
            progress=progress,
        )
        return search, _decide(search, parsed, valuation)

    search, verdict = decided(reduce, max_states)
    if verdict.holds is None and reduce and not search.interrupted:
        # Reduction puts steps off, and in an infinite search for ever. They may decide it at once.
        _, unreduced = decided(False, min(search.max_states, _UNREDUCED_STATES))
        if unreduced.holds is not None:
            verdict = unreduced
    return replace(
        verdict, warnings=tuple(_warning(atom) for atom in valuation.atoms if not atom.has_yielded)
    )


def _decide(search: Search, formula: Formula, valuation: Valuation) -> Verdict:
    next_look: float = _FIRST_LOOK

    def is_decided() -> bool:
        nonlocal next_look
        if search.size < next_look:
            return False
        next_look = 4 * search.size
        model = _model(search, valuation)
        return model.verdict(formula, model.start) is not None

    search.run(is_decided)
    model = _model(search, valuation)
    verdict = Verdict(None, search.states, search.graph)
    if search.foresight.belied or (holds := model.verdict(formula, model.start)) is None:
        return replace(verdict, limits=tuple(search.cuts))
    if (evidence := model.evidence(formula, model.start)) is None:
        return replace(verdict, holds=holds)
    witness = _witness(search, evidence)
    outcome = _outcome_of(witness) if evidence.path[-1] < 0 else None
    return replace(verdict, holds=holds, witness=witness, outcome=outcome)


def _witness(search: Search, evidence: Evidence) -> Witness:
    path = [0, *(node for node in evidence.path[1:] if node >= 0)]
    if evidence.lasso is None:
        return witness_along(search.program, search.graph, path)
    return looping_witness(search.program, search.graph, path, *evidence.lasso)


def _model(search: Search, valuation: Valuation) -> Model:
    """Until a search is complete, a step that it put off may yet prove to conflict, at any node."""
    in_doubt = not search.complete and search.foresight.hoped
    return Model(search.graph, valuation.holding, lambda node: in_doubt or search.graph.is_open(node))


def _outcome_of(witness: Witness) -> Outcome:
    program = witness.program
    last = program.machine.successors(witness.route.end(program.machine, program.start()))
    return as_reported(program, final_outcome(last, witness.length))


def _refuse_hidden_details(program: Program, atoms: list[Term]) -> None:
    """A witness must replay without the formula, so the formula cannot add details to the states."""
    observed = program.start().observed
    for term in subterms(*atoms):
        if not term.operator.observes <= observed:
            raise InputError(f"a formula can use `{term.operator.name}` only if the action does", term.span)


def _warning(atom: Atom) -> str:
    excuse = f": {why(atom.excuse, atom.term)}" if atom.excuse else ""
    return (
        f"`{inline(atom.term, 100)}` yields a truth-value in no state that was seen, so it is false{excuse}"
    )
