"""A description's constructors and selectors.

A datum that is taken apart where it was made is never made. A field is of its declared sort, so it needs no
second test, and inference may know more of it.
"""

from actions.compiler.analysis.extents import Extent, extent
from actions.compiler.analysis.kinds import OTHER, SORT, TUPLE, Type, made_at
from actions.compiler.ir.operands import Built, Field, Operand, Result, Row, is_counted
from actions.compiler.ir.units import Context
from actions.compiler.lowering.comparisons import of_kinds
from actions.compiler.lowering.dispatch import compiles, unpacked
from actions.compiler.lowering.failures import require
from actions.compiler.lowering.joins import built, either
from actions.compiler.lowering.rules.operations import operation
from actions.compiler.lowering.rules.tuples import items_in
from actions.compiler.lowering.sort_tests import require_kinds, require_sort
from actions.compiler.lowering.writer import Writer
from actions.data.sorts import Repetition, Sort
from actions.descriptions.entities import Construction, Constructor, Selection
from actions.syntax.terms import Term


@compiles(Construction)
def construction(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    constructor: Constructor = yielder.operator.constructor  # type: ignore[attr-defined]
    bit, items = w.kinds.bits[constructor.kind], unpacked(w, value)
    last = len(constructor.selectors) - 1
    is_open = constructor.ends_in_a_tuple and len(items) > last and not is_counted(items[last:])
    counted = items[:last] if is_open else items
    sorts = _sorts_of_items(w, constructor, len(counted) + is_open)
    kinds = extent(w.kinds, sorts[-1].constant) if sorts and is_open else Extent(0, 0)
    if (
        sorts is None
        or not is_counted(counted)
        or value.kinds & SORT
        or kinds.all_of != kinds.some_of
        or kinds.all_of & OTHER
    ):
        return operation(w, yielder, context, value).narrowed(bit)
    fields = tuple(
        [require_sort(w, item, sort, yielder, [value]) for item, sort in zip(counted, sorts, strict=False)]
    )
    if is_open:  # the last field takes any number of items, whose classes tell their sort
        data = w.pack(items[last:])
        row = w.pure(f"{w.lose(data)} if type({data.text}) is tuple else ({data.text},)", Type(TUPLE))
        classes = f"frozenset([{', '.join(w.constants.classes(kinds.all_of))}])"
        allowed = w.constants.named(classes, "classes", classes)
        require(w, w.holds(f"{allowed}.issuperset(map(type, {row.text}))"), yielder, [value])
        fields = (*fields, row)
    elif constructor.ends_in_a_tuple:
        rest = f"({''.join(w.lose(field) + ', ' for field in fields[last:]).rstrip()})"
        fields = (*fields[:last], w.pure(rest, Type(TUPLE)))
    site = w.place(yielder, bit)
    for number, field in enumerate(fields):
        w.facts.widen_part(site, ("field", number), field.type)
        w.facts.note_constant(site, ("constant", number), field.constant)
    return built(w, made_at(site), fields)


def _sorts_of_items(w: Writer, constructor: Constructor, count: int) -> list[Operand] | None:
    def sort(index: int, known: Sort, part: str = "") -> Operand:
        text = f"constructors(PROGRAM)[{constructor.name!a}].constructor.field_sorts[{index}]{part}"
        return Operand(w.constants.named(text, "sort", text), Type(SORT), constant=known)

    *fields, last = [sort(index, known) for index, known in enumerate(constructor.field_sorts)]
    if not constructor.ends_in_a_tuple:
        return [*fields, last] if count == len(fields) + 1 else None
    rest = last.constant
    if isinstance(rest, Repetition) and rest.sign == "*" and count >= len(fields):
        is_of_single_data = not extent(w.kinds, rest.item).some_of & TUPLE
        return (
            fields + [sort(len(fields), rest.item, ".item")] * (count - len(fields))
            if is_of_single_data
            else None
        )
    return None


@compiles(Selection)
def selection(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    fields: dict[type, int] = yielder.operator.fields  # type: ignore[attr-defined]
    owner = require_kinds(w, value, sum(w.kinds.bits[kind] for kind in fields), yielder, [value])

    def among(kinds: list[type]) -> Result:
        def of_the_first() -> Result:
            return Result((_field(w, w.current(owner).narrowed(bit), kinds[0], fields[kinds[0]]),))

        bit = w.kinds.bits[kinds[0]]
        return (
            either(w, of_kinds(w, owner, bit), of_the_first, lambda: among(kinds[1:]))
            if kinds[1:]
            else of_the_first()
        )

    return among([kind for kind in fields if w.kinds.bits[kind] & owner.kinds]).transients[0]


def _field(w: Writer, owner: Operand, kind: type, number: int) -> Operand:
    constructor: Constructor = kind.constructor  # type: ignore[attr-defined]
    sort = constructor.field_sorts[number]
    is_a_row = number == len(constructor.selectors) - 1 and constructor.ends_in_a_tuple
    if type(owner.view) is Built:
        field = w.current(owner.view.fields[number])
    elif (constant := w.facts.constant_among(owner.sites, ("constant", number))) is not None:
        field = w.constants.literal(constant)
    else:
        declared = TUPLE if is_a_row else w.kinds.anything.kinds & extent(w.kinds, sort).some_of
        type_ = w.facts.among(owner.sites, ("field", number)) if owner.sites else Type(declared)
        field = w.pure(f"{w.peek(owner)}.field{number}", type_, Field(owner, number))
    if not is_a_row:
        return field
    item = extent(w.kinds, sort.item).some_of if isinstance(sort, Repetition) else -1
    return items_in(w, Row(field, Type(w.kinds.anything.kinds & item)))
