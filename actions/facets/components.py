"""The label components that several facets share, and the few ways in which they all use them."""

from actions.data.individuals import Abstraction, Indirection
from actions.data.kinds import DATUM, one_datum
from actions.data.maps import EMPTY_MAP, Map
from actions.data.nothing import Nothing, Words
from actions.data.ropes import flat
from actions.data.sorts import Sort
from actions.data.structure import Value, same
from actions.data.text import show
from actions.labels.components import Context, ReadOnly, ReadWrite, WriteOnly
from actions.labels.label import Label
from actions.syntax.source import did_you_mean
from actions.yielders.evaluation import COMMON


def _describe_redirection(current: Map, indirection: Indirection | None) -> str:
    if indirection is None:
        return "extends the redirections"
    datum = current.get(indirection)
    return f"{indirection} {'is undirected' if datum is None else '= ' + show(datum, 60)}"


commitment: WriteOnly[bool] = WriteOnly("commitment", flag=True, describe=lambda _: "commits")
transients: ReadOnly[tuple[Value, ...]] = ReadOnly("transients", ())
bindings: ReadOnly[Map] = ReadOnly("bindings", EMPTY_MAP)
redirections: ReadWrite[Map] = ReadWrite(
    "redirections", EMPTY_MAP, guarded=True, describe=_describe_redirection
)


def narrowed(label: Label, name: str) -> Sort:
    """The sort `bindable`, `storable` or `sendable`: any datum, unless a description says otherwise."""
    return label.world.narrowed.get(name, DATUM)


def admitted(label: Label, name: str, datum: Value) -> Value:
    """`datum`, if it is of that narrowed sort."""
    if name in label.world.narrowed and not narrowed(label, name).includes(datum):
        raise Nothing("{} is not " + name, datum)
    return datum if type(datum) in COMMON else one_datum(datum)


def binding_of(token: Value, received: Map) -> Value:
    """What a token is bound to, which may be `unknown` or an indirection."""
    if type(token) is not str and type(token := flat(token)) is not str:
        raise Nothing("{} is not a token", token)
    datum = received.get(token)
    if datum is None:
        raise Nothing("{} is not bound ({})", token, Words(_bound_here, token, received))
    return datum


def _bound_here(token: str, received: Map) -> str:
    tokens = [show(bound) for bound in received]
    if not tokens:
        return "nothing is bound here"
    listed = ", ".join(tokens[:10]) + (f" and {len(tokens) - 10} more" if len(tokens) > 10 else "")
    return f"bound here: {listed}{did_you_mean(token, received) if len(token) > 2 else ''}"


def enactment(abstraction: Abstraction, context: Context) -> Context:
    """An abstraction's action is given, and receives, only what was supplied to the abstraction."""
    supplied = EMPTY_MAP if abstraction.bindings is None else abstraction.bindings
    return {**context, transients: abstraction.transients or (), bindings: supplied}


def adopt(label: Label, snapshot: Map, agent: int) -> None:
    """Takes over the redirections that came with an abstraction. An agent knows its own ones better."""
    current = label.read(redirections, agent=agent)
    news = [
        (key, datum)
        for key, datum in snapshot.items()
        if key.maker != agent and not same(current.get(key), datum)
    ]
    if news:
        label.write(redirections, current.overlaid_by(Map.of(news)), agent=agent)
        label.emit(commitment, True)
