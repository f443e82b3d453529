"""The imperative facet. A cell is a Python local if it can be, or else a `Box`, unless storage is a table."""

from actions import limits
from actions.compiler.analysis.facts import Fact
from actions.compiler.analysis.kinds import CELL, INT, LIST, MAP, OTHER, VACANT, Type, made_at
from actions.compiler.analysis.lifetimes import Event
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
from actions.compiler.lowering.comparisons import equal, of_kinds, opposite
from actions.compiler.lowering.dispatch import compiles
from actions.compiler.lowering.failures import assume, commit, glance, require
from actions.compiler.lowering.sort_tests import admitted, may_include, require_kinds, require_sort
from actions.compiler.lowering.writer import Writer
from actions.compiler.needs import Need
from actions.data.individuals import UNINITIALIZED
from actions.facets import imperative
from actions.syntax.terms import Term


@compiles(imperative.allocate)
def allocate(w: Writer, action: Term, context: Context) -> Result:
    survey, site = w.survey, w.site(action, CELL)
    if survey.has_cell_table:
        cell = w.effect("run.agent.table.allocate()", Type(CELL), "cell")
        w.forget()
        w.facts.note(w.unit.site, Fact.STORES)
    elif survey.shows_storage:
        cell = w.effect("run.new_box()", made_at(site), "cell")
    elif not w.facts.is_boxed(site):
        contents = w.facts.among([site], Fact.CONTENTS).or_(VACANT)
        variable = w.value("None", contents, "variable", role=Role.UPDATE)
        cell = w.value(
            _stand_in(w, _numbered(w, "1")), made_at(site), "cell", Local(variable.text), Role.PURE
        )
        _note_if_local(w, cell, Event.ALLOCATED)
    elif survey.has_numbers:
        cell = w.effect("NumberedBox(run.number_cells(1))", made_at(site), "cell")
    else:
        cell = w.value(f"{survey.box}()", made_at(site), "cell", role=Role.UPDATE)
        w.emit("None", Role.FIELD, f"{cell.text}.value")
    w.remember(cell, THE_UNINITIALIZED if survey.has_cell_table else NONE)
    commit(w)
    return Result((cell,))


def _numbered(w: Writer, count: str) -> str:
    """The number of the first of so many new cells, if cells have numbers."""
    return w.effect(f"run.number_cells({count})", Type(INT), "number").text if w.survey.has_numbers else ""


def _stand_in(w: Writer, number: str) -> str:
    """For a cell that is no object, in the record of a failure."""
    return f"Cell({number})" if w.survey.has_numbers else "Box()"


@compiles(imperative.allocate_many)
def allocate_many(w: Writer, action: Term, context: Context, value: Operand) -> Result:
    count, most, survey = require_kinds(w, value, INT, action, [value]), limits.CELLS_AT_ONCE, w.survey
    is_allowed = (
        w.holds(f"0 <= {w.peek(count)} <= {most}") if count.constant is None else 0 <= count.constant <= most
    )
    require(w, is_allowed, action, [value])
    site, whole = w.site(action, CELL), w.place(action, LIST)
    w.facts.widen_part(whole, Fact.CONTENTS, made_at(site))
    w.facts.note_constant(whole, Fact.LENGTH, count.constant)
    if survey.has_cell_table:
        cells = w.effect(f"run.agent.table.allocate_many({count.text})", Type(LIST), "cells")
        w.forget()
        w.facts.note(w.unit.site, Fact.STORES)
    elif survey.has_numbers:
        cells = w.effect(f"run.new_boxes({count.text}, {survey.shows_storage})", made_at(whole), "cells")
    elif w.facts.is_boxed(site):
        cells = w.value(f"boxes({count.text}, {survey.box})", made_at(whole), "cells", role=Role.UPDATE)
    else:
        data = w.value(f"[None] * {count.text}", Type(OTHER), "array", role=Role.UPDATE)
        cells = w.value(
            f"array_over({data.text}, {survey.box})", made_at(whole), "cells", Array(data, count), Role.PURE
        )
        w.facts.note(whole, Fact.IS_ARRAY)
    commit(w)
    return Result((cells,))


def _place(w: Writer, cell: Operand) -> str:
    """The Python that holds a cell's datum, or None while it has none."""
    if type(cell.view) is Slot:
        return f"{w.peek(cell.view.data)}[{w.peek(cell.view.offset)}]"
    return cell.view.variable if type(cell.view) is Local and cell.owner is w.unit else f"{w.use(cell)}.value"


def _note_if_local(w: Writer, cell: Operand, event: Event) -> None:
    if type(cell.view) is Local:
        w.lifetimes.note(cell, event, w.flow.block)


def _may_be_freed(w: Writer, cell: Operand) -> bool:
    return w.survey.frees_boxes and any(
        w.facts.get(home, Fact.FREED) for home in w.facts.homes(cell.type, CELL)
    )


def _contents(w: Writer, cell: Operand) -> Operand:
    _note_if_local(w, cell, Event.USED)
    if type(cell.view) is not Local and w.shares_cells:
        glance(w)
    if cell.text in w.flow.memory:
        return w.current(w.flow.memory[cell.text][1])
    if w.survey.has_cell_table:
        datum = w.value(f"run.cells.get({w.use(cell)}.number)", Type(w.kinds.data | VACANT))
    else:
        type_ = w.facts.among(w.facts.homes(cell.type, CELL), Fact.CONTENTS)
        datum = w.value(
            _place(w, cell), type_ if ("filled", cell.text) in w.flow.known else type_.or_(VACANT)
        )
    if _may_be_freed(w, cell):
        glance(w)  # a freed cell may hold anything, so an alternative that reads one is not sure to fail
        if type(cell.view) is not Local:
            assume(w, w.holds(f"{datum.text} is not FREED"), Need.CELL_TABLE)
    w.remember(cell, datum)
    return datum


def _is_filled(w: Writer, cell: Operand) -> None:
    if w.survey.cells_stay_filled:
        w.learn(("filled", cell.text), True)


def _reserved(w: Writer, cell: Operand, action: Term, operands: list[Operand]) -> Operand:
    cell = require_kinds(w, cell, CELL, action, operands)
    if w.survey.has_cell_table:
        require(w, of_kinds(w, _contents(w, cell), ~VACANT), action, operands, "stored", NONE)
    elif _may_be_freed(w, cell):
        _contents(w, cell)
    return cell


def _put(w: Writer, cell: Operand, datum: Operand) -> Result:
    if w.survey.has_cell_table:
        number = f"{w.use(cell)}.number"
        w.emit(
            f"run.agent.table.unreserve({number})"
            if datum is NONE
            else f"run.cells[{number}] = {w.lose(datum)}"
        )
        w.forget()
    else:
        _put_in_place(w, cell, datum := NONE if datum.constant is UNINITIALIZED else datum)
    if type(cell.view) is not Local:
        w.facts.note(w.unit.site, Fact.STORES)
    w.remember(cell, datum)
    commit(w)
    return NOTHING_GIVEN


def _put_in_place(w: Writer, cell: Operand, datum: Operand) -> None:
    _note_if_local(w, cell, Event.USED)
    homes = w.facts.homes(cell.type, CELL)
    for home in homes if datum is not NONE else ():
        w.facts.widen(home, Fact.CONTENTS, datum.type)
    if datum is not NONE:
        _is_filled(w, cell)
    place, text = _place(w, cell), w.use(datum)
    if place.isalnum():
        w.emit(text, Role.UPDATE, place)
    else:
        w.emit(f"{place} = {text}")
    w.forget(homes)


@compiles(imperative.store)
def store(w: Writer, action: Term, context: Context, datum: Operand, cell: Operand) -> Result:
    cell = _reserved(w, cell, action, [datum, cell])
    return _put(w, cell, admitted(w, "storable", datum, action, [datum, cell], "stored", THE_UNINITIALIZED))


@compiles(imperative.unstore)
def unstore(w: Writer, action: Term, context: Context, cell: Operand) -> Result:
    return _put(w, _reserved(w, cell, action, [cell]), THE_UNINITIALIZED)


@compiles(imperative.unreserve)
def unreserve(w: Writer, action: Term, context: Context, cell: Operand) -> Result:
    cell = _reserved(w, cell, action, [cell])
    if w.survey.has_cell_table:
        return _put(w, cell, NONE)
    for home in (homes := w.facts.homes(cell.type, CELL)):
        w.facts.note(home, Fact.FREED)
    if type(cell.view) is Local and cell.owner is w.unit:
        _note_if_local(w, cell, Event.GONE)
    else:
        w.emit(f"{w.use(cell)}.value = FREED")
        w.facts.note(w.unit.site, Fact.STORES)
    w.forget(homes)
    commit(w)
    return NOTHING_GIVEN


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
    _is_filled(w, cell)
    datum = w.current(datum).narrowed(~VACANT)
    if may_include(sort, UNINITIALIZED):
        require(w, opposite(equal(w, datum, THE_UNINITIALIZED)), *evidence)
    return require_sort(w, datum, sort, *evidence)


@compiles(imperative.current_storage)
def current_storage(w: Writer, yielder: Term, context: Context) -> Operand:
    if w.shares_cells:
        glance(w)
    return w.value("run.agent.table.as_map()", Type(MAP))
