"""Lists and strings, where there is a more direct way than the general function."""

from collections.abc import Callable

from actions import limits
from actions.compiler.analysis.facts import Fact
from actions.compiler.analysis.kinds import (
    BOOL,
    CHARACTER,
    CONSTRUCTED,
    FLOAT,
    INT,
    LIST,
    NUMBER,
    SORT,
    STR,
    TEXT,
    Type,
    made_at,
)
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import (
    Operand,
    Result,
    Row,
    Singleton,
    is_counted,
)
from actions.compiler.ir.units import Context
from actions.compiler.lowering.arrays import grown
from actions.compiler.lowering.comparisons import all_hold, of_kinds
from actions.compiler.lowering.dispatch import compiles, unpacked
from actions.compiler.lowering.failures import require
from actions.compiler.lowering.joins import either
from actions.compiler.lowering.rules.operations import operation
from actions.compiler.lowering.rules.tuples import as_row, item_at, items_in, made_from, type_of_items
from actions.compiler.lowering.sort_tests import require_kinds
from actions.compiler.lowering.writer import Writer
from actions.data import ropes
from actions.data.lists import EMPTY_LIST
from actions.syntax.terms import Term
from actions.yielders import sequences

_MOST_PARTS = 8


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
        listed = w.peek(items[0]) if len(items) == 1 else ", ".join([w.use(item) for item in items])
        text = f"List([], [{listed}], 0, {len(items)})"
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
    if type(value.view) is Singleton:
        return w.current(value.view.item)
    if value.kinds != LIST:
        # A string's items are those of the list of its characters.
        value = require_kinds(w, value, LIST | STR, yielder, [value])
    if value.kinds != LIST:
        text = w.lose(value)
        value = w.pure(f"{text} if type({text}) is List else characters({text})", Type(LIST))
    return items_in(w, Row(value, type_of_items(w, value)))


@compiles(sequences.head)
def head(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    return _of_a_sequence(
        w, yielder, value, lambda whole, start: item_at(w, whole, start), "Character({}[0])", CHARACTER
    )


@compiles(sequences.tail)
def tail(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    def of_a_list(whole: Operand, start: Operand) -> Operand:
        return w.pure(
            f"List({whole.text}.front, {whole.text}.back, {start.text} + 1, {whole.text}.stop)",
            made_from(w, [whole], True),
        )

    return _of_a_sequence(w, yielder, value, of_a_list, "suffix({}, 1)", STR)


@compiles(sequences.concatenation)
def concatenation(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    parts = unpacked(w, value)
    if not is_counted(parts) or not 2 <= len(parts) <= _MOST_PARTS:
        return operation(w, yielder, context, value)
    if any(not part.kinds & ~(NUMBER | FLOAT | BOOL | CONSTRUCTED) for part in parts):
        require(w, False, yielder, [value])
    if len(parts) == 2 and (array := grown(w, yielder, parts[0], parts[1])) is not None:
        return array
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
    elif len(parts) == 2 and type(parts[0].view) is Singleton and is_shifted:
        item, rest = w.peek(parts[0].view.item), texts[1]
        direct = f"{rest}.with_first({item}) if {rest}.stop - {rest}.start < {limits.LIST_LENGTH}"
        direct += f" else {w.constants.rule(yielder)}((List.of([{item}]), {rest}))"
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
            (w.pure(direct, Type(STR) if kind == STR else made_from(w, parts, is_shifted), role=role),)
        ),
        lambda: Result((operation(w, yielder, context, value),)),
    ).transients[0]


@compiles(sequences.decimal)
def decimal(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    if value.kinds & ~NUMBER:
        return operation(w, yielder, context, value)
    return w.pure(f"show_number({w.peek(value)})", Type(TEXT))
