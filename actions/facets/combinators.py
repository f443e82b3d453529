"""The ten combinators that sequence or interleave: each is a choice of control and of two flows.

If an operand escapes or fails, so does the whole.
"""

from enum import Enum, auto

from actions.data.maps import EMPTY_MAP
from actions.data.nothing import Nothing, Reason
from actions.facets.components import bindings, transients
from actions.labels.components import Context
from actions.labels.label import Label
from actions.machine.blocks import Given, as_completed
from actions.machine.configurations import (
    COMPLETED,
    Completed,
    Configuration,
    Ended,
    Failed,
    Frame,
    Perform,
    Within,
)
from actions.machine.constructs import Pair, Sequel
from actions.syntax.terms import Term
from actions.yielders.evaluation import Evaluator


class Flow(Enum):
    SHARED = auto()  # both are given the same transients, and what they give is concatenated
    PIPED = auto()  # the second gets only what came out of the first, and only its own comes out
    MERGED = auto()  # both receive the same bindings, and may not produce the same token
    OVERLAID = auto()  # both receive the same bindings, and the second's win
    ACCUMULATED = auto()  # as overlaid, but the second receives the first's too


SHARED, PIPED, MERGED, OVERLAID, ACCUMULATED = Flow


class Sequenced(Sequel):
    def __init__(self, pattern: str, transient_flow: Flow, binding_flow: Flow) -> None:
        super().__init__(__name__, pattern)
        self.transient_flow, self.binding_flow = transient_flow, binding_flow

    def resume(self, frame: Frame, ended: Ended) -> Configuration:
        if type(ended) is not Completed:
            return ended
        if frame.context is None:
            side, kept = frame.saved
            return self.joined(frame.action, ended, kept) if side else self.joined(frame.action, kept, ended)
        # completed op A2 -> A2, under what flows into it
        context, kept = self.flow(frame.context, ended)
        second = Perform(frame.action.operands[1], context)
        if kept is None:
            return second  # nothing stays behind, so that a loop does not grow
        return Within(second, Frame(frame.action, None, (0, kept)))

    def in_a_block(self, action: Term, first: Evaluator, second: Evaluator) -> Evaluator:
        is_piped, passes_bindings = self.transient_flow is PIPED, self.binding_flow is not PIPED

        def perform(label: Label) -> Given | Completed:
            context = label.context
            if (left := first(label)) is COMPLETED:
                left = ()
            if type(left) is not tuple or not passes_bindings:
                label.context, kept = self.flow(context, as_completed(left))
                right = second(label)
                whole = right if kept is None else self.joined(action, kept, as_completed(right))
                if type(whole) is Failed:
                    raise Nothing("the bindings clash")
                return whole  # type: ignore[return-value]
            # The same, where only transients flow.
            if is_piped:
                label.context = context = context.copy()
                context[transients] = left
                return second(label)  # type: ignore[no-any-return]
            label.context = context
            if type(right := second(label)) is tuple:
                return left + right
            return Completed(left + right.transients, right.bindings) if left else right

        return perform

    def flow(self, context: Context, first: Completed) -> tuple[Context, Completed | None]:
        """What the second operand is performed under, and what is kept of the first, if anything."""
        if self.transient_flow is PIPED:
            context = context.copy()
            context[transients] = first.transients
            first = COMPLETED if first.bindings is EMPTY_MAP else Completed((), first.bindings)
        if self.binding_flow is PIPED:
            context = context.copy()
            context[bindings] = first.bindings
            return context, Completed(first.transients) if first.transients else None
        if first.bindings is EMPTY_MAP:
            return context, first if first.transients else None
        if self.binding_flow is ACCUMULATED:
            context = {**context, bindings: context[bindings].overlaid_by(first.bindings)}
        return context, first

    def joined(self, action: Term, first: Completed, second: Completed) -> Ended:
        """completed op completed -> completed"""
        if first.bindings is EMPTY_MAP:
            return Completed(first.transients + second.transients, second.bindings)
        both_bind = second.bindings is not EMPTY_MAP
        if (
            both_bind
            and self.binding_flow is MERGED
            and (token := first.bindings.clash(second.bindings)) is not None
        ):
            return Failed(action, Reason("{} is bound twice", token))
        return Completed(first.transients + second.transients, first.bindings.overlaid_by(second.bindings))


class Interleaved(Sequenced, Pair):
    """An escape or a failure is passed on in a step of its own, so the sibling may step in between."""

    def __init__(self, pattern: str, transient_flow: Flow, binding_flow: Flow) -> None:
        super().__init__(pattern, transient_flow, binding_flow)
        self.passing = f"{self.symbols[1]}-aborts"

    def absorb(self, action: Term, side: int, ended: Ended, other: Configuration) -> Configuration | None:
        if type(ended) is not Completed:
            return None
        if ended.transients or ended.bindings is not EMPTY_MAP:
            return Within(other, Frame(action, None, (side, ended)))
        return other


# fmt: off
#                   control      written                    transients  bindings
AND               = Interleaved("A1 and A2",                SHARED,     MERGED)
AND_THEN          = Sequenced(  "A1 and then A2",           SHARED,     MERGED)
THEN              = Sequenced(  "A1 then A2",               PIPED,      MERGED)
MOREOVER          = Interleaved("A1 moreover A2",           SHARED,     OVERLAID)
HENCE             = Sequenced(  "A1 hence A2",              SHARED,     PIPED)
BEFORE            = Sequenced(  "A1 before A2",             SHARED,     ACCUMULATED)
THENCE            = Sequenced(  "A1 thence A2",             PIPED,      PIPED)
THEN_MOREOVER     = Sequenced(  "A1 then moreover A2",      PIPED,      OVERLAID)
AND_THEN_MOREOVER = Sequenced(  "A1 and then moreover A2",  SHARED,     OVERLAID)
THEN_BEFORE       = Sequenced(  "A1 then before A2",        PIPED,      ACCUMULATED)
# fmt: on
