"""The commands that set and delete breakpoints."""

from collections.abc import Iterable

from actions.debugger.breakpoints import KINDS, read_breakpoint
from actions.debugger.commands import command, number_in
from actions.debugger.printing import bound_to
from actions.debugger.rules import rule_names
from actions.debugger.session import Session
from actions.debugger.watching import components_of
from actions.syntax.source import InputError, did_you_mean


def _places(session: Session) -> Iterable[str]:
    return *KINDS, *session.outline.procedures, *session.outline.functions, *rule_names(session.machine)


@command("break [WHERE]", "b", "breakpoints", suggest=_places)
def break_(session: Session, argument: str) -> None:
    """Set a breakpoint on a line, a function, a rule, a cell or a component; or list those that are set.

      break 12                 before entering that line
      break FILE:12            the same, in the program or in its language's description
      break rule store         before a step whose derivation has that rule
      break function fib       in each call of a program's function, once its parameters are bound
      break function evaluate  before the action that a semantic function gave
      break equation evaluate  the same, where the program has a function of that name
      break cell 3             after a step that changes the cell, of the agent in view
      break cell x             the same, for the cell that a name or a yielder leads to now
      break component output   after a step that changes or emits that component of the labels
      break choice             where there are several successors
      break failure            before a primitive fails, unless as the guard of an alternative

    `rule`, `function`, `cell` and `component` may be left out.
    """
    if argument:
        breakpoint = read_breakpoint(argument, session.program, session.outline, session.viewpoint())
        number = next(session.breakpoint_numbers)
        session.breakpoints[number] = breakpoint
    listed = [number] if argument else session.breakpoints
    lines = [f"breakpoint {number}: {session.breakpoints[number].description}" for number in listed]
    session.screen.say("\n".join(lines) or "there are no breakpoints")


@command("watch WHAT", suggest=lambda session: components_of(session.machine))
def watch(session: Session, argument: str) -> None:
    """Stop after a change to a cell, a variable or any component, such as `output` or a facet's own."""
    is_a_component = (
        argument in components_of(session.machine) and bound_to(argument, session.viewpoint()) is None
    )
    try:
        break_(session, f"{'component' if is_a_component else 'cell'} {argument}")
    except InputError as error:
        hint = did_you_mean(argument, components_of(session.machine))
        raise InputError(error.message + hint * ("did you mean" not in error.message), error.span) from None


@command("delete [N]", "d", "clear")
def delete(session: Session, argument: str) -> None:
    """Delete that breakpoint, or all of them."""
    if not argument:
        session.breakpoints.clear()
    elif session.breakpoints.pop(number_in(argument), None) is None:
        raise InputError(f"there is no breakpoint {argument}")
    session.screen.say(f"deleted breakpoint {argument}" if argument else "deleted all breakpoints")


STOPPING = break_, watch, delete
