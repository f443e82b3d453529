"""Records: maps of a few tokens, of which inference knows each one's image. They become scopes, and back."""

from collections.abc import Sequence

from actions.compiler.analysis.facts import MOST_FIELDS, VARIES, Fact
from actions.compiler.analysis.kinds import MAP, VACANT, Type
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import Image, Operand, Scope
from actions.compiler.lowering.failures import require
from actions.compiler.lowering.scopes import as_map
from actions.compiler.lowering.sort_tests import require_kinds
from actions.compiler.lowering.writer import Writer
from actions.data.maps import EMPTY_MAP, Map
from actions.syntax.terms import Term


def fields_of(w: Writer, type_: Type) -> set[str] | None:
    """The tokens that a map may map, if it is a record."""
    keys = {w.facts.get(site, Fact.KEY) for site in type_.sites}
    return keys - {None} if keys and VARIES not in keys and len(keys) <= MOST_FIELDS else None


def type_at(w: Writer, mapping: Operand, token: str | None) -> Type:
    """Of the token's image, or of any image."""
    if not mapping.sites:
        return w.kinds.anything
    sites = [
        site for site in mapping.sites if token is None or w.facts.get(site, Fact.KEY) in (VARIES, token)
    ]
    return w.facts.among(sites, Fact.CONTENTS)


def as_a_datum(w: Writer, scope: Scope, yielder: Term) -> Operand:
    if scope.rest is not None or len(scope.known) > MOST_FIELDS:
        return as_map(w, scope)
    fields = [(token, w.current(operand)) for token, operand in scope.known.items()]
    type_ = w.facts.record(
        w.place(yielder, MAP), [(token, each.type.narrowed(~VACANT)) for token, each in fields]
    )
    if not fields:
        return Operand("EMPTY_MAP", type_, constant=EMPTY_MAP)
    entries = ", ".join([f"{w.constants.literal(token).text}: {w.use(each)}" for token, each in fields])
    has_vacancies = any(each.kinds & VACANT for _, each in fields)
    text = f"bound({{{entries}}}, EMPTY_MAP)" if has_vacancies else f"Map({{{entries}}})"
    return w.value(text, type_, role=Role.PURE)


def require_bindings(w: Writer, mapping: Operand, culprit: Term, operands: Sequence[Operand | None]) -> Scope:
    mapping = require_kinds(w, mapping, MAP, culprit, operands)
    if (fields := fields_of(w, mapping.type)) is None:
        require(w, w.holds(f"BINDINGS.includes({w.lose(mapping)})"), culprit, operands)
        return Scope(rest=Operand(mapping.text, Type(MAP), mapping.owner))
    images = []
    for token in sorted(fields):
        text = f"{w.peek(mapping)}.recent.get({w.constants.literal(token).text})"
        type_ = type_at(w, mapping, token).or_(VACANT)
        images.append((token, w.value(text, type_, token, Image(mapping), Role.PURE)))
    return Scope(Map.of(images), has_vacancies=bool(images))
