"""The continuation facet: the rest of a performance, as a datum."""

from actions.extend import (
    Completed,
    Configuration,
    Continuation,
    Facet,
    Kind,
    Label,
    Perform,
    Term,
    Value,
    commitment,
    items_of,
    transients,
)

CONTINUATION = Kind("continuation", lambda value: isinstance(value, Continuation), kind=Continuation)

continuations = Facet("continuations", [transients, commitment])
continuations.sort("a continuation", CONTINUATION)


@continuations.primitive("with the continuation A")
def capture(label: Label, action: Term) -> Configuration:
    """K[with the continuation A] -> K[A], where A is given K as well, last.

    It commits, so that K holds no alternative to fall back on.
    """
    label.emit(commitment, True)

    def body(continuation: Continuation) -> Configuration:
        return Perform(action, {**label.context, transients: (*label.get(transients), continuation)})

    return Continuation.capture(label, body)


@continuations.primitive("resume Y1 with Y2")
def resume(label: Label, value: Value, datum: Value) -> Configuration:
    """K1[resume K2 with D] -> K2[completed, giving D]"""
    continuation: Continuation = CONTINUATION.checked(value)
    label.emit(commitment, True)
    return continuation.resume(label, Completed(items_of(datum)))
