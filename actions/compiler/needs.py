"""What a performance needs, beyond the plainest and fastest code.

The compiler assumes that an action needs nothing, unless a look at it says otherwise. Code that meets what
it was not compiled for raises `Unforeseen` before it has done anything wrong. The action is then compiled
again with that need, and starts again. This is the *deoptimisation* of just-in-time compilers.
"""

from enum import Flag, auto


class Need(Flag):
    NOTHING = 0

    # Of data
    FLOATS = auto()  # it may be given an approximation
    NUMBERS = auto()  # a cell or an indirection is shown or ordered, so it must have its number
    CELL_TABLE = auto()  # a cell is only a number, and its agent has a table of them
    STORAGE = auto()  # storage is the very component that the rules use
    REDIRECTIONS = auto()  # and so are the redirections
    ABSTRACTIONS = auto()  # an abstraction is an action with all its bindings, not a Python closure

    # Of control
    PERFORMERS = auto()  # several take turns
    THREADS = auto()  # and share an agent's cells
    FORKS = auto()  # one operand of a pair waits, and the other goes on
    SEARCH = auto()  # an indivisible action must be searched for a way through
    UNFOLDING = auto()  # a description's recursion must be unfolded as it is performed

    # Of a rule that compiled code calls
    TRANSIENTS = auto()  # it reads them
    BINDINGS = auto()
    LABEL = auto()  # it uses more of a label than the verbs
    YIELDS = auto()  # it yields other data than its Python is annotated with
    GIVES = auto()  # it gives tuples of any length
    PRODUCES = auto()
    WAITS = auto()
    PERFORMS = auto()  # it escapes, or becomes another action
    INDIVISIBLE = auto()  # it may be part of an indivisible action, which notes what is read and written
    TUPLES = auto()  # it yields a tuple or a sort, where its Python seems to yield one datum

    # Of arrays
    BOXES = auto()  # two lists grow from one list of new cells, so that they cannot share one row of data


DEFINITION = Need.STORAGE | Need.REDIRECTIONS | Need.ABSTRACTIONS
"""All data is as on the stepper, so that any of the stepper's code can be called on it."""

_IMPLIED = {
    Need.SEARCH | Need.UNFOLDING | Need.LABEL: DEFINITION,
    Need.LABEL: Need.TRANSIENTS | Need.BINDINGS,
    Need.BINDINGS | Need.ABSTRACTIONS | Need.PERFORMERS: Need.REDIRECTIONS,
    Need.STORAGE | Need.PERFORMERS | Need.THREADS: Need.CELL_TABLE,
    Need.THREADS: Need.PERFORMERS | Need.REDIRECTIONS,
}


def with_implied(needs: Need) -> Need:
    for causes, implied in _IMPLIED.items():
        if needs & causes:
            needs |= implied
    return needs


class Unforeseen(BaseException):
    """It is no `Exception`, so that it passes through the handlers of users' rules."""

    def __init__(self, need: Need) -> None:
        self.need = need


class NeedsStepper(BaseException):
    """Only the stepper can go on. The message says why, and the term where."""

    def __init__(self, why: str, term: object = None) -> None:
        self.why, self.term = why, term
