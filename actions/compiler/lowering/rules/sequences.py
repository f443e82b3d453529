"""Tuples, lists, strings and maps, where there is a more direct way than the general function."""

from collections.abc import Callable

from actions.compiler.analysis.kinds import (
    CELL,
    CHARACTER,
    INT,
    LIST,
    MAP,
    NUMBER,
    SORT,
    STR,
    TUPLE,
    VACANT,
    Type,
)
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import (
    Array,
    Operand,
    Result,
    Row,
    Singleton,
    Slot,
    Successor,
    Test,
    is_counted,
)
from actions.compiler.ir.units import Context
from actions.compiler.lowering.dispatch import compiles, unpacked
from actions.compiler.lowering.failures import require
from actions.compiler.lowering.joins import either
from actions.compiler.lowering.rules.operations import operation
from actions.compiler.lowering.sort_tests import GREATER, all_hold, compared, of_kinds, require_kinds
from actions.compiler.lowering.writer import Writer
from actions.syntax.terms import Term
from actions.yielders import collections, sequences

_MOST_PARTS = 8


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
    return w.value(text, Type(row.item.kinds | TUPLE), view=row, role=Role.PURE)


def length(w: Writer, holder: Operand) -> Operand:
    if type(holder.view) is Array:
        return holder.view.size
    text = w.peek(holder)
    return w.pure(f"{text}.stop - {text}.start" if holder.kinds == LIST else f"len({text})", Type(INT))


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
        offset = index.view.of if type(index.view) is Successor else w.pure(f"{w.peek(index)} - 1", Type(INT))
        require_that(w.holds(f"0 <= {w.peek(offset)} < {w.peek(size)}"))
    if type(array := holder.view) is Array:
        element = f"Element({w.peek(array.data)}, {w.peek(array.first)}, {offset.text})"
        return w.pure(element, Type(CELL, array.site), Slot(array.data, offset))
    if holder.kinds != LIST:
        return w.pure(f"{w.peek(holder)}[{offset.text}]", item)
    return _item(
        w, holder, w.pure(f"{w.peek(holder)}.start + {offset.text}".removesuffix(" + 0"), Type(INT)), item
    )


def _item(w: Writer, whole: Operand, at: Operand, item: Type) -> Operand:
    return w.pure(f"{whole.text}.back[{at.text}] if {at.text} >= 0 else {whole.text}.front[~{at.text}]", item)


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
    return items_in(w, Row(w.pure(rest_of, holder.type), item))


@compiles(sequences.count)
def count(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    data = require_kinds(w, value, ~SORT, yielder, [value])
    items = unpacked(w, data)
    return w.constants.literal(len(items)) if is_counted(items) else length(w, as_row(w, data).holder)


@compiles(sequences.list_)
def list_(w: Writer, yielder: Term, context: Context, data: Operand) -> Operand:
    items = unpacked(w, data)
    if data.kinds & SORT:
        return operation(w, yielder, context, data)
    if is_counted(items):
        text = f"List([], [{', '.join([w.lose(item) for item in items])}], 0, {len(items)})"
        return w.pure(text, Type(LIST), Singleton(items[0]) if len(items) == 1 else None)
    holder = as_row(w, data).holder
    return holder if holder.kinds == LIST else w.pure(f"List.of({w.peek(holder)})", Type(LIST))


def _of_a_sequence(
    w: Writer,
    yielder: Term,
    value: Operand,
    of_a_list: Callable[[Operand, Operand], Operand],
    of_a_string: str,
    kinds: int,
) -> Operand:
    """For `head` and `tail`. `of_a_list` gets the list and where it starts."""
    sequence = require_kinds(w, value, LIST | STR, yielder, [value])
    text = w.use(sequence)

    def for_a_list() -> Result:
        start = w.pure(f"{text}.start", Type(INT))
        require(w, w.holds(f"{start.text} < {text}.stop"), yielder, [value])
        return Result((of_a_list(sequence, start),))

    def for_a_string() -> Result:
        require(w, w.holds(f"{text} != ''"), yielder, [value])
        return Result((w.pure(of_a_string.format(text), Type(kinds)),))

    return either(w, of_kinds(w, sequence, LIST), for_a_list, for_a_string).transients[0]


@compiles(sequences.items)
def items(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    if value.kinds != LIST:
        # A string's items are those of the list of its characters.
        text = w.lose(require_kinds(w, value, LIST | STR, yielder, [value]))
        value = w.pure(f"{text} if type({text}) is List else characters({text})", Type(LIST))
    return items_in(w, Row(value, w.kinds.anything))


@compiles(sequences.head)
def head(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    def of_a_list(whole: Operand, start: Operand) -> Operand:
        return _item(w, whole, start, w.kinds.anything)

    return _of_a_sequence(w, yielder, value, of_a_list, "Character({}[0])", CHARACTER)


@compiles(sequences.tail)
def tail(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    def of_a_list(whole: Operand, start: Operand) -> Operand:
        return w.pure(
            f"List({whole.text}.front, {whole.text}.back, {start.text} + 1, {whole.text}.stop)", Type(LIST)
        )

    return _of_a_sequence(w, yielder, value, of_a_list, "{}[1:]", STR)


@compiles(sequences.concatenation)
def concatenation(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    parts = unpacked(w, value)
    if not is_counted(parts) or not 2 <= len(parts) <= _MOST_PARTS:
        return operation(w, yielder, context, value)
    kind = STR if any(part.kinds == STR for part in parts) else LIST
    direct = w.use(parts[0])
    for part in parts[1:]:
        if kind == STR:
            direct += f" + {w.use(part)}"
        elif type(part.view) is Singleton:
            direct += f".with_last({w.peek(part.view.item)})"
        else:
            direct += f".followed_by({w.use(part)})"
    return either(
        w,
        all_hold(w, [of_kinds(w, part, kind) for part in parts]),
        lambda: Result((w.pure(direct, Type(kind)),)),
        lambda: Result((operation(w, yielder, context, value),)),
    ).transients[0]


@compiles(sequences.decimal)
def decimal(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    if value.kinds & ~NUMBER:
        return operation(w, yielder, context, value)
    return w.pure(f"show_number({w.peek(value)})", Type(STR))


@compiles(collections.at)
def at(w: Writer, yielder: Term, context: Context, value: Operand, key: Operand) -> Operand:
    mapping = require_kinds(w, value, MAP, yielder, [value, key])
    datum = require_kinds(w, key, w.kinds.data, yielder, [value, key])
    image = w.pure(f"{w.peek(mapping)}.get({w.use(datum)})", Type(w.kinds.anything.kinds | VACANT))
    return require_kinds(w, image, ~VACANT, yielder, [value, key])
