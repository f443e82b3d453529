"""What the inference carries down into a term, what comes back, and the notes that it keeps."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from actions.descriptions.functions import Function
from actions.lint.estimates import ANYTHING, NOTHING, ONE_DATUM, Estimate
from actions.syntax.terms import Term

Bindings: TypeAlias = frozenset[tuple[str | None, Estimate]]
"""Every binding that there may be. A token of None is one that depends on the program."""

NO_BINDINGS: Bindings = frozenset()
ANY_BINDINGS: Bindings = frozenset([(None, ONE_DATUM)])


class Information(NamedTuple):
    """Transients and bindings, on their way into an action or out of it."""

    data: Estimate = NOTHING
    bindings: Bindings = NO_BINDINGS

    def joined(self, other: "Information") -> "Information":
        return Information(self.data | other.data, self.bindings | other.bindings)


UNKNOWN = Information(ANYTHING, ANY_BINDINGS)


class Fault(NamedTuple):
    """Why a yielder must yield nothing or an action must fail."""

    why: str
    terms: tuple[Term, ...]  # the one that it starts at, and then the calls that lead there


def nearest(*faults: Fault | None) -> Fault | None:
    return min(filter(None, faults), key=lambda fault: len(fault.terms), default=None)


class Result(NamedTuple):
    """Every way in which an action may end. A yielder's has only data, as if it were given."""

    completes: Information = Information()
    escapes: Estimate = NOTHING
    unfolds: Information = Information()  # what reaches an `unfold` whose `unfolding` is further out
    fault: Fault | None = None  # that keeps every performance from completing

    def joined(self, other: "Result") -> "Result":
        return Result(
            self.completes.joined(other.completes),
            self.escapes | other.escapes,
            self.unfolds.joined(other.unfolds),
            nearest(self.fault, other.fault) if self.fault and other.fault else None,
        )


class Nothing(Exception):
    """A yielder must yield nothing. It has no fault if that is just what it says."""

    def __init__(self, fault: Fault | None = None) -> None:
        self.fault = fault


@dataclass
class Notes:
    """What became of each term, every time that it was reached. Equal terms differ here by their places."""

    faults: dict[int, Fault] = field(default_factory=dict)
    passed: set[int] = field(default_factory=set)
    data: dict[int, Estimate] = field(default_factory=dict)  # that it gives or yields
    given: dict[int, Estimate] = field(default_factory=dict)  # to a call

    def fault(self, term: Term, why: str, inner: tuple[Term, ...] = ()) -> Nothing:
        fault = self.faults[id(term)] = Fault(why, (*inner, term))
        return Nothing(fault)

    def gave(self, term: Term, data: Estimate) -> None:
        self.passed.add(id(term))
        self.data[id(term)] = self.data_of(term) | data

    def data_of(self, term: Term) -> Estimate:
        return self.data.get(id(term), NOTHING)

    def certain_faults(self) -> list[Fault]:
        return [fault for key, fault in self.faults.items() if key not in self.passed]


class Operand(NamedTuple):
    """An operand is substituted for its variable, so it is estimated only where that comes to stand."""

    term: Term
    scope: "Scope"


class Scope(NamedTuple):
    notes: Notes
    variables: Mapping[str, Operand | Estimate] = {}
    callers: tuple[Function, ...] = ()  # whose equations were followed to get here
    loop: Result | None = None  # of the innermost `unfolding`, as far as it is known yet
    loops: int = 0  # how many there are around it
