"""From an action to the text of a module."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from actions.compiler.analysis.facts import Facts
from actions.compiler.analysis.survey import Survey
from actions.compiler.emitting.structuring import structured
from actions.compiler.ir.graph import Role, tidy
from actions.compiler.ir.operands import NO_BINDINGS
from actions.compiler.ir.units import Context, Dead, Unit, Unsupported
from actions.compiler.lowering import rules  # noqa: F401
from actions.compiler.lowering.dispatch import perform
from actions.compiler.lowering.functions import write_function
from actions.compiler.lowering.scopes import as_map
from actions.compiler.lowering.writer import Writer
from actions.limits import no_collection, python_frames
from actions.runs.program import Program
from actions.syntax.terms import Term

_PATIENT_PASSES, _MOST_PASSES = 8, 60


class Generated(NamedTuple):
    code: str
    terms: list[Term]  # which the code knows as TERMS


def generate(program: Program, limited: bool = False) -> Generated:
    """A `limited` performance has a most number of steps. Raises `Unsupported`."""
    survey, facts = Survey(program, limited), Facts()
    with python_frames(40 * survey.size + 10_000), no_collection():
        for number in range(_MOST_PASSES):
            facts.begin_pass()
            facts.impatient = survey.kinds.anything.kinds if number >= _PATIENT_PASSES else 0
            w = _one_pass(program, survey, facts)
            if not facts.refuted:
                return Generated("\n".join(_module(w)), w.constants.terms)
    raise Unsupported("inference does not settle")


def _one_pass(program: Program, survey: Survey, facts: Facts) -> Writer:
    w = Writer(program, survey, facts)
    given = w.variable(survey.kinds.any_tuple, "given")
    w.main.entry, w.main.parameters = w.flow.block, ["given"]
    w.emit("given", Role.VALUE, given.text)
    with suppress(Dead):
        result = perform(w, program.action, Context((given,), NO_BINDINGS, {}, {}))
        w.leave(f"return {w.use(w.pack(result.transients))}, {w.use(as_map(w, result.bindings))}")
    pending = list(w.units.values())
    for unit in pending:
        known = len(w.units)
        write_function(w, unit)
        pending += islice(reversed(w.units.values()), len(w.units) - known)
    return w


def _module(w: Writer) -> Iterator[str]:
    for unit in w.units.values():
        yield from _function(w, unit)
    constants, survey = w.constants, w.survey
    actions = {unit.name: constants.number(unit.action) for unit in w.units.values() if unit is not w.main}
    yield "def constants():"
    yield '    """Called once `PROGRAM`, `TERMS` and the names of the run-time system are in this module."""'
    for name, definition in constants.definitions.items():
        yield f"    yield {name!r}, {definition}"
    yield f"    yield 'ACTIONS', {{name: TERMS[number] for name, number in {actions}.items()}}"
    places = " ".join(f"{primitive},{culprit},{note}" for primitive, culprit, note in constants.failures)
    yield f"    yield 'PLACES', {places!r}"
    modes = survey.has_agents, survey.has_storage_table, w.waits_beside_a_sibling
    yield f"    yield 'MODES', {modes}\n"


def _function(w: Writer, unit: Unit) -> Iterator[str]:
    position = unit.action.position
    where = f"  # line {position.line}" if position else ""
    if unit.entry is None:
        yield f"def {unit.name}(*unused):{where}\n    raise Unreachable\n\n"
        return
    tidy(unit.entry, w.shared)
    yield f"def {unit.name}({', '.join(unit.parameters)}):{where}"
    if unit is w.main and w.shared:
        yield f"    global {', '.join(w.shared)}"
    yield from ("    " + line for line in structured(unit.entry))
    yield "\n"
