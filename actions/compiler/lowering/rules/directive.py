"""The directive facet. An indirection is a `Link` that holds its datum, unless redirections are a table."""

from collections.abc import Sequence

from actions.compiler.analysis.facts import ANY_CLOSURE, ANY_LINK, Fact
from actions.compiler.analysis.kinds import CLOSURE, LINK, MAP, STR, VACANT, Type
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import NONE, NOTHING_GIVEN, THE_UNKNOWN, Operand, Result, Scope
from actions.compiler.ir.units import Context
from actions.compiler.lowering.dispatch import compiles, evaluate
from actions.compiler.lowering.failures import commit, require
from actions.compiler.lowering.joins import either
from actions.compiler.lowering.rules.reflective import closed
from actions.compiler.lowering.scopes import as_map, overlaid, scope_of
from actions.compiler.lowering.sort_tests import admitted, equal, of_kinds, require_kinds
from actions.compiler.lowering.writer import Writer
from actions.data.individuals import UNKNOWN
from actions.facets import directive, reflective
from actions.syntax.terms import Term


def look_up(
    w: Writer, scope: Scope, token: Operand, culprit: Term, operands: Sequence[Operand | None]
) -> Operand:
    """What a token is bound to, which may be an indirection."""
    token = require_kinds(w, token, STR, culprit, operands)
    if token.constant is None:
        scope = Scope(rest=as_map(w, scope))
    bound = w.current(scope.at(token.constant)) if token.constant is not None else NONE
    if (rest := scope.rest) is not None:
        anything = Type(w.kinds.data | VACANT)
        bound = either(
            w,
            of_kinds(w, bound, VACANT),
            lambda: Result((w.pure(f"{w.use(rest)}.get({w.use(token)})", anything),)),
            lambda: Result((w.current(bound).narrowed(~VACANT),)),
        ).transients[0]
    if bound.kinds & VACANT:
        listed = ascii(list(scope.known))
        tokens = w.constants.named(listed, "tokens", listed)
        require(
            w,
            of_kinds(w, bound, ~VACANT),
            culprit,
            operands,
            "unbound",
            token,
            Operand(tokens, Type(0)),
            rest or NONE,
        )
    return w.current(bound).narrowed(~VACANT)


def follow(w: Writer, link: Operand) -> Operand:
    """What an indirection leads to. It is vacant if that is nothing, or `unknown` in a `Link`."""
    if link.text in w.flow.memory:
        return w.current(w.flow.memory[link.text][1])
    if w.survey.has_redirection_table:
        datum = w.value(f"run.agent.redirections.get({w.use(link)})", Type(w.kinds.data | VACANT))
    else:
        home = w.facts.home(link.type, ANY_LINK)
        kinds, site = w.facts.get(home, Fact.CONTENTS) or Type(0)
        vacant = VACANT if w.facts.get(home, Fact.VACANT) or not kinds else 0
        datum = w.value(f"{w.use(link)}.value", Type(kinds | vacant, site))
    w.remember(link, datum)
    return datum


def _new_link(w: Writer, action: Term, token: Operand) -> Operand:
    if w.survey.has_redirection_table:
        return w.effect("run.agent.new_indirection()", Type(LINK), token.constant)
    return w.effect("Link(next(run.link_numbers))", Type(LINK, w.site(action)), token.constant)


def _direct(w: Writer, link: Operand, datum: Operand, is_new: bool = False) -> None:
    if w.survey.has_redirection_table:
        w.emit(f"run.agent.redirections[{w.use(link)}] = {w.lose(datum)}")
    elif datum.constant is UNKNOWN:
        w.facts.note(w.facts.home(link.type, ANY_LINK), Fact.VACANT)
        w.emit("" if is_new else f"{w.use(link)}.value = None")
    else:
        w.facts.widen(w.facts.home(link.type, ANY_LINK), Fact.CONTENTS, datum.type)
        w.emit(f"{w.use(link)}.value = {w.use(datum)}")
    w.forget(lambda other: bool(other.kinds & LINK))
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
    # It takes its number only once it is sure to be made.
    if w.survey.has_redirection_table:
        link = w.value("run.agent.next_indirection()", Type(LINK), token.constant, role=Role.UPDATE)
    else:
        link = w.value("Link(None)", Type(LINK, w.site(action)), token.constant, role=Role.UPDATE)
    produced = scope_of(w, token, link)
    if action.operands[1].operator is not reflective.closure:  # it may look itself up too soon
        w.facts.note(w.facts.home(link.type, ANY_LINK), Fact.VACANT)
    w.remember(link, THE_UNKNOWN)
    datum = evaluate(w, action.operands[1], context._replace(scope=overlaid(w, context.scope, produced)))
    datum = _bindable(w, datum, action, token)
    w.emit(
        "run.agent.new_indirection()"
        if w.survey.has_redirection_table
        else f"{link.text}.number = next(run.link_numbers)"
    )
    _direct(w, link, datum)
    return Result((), produced)


@compiles(directive.redirect)
def redirect(w: Writer, action: Term, context: Context, token: Operand, datum: Operand) -> Result:
    link = _link_bound_to(w, context, token, action, [token, datum])
    _direct(w, link, _bindable(w, datum, action, token, link))
    return NOTHING_GIVEN


@compiles(directive.undirect)
def undirect(w: Writer, action: Term, context: Context, token: Operand) -> Result:
    w.emit(f"run.agent.redirections.pop({w.use(_link_bound_to(w, context, token, action, [token]))}, None)")
    w.forget()
    commit(w)
    return NOTHING_GIVEN


def _link_bound_to(
    w: Writer, context: Context, token: Operand, action: Term, operands: list[Operand]
) -> Operand:
    bound = look_up(w, context.scope, token, action, operands)
    require(w, of_kinds(w, bound, LINK), action, operands, "bound", bound)
    return w.current(bound).narrowed(LINK)


@compiles(directive.indirectly_produce)
def indirectly_produce(w: Writer, action: Term, context: Context, mapping: Operand) -> Result:
    produced = w.effect(
        f"run.by_rule({w.constants.rule(action)}, {w.lose(mapping)})", Type(MAP | VACANT), "bindings"
    )
    produced = require_kinds(w, produced, MAP, action, [mapping])
    w.forget()
    commit(w)
    return Result((), Scope(rest=produced))


@compiles(directive.current_redirections)
def current_redirections(w: Writer, yielder: Term, context: Context) -> Operand:
    return w.value("Map.of(run.agent.redirections.items())", Type(MAP))


@compiles(directive.indirect_closure, lazy=True)
def indirect_closure(w: Writer, yielder: Term, context: Context) -> Operand:
    closure = closed(w, yielder, context)
    w.facts.note(ANY_CLOSURE, Fact.COMMITS)
    return w.value(f"with_snapshot({w.lose(closure)}, run)", Type(CLOSURE))
