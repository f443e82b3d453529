"""From an action to the text of a module: lowers it until the facts settle, and then emits it."""

from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from actions.compiler.analysis.facts import PROGRAM, Fact, Facts
from actions.compiler.analysis.recursion import Terms
from actions.compiler.analysis.survey import Survey
from actions.compiler.emitting.module import module_code
from actions.compiler.ir.graph import Block, Role
from actions.compiler.ir.operands import NO_BINDINGS
from actions.compiler.ir.units import Context, Dead, Flow
from actions.compiler.lowering import rules  # noqa: F401
from actions.compiler.lowering.dispatch import is_compiled, perform
from actions.compiler.lowering.functions import write_function
from actions.compiler.lowering.scopes import as_map
from actions.compiler.lowering.writer import Writer
from actions.compiler.needs import Need, NeedsStepper, Unforeseen
from actions.limits import no_collection, python_frames
from actions.runs.program import Program

_PATIENT_PASSES, _MOST_PASSES, _MOST_SKIMS = 8, 60, 40
_MOST_SITES = 24


class Generated(NamedTuple):
    code: str
    needs: Need  # beyond those that a survey finds
    terms: list[int]  # which the code knows as TERMS, by their places in `Terms.all`


def generate(
    program: Program, needs: Need = Need.NOTHING, limited: bool = False, terms: Terms | None = None
) -> Generated:
    """A `limited` performance has a most number of steps."""
    try:
        with python_frames():
            terms = terms or Terms(program, needs)
            needs |= Need.UNFOLDING if terms.are_unfolded else Need.NOTHING
            survey = Survey(program, terms, needs, limited, is_compiled)
        with python_frames(40 * len(survey.terms.all) + 10_000), no_collection():
            w = _lowered(program, survey)
            code = module_code(w)
    except Unforeseen as unforeseen:
        assert unforeseen.need not in needs
        return generate(program, needs | unforeseen.need, limited)
    numbers = {id(term): number for number, term in enumerate(survey.terms.all)}
    return Generated(code, needs, [numbers[id(term)] for term in w.constants.terms])


def _lowered(program: Program, survey: Survey) -> Writer:
    facts = Facts(_MOST_SITES)
    facts.note(PROGRAM, Fact.PRODUCES, Need.PRODUCES in survey.needs or None)
    for number in range(_MOST_PASSES):
        facts.begin_pass()
        facts.impatient = survey.kinds.anything.kinds if number >= _PATIENT_PASSES else 0
        w = Writer(program, survey, facts)
        _write_main(w)
        _write_the_rest(w)
        for cell in w.lifetimes.dangling(unit.entry for unit in w.units.values() if unit.entry):
            facts.box(cell.type)
        if not facts.refuted:
            return w
        _skim(w)
    raise NeedsStepper("the compiler's inference does not settle")


def _skim(w: Writer) -> None:
    """Brings the facts near to settling, by going over only the functions that were wrong."""
    w.skims = True
    for _ in range(_MOST_SKIMS):
        if not w.facts.refuted:
            return
        for site in sorted(w.facts.refuted):
            if site not in w.facts.refuted:
                continue  # it has been settled since
            w.facts.refuted.discard(site)
            if (unit := w.units.get(site)) is not None:
                unit.erase()
                if unit is w.main:
                    _write_main(w)
                else:
                    write_function(w, unit)
        _write_the_rest(w)


def _write_main(w: Writer) -> None:
    w.main.entry = Block()
    w.unit, w.flow, w.runs_once = w.main, Flow(w.main.entry), True
    given = w.variable(w.kinds.any_tuple, "given")
    w.main.parameters = ["given"]
    w.emit("given", Role.VALUE, given.text)
    with suppress(Dead):
        result = perform(w, w.program.action, Context((given,), NO_BINDINGS, {}, {}, {}))
        w.leave(f"return {w.use(w.pack(result.transients))}, {w.use(as_map(w, result.bindings))}")


def _write_the_rest(w: Writer) -> None:
    pending = list(w.units.values())
    for unit in pending:
        known = len(w.units)
        write_function(w, unit)
        pending += islice(reversed(w.units.values()), len(w.units) - known)
