"""The supervision facet, by which the main performer answers for all the others.

In standard notation, another performer's failure or endless wait does not change the outcome.
"""

from actions.extend import (
    AtRest,
    Completed,
    Configuration,
    Context,
    Ended,
    Facet,
    Failed,
    Label,
    Perform,
    ReadOnly,
    ReadWrite,
    Term,
    commitment,
    stops,
)

idle: ReadOnly[bool] = ReadOnly("idle", False)
ending: ReadOnly[Ended] = ReadOnly("ending", Completed())
verdict: ReadWrite[Ended] = ReadWrite("verdict", Completed(), shared=True, describe=lambda *_: None)

supervision = Facet("supervision", [idle, ending, verdict, commitment])


@supervision.primitive("await the verdict", may_wait=True)
def await_verdict(label: Label) -> AtRest:
    """Once nobody can step, it ends as the verdict says, provided that only other agents wait, and idly."""

    def conclude(label: Label, waiting: list[Label]) -> Configuration | None:
        if all(other.get(idle) and other.agent != label.agent for other in waiting):
            return label.read(verdict)
        return None

    return AtRest(conclude)


@supervision.primitive("idly A")
def idly(label: Label, action: Term) -> Configuration:
    """A may wait for ever, as a server does, and that is no deadlock."""
    return Perform(action, {**label.context, idle: True})


@supervision.sequel("vitally A")
def vitally(ended: Ended, context: Context) -> Configuration:
    """vitally failed -> stop everyone; otherwise vitally t -> t"""
    if not isinstance(ended, Failed):
        return ended
    return Perform(
        Term(stop_everyone, (), ended.action.span, ended.action.origin), {**context, ending: ended}
    )


@supervision.primitive("stop everyone")
def stop_everyone(label: Label) -> Configuration:
    """The failure that led here, if one did, is the verdict."""
    label.write(verdict, label.get(ending))
    label.emit(stops, None)
    label.emit(commitment, True)
    return Completed()


@supervision.primitive("stop the performing-agent")
def stop_agent(label: Label) -> Configuration:
    label.emit(stops, label.agent)
    label.emit(commitment, True)
    return Completed()
