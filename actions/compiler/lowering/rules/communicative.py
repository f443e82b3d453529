"""The communicative facet. `runtime.agents` has the buffers, and takes the turns."""

from actions.compiler.analysis.facts import ANY_CLOSURE, Fact
from actions.compiler.analysis.kinds import AGENT, BOOL, INT, LIST, MESSAGE, SORT, VACANT, Type
from actions.compiler.ir.graph import Role
from actions.compiler.ir.operands import NO_BINDINGS, NOTHING_GIVEN, Addressed, Operand, Result
from actions.compiler.ir.units import Context
from actions.compiler.lowering.dispatch import compiles, survive
from actions.compiler.lowering.failures import commit, require
from actions.compiler.lowering.functions import closure_of, may_wait
from actions.compiler.lowering.rules.basic import in_one_step
from actions.compiler.lowering.rules.operations import operation
from actions.compiler.lowering.sort_tests import admitted, require_kinds
from actions.compiler.lowering.writer import Writer
from actions.data.envelopes import Envelope
from actions.facets import basic, communicative, functional, hybrid, reflective
from actions.machine.constructs import Pair
from actions.syntax.operators import Operator
from actions.syntax.terms import Term, subterms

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
    fields = ", ".join(["None" if operand is None else w.lose(operand) for operand in view[1:]])
    return w.value(f"Envelope({view.name!r}, {fields})", Type(SORT), view=view, role=Role.PURE)


@compiles(communicative.send)
def send(w: Writer, action: Term, context: Context, sort: Operand) -> Result:
    view = _addressed(w, sort)
    if view and view.name == "message" and view.receiver and view.contents and not view.sender:
        receiver = require_kinds(w, view.receiver, AGENT, action, [sort])
        contents = admitted(w, "sendable", view.contents, action, [sort])
        sent = w.effect(f"run.send({w.use(receiver)}, {w.lose(contents)})", Type(BOOL), "sent")
    else:
        sent = w.effect(f"run.send_as_told({w.lose(sort)})", Type(BOOL), "sent")
    return _done_if(w, sent, action, sort)


def _done_if(w: Writer, done: Operand, action: Term, operand: Operand) -> Result:
    require(w, w.test(done), action, [operand])
    commit(w)
    return NOTHING_GIVEN


@compiles(communicative.receive)
def receive(w: Writer, action: Term, context: Context, sort: Operand) -> Result:
    may_wait(w, context)
    message = w.effect(
        f"run.receive({w.lose(sort)}, {w.constants.number(action)})", Type(MESSAGE | VACANT), "message"
    )
    message = require_kinds(w, message, MESSAGE, action, [sort])
    commit(w)
    return Result((message,))


@compiles(communicative.remove)
def remove(w: Writer, action: Term, context: Context, message: Operand) -> Result:
    return _done_if(w, w.effect(f"run.remove({w.lose(message)})", Type(BOOL), "removed"), action, message)


@compiles(communicative.offer)
def offer(w: Writer, action: Term, context: Context, contract: Operand) -> Result:
    w.facts.widen_shape(ANY_CLOSURE, Fact.GIVEN, ())
    return _done_if(w, w.effect(f"run.offer({w.lose(contract)})", Type(BOOL), "offered"), action, contract)


@compiles(hybrid.subordinate)
def subordinate(w: Writer, action: Term, context: Context) -> Result:
    closure = closure_of(w, site := w.site(action), hybrid.AWAIT_ORDERS, NO_BINDINGS, {})
    w.facts.note(site, Fact.UNIFORM)
    w.facts.widen_shape(site, Fact.GIVEN, ())
    agent = w.effect(f"run.engage({closure.text})", Type(AGENT), "agent")
    commit(w)
    return Result((agent,))


@compiles(communicative.patiently, lazy=True)
def patiently(w: Writer, action: Term, context: Context) -> Result:
    """Where the first way through fails there may be another, which only the stepper would find."""
    branching = (functional.choose, communicative.receive, reflective.enact, basic.unfold)
    has_one_way = not any(isinstance(t.operator, Pair) or t.operator in branching for t in subterms(action))
    w.counts_commits = True
    template = f"run.patiently({{}}, {{}}, {w.constants.number(action)}, {has_one_way})"
    return in_one_step(w, action, context, template, waits=True)


@compiles(communicative.current_buffer)
def current_buffer(w: Writer, yielder: Term, context: Context) -> Operand:
    if w.survivors is not None:  # it may have changed by the time that the alternative is tried
        raise survive(w)
    return w.value("List.of(run.agent.buffer)", Type(LIST))


@compiles(communicative.performing_agent)
def performing_agent(w: Writer, yielder: Term, context: Context) -> Operand:
    return w.pure("run.agent.identity", Type(AGENT))


@compiles(communicative.contracting_agent)
def contracting_agent(w: Writer, yielder: Term, context: Context) -> Operand:
    return w.pure("run.agent.contractor", Type(AGENT))


@compiles(communicative.sender, communicative.receiver, communicative.contents, communicative.serial)
def part_of_a_message(w: Writer, yielder: Term, context: Context, message: Operand) -> Operand:
    message, part = require_kinds(w, message, MESSAGE, yielder, [message]), str(yielder.operator.symbols[0])
    kinds = {"contents": w.kinds.anything.kinds, "serial": INT}.get(part, AGENT)
    return w.pure(f"{w.use(message)}.{part}", Type(kinds))
