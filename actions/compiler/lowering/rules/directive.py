"""The directive facet. An indirection is a `Link` that holds its datum, unless redirections are a table."""

from collections.abc import Sequence
from functools import reduce

from actions.compiler.analysis.facts import ANY_CLOSURE, Fact
from actions.compiler.analysis.kinds import CLOSURE, LINK, STR, VACANT, Type, made_at
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import NONE, NOTHING_GIVEN, THE_UNKNOWN, Image, Operand, Result, Scope
from actions.compiler.ir.units import Context
from actions.compiler.lowering.comparisons import equal, of_kinds
from actions.compiler.lowering.dispatch import compiles, evaluate
from actions.compiler.lowering.failures import commit, glance, require
from actions.compiler.lowering.joins import either
from actions.compiler.lowering.rules.reflective import closed
from actions.compiler.lowering.scopes import as_map, binding_in, overlaid, scope_of
from actions.compiler.lowering.sort_tests import admitted, require_kinds
from actions.compiler.lowering.writer import Writer
from actions.data.individuals import UNKNOWN
from actions.facets import directive, reflective
from actions.syntax.operators import LITERAL
from actions.syntax.operators import TUPLE as TUPLE_OF
from actions.syntax.terms import Term
from actions.yielders.evaluation import Operation


def look_up(
    w: Writer, scope: Scope, token: Operand, culprit: Term, operands: Sequence[Operand | None]
) -> Operand:
    """What a token is bound to, which may be an indirection."""
    token = require_kinds(w, token, STR, culprit, operands)
    bound = binding_in(w, scope, token)
    if bound.kinds & VACANT:
        scope = scope if token.constant is not None else Scope(rest=as_map(w, scope))
        require(w, of_kinds(w, bound, ~VACANT), culprit, operands, "unbound", token, *_others(w, scope))
    return w.current(bound).narrowed(~VACANT)


def _others(w: Writer, scope: Scope) -> tuple[Operand, Operand]:
    """For a failure to say what is bound instead: the tokens that are sure to be, and a map of the rest."""
    sure, maps = [], [w.peek(scope.rest)] if scope.rest else []
    for token, each in scope.known.items():
        if not each.kinds & VACANT:
            sure.append(token)
        elif type(each.view) is Image:
            maps.append(w.peek(each.view.record))
        else:
            maps.append(f"bound({{{w.constants.literal(token).text}: {w.peek(each)}}}, EMPTY_MAP)")
    rest = reduce("{}.overlaid_by({})".format, dict.fromkeys(maps or [NONE.text]))
    listed = ascii(sure)
    return Operand(w.constants.named(listed, "tokens", listed), Type(0)), Operand(rest, Type(0))


def follow(w: Writer, link: Operand) -> Operand:
    """What an indirection leads to. It is vacant if that is nothing, or `unknown` in a `Link`."""
    if w.shares_cells:
        glance(w)
    if link.text in w.flow.memory:
        return w.current(w.flow.memory[link.text][1])
    if w.survey.has_redirection_table:
        datum = w.value(f"run.label.read(REDIRECTIONS).get({w.use(link)})", Type(w.kinds.data | VACANT))
    else:
        homes = w.facts.homes(link.type, LINK)
        type_ = w.facts.among(homes, Fact.CONTENTS)
        is_vacant = any(w.facts.get(home, Fact.VACANT) for home in homes) or not type_.kinds
        datum = w.value(f"{w.use(link)}.value", type_.or_(VACANT if is_vacant else 0))
    w.remember(link, datum)
    return datum


def _new_link(w: Writer, action: Term, token: Operand) -> Operand:
    """It takes its number only when it is directed, since only then is it sure to be made."""
    if w.survey.has_redirection_table:
        return w.value("run.next_indirection()", Type(LINK), token.constant, role=Role.UPDATE)
    making = "NumberedLink(0)" if w.survey.has_numbers else "Link()"
    link = w.value(making, made_at(w.site(action, LINK)), token.constant, role=Role.UPDATE)
    w.emit("None", Role.FIELD, f"{link.text}.value")
    return link


def _may_be_vacant(w: Writer, link: Operand) -> None:
    for home in w.facts.homes(link.type, LINK):
        w.facts.note(home, Fact.VACANT)


def _direct(w: Writer, link: Operand, datum: Operand, is_new: bool = False) -> None:
    if w.survey.has_redirection_table:
        w.emit(f"run.direct({w.use(link)}, {w.lose(datum)}, {is_new})")
    elif datum.constant is UNKNOWN:
        _may_be_vacant(w, link)
        w.emit("" if is_new else f"{w.use(link)}.value = None")
    else:
        for home in w.facts.homes(link.type, LINK):
            w.facts.widen(home, Fact.CONTENTS, datum.type)
        w.emit(f"{w.use(link)}.value = {w.use(datum)}")
    if is_new and w.survey.has_numbers and not w.survey.has_redirection_table:
        w.emit(f"{link.text}.number = next(run.link_numbers)")
    w.facts.note(w.unit.site, Fact.STORES)
    w.forget(w.facts.homes(link.type, LINK))
    w.remember(link, datum)
    commit(w)


def _bindable(w: Writer, datum: Operand, action: Term, token: Operand, *seen: Operand) -> Operand:
    def checked() -> Result:
        return Result((admitted(w, "bindable", datum, action, [token, datum], "bound" * bool(seen), *seen),))

    if "bindable" not in w.program.machine.world.narrowed:
        return checked().transients[0]
    return either(w, equal(w, datum, THE_UNKNOWN), lambda: Result((THE_UNKNOWN,)), checked).transients[0]


@compiles(directive.indirectly_bind)
def indirectly_bind(w: Writer, action: Term, context: Context, token: Operand, datum: Operand) -> Result:
    token = require_kinds(w, token, STR, action, [token, datum])
    datum = _bindable(w, datum, action, token)
    link = _new_link(w, action, token)
    _direct(w, link, datum, is_new=True)
    return Result((), scope_of(w, token, link))


@compiles(directive.recursively_bind, lazy=True)
def recursively_bind(w: Writer, action: Term, context: Context) -> Result:
    token = evaluate(w, action.operands[0], context)
    token = require_kinds(w, token, STR, action, [token, None])
    link = _new_link(w, action, token)
    produced = scope_of(w, token, link)
    if _may_look_up(action.operands[1]):  # and so find itself too soon
        _may_be_vacant(w, link)
    w.remember(link, THE_UNKNOWN)
    datum = evaluate(w, action.operands[1], context._replace(scope=overlaid(w, context.scope, produced)))
    datum = _bindable(w, datum, action, token)
    _direct(w, link, datum, is_new=True)
    return Result((), produced)


def _may_look_up(yielder: Term) -> bool:
    operator = yielder.operator
    is_plain = operator in (LITERAL, TUPLE_OF, reflective.closure) or isinstance(operator, Operation)
    return operator is not reflective.abstraction_of and (
        not is_plain or any(map(_may_look_up, yielder.operands))
    )


@compiles(directive.redirect)
def redirect(w: Writer, action: Term, context: Context, token: Operand, datum: Operand) -> Result:
    link = _link_bound_to(w, context, token, action, [token, datum])
    _direct(w, link, _bindable(w, datum, action, token, link))
    return NOTHING_GIVEN


def _link_bound_to(
    w: Writer, context: Context, token: Operand, action: Term, operands: list[Operand]
) -> Operand:
    bound = look_up(w, context.scope, token, action, operands)
    require(w, of_kinds(w, bound, LINK), action, operands, "bound", bound)
    return w.current(bound).narrowed(LINK)


@compiles(directive.indirect_closure, lazy=True)
def indirect_closure(w: Writer, yielder: Term, context: Context) -> Operand:
    closure = closed(w, yielder, context)
    w.facts.note(ANY_CLOSURE, Fact.COMMITS)
    w.facts.note(ANY_CLOSURE, Fact.STORES)
    return w.value(f"with_snapshot({w.lose(closure)}, run)", Type(CLOSURE))
