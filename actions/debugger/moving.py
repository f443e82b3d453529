"""The commands that move through the run."""

from itertools import islice

from actions.debugger.commands import command, number_in
from actions.debugger.session import Session
from actions.debugger.timeline import END
from actions.machine.step import Step
from actions.runs.outcome import Outcome
from actions.syntax.source import InputError
from actions.views.wording import counted

_NARRATED = 20  # of many steps taken at once, the last so many are told
_LISTED = 20


@command("step [N]", "s", repeats=True)
def step(session: Session, argument: str) -> None:
    """Take one step, or N. Breakpoints do not stop it."""
    timeline = session.timeline
    steps, start = number_in(argument), timeline.now.number
    if _is_at_the_end(session):
        return
    if steps > _NARRATED:
        timeline.go_to(start + steps - 1)
    while timeline.now.number < start + steps and (following := timeline.next_step()):
        _narrate(session, timeline.now.number + 1, following)
        timeline.advance()
    session.moved()


@command("next [N]", "n", repeats=True)
def next_(session: Session, argument: str) -> None:
    """Go on to where the next phrase of the source begins, or the Nth."""
    left = number_in(argument)

    def stops(last: Step | None, following: Step | None) -> bool:
        nonlocal left
        if following and following.action and session.outline.begins_a_phrase(following.action):
            left -= 1
        return left == 0 or session.at_a_breakpoint(last, following)

    if not _is_at_the_end(session):
        session.timeline.seek(stops)
        _report_stop(session)


@command("back [N]", "rs", "reverse-step", "step back", repeats=True)
def back(session: Session, argument: str) -> None:
    """Undo one step, or N. Going forward again repeats the same choices."""
    steps = number_in(argument)
    if not _is_at_the_start(session):
        session.timeline.go_to(max(0, session.timeline.now.number - steps))
        session.moved()


@command("continue", "c", "run", repeats=True)
def continue_(session: Session, argument: str) -> None:
    """Go on to a breakpoint, to the end of a replayed trace, or to the end. Ctrl-C stops it."""
    timeline = session.timeline
    if _is_at_the_end(session):
        return
    goal = timeline.replayed if timeline.now.number < timeline.replayed else END
    if not session.breakpoints:
        timeline.go_to(goal)
    elif session.has_moved or not session.at_a_breakpoint(None, timeline.next_step()):
        timeline.seek(session.at_a_breakpoint, goal, session.near_a_breakpoint)
    if timeline.now.number == goal and timeline.next_step():
        session.screen.say(f"the trace ends here, after {counted(goal, 'step')}")
    _report_stop(session)


@command("reverse-continue", "rc", "reverse continue", "reverse", repeats=True)
def reverse_continue(session: Session, argument: str) -> None:
    """Go back to a breakpoint, or to the start."""
    timeline = session.timeline
    if _is_at_the_start(session):
        return
    found = None
    if session.breakpoints:
        found = timeline.latest(session.at_a_breakpoint, suspects=session.near_a_breakpoint)
    timeline.go_to(found or 0)
    if found is None:
        session.screen.say("back at the start")
    _report_stop(session)


@command("goto STEP|end", suggest=lambda session: ["start", "end"])
def goto(session: Session, argument: str) -> None:
    """Go to just before that step, past any breakpoint."""
    number = {"start": 1, "end": END}.get(argument) or number_in(argument, least=0)
    session.timeline.go_to(max(0, number - 1))
    session.moved()


@command("choose [N]", "successors", "choices")
def choose(session: Session, argument: str) -> None:
    """List the steps that could be next, or take the Nth of them.

    Choosing otherwise than before forgets the steps that followed.
    """
    timeline = session.timeline
    if _is_at_the_end(session):
        return
    successors = timeline.successors()
    if not argument:
        listed, planned = list(islice(successors, _LISTED + 1)), timeline.next_step()
        for number, each in enumerate(listed[:_LISTED], 1):
            session.screen.say(
                f"{'>' if planned and each.choice == planned.choice else ' '}{number:3}. {each}"
            )
        if len(listed) > _LISTED:
            session.screen.say(f"      ... and so on, up to {successors.size:,}")
        return
    try:
        timeline.divert(successors[number_in(argument) - 1])
    except IndexError:
        raise InputError(f"there is no successor {argument}: this state has {successors.size:,}") from None
    step(session, "")


def _is_at_the_end(session: Session) -> bool:
    if isinstance(ahead := session.timeline.ahead(), Outcome):
        session.screen.say(f"the run has ended ({ahead.status}): there is no step to take, so nothing moved")
    return isinstance(ahead, Outcome)


def _is_at_the_start(session: Session) -> bool:
    if session.timeline.now.number == 0:
        session.screen.say("this is the start: there is no step to undo, so nothing moved")
    return session.timeline.now.number == 0


def _narrate(session: Session, number: int, taken: Step) -> None:
    session.screen.say(f"step {number:,}: {taken}")


def _report_stop(session: Session) -> None:
    timeline = session.timeline
    last, following = timeline.last_step(), timeline.next_step()
    for number, breakpoint in session.breakpoints.items():
        if breakpoint.holds(last, following):
            session.screen.say(f"stopped at breakpoint {number}: {breakpoint.description}")
            if breakpoint.stops_after and last is not None:
                _narrate(session, timeline.now.number, last)
    session.moved()


MOVING = step, next_, back, continue_, reverse_continue, goto, choose
