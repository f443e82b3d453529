"""Tuples. Mostly each item is a variable; and the items of a list are looked up in the list itself."""

from collections.abc import Callable, Sequence
from functools import reduce

from actions.compiler.analysis.facts import VARIES, Fact
from actions.compiler.analysis.kinds import (
    INT,
    LIST,
    OTHER,
    SET,
    SORT,
    TUPLE,
    Type,
    integers,
    made_at,
)
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import (
    Array,
    Operand,
    Row,
    Slot,
    Test,
    is_counted,
)
from actions.compiler.ir.units import Context
from actions.compiler.lowering.arrays import data_of
from actions.compiler.lowering.comparisons import EQUAL, GREATER, LESS, compared, of_kinds
from actions.compiler.lowering.dispatch import compiles, evaluate, unpacked
from actions.compiler.lowering.failures import require
from actions.compiler.lowering.rules.numbers import plus
from actions.compiler.lowering.sort_tests import require_kinds
from actions.compiler.lowering.writer import Writer
from actions.syntax.terms import Term
from actions.yielders import collections, sequences


def as_row(w: Writer, data: Operand) -> Row:
    if type(data.view) is Row:
        return data.view
    text = w.lose(data)
    holder = (
        data
        if data.kinds == TUPLE
        else w.pure(f"{text} if type({text}) is tuple else ({text},)", Type(TUPLE))
    )
    return Row(holder, w.kinds.anything)


def items_in(w: Writer, row: Row) -> Operand:
    holder = w.peek(row.holder)
    text = f"tuple_of({holder}.parts())" if row.holder.kinds == LIST else f"tuple_of({holder})"
    return w.value(text, row.item.or_(TUPLE), view=row, role=Role.PURE)


def length(w: Writer, holder: Operand) -> Operand:
    if type(holder.view) is Array:
        return holder.view.size
    if holder.kinds != LIST:
        return w.pure(f"len({w.peek(holder)})", integers(0))
    if (known := w.facts.constant_among(holder.sites, Fact.LENGTH)) is not None:
        return w.constants.literal(known)
    text = w.peek(holder)
    return w.pure(f"{text}.stop - {text}.start" if may_be_shifted(w, holder) else f"{text}.stop", integers(0))


def may_be_shifted(w: Writer, whole: Operand) -> bool:
    return not whole.sites or any(w.facts.get(site, Fact.SHIFTED) for site in whole.sites)


def type_of_items(w: Writer, whole: Operand) -> Type:
    return w.facts.among(whole.sites, Fact.CONTENTS) if whole.sites else w.kinds.anything


def made_from(w: Writer, parts: Sequence[Operand], is_shifted: bool) -> Type:
    """The type of a list that has the items of others."""
    site = w.facts.site(("lists", is_shifted), LIST)
    w.facts.note(site, Fact.SHIFTED, is_shifted)
    w.facts.note(site, Fact.LENGTH, VARIES)
    return reduce(w.facts.join, [part.type.narrowed(LIST) for part in parts], made_at(site))


def component_of(
    w: Writer, data: Operand, index: Operand, require_that: Callable[[Test | bool], None]
) -> Operand:
    items, known = unpacked(w, data), index.constant
    if type(known) is int and (known < 1 or is_counted(items[:known])):
        require_that(1 <= known <= len(items))
        return items[known - 1]
    require_that(of_kinds(w, index, INT))
    holder, item = as_row(w, data)
    size = length(w, holder)
    if (known := w.current(index).constant) is not None:
        offset = w.constants.literal(known - 1)
        require_that(known >= 1)
        require_that(
            compared(w, size, offset, ">", GREATER) if size.constant is None else size.constant >= known
        )
    else:
        offset = plus(w, w.current(index).narrowed(INT), -1)
        require_that(compared(w, offset, w.constants.literal(0), ">=", EQUAL | GREATER))
        require_that(compared(w, offset, size, "<", LESS))
    if holder.kinds != LIST:
        return w.pure(f"{w.peek(holder)}[{w.peek(offset)}]", item)
    if (row := data_of(w, holder)) is not None:
        if (key := ("element", row.text, offset.text)) not in w.flow.known:
            # The `Box` stands for it only in the record of a failure.
            w.learn(key, w.value("Box()", type_of_items(w, holder), "cell", Slot(row, offset), Role.PURE))
        return w.flow.known[key]  # type: ignore[no-any-return]
    if may_be_shifted(w, holder):
        offset = w.pure(f"{w.peek(holder)}.start + {w.peek(offset)}".removesuffix(" + 0"), Type(INT))
    return item_at(w, holder, offset)


def item_at(w: Writer, whole: Operand, at: Operand) -> Operand:
    text = f"{w.pure(f'{w.use(whole)}.back', Type(OTHER)).text}[{w.peek(at)}]"
    if may_be_shifted(w, whole):
        text += f" if {at.text} >= 0 else {whole.text}.front[~{at.text}]"
    w.facts.box(item := type_of_items(w, whole))
    return w.pure(text, item)


@compiles(sequences.component)
def component(w: Writer, yielder: Term, context: Context, index: Operand, value: Operand) -> Operand:
    data = require_kinds(w, value, ~SORT, yielder, [index, value])
    return component_of(w, data, index, lambda test: require(w, test, yielder, [index, value]))


@compiles(sequences.first)
def first(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    data = require_kinds(w, value, ~SORT, yielder, [value])
    return component_of(w, data, w.constants.literal(1), lambda test: require(w, test, yielder, [value]))


@compiles(sequences.rest)
def rest(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    items = unpacked(w, value)
    if items and is_counted(items[:1]) and not value.kinds & SORT:
        return w.pack(items[1:])
    first(w, yielder, context, value)
    holder, item = as_row(w, w.current(value))
    w.use(holder)
    rest_of = (
        f"{w.peek(holder)}.between(1, len({holder.text}))"
        if holder.kinds == LIST
        else f"{w.peek(holder)}[1:]"
    )
    type_ = made_from(w, [holder], True) if holder.kinds == LIST else holder.type
    return items_in(w, Row(w.pure(rest_of, type_), item))


@compiles(sequences.count, lazy=True)
def count(w: Writer, yielder: Term, context: Context) -> Operand:
    if (counted := yielder.operands[0]).operator is collections.elements:
        value = evaluate(w, counted.operands[0], context)
        return w.pure(f"len({w.peek(require_kinds(w, value, SET, counted, [value]))}.members)", integers(0))
    value = w.current(evaluate(w, counted, context))
    data = require_kinds(w, value, ~SORT, yielder, [value])
    items = unpacked(w, data)
    return w.constants.literal(len(items)) if is_counted(items) else length(w, as_row(w, data).holder)
