"""The imperative facet. A cell is a Python local if it can be, or else a `Box`, unless storage is a table."""

from actions import limits
from actions.compiler.analysis.facts import ANY_CELL, Fact
from actions.compiler.analysis.kinds import CELL, INT, LIST, MAP, OTHER, VACANT, Type
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import (
    NONE,
    NOTHING_GIVEN,
    THE_UNINITIALIZED,
    Array,
    Local,
    Operand,
    Result,
    Slot,
)
from actions.compiler.ir.units import Context
from actions.compiler.lowering.dispatch import compiles
from actions.compiler.lowering.failures import commit, require
from actions.compiler.lowering.sort_tests import (
    admitted,
    equal,
    may_include,
    of_kinds,
    opposite,
    require_kinds,
    require_sort,
)
from actions.compiler.lowering.writer import Writer
from actions.data.individuals import UNINITIALIZED
from actions.facets import imperative
from actions.syntax.terms import Term


@compiles(imperative.allocate)
def allocate(w: Writer, action: Term, context: Context) -> Result:
    survey = w.survey
    if survey.has_storage_table:
        cell = w.effect("run.agent.allocate()", Type(CELL), "cell")
        w.forget()
    elif survey.shows_storage:
        cell = w.effect("run.new_box()", Type(CELL, w.site(action)), "cell")
    elif w.facts.get(site := w.site(action), Fact.BOXED) or w.facts.get(site, Fact.ESCAPED):
        cell = w.effect("Box(next(run.cell_numbers))", Type(CELL, site), "cell")
    else:
        variable = w.value("None", Type(VACANT), "variable", role=Role.UPDATE)
        cell = w.effect("next(run.cell_numbers)", Type(CELL, site), "cell", Local(variable.text))
    w.remember(cell, THE_UNINITIALIZED if survey.has_storage_table else NONE)
    commit(w)
    return Result((cell,))


@compiles(imperative.allocate_many)
def allocate_many(w: Writer, action: Term, context: Context, value: Operand) -> Result:
    count = require_kinds(w, value, INT, action, [value])
    most = limits.CELLS_AT_ONCE
    require(
        w,
        w.holds(f"0 <= {w.peek(count)} <= {most}") if count.constant is None else 0 <= count.constant <= most,
        action,
        [value],
    )
    if w.survey.has_storage_table:
        cells = w.effect(f"run.agent.allocate_many({count.text})", Type(LIST), "cells")
        w.forget()
    else:
        first = w.effect(f"run.take_cell_numbers({count.text})", Type(INT), "first")
        data = w.value(f"[None] * {count.text}", Type(OTHER), "array", role=Role.UPDATE)
        cells = w.pure(
            f"elements({data.text}, {first.text})", Type(LIST), Array(w.site(action), data, first, count)
        )
    commit(w)
    return Result((cells,))


def _place(w: Writer, cell: Operand) -> str:
    """The Python that holds a cell's datum, or None while it has none."""
    if type(cell.view) is Slot:
        return f"{w.peek(cell.view.data)}[{w.peek(cell.view.offset)}]"
    return cell.view.variable if type(cell.view) is Local and cell.owner is w.unit else f"{w.use(cell)}.value"


def _contents(w: Writer, cell: Operand) -> Operand:
    if cell.text in w.flow.memory:
        return w.current(w.flow.memory[cell.text][1])
    if w.survey.has_storage_table:
        datum = w.value(f"run.agent.storage.get({w.use(cell)}.number)", Type(w.kinds.data | VACANT))
    else:
        kinds, site = w.facts.get(w.facts.home(cell.type, ANY_CELL), Fact.CONTENTS) or Type(0)
        datum = w.value(_place(w, cell), Type(kinds | VACANT, site))
    w.remember(cell, datum)
    return datum


def _reserved(w: Writer, cell: Operand, action: Term, operands: list[Operand]) -> Operand:
    cell = require_kinds(w, cell, CELL, action, operands)
    if w.survey.has_storage_table:
        require(w, of_kinds(w, _contents(w, cell), ~VACANT), action, operands, "stored", NONE)
    return cell


def _put(w: Writer, cell: Operand, datum: Operand) -> Result:
    if w.survey.has_storage_table:
        w.emit(f"run.agent.put({w.use(cell)}, {w.lose(datum)})")
    else:
        datum = NONE if datum.constant is UNINITIALIZED else datum
        if datum is not NONE:
            w.facts.widen(w.facts.home(cell.type, ANY_CELL), Fact.CONTENTS, datum.type)
        place, text = _place(w, cell), w.use(datum)
        if place.isalnum():
            w.emit(text, Role.UPDATE, place)
        else:
            w.emit(f"{place} = {text}")
    site = cell.type.site
    if type(cell.view) is not Local:
        w.forget(
            lambda other: (
                bool(other.kinds & CELL) and (None in (site, other.type.site) or site == other.type.site)
            )
        )
    w.remember(cell, datum)
    commit(w)
    return NOTHING_GIVEN


@compiles(imperative.store)
def store(w: Writer, action: Term, context: Context, datum: Operand, cell: Operand) -> Result:
    cell = _reserved(w, cell, action, [datum, cell])
    return _put(w, cell, admitted(w, "storable", datum, action, [datum, cell], "stored", THE_UNINITIALIZED))


@compiles(imperative.unstore)
def unstore(w: Writer, action: Term, context: Context, cell: Operand) -> Result:
    return _put(w, _reserved(w, cell, action, [cell]), THE_UNINITIALIZED)


@compiles(imperative.unreserve)
def unreserve(w: Writer, action: Term, context: Context, cell: Operand) -> Result:
    return _put(w, _reserved(w, cell, action, [cell]), NONE)


@compiles(imperative.reserve)
def reserve(w: Writer, action: Term, context: Context, cell: Operand) -> Result:
    cell = require_kinds(w, cell, CELL, action, [cell])
    require(w, of_kinds(w, _contents(w, cell), VACANT), action, [cell], "stored", THE_UNINITIALIZED)
    return _put(w, cell, THE_UNINITIALIZED)


@compiles(imperative.stored_in)
def stored_in(w: Writer, yielder: Term, context: Context, sort: Operand, cell: Operand) -> Operand:
    cell = require_kinds(w, cell, CELL, yielder, [sort, cell])
    datum = _contents(w, cell)
    evidence = yielder, [sort, cell], "stored", datum
    require(w, of_kinds(w, datum, ~VACANT), *evidence)
    datum = w.current(datum).narrowed(~VACANT)
    if may_include(sort, UNINITIALIZED):
        require(w, opposite(equal(w, datum, THE_UNINITIALIZED)), *evidence)
    return require_sort(w, datum, sort, *evidence)


@compiles(imperative.current_storage)
def current_storage(w: Writer, yielder: Term, context: Context) -> Operand:
    return w.value("run.agent.storage.as_map()", Type(MAP))
