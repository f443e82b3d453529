"""The communicative facet. Only the commonest cases have code of their own; the rest go by the rules."""

from actions.compiler.analysis.facts import ANY_CLOSURE, Fact
from actions.compiler.analysis.kinds import AGENT, BOOL, INT, MESSAGE, SORT, TRACKED, VACANT, Type
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import NO_BINDINGS, NOTHING_GIVEN, Addressed, Operand, Result
from actions.compiler.ir.units import Context
from actions.compiler.lowering.dispatch import compiles, evaluate
from actions.compiler.lowering.failures import commit, require
from actions.compiler.lowering.functions import closure_of, may_wait
from actions.compiler.lowering.rules.general import by_its_rule
from actions.compiler.lowering.rules.operations import operation
from actions.compiler.lowering.sort_tests import admitted, require_kinds
from actions.compiler.lowering.writer import Writer
from actions.data.envelopes import Envelope
from actions.data.individuals import USER_AGENT
from actions.facets import communicative, hybrid
from actions.syntax.operators import Operator
from actions.syntax.terms import Term

_FIELDS: dict[Operator, str] = {
    communicative.from_: "sender",
    communicative.to: "receiver",
    communicative.containing: "contents",
}


def _addressed(w: Writer, sort: Operand) -> Addressed | None:
    """What is known of a sort of messages or contracts."""
    if not isinstance(sort.constant, Envelope):
        return sort.view if type(sort.view) is Addressed else None
    said = [(name, getattr(sort.constant, name)) for name in _FIELDS.values()]
    fields = [
        None if value is None else Operand(f"{sort.text}.{name}", Type(w.kinds.of(value)), constant=value)
        for name, value in said
    ]
    return Addressed(sort.constant.name, *fields)


@compiles(*_FIELDS)
def qualified(w: Writer, yielder: Term, context: Context, sort: Operand, value: Operand) -> Operand:
    field, view = _FIELDS[yielder.operator], _addressed(w, sort)
    if view is None or getattr(view, field) is not None:
        return operation(w, yielder, context, sort, value)
    view = view._replace(**{field: value})  # type: ignore[arg-type]
    fields = ", ".join(["None" if operand is None else w.peek(operand) for operand in view[1:]])
    return w.value(f"Envelope({view.name!r}, {fields})", Type(SORT), view=view, role=Role.PURE)


@compiles(communicative.send, lazy=True)
def send(w: Writer, action: Term, context: Context) -> Result:
    if not _is_plainly_addressed(action.operands[0]):
        return by_its_rule(w, action, context)  # type: ignore[return-value]
    sort = evaluate(w, action.operands[0], context)
    view = _addressed(w, sort)
    assert view is not None and view.receiver is not None and view.contents is not None
    receiver = require_kinds(w, view.receiver, AGENT, action, [sort])
    contents = admitted(w, "sendable", view.contents, action, [sort])
    is_shown = receiver.constant == USER_AGENT and not contents.kinds & TRACKED
    text = w.use(contents) if is_shown else w.lose(contents)
    sent = w.effect(f"run.send({w.use(receiver)}, {text})", Type(BOOL), "sent")
    return _done_if(w, sent, action, sort)


def _is_plainly_addressed(sort: Term) -> bool:
    """Whether it is `a message [to Y1] [containing Y2]`, in either order."""
    if sort.operator not in _FIELDS or (inner := sort.operands[0]).operator not in _FIELDS:
        return False
    is_whole = {sort.operator, inner.operator} == {communicative.to, communicative.containing}
    return is_whole and inner.operands[0].operator is communicative.message_sort


def _done_if(w: Writer, done: Operand, action: Term, operand: Operand) -> Result:
    require(w, w.test(done), action, [operand])
    commit(w)
    return NOTHING_GIVEN


@compiles(communicative.receive)
def receive(w: Writer, action: Term, context: Context, sort: Operand) -> Result:
    may_wait(w, context)
    message = w.effect(
        f"run.receive({w.lose(sort)}, {w.constants.term(action)})", Type(MESSAGE | VACANT), "message"
    )
    message = require_kinds(w, message, MESSAGE, action, [sort])
    commit(w)
    return Result((message,))


@compiles(communicative.offer)
def offer(w: Writer, action: Term, context: Context, contract: Operand) -> Result:
    w.facts.widen_shape(ANY_CLOSURE, Fact.GIVEN, ())
    return _done_if(w, w.effect(f"run.offer({w.lose(contract)})", Type(BOOL), "offered"), action, contract)


@compiles(hybrid.subordinate)
def subordinate(w: Writer, action: Term, context: Context) -> Result:
    closure = closure_of(w, site := w.site(action), hybrid.AWAIT_ORDERS, Context((), NO_BINDINGS, {}, {}, {}))
    w.facts.note(site, Fact.UNIFORM)
    w.facts.widen_shape(site, Fact.GIVEN, ())
    agent = w.effect(f"run.engage({closure.text})", Type(AGENT), "agent")
    commit(w)
    return Result((agent,))


@compiles(communicative.performing_agent)
def performing_agent(w: Writer, yielder: Term, context: Context) -> Operand:
    return w.pure("run.agent.identity", Type(AGENT))


@compiles(communicative.contracting_agent)
def contracting_agent(w: Writer, yielder: Term, context: Context) -> Operand:
    return w.pure("run.label.read(CONTRACTOR)", Type(AGENT))


@compiles(communicative.sender, communicative.receiver, communicative.contents, communicative.serial)
def part_of_a_message(w: Writer, yielder: Term, context: Context, message: Operand) -> Operand:
    message, part = require_kinds(w, message, MESSAGE, yielder, [message]), str(yielder.operator.symbols[0])
    kinds = {"contents": w.kinds.anything.kinds, "serial": INT}.get(part, AGENT)
    return w.pure(f"{w.use(message)}.{part}", Type(kinds))
