"""A description's constructors and selectors. A field is of its declared sort, so it needs no second test."""

from actions.compiler.analysis.kinds import SORT, TUPLE, Type
from actions.compiler.ir.operands import Operand, Row, is_counted
from actions.compiler.ir.units import Context
from actions.compiler.lowering.dispatch import compiles, unpacked
from actions.compiler.lowering.rules.operations import operation
from actions.compiler.lowering.rules.sequences import items_in
from actions.compiler.lowering.sort_tests import extent, require_kinds
from actions.compiler.lowering.writer import Writer
from actions.data.sorts import Repetition, Sort
from actions.descriptions.entities import Construction, Constructor, Selection
from actions.syntax.terms import Term


@compiles(Construction)
def construction(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    constructor: Constructor = yielder.operator.constructor  # type: ignore[attr-defined]
    bit, items = w.kinds.bits[constructor.kind], unpacked(w, value)
    sorts = _sorts_of_items(constructor, len(items)) if is_counted(items) and not value.kinds & SORT else None
    extents = [extent(w.kinds, sort) for sort in sorts or ()]
    if sorts is None or any(
        item.kinds & (each.all_of ^ each.some_of) for item, each in zip(items, extents, strict=True)
    ):
        return operation(w, yielder, context, value).narrowed(bit)
    texts = [
        w.lose(require_kinds(w, item, each.all_of, yielder, [value]))
        for item, each in zip(items, extents, strict=True)
    ]
    if constructor.ends_in_a_tuple:
        last = len(constructor.selectors) - 1
        texts[last:] = [f"({''.join(text + ', ' for text in texts[last:]).rstrip()})"]
    return w.value(f"{w.constants.classes(bit)[0]}({', '.join(texts)})", Type(bit))


def _sorts_of_items(constructor: Constructor, count: int) -> list[Sort] | None:
    *fields, last = constructor.field_sorts
    if not constructor.ends_in_a_tuple:
        return [*fields, last] if count == len(fields) + 1 else None
    if isinstance(last, Repetition) and last.sign == "*" and count >= len(fields):
        return fields + [last.item] * (count - len(fields))
    return None


@compiles(Selection)
def selection(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    fields: dict[type, int] = yielder.operator.fields  # type: ignore[attr-defined]
    owners = [kind for kind in fields if w.kinds.bits[kind] & value.kinds] or list(fields)
    if len(owners) > 1:
        return operation(w, yielder, context, value).narrowed(~SORT)
    constructor, index = owners[0].constructor, fields[owners[0]]  # type: ignore[attr-defined]
    owner, sort = (
        require_kinds(w, value, w.kinds.bits[owners[0]], yielder, [value]),
        constructor.field_sorts[index],
    )
    text = f"{w.peek(owner)}.field{index}"
    if index == len(constructor.selectors) - 1 and constructor.ends_in_a_tuple:
        item = extent(w.kinds, sort.item).some_of if isinstance(sort, Repetition) else -1
        return items_in(w, Row(w.pure(text, Type(TUPLE)), Type(w.kinds.anything.kinds & item)))
    return w.pure(text, Type(w.kinds.anything.kinds & extent(w.kinds, sort).some_of))
