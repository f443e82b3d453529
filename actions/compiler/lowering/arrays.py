"""Arrays: lists of cells that are no objects, since what they hold is in one Python list."""

from actions.compiler.analysis.facts import VARIES, Fact
from actions.compiler.analysis.kinds import LIST, OTHER, Type, made_at
from actions.compiler.analysis.lifetimes import Event
from actions.compiler.ir.operands import Array, Local, Operand, Singleton
from actions.compiler.lowering.writer import Writer
from actions.compiler.needs import Need
from actions.syntax.terms import Term


def data_of(w: Writer, whole: Operand) -> Operand | None:
    """The Python list of a list that is not empty, if that is sure to be an array."""
    if not (cells := _cells_of(w, whole)) or not cells.sites:
        return None
    return whole.view.data if type(whole.view) is Array else w.pure(f"{w.use(whole)}.back.data", Type(OTHER))


def grown(w: Writer, yielder: Term, whole: Operand, last: Operand) -> Operand | None:
    """The concatenation of an array with a list of one local cell, which moves into it.

    That is how textbooks make arrays. If the local is used afterwards, `Lifetimes` has it boxed instead.
    """
    if type(last.view) is not Singleton or type((cell := last.view.item).view) is not Local:
        return None
    if cell.owner is not w.unit or w.survey.has_numbers or Need.BOXES in w.survey.needs:
        return None
    if (cells := _cells_of(w, whole)) is None:
        return None
    site = w.place(yielder, LIST)
    w.facts.note(site, Fact.IS_ARRAY)
    w.facts.note(site, Fact.LENGTH, VARIES)
    w.facts.widen_part(site, Fact.CONTENTS, w.facts.join(cells, cell.type))
    for event in Event.USED, Event.GONE:
        w.lifetimes.note(cell, event, w.flow.block)
    return w.value(f"with_a_cell({w.use(whole)}, {cell.view.variable}, {w.survey.box})", made_at(site))


def _cells_of(w: Writer, whole: Operand) -> Type | None:
    """Their type, if the list is an array or else empty."""
    facts = w.facts
    if whole.kinds != LIST or not whole.sites:
        return None
    if not all(facts.get(site, Fact.IS_ARRAY) or facts.get(site, Fact.LENGTH) == 0 for site in whole.sites):
        return None
    cells = facts.among(whole.sites, Fact.CONTENTS)
    is_lost = cells.kinds and not cells.sites
    return None if is_lost or any(map(facts.is_boxed, cells.sites)) else cells
