"""Tuples, lists and strings, where there is a more direct way than the general function."""

from collections.abc import Callable, Sequence
from functools import reduce

from actions import limits
from actions.compiler.analysis.facts import VARIES, Fact
from actions.compiler.analysis.kinds import (
    BOOL,
    CHARACTER,
    CONSTRUCTED,
    FLOAT,
    INT,
    LIST,
    NUMBER,
    OTHER,
    SORT,
    STR,
    TEXT,
    TUPLE,
    Type,
    integers,
    made_at,
)
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import (
    Array,
    Operand,
    Result,
    Row,
    Singleton,
    Slot,
    Test,
    is_counted,
)
from actions.compiler.ir.units import Context
from actions.compiler.lowering.dispatch import compiles, unpacked
from actions.compiler.lowering.failures import require
from actions.compiler.lowering.joins import either
from actions.compiler.lowering.rules.numbers import plus
from actions.compiler.lowering.rules.operations import operation
from actions.compiler.lowering.sort_tests import (
    EQUAL,
    GREATER,
    LESS,
    all_hold,
    compared,
    of_kinds,
    require_kinds,
)
from actions.compiler.lowering.writer import Writer
from actions.data import ropes
from actions.data.lists import EMPTY_LIST
from actions.syntax.terms import Term
from actions.yielders import sequences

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
    return w.value(text, row.item.or_(TUPLE), view=row, role=Role.PURE)


def length(w: Writer, holder: Operand) -> Operand:
    if type(holder.view) is Array:
        return holder.view.size
    if holder.kinds != LIST:
        return w.pure(f"len({w.peek(holder)})", integers(0))
    if (known := w.facts.constant_among(holder.sites, Fact.LENGTH)) is not None:
        return w.constants.literal(known)
    text = w.peek(holder)
    return w.pure(f"{text}.stop - {text}.start" if _is_shifted(w, holder) else f"{text}.stop", integers(0))


def _is_shifted(w: Writer, whole: Operand) -> bool:
    return not whole.sites or any(w.facts.get(site, Fact.SHIFTED) for site in whole.sites)


def _items_of(w: Writer, whole: Operand) -> Type:
    return w.facts.among(whole.sites, Fact.CONTENTS) if whole.sites else w.kinds.anything


def _made_from(w: Writer, parts: Sequence[Operand], is_shifted: bool) -> Type:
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
    if type(array := holder.view) is Array:
        key = "element", array.data.text, offset.text
        if key not in w.flow.known:  # the `Box` stands for it only in the record of a failure
            w.learn(key, w.value("Box()", made_at(array.site), "cell", Slot(array.data, offset), Role.PURE))
        return w.flow.known[key]  # type: ignore[no-any-return]
    if holder.kinds != LIST:
        return w.pure(f"{w.peek(holder)}[{w.peek(offset)}]", item)
    if _is_shifted(w, holder):
        offset = w.pure(f"{w.peek(holder)}.start + {w.peek(offset)}".removesuffix(" + 0"), Type(INT))
    return _item(w, holder, offset)


def _item(w: Writer, whole: Operand, at: Operand) -> Operand:
    text = f"{w.pure(f'{w.use(whole)}.back', Type(OTHER)).text}[{w.peek(at)}]"
    if _is_shifted(w, whole):
        text += f" if {at.text} >= 0 else {whole.text}.front[~{at.text}]"
    return w.pure(text, _items_of(w, whole))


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
    type_ = _made_from(w, [holder], True) if holder.kinds == LIST else holder.type
    return items_in(w, Row(w.pure(rest_of, type_), item))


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
    site = w.place(yielder, LIST)
    w.facts.note_constant(site, Fact.LENGTH, len(items) if is_counted(items) else None)
    if is_counted(items):
        for item in items:
            w.facts.widen_part(site, Fact.CONTENTS, item.type)
        text = f"List([], [{', '.join([w.use(item) for item in items])}], 0, {len(items)})"
        return w.pure(text, made_at(site), Singleton(items[0]) if len(items) == 1 else None)
    holder, each = as_row(w, data)
    if holder.kinds == LIST:
        return holder
    w.facts.widen_part(site, Fact.CONTENTS, each)
    return w.pure(f"List.of({w.peek(holder)})", made_at(site))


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
        return Result((of_a_list(sequence.narrowed(LIST), start),))

    def for_a_string() -> Result:
        require(w, w.holds(f"len({text})"), yielder, [value])
        return Result((w.pure(of_a_string.format(text), Type(kinds)),))

    return either(w, of_kinds(w, sequence, LIST), for_a_list, for_a_string).transients[0]


@compiles(sequences.items)
def items(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    if value.kinds != LIST:
        # A string's items are those of the list of its characters.
        value = require_kinds(w, value, LIST | STR, yielder, [value])
    if value.kinds != LIST:
        text = w.lose(value)
        value = w.pure(f"{text} if type({text}) is List else characters({text})", Type(LIST))
    return items_in(w, Row(value, _items_of(w, value)))


@compiles(sequences.head)
def head(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    return _of_a_sequence(
        w, yielder, value, lambda whole, start: _item(w, whole, start), "Character({}[0])", CHARACTER
    )


@compiles(sequences.tail)
def tail(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    def of_a_list(whole: Operand, start: Operand) -> Operand:
        return w.pure(
            f"List({whole.text}.front, {whole.text}.back, {start.text} + 1, {whole.text}.stop)",
            _made_from(w, [whole], True),
        )

    return _of_a_sequence(w, yielder, value, of_a_list, "suffix({}, 1)", STR)


@compiles(sequences.concatenation)
def concatenation(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    parts = unpacked(w, value)
    if not is_counted(parts) or not 2 <= len(parts) <= _MOST_PARTS:
        return operation(w, yielder, context, value)
    if any(not part.kinds & ~(NUMBER | FLOAT | BOOL | CONSTRUCTED) for part in parts):
        require(w, False, yielder, [value])
    if len(parts) == 2 and parts[0].constant is EMPTY_LIST and parts[1].kinds == LIST:
        return parts[1]
    kind = LIST if all(part.kinds & LIST for part in parts) else STR
    texts, is_shifted = (
        [w.use(part) for part in parts],
        any(type(part.view) is not Singleton for part in parts[1:]),
    )
    by_rule = f"{w.constants.rule(yielder)}(({', '.join(texts)}))"  # which knows of ropes, and the limits
    if kind == STR:
        lengths = [
            str(len(part.constant)) if type(part.constant) is str else f"len({part.text})" for part in parts
        ]
        direct = f"{' + '.join(texts)} if {' + '.join(lengths)} <= {ropes.LONG} else {by_rule}"
    else:
        direct = texts[0] + "".join(
            f".with_last({w.peek(part.view.item)})"
            if type(part.view) is Singleton
            else f".followed_by({part.text})"
            for part in parts[1:]
        )
        if is_shifted:
            lengths = [f"{text}.stop - {text}.start" for text in texts]
            direct += f" if {' + '.join(lengths)} <= {limits.LIST_LENGTH} else {by_rule}"
    may_run_away = sum(part.constant is None and type(part.view) is not Singleton for part in parts) > 1
    role = Role.EFFECT if may_run_away else Role.PURE
    return either(
        w,
        all_hold(w, [of_kinds(w, part, kind) for part in parts]),
        lambda: Result(
            (w.pure(direct, Type(STR) if kind == STR else _made_from(w, parts, is_shifted), role=role),)
        ),
        lambda: Result((operation(w, yielder, context, value),)),
    ).transients[0]


@compiles(sequences.decimal)
def decimal(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    if value.kinds & ~NUMBER:
        return operation(w, yielder, context, value)
    return w.pure(f"show_number({w.peek(value)})", Type(TEXT))
