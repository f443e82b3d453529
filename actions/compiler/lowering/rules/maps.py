"""Maps, which often serve as records."""

from actions.compiler.analysis.facts import VARIES, Fact
from actions.compiler.analysis.kinds import MAP, SET, SORT, TEXT, VACANT, Type, made_at
from actions.compiler.ir.operands import NONE, Entry, Operand, is_counted
from actions.compiler.ir.units import Context
from actions.compiler.lowering.comparisons import of_kinds
from actions.compiler.lowering.dispatch import compiles, evaluate, unpacked
from actions.compiler.lowering.failures import require
from actions.compiler.lowering.records import fields_of, type_at
from actions.compiler.lowering.rules.operations import operation
from actions.compiler.lowering.scopes import binding_in
from actions.compiler.lowering.sort_tests import require_kinds
from actions.compiler.lowering.writer import Writer
from actions.data.maps import EMPTY_MAP
from actions.facets import declarative
from actions.syntax.terms import Term
from actions.yielders import collections
from actions.yielders.evaluation import constant_value


@compiles(collections.map_)
def map_(w: Writer, yielder: Term, context: Context, key: Operand, image: Operand) -> Operand:
    if (key.kinds | image.kinds) & ~w.kinds.data:
        return operation(w, yielder, context, key, image)
    site, is_token = w.place(yielder, MAP), type(key.constant) is str
    w.facts.note_constant(site, Fact.KEY, key.constant if is_token else None)
    w.facts.widen_part(site, Fact.CONTENTS, image.type)
    if is_token:
        return w.pure(f"Map({{{key.text}: {w.use(image)}}})", made_at(site), Entry(key, image))
    w.facts.widen_part(site, "keys", key.type)
    return w.pure(f"EMPTY_MAP.set({w.use(key)}, {w.use(image)})", made_at(site), Entry(key, image))


@compiles(collections.overlay, collections.disjoint_union)
def overlay(w: Writer, yielder: Term, context: Context, value: Operand) -> Operand:
    """The earlier maps win."""
    parts = unpacked(w, value)
    if not parts or not is_counted(parts) or value.kinds & SORT:
        return operation(w, yielder, context, value)
    *tops, whole = [require_kinds(w, part, MAP, yielder, [value]) for part in parts]
    for top in reversed(tops):
        type_, under = w.facts.join(whole.type, top.type), w.use(whole)
        if yielder.operator is collections.disjoint_union and _may_clash(w, whole, top):
            require(w, w.holds(f"{under}.clash({w.use(top)}) is None"), yielder, [value])
        if EMPTY_MAP is top.constant or EMPTY_MAP is whole.constant:
            whole = whole if top.constant is EMPTY_MAP else top
            continue
        if type(top.view) is not Entry:
            text = f"{under}.overlaid_by({w.use(top)})"
        elif fields_of(w, type_) is not None:
            text = f"Map({{**{under}.recent, {top.view.key.text}: {w.use(top.view.image)}}})"
        else:
            text = f"{under}.set({w.use(top.view.key)}, {w.use(top.view.image)})"
        whole = w.pure(text, type_)
    return whole


def _may_clash(w: Writer, one: Operand, other: Operand) -> bool:
    mine, theirs = [{w.facts.get(site, Fact.KEY) for site in each.sites} or {VARIES} for each in (one, other)]
    return VARIES in mine | theirs or bool(mine & theirs - {None})


def _image(w: Writer, value: Operand, key: Operand, culprit: Term, operands: list[Operand]) -> Operand:
    """It is vacant where the map has none."""
    datum = require_kinds(w, key, w.kinds.data, culprit, operands)
    type_ = type_at(w, value, datum.constant if type(datum.constant) is str else None)
    if not type_.kinds:
        return NONE
    holder = w.peek(value) + ".recent" * (datum.kinds == TEXT and fields_of(w, value.type) is not None)
    return w.pure(f"{holder}.get({w.use(datum)})", type_.or_(VACANT))


@compiles(collections.at, lazy=True)
def at(w: Writer, yielder: Term, context: Context) -> Operand:
    mapping, key = yielder.operands
    if mapping.operator is declarative.current_bindings and type(token := constant_value(key)) is str:
        bound = binding_in(w, context.scope, w.constants.literal(token))
        if not bound.kinds & VACANT:
            return bound
    value, datum = evaluate(w, mapping, context), evaluate(w, key, context)
    image = _image(w, require_kinds(w, value, MAP, yielder, [value, datum]), datum, yielder, [value, datum])
    return require_kinds(w, image, ~VACANT, yielder, [value, datum])


def is_mapped(w: Writer, yielder: Term, context: Context) -> Operand:
    """`Y1 is in mapped-set of Y2`, without making the set; nor the map, if that is the current bindings."""
    key, keys = evaluate(w, yielder.operands[0], context), yielder.operands[1]
    if keys.operands[0].operator is declarative.current_bindings and type(key.constant) is str:
        return w.truth(of_kinds(w, binding_in(w, context.scope, key), ~VACANT))
    value = evaluate(w, keys.operands[0], context)
    mapping = require_kinds(w, value, MAP, keys, [value])
    members = w.pure(f"Set({w.peek(mapping)})", Type(SET))
    return w.truth(of_kinds(w, _image(w, mapping, key, yielder, [key, members]), ~VACANT))
