"""Tuples, lists, strings and maps, where there is a more direct way than the general function."""

from collections.abc import Callable

from actions.compiler.dispatch import compiles, unpacked
from actions.compiler.failing import require
from actions.compiler.graph import Role
from actions.compiler.joins import either
from actions.compiler.kinds import INT, LIST, MAP, SORT, STR, TUPLE, VACANT, Type
from actions.compiler.operands import Operand, Result, Row, Test, is_counted
from actions.compiler.rules.operations import operation
from actions.compiler.sorting import EQUAL, GREATER, all_hold, compared, of_kinds, require_kinds
from actions.compiler.units import Context
from actions.compiler.writer import Writer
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
    return w.value(text, Type(row.item.kinds | TUPLE), view=row, role=Role.PURE)


def length(w: Writer, holder: Operand) -> Operand:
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
    index, (holder, item) = w.current(index).narrowed(INT), as_row(w, data)
    size = length(w, holder)
    if index.constant is None:
        require_that(w.holds(f"1 <= {w.peek(index)} <= {size.text}"))
        offset = f"{index.text} - 1"
    else:
        is_known = size.constant is not None
        require_that(
            size.constant >= index.constant if is_known else compared(w, size, index, ">=", EQUAL | GREATER)
        )
        offset = str(index.constant - 1)
    if holder.kinds != LIST:
        return w.pure(f"{w.peek(holder)}[{offset}]", item)
    at = w.pure(f"{holder.text}.start + {offset}".removesuffix(" + 0"), Type(INT)).text
    return w.pure(f"{holder.text}.back[{at}] if {at} >= 0 else {holder.text}.front[~{at}]", item)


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
        return w.pure(
            f"List([], [{', '.join([w.lose(item) for item in items])}], 0, {len(items)})", Type(LIST)
        )
    holder = as_row(w, data).holder
    return holder if holder.kinds == LIST else w.pure(f"List.of({w.peek(holder)})", Type(LIST))


def _for_lists(
    w: Writer, yielder: Term, context: Context, value: Operand, direct: Callable[[Operand], Operand]
) -> Operand:
    return either(
        w,
        of_kinds(w, value, LIST),
        lambda: Result((direct(w.current(value).narrowed(LIST)),)),
        lambda: Result((operation(w, yielder, context, w.current(value)),)),
    ).transients[0]


@compiles(sequences.items)
def items(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    if value.kinds != LIST:
        # A string's items are those of the list of its characters.
        text = w.lose(require_kinds(w, value, LIST | STR, yielder, [value]))
        value = w.pure(f"{text} if type({text}) is List else characters({text})", Type(LIST))
    return items_in(w, Row(value, w.kinds.anything))


@compiles(sequences.head)
def head(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    def of_a_list(whole: Operand) -> Operand:
        at = w.pure(f"{w.peek(whole)}.start", Type(INT)).text
        require(w, w.holds(f"{at} < {whole.text}.stop"), yielder, [value])
        return w.pure(
            f"{whole.text}.back[{at}] if {at} >= 0 else {whole.text}.front[~{at}]", w.kinds.anything
        )

    return _for_lists(w, yielder, context, value, of_a_list)


@compiles(sequences.tail)
def tail(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    def of_a_list(whole: Operand) -> Operand:
        at = w.pure(f"{w.peek(whole)}.start", Type(INT)).text
        require(w, w.holds(f"{at} < {whole.text}.stop"), yielder, [value])
        return w.pure(f"List({whole.text}.front, {whole.text}.back, {at} + 1, {whole.text}.stop)", Type(LIST))

    return _for_lists(w, yielder, context, value, of_a_list)


@compiles(sequences.concatenation)
def concatenation(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    parts = unpacked(w, value)
    if not is_counted(parts) or not 2 <= len(parts) <= 8:
        return operation(w, yielder, context, value)
    kind = STR if any(part.kinds == STR for part in parts) else LIST
    first_text, *others = [w.peek(part) for part in parts]
    direct = (
        " + ".join([first_text, *others])
        if kind == STR
        else first_text + "".join(f".followed_by({o})" for o in others)
    )
    return either(
        w,
        all_hold(w, [of_kinds(w, part, kind) for part in parts]),
        lambda: Result((w.pure(direct, Type(kind)),)),
        lambda: Result((operation(w, yielder, context, value),)),
    ).transients[0]


@compiles(collections.at)
def at(w: Writer, yielder: Term, context: Context, value: Operand, key: Operand) -> Operand:
    mapping = require_kinds(w, value, MAP, yielder, [value, key])
    datum = require_kinds(w, key, w.kinds.data, yielder, [value, key])
    image = w.pure(f"{w.peek(mapping)}.get({w.use(datum)})", Type(w.kinds.anything.kinds | VACANT))
    return require_kinds(w, image, ~VACANT, yielder, [value, key])
