"""The commands that say where the run is, and how it came there."""

import os
from collections.abc import Iterator

from actions.debugger.commands import command, number_in
from actions.debugger.session import Session
from actions.machine.configurations import Frame
from actions.machine.sites import Site
from actions.machine.zipper import Fork
from actions.runs.calls import calls_around
from actions.runs.ending import outcome_at
from actions.runs.outcome import Outcome
from actions.syntax.printer import inline
from actions.syntax.source import InputError
from actions.syntax.terms import Term
from actions.views.listings import listings
from actions.views.proofs import enclosing, proof, with_a_gap
from actions.views.wording import counted, denotation, in_a_line, on_one_line

_WAITS = 20


@command("why [DEPTH]")
def why(session: Session, argument: str) -> None:
    """Show the last step's derivation, and the reason for any failure or wait.

    Each rule has the next as its premise. In a label, `...` stands for the rest of the premise's label.
    The 12 innermost rules are shown, or DEPTH of them.
    """
    timeline, say = session.timeline, session.screen.say
    depth, last = number_in(argument, default=12), timeline.last_step()
    say(
        f"step {timeline.now.number:,} was derived by:\n{proof(last, depth)}"
        if last
        else "no step has been taken"
    )
    if isinstance(ahead := timeline.ahead(), Outcome):
        say(f"the outcome:\n{ahead.in_brief()}")
        if (number := session.failed_at()) is not None:
            say(f"that was step {number + 1:,}: `goto {number + 1}` goes back to just before it")
        return
    successors = timeline.successors()
    successors.all_redexes()  # which meets every wait
    remarks = outcome_at(timeline.now.state, successors.waiting, 0).remarks
    if remarks:
        say("meanwhile:\n" + "\n".join(f"  {in_a_line(remark)}" for remark in remarks[:_WAITS]))


@command("where [DEPTH]", "w", "bt", "backtrace")
def where(session: Session, argument: str) -> None:
    """Show the next step and what waits for it: combinators or, in a program, phrases.

    Then come the calls in progress. The 20 innermost are shown, or DEPTH of them.
    """
    depth, viewpoint = number_in(argument, default=20), session.viewpoint()
    session.screen.say(f"after {counted(session.timeline.now.number, 'step')}, agent{viewpoint.agent} is at:")
    if viewpoint.site is None:
        session.screen.say("  its end")
        return
    waiting = _waiting_for(viewpoint.site)
    session.screen.say(_row(0, viewpoint.site.action, inline(viewpoint.site.action, 70)))
    for number, around in zip(range(1, depth), waiting, strict=False):
        session.screen.say(_row(number, around.action, with_a_gap(around)))
    if more := sum(1 for _ in waiting):
        session.screen.say(f"      ... and {more:,} more")
    awaited = [(around.action, around.side) for around in enclosing(viewpoint.site)]
    for position, times in calls_around(viewpoint.site.action, awaited, session.program.action)[:depth]:
        session.screen.say(
            f"called from {position}: {on_one_line(position, 60)}" + f" ({times:,} times)" * (times > 1)
        )


def _row(number: int, action: Term, written: str) -> str:
    return f"{number:4}  {action.position or 'built in'}: {denotation(action) if action.origin else written}"


def _waiting_for(site: Site) -> Iterator[Frame | Fork]:
    """The combinators of one use of an equation count as one."""
    inner = site.action
    for around in enclosing(site):
        if not _is_inside(inner, around.action):
            yield around
        inner = around.action


def _is_inside(inner: Term, outer: Term) -> bool:
    """Whether it is a proper part of `outer` in the same equation, and so no recursion lies between."""
    if inner.origin is None or inner.origin != outer.origin or inner.span is None or outer.span is None:
        return False
    return inner is not outer and outer.span.start <= inner.span.start and inner.span.end <= outer.span.end


@command("list [LINES]", "l", "action")
def list_(session: Session, argument: str) -> None:
    """Show the source around the next step: 10 lines on each side, or LINES."""
    lines = number_in(argument, default=10, least=0)
    site = session.viewpoint().site
    session.screen.show(listings(site.action if site else session.program.action), lines)


@command("save FILE", "save-trace")
def save(session: Session, argument: str) -> None:
    """Save the trace up to here, for `--replay`."""
    path, source = os.path.expanduser(argument.strip("\"'")), session.program.source
    if "\0" in path or not path:
        raise InputError("that is no name for a file")
    if source and os.path.realpath(path) == os.path.realpath(source.name):
        raise InputError(f"{path} is the file being debugged, and would be overwritten")
    session.timeline.trace().save(path)
    session.screen.say(f"saved {counted(session.timeline.now.number, 'step')} to {path}")


EXPLAINING = list_, where, why, save
