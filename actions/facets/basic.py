"""The basic facet: flow of control.

It follows Figure 6 of "A Modular Implementation of Action Notation". As there, α is the label.
"""

from actions.data.nothing import SORT_GUARD, Interest, Nothing
from actions.data.sorts import Sort
from actions.data.structure import Value
from actions.facets.combinators import AND, AND_THEN
from actions.facets.components import commitment, transients
from actions.labels.components import Context, ReadOnly
from actions.labels.label import Label
from actions.machine.closure import in_one_step
from actions.machine.configurations import (
    COMPLETED,
    Configuration,
    Ended,
    Escaped,
    Failed,
    OneOf,
    Perform,
    Remembering,
    Waiting,
)
from actions.machine.constructs import Pair
from actions.machine.facet import Facet
from actions.syntax.terms import Term

innermost_unfolding: ReadOnly[Term | None] = ReadOnly("unfolding", None)

basic = Facet("basic", [commitment, innermost_unfolding, transients])
basic.add(AND)
basic.add(AND_THEN)


@basic.primitive("complete", plain=True)
def complete(label: Label) -> Configuration:
    """complete -> completed"""
    return COMPLETED


@basic.primitive("fail")
def fail(label: Label) -> Configuration:
    """fail -> failed"""
    raise Nothing("it always does", interest=Interest.PLAIN_FAIL)


@basic.primitive("escape")
def escape(label: Label) -> Configuration:
    """escape -> escaped, with the transients that it was given"""
    return Escaped(label.get(transients))


@basic.primitive("commit", plain=True)
def commit(label: Label) -> Configuration:
    """commit -α-> completed, where α commits"""
    label.emit(commitment, True)
    return COMPLETED


class Or(Pair):
    """Either alternative may step, and a commit discards the other.

    A1 -α-> A1'   α does not commit        A2 -α-> A2'   α does not commit
    -------------------------------        -------------------------------
        A1 or A2 -α-> A1' or A2                A1 or A2 -α-> A1 or A2'

        A1 -α-> A1'   α commits                A2 -α-> A2'   α commits
        -----------------------                -----------------------
           A1 or A2 -α-> A1'                      A1 or A2 -α-> A2'
    """

    decided_by = commitment
    passing = "or-chooses"

    def absorb(self, action: Term, side: int, ended: Ended, other: Configuration) -> Configuration | None:
        if isinstance(ended, Failed):
            # failed or A2 -> A2          A1 or failed -> A1
            return other if ended.is_a_false_guard() else Remembering(action, other, ended)
        # completed or A2 -> completed    A1 or completed -> completed    and the same for escaped
        return None


or_ = basic.add(Or(__name__, "A1 or A2"))


@basic.sequel("A1 trap A2")
def trap(first: Ended, context: Context, second: Term) -> Configuration:
    """escaped trap A2 -> A2, given the transients of the escape; otherwise t trap A2 -> t"""
    return Perform(second, {**context, transients: first.transients}) if isinstance(first, Escaped) else first


@basic.primitive("indivisibly A", may_wait=True)
def indivisibly(label: Label, action: Term) -> OneOf | Waiting:
    """
         A -α->+ t
    --------------------
    indivisibly A -α-> t
    """
    return in_one_step(label, action)


@basic.primitive("unfolding A")
def unfolding(label: Label, action: Term) -> Configuration:
    """
                            α' = set(α, unfolding, A0)   A -α'-> A'
                            ---------------------------------------
    unfolding A -> A @ A            A @ A0 -α-> A' @ A0                t @ A0 -> t

    Every configuration carries its read-only components, so `@` needs no node of its own.
    """
    return Perform(action, {**label.context, innermost_unfolding: action})


@basic.primitive("unfold", enclosed_by=unfolding)
def unfold(label: Label) -> Configuration:
    """
    get(α, unfolding) = A0
    ----------------------
        unfold -α-> A0
    """
    action = label.get(innermost_unfolding)
    assert action is not None, "loading has checked that there is one"
    return Perform(action, label.context)


@basic.primitive("diverge")
def diverge(label: Label) -> Configuration:
    """diverge -> unfolding unfold"""
    return Perform(UNFOLDING_UNFOLD, label.context)


UNFOLDING_UNFOLD = Term(unfolding, (Term(unfold),))


@basic.yielder("the S yielded by Y")
def yielded_by(label: Label, sort: Sort, value: Value) -> Value:
    return sort.checked(value, SORT_GUARD)
