"""Bindings. While the tokens are known they cost nothing at run time; otherwise they are a `Map`."""

from actions.compiler.analysis.kinds import MAP, VACANT, Type
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import NONE, Operand, Scope
from actions.compiler.lowering.writer import Writer
from actions.data.maps import EMPTY_MAP

_NO_MAP = Operand("EMPTY_MAP", Type(MAP), constant=EMPTY_MAP)


def scope_of(w: Writer, token: Operand, datum: Operand) -> Scope:
    """One binding."""
    if token.constant is not None:
        return Scope(EMPTY_MAP.set(token.constant, datum))
    return Scope(rest=w.pure(f"EMPTY_MAP.set({w.use(token)}, {w.lose(datum)})", Type(MAP)))


def binding_in(w: Writer, scope: Scope, token: Operand) -> Operand:
    """What a token is bound to, which may be an indirection. It is vacant where there is no binding."""
    if token.constant is None:
        scope = Scope(rest=as_map(w, scope))
    bound = w.current(scope.at(token.constant)) if token.constant is not None else NONE
    if (rest := scope.rest) is None:
        return bound
    anything = Type(w.kinds.data | VACANT)
    if bound.kinds == VACANT:
        return w.pure(f"{w.use(rest)}.get({w.use(token)})", anything)
    if not bound.kinds & VACANT:
        return bound
    return w.pure(f"{w.use(rest)}.get({w.use(token)}) if {w.lose(bound)} is None else {bound.text}", anything)


def as_map(w: Writer, scope: Scope) -> Operand:
    if scope.known is EMPTY_MAP:
        return scope.rest or _NO_MAP
    entries = [
        f"{w.constants.literal(token).text}: {w.lose(operand)}" for token, operand in scope.known.items()
    ]
    return w.pure(f"bound({{{', '.join(entries)}}}, {w.use(scope.rest or _NO_MAP)})", Type(MAP))


def overlaid(w: Writer, under: Scope, top: Scope) -> Scope:
    if under.is_empty or top.is_empty:
        return top if under.is_empty else under
    if top.rest is not None:
        text = f"{w.use(as_map(w, under))}.overlaid_by({w.use(as_map(w, top))})"
        return Scope(rest=w.pure(text, Type(MAP)))
    if not top.has_vacancies:
        return Scope(under.known.overlaid_by(top.known), under.rest, under.has_vacancies)
    return rebound(under, {token: _or_else(w, each, under.at(token)) for token, each in top.known.items()})


def _or_else(w: Writer, bound: Operand, beneath: Operand) -> Operand:
    bound, beneath = w.current(bound), w.current(beneath)
    if not bound.kinds & VACANT or beneath.kinds == VACANT:
        return bound
    if bound.kinds == VACANT:
        return beneath
    type_ = w.facts.join(bound.type.narrowed(~VACANT), beneath.type)
    return w.value(f"{w.use(beneath)} if {w.use(bound)} is None else {bound.text}", type_, role=Role.PURE)


def rebound(scope: Scope, operands: dict[str, Operand]) -> Scope:
    known = scope.known
    for token, operand in operands.items():
        known = known.set(token, operand)
    vacant = any(operand.kinds & VACANT for operand in operands.values())
    return Scope(known, scope.rest, scope.has_vacancies or vacant)


def same_rest(left: Scope, right: Scope) -> bool:
    return (left.rest and left.rest.text) == (right.rest and right.rest.text)
