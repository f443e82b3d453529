"""The commands that show the state."""

from collections.abc import Iterable

from actions.debugger.commands import Command, command
from actions.debugger.printing import bound_to, value_of
from actions.debugger.session import Session
from actions.facets import post
from actions.syntax.source import InputError, did_you_mean
from actions.views import tables
from actions.views.names import bare, performer_names
from actions.views.tables import Size, View
from actions.views.viewpoint import Viewpoint

_SIZE = Size(rows=50, width=160)
_PRINTED = 4_000  # characters


def _words(session: Session) -> Iterable[str]:
    """The tokens in scope, and the words of yielders."""
    yielders = [operator for operator in session.machine.notation.operators if not operator.is_action]
    words = [word for operator in yielders for text in operator.texts for word in text.split()]
    return *map(bare, session.viewpoint().bindings), *(w for w in words if w[0].isalpha())


def _performers(session: Session) -> list[str]:
    return performer_names(session.timeline.now.state)


@command("print YIELDER", "p", suggest=_words)
def print_(session: Session, argument: str) -> None:
    """Evaluate a yielder where the next step is, or show what a name is bound to.

      print x
      print point.x
      print the given integer#2
      print sum(1, the integer stored in the cell bound to "x")

    `cell3 -> 5` is a cell that holds 5. At a failure, the scope is that of the primitive that failed.
    """
    viewpoint = session.viewpoint()
    if (bound := bound_to(argument, viewpoint)) is None:
        session.screen.say(viewpoint.worded(value_of(argument, viewpoint), _PRINTED))
    elif session.program.language is None:
        session.screen.say(f"{argument} = {viewpoint.worded(bound, _PRINTED)}")
    else:
        session.screen.say(f"{argument} = {tables.variable(bound, viewpoint, _PRINTED)}")


def _view(usage: str, view: View, help: str, *aliases: str) -> Command:
    def show(session: Session, argument: str) -> None:
        session.screen.say(str(view(_viewpoint(session, argument), _SIZE)))

    show.__doc__ = help
    return command(usage, *aliases, suggest=_performers)(show)


@command("state [AGENT]", suggest=_performers)
def state(session: Session, argument: str) -> None:
    """Show all of these at once, with the components of any added facet."""
    shown = tables.filled(tables.WHOLE_STATE, _viewpoint(session, argument), _SIZE)
    session.screen.say("\n".join(map(str, shown)) or "the state holds nothing yet")


@command("agent AGENT", "thread", suggest=_performers)
def agent(session: Session, argument: str) -> None:
    """Look through another agent until the next move: by its name or number, or `1.2` for a thread."""
    _, index = _performer_named(session, argument)
    if index is None:
        raise InputError(f"agent {argument} has completed, but `storage {argument}` still shows its cells")
    session.performer = index
    session.screen.say(f"looking through {_performers(session)[index]}")


def _viewpoint(session: Session, name: str) -> Viewpoint:
    if not name:
        return session.viewpoint()
    program, now = session.program, session.timeline.now.state
    number, index = _performer_named(session, name)
    if index is None:
        return Viewpoint(program, now, number, program.machine.context, names=session.names())
    return Viewpoint.of_performer(program, now, index).naming(session.names())


def _performer_named(session: Session, written: str) -> tuple[int, int | None]:
    """The agent's number, and the performer's index unless it has completed."""
    now, names = session.timeline.now.state, _performers(session)
    known_as = {name: f"agent{agent}" for agent, name in session.names().items()}
    name = known_as.get(written) or f"agent{written.removeprefix('agent').strip()}"
    for index, known in enumerate(names):
        if name in (known, known.partition(".")[0]):
            return now.performers[index].agent, index
    for number in range(now.value(post.population)):
        if name == f"agent{number}":
            return number, None
    raise InputError(
        f"there is no agent `{written}`{did_you_mean(written, known_as) or '; `agents` lists them'}"
    )


LOOKING = (
    print_,
    _view("transients [AGENT]", tables.transients, "Show the transients that the next step is given."),
    _view(
        "bindings [AGENT]", tables.bindings, "Show the bindings that it receives, and what their cells hold."
    ),
    _view(
        "variables [AGENT]", tables.variables, "Show the names in scope with their values alone.", "locals"
    ),
    _view("storage [AGENT]", tables.storage, "Show the cells."),
    _view("agents", tables.agents, "Show what each agent and thread is at.", "threads"),
    _view("buffers", tables.buffers, "Show the messages that are sent and not yet received."),
    _view("output", tables.output, "Show the output up to this step."),
    state,
    agent,
)
