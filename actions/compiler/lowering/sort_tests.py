"""Tests of sorts. Most come down to the class of a value, and inference settles many of those."""

from collections.abc import Sequence

from actions.compiler.analysis.extents import extent
from actions.compiler.analysis.facts import Fact
from actions.compiler.analysis.kinds import (
    INT,
    LIST,
    OTHER,
    SORT,
    TUPLE,
    Type,
)
from actions.compiler.ir.operands import Operand, Test, is_counted
from actions.compiler.lowering.comparisons import EQUAL, GREATER, all_hold, compared, equal, of_kinds
from actions.compiler.lowering.dispatch import unpacked
from actions.compiler.lowering.failures import require
from actions.compiler.lowering.writer import Writer
from actions.data.sorts import Interval, ListOf, Pattern, Product, Repetition, Sort, as_sort
from actions.data.structure import Value
from actions.descriptions.entities import Declared
from actions.syntax.terms import Term


def of_sort(w: Writer, operand: Operand, sort: Operand) -> Test | bool:
    """Whether the operand is of a sort, or is the individual that stands for one."""
    operand, known = w.current(operand), sort.constant
    if not sort.kinds & SORT:
        return equal(w, operand, sort)
    if known is None:
        return w.holds(f"as_sort({w.use(sort)}).includes({w.use(operand)})")
    if operand.constant is not None:
        return bool(known.includes(operand.constant))
    all_of, some_of = extent(w.kinds, known)
    if not operand.kinds & (some_of ^ all_of):
        return of_kinds(w, operand, all_of)
    while isinstance(known, Declared):
        known = known.definition
    items = unpacked(w, operand)
    if isinstance(known, Interval) and operand.kinds == INT:
        bounds = [
            w.constants.literal(int(bound)).text for bound in (known.low, known.high) if bound is not None
        ]
        if known.whole and known.high is None:
            return compared(w, operand, w.constants.literal(known.low), ">=", EQUAL | GREATER)
        if known.whole and len(bounds) == 2:
            return w.holds(f"{bounds[0]} <= {w.peek(operand)} <= {bounds[1]}")
    if (
        isinstance(known, ListOf)
        and operand.kinds == LIST
        and operand.sites
        and _has_only(w, operand, known.items)
    ):
        return True
    if isinstance(known, Repetition) and known.sign == "*" and is_counted(items) and not operand.kinds & SORT:
        each = extent(w.kinds, known.item)
        if not any(item.kinds & (each.all_of ^ each.some_of) for item in items) and not each.some_of & TUPLE:
            return all_hold(w, [of_kinds(w, item, each.all_of) for item in items])
    if isinstance(known, Product) and is_counted(items):
        factors = [extent(w.kinds, factor) for factor in known.factors]
        if all(factor.all_of == factor.some_of and not factor.all_of & TUPLE for factor in factors):
            if len(items) != len(factors):
                return False
            return all_hold(
                w, [of_kinds(w, item, each.all_of) for item, each in zip(items, factors, strict=True)]
            )
    text = f"{sort.text}.includes({w.use(operand)})"
    if isinstance(surely := of_kinds(w, operand, all_of & ~OTHER), Test):
        text = f"{surely.text} or {text}"
    return w.holds(text)._replace(narrows=(operand, some_of))


def _has_only(w: Writer, whole: Operand, items: Sort) -> bool:
    """Whether inference has shown that a list's items are of the sort `S*`."""
    if not isinstance(items, Repetition) or items.sign != "*":
        return False
    return not w.facts.among(whole.sites, Fact.CONTENTS).kinds & ~extent(w.kinds, items.item).all_of


def require_sort(
    w: Writer,
    operand: Operand,
    sort: Operand,
    culprit: Term,
    operands: Sequence[Operand | None],
    note: str = "",
    *seen: Operand,
) -> Operand:
    """The operand, on the path where it is of the sort."""
    if sort.constant is not None and sort.kinds == SORT and not isinstance(sort.constant, Pattern):
        # Asking for the class first lets the rest of the test be simpler.
        all_of, some_of = extent(w.kinds, sort.constant)
        if operand.kinds and not operand.kinds & ~all_of:
            return w.current(operand)
        if not some_of & SORT:
            require(w, of_kinds(w, operand, some_of), culprit, operands, note, *seen)
    require(w, of_sort(w, operand, sort), culprit, operands, note, *seen)
    return w.current(operand)


def require_kinds(
    w: Writer, operand: Operand, kinds: int, culprit: Term, operands: Sequence[Operand | None]
) -> Operand:
    if not operand.kinds or operand.kinds & ~kinds:
        require(w, of_kinds(w, operand, kinds), culprit, operands)
    return w.current(operand).narrowed(kinds)


def admitted(
    w: Writer,
    name: str,
    datum: Operand,
    culprit: Term,
    operands: Sequence[Operand | None],
    note: str = "",
    *seen: Operand,
) -> Operand:
    """One datum, which is `bindable`, `storable` or `sendable`."""
    if (narrowed := w.program.machine.world.narrowed.get(name)) is not None:
        text = w.constants.named(name, name, f"PROGRAM.machine.world.narrowed[{name!r}]")
        require_sort(w, datum, Operand(text, Type(SORT), constant=narrowed), culprit, operands, note, *seen)
    require(w, of_kinds(w, datum, w.kinds.data), culprit, operands, note, *seen)
    return w.current(datum).narrowed(w.kinds.data)


def may_include(sort: Operand, datum: Value) -> bool:
    return sort.constant is None or as_sort(sort.constant).includes(datum)
