"""What a step did, in the terms of its program: `count = 1`, where a trace has `cell0 = 1; commits`."""

from collections.abc import Iterator

from actions.data.datum import Datum, tuple_of
from actions.data.individuals import UNINITIALIZED, USER_AGENT, Cell, Indirection
from actions.data.structure import Value
from actions.facets import post
from actions.facets.components import commitment, redirections
from actions.facets.imperative import storage
from actions.machine.configurations import Completed, Escaped
from actions.machine.narration import changes, ending
from actions.machine.state import launches
from actions.machine.step import Step
from actions.views.exchanges import received_in
from actions.views.names import bare, name_of
from actions.views.viewpoint import Viewpoint

_WIDTH = 60
_SEARCHED = 300  # bindings, for the name of a cell
_WORDED_HERE = (storage, post.buffer, post.messages, launches, commitment)


def effects(step: Step, after: Viewpoint) -> Iterator[str]:
    """What others could see of it. `after` looks at the state that it leads to."""
    label, is_a_program = step.label, after.program.language is not None
    for message in received_in(step):
        if text := after.plainly(message.contents, _WIDTH):
            yield f"receives {text} from {name_of(message.sender, after.names)}"
    for component, _, number in dict.fromkeys(label.writes):
        if component is storage and isinstance(number, int):
            yield from _stored(Cell(number), after)
    hidden = (*_WORDED_HERE, *[redirections] * is_a_program)
    others = label.under(label.context)
    others.writes = tuple(access for access in label.writes if access[0] not in hidden)
    others.emitted = {each: items for each, items in label.emitted.items() if each not in hidden}
    yield from changes(others, after.plainly)
    for agent, _ in label.emitted.get(launches, ()):
        yield "starts a thread" if agent == label.agent else f"starts {name_of(agent, after.names)}"
    for message in label.emitted.get(post.messages, ()):
        text = after.plainly(message.contents, _WIDTH)
        if is_a_program and message.receiver == USER_AGENT:
            yield from [f"prints {text}"] * (message.contents != "\n")
        elif text:
            yield f"sends {text} to {name_of(message.receiver, after.names)}"


def result(step: Step, after: Viewpoint) -> str:
    """What it gave, or how else it ended. Mere completion goes without saying, as does a message taken."""
    if isinstance(step.result, Completed | Escaped) and step.result.transients:
        verb = "gives" if isinstance(step.result, Completed) else "escapes with"
        text = after.plainly(tuple_of(step.result.transients), _WIDTH)
        return f"{verb} {text}" if text and not received_in(step) else ""
    return "" if (words := ending(step.result)) == "completes" else words


def _stored(cell: Cell, after: Viewpoint) -> Iterator[str]:
    datum = after.follow(cell)
    if after.program.language is None:
        yield f"{cell} is unreserved" if datum is None else f"{cell} = {after.plainly(datum, _WIDTH)}"
    elif datum is not None and datum is not UNINITIALIZED:
        yield f"{_variable(cell, after) or cell} = {after.plainly(datum, _WIDTH)}"


def _variable(cell: Cell, viewpoint: Viewpoint) -> str | None:
    received = viewpoint.bindings
    entries = received.items() if len(received) <= _SEARCHED else received.recent.items()
    holders = ((token, datum) for token, datum in entries if cell_in(datum, viewpoint) == cell)
    # A record that has the cell among other fields is no name for it.
    return next((bare(token) for token, datum in holders if _is_only_a_cell(datum)), None)


def _is_only_a_cell(datum: Datum) -> bool:
    return isinstance(datum, Cell | Indirection) or len(datum.parts()) == 1


def cell_in(value: Value, viewpoint: Viewpoint) -> Cell | None:
    """The cell that a variable stands for, even behind an indirection or inside a constructor."""
    if not isinstance(value, Cell) and (target := viewpoint.follow(value)) is not None:
        value = target
    parts = value.parts() if isinstance(value, Datum) and value.sort not in ("list", "map", "set") else ()
    return next((part for part in (value, *parts) if isinstance(part, Cell)), None)
