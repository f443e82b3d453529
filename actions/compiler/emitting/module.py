"""The text of a module: a function for each unit, and one that makes the constants."""

import re
from collections.abc import Iterator

from actions.compiler.analysis.facts import ANY_CELL, PROGRAM, Fact
from actions.compiler.analysis.kinds import CELL
from actions.compiler.emitting.counted_loops import Variables, with_counted_loops
from actions.compiler.emitting.liveness import release_dead_variables
from actions.compiler.emitting.structuring import structured
from actions.compiler.emitting.tidying import tidy
from actions.compiler.ir.graph import CALL_MARK, Block, Role, in_order
from actions.compiler.ir.units import Unit
from actions.compiler.lowering.functions import takes_its_closure
from actions.compiler.lowering.writer import Writer
from actions.compiler.needs import Need


def module_code(w: Writer) -> str:
    # A closure is made of what its function still uses once it is tidied, so inner functions go first.
    functions = {unit: list(_function(w, unit)) for unit in reversed(w.units.values())}
    releasing = [line for lines in functions.values() for line in lines if ":= None" in line]
    handed_to = {name for line in releasing for name in re.findall(r"action_[0-9]+", line)}
    for unit, lines in functions.items():
        if unit.entry is not None and (unit.name in handed_to or takes_its_closure(w, unit.site)):
            lines[0] = lines[0].replace("):", ", _=None):" if unit.parameters else "_=None):", 1)
    lines = [line for unit in w.units.values() for line in functions[unit]]
    calls = {unit.name: marked for unit in w.units.values() if (marked := _calls(functions[unit]))}
    return "\n".join([*lines, *_constants(w, calls)])


def _function(w: Writer, unit: Unit) -> Iterator[str]:
    position = unit.action.position
    where = f"  # line {position.line}" if position else ""
    if unit.entry is None:
        yield f"def {unit.name}(*unused):{where}\n    raise Unreachable\n\n"
        return
    shared = w.shared if unit is w.main else {}
    uses = tidy(unit.entry, shared)
    unit.captures = {name: None for name in unit.captures if uses[name]}
    if (unpacking := unit.unpacking) is not None and unit.captures:
        unpacking.target = ", ".join(unit.captures)
        unpacking.text = f"[{unpacking.target}] = {unpacking.text}"
    elif unpacking is not None:
        unpacking.role, unpacking.text = Role.COMPOUND, ""
    heavy = {name for name in (*uses, *unit.parameters) if _is_heavy(w, name) and name not in w.shared}
    release_dead_variables(unit.entry, set(unit.parameters), heavy)
    yield f"def {unit.name}({', '.join(unit.parameters)}):{where}"
    if shared:
        yield f"    global {', '.join(shared)}"
    yield from (
        "    " + line for line in with_counted_loops(structured(unit.entry), _variables(w, unit.entry))
    )
    yield "\n"


def _is_heavy(w: Writer, name: str) -> bool:
    """A cell is only as heavy as what it may hold."""
    if (type_ := w.heavy.get(name)) is None or type_.kinds & w.kinds.heavy != CELL or w.survey.has_cell_table:
        return type_ is not None
    homes = w.facts.homes(type_.narrowed(CELL), CELL)
    return ANY_CELL in homes or bool(w.facts.among(homes, Fact.CONTENTS).kinds & w.kinds.heavy)


def _variables(w: Writer, entry: Block) -> Variables:
    statements = [statement for block in in_order(entry) for statement in block.statements]
    values = {statement.target for statement in statements if statement.role in (Role.VALUE, Role.PURE)}
    pure = {statement.target for statement in statements if statement.role is Role.PURE}
    return Variables(values, pure, w.integers)


def _calls(lines: list[str]) -> dict[int, int]:
    """The `enact` of each line that has one, by how far into the function it is."""
    marks = ((index, line.rpartition(CALL_MARK)[2]) for index, line in enumerate(lines) if CALL_MARK in line)
    return {index: int(mark) for index, mark in marks if mark.isdecimal()}


def _constants(w: Writer, calls: dict[str, dict[int, int]]) -> Iterator[str]:
    constants, survey = w.constants, w.survey
    actions = {unit.name: constants.number(unit.action) for unit in w.units.values() if unit is not w.main}
    needs = survey.needs | (Need.FORKS if w.has_forks else Need.NOTHING)
    needs |= Need.PRODUCES if w.facts.get(PROGRAM, Fact.PRODUCES) else Need.NOTHING
    yield f"NEEDS, OBSERVED = {needs.value}, {sorted(survey.observed)!a}"
    yield f"WAITS_BESIDE_A_SIBLING = {w.waits_beside_a_sibling}"
    yield f"PLACES = {' '.join(constants.failures)!r}"
    yield f"CALLS = {calls}"
    yield f"OPERANDS = {w.open}"
    yield "\n\ndef constants():"
    yield '    """Called once `PROGRAM`, `TERMS`, `run` and the run-time system are in this module."""'
    for name, definition in constants.definitions.items():
        yield f"    yield {name!r}, {definition}"
    yield f"    yield 'ACTIONS', {{name: TERMS[number] for name, number in {actions}.items()}}\n"
