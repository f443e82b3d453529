"""What a search explores: a transition system, whose states it knows only as keys that compare exactly.

There are two. `plain.py` is the machine's own successors, and `reduced/` is the one that is fast.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, Protocol

from actions import limits
from actions.explorer.addresses import Addresses
from actions.explorer.atoms import Atoms, Truth
from actions.explorer.progress import Progress
from actions.explorer.routes import Route
from actions.machine.machine import Machine
from actions.runs.outcome import Outcome
from actions.syntax.printer import inline
from actions.syntax.terms import Term

MAX_STATES = 5_000_000
MAX_STEPS = 2_000_000  # of one trace
STEPS_PER_STATE = 200  # that the whole search may take, so that the limit on states also bounds the time

Key = Hashable


@dataclass(frozen=True)
class Question:
    """What a search is for, which decides what it may leave out."""

    atoms: Atoms | None = None  # of a formula; without one, it is after outcomes and divergence
    fair: bool = False
    max_states: int = MAX_STATES
    max_steps: int = MAX_STEPS
    progress: Progress = field(default_factory=Progress)

    @staticmethod
    def within(max_states: int | None, max_steps: int | None, progress: Progress | None) -> "Question":
        """None stands for the default."""
        limits = (
            MAX_STATES if max_states is None else max_states,
            MAX_STEPS if max_steps is None else max_steps,
        )
        return Question(None, False, *limits, progress or Progress())

    @property
    def max_work(self) -> int:
        return self.max_states * STEPS_PER_STATE

    @cached_property
    def out_of_states(self) -> str:
        return f"reached the limit of {self.max_states:,} states (--max-states)"

    @cached_property
    def out_of_work(self) -> str:
        return self.out_of_states.replace("reached", f"used up the {self.max_work:,} steps that go with")

    @cached_property
    def out_of_steps(self) -> str:
        return f"a trace reached the limit of {self.max_steps:,} steps (--max-steps)"

    def bounded(self, machine: Machine) -> Machine:
        """The machine, in which an indivisible action keeps to these limits too."""
        return machine.within(min(self.max_steps, self.max_work))


class Edge(Protocol):
    """One or more steps of the machine."""

    @property
    def number(self) -> int:
        """By which its system knows it again."""

    @property
    def steps(self) -> int: ...


class Expansion(NamedTuple):
    """The successors of a state. With none, and no `cuts`, the state is final."""

    successors: list[tuple[Key, Edge]]
    is_partial: bool = False  # whether it has put some steps off
    cuts: Sequence[str] = ()  # why there may be more
    starved: Sequence[int] = ()  # if fairness counts: for each edge, the threads that could step and did not


def endless_choice(action: Term) -> str:
    """The reason for a cut."""
    return (
        f"`{inline(action, 60)}` has infinitely many choices; the first {limits.ENDLESS_CHOICES} were tried"
    )


class Ending(NamedTuple):
    outcome: Outcome  # right in all that tells outcomes apart, but its remarks may be worded wrongly
    truth: Truth = 0


class Violated(Exception):
    """An assumption behind everything that the system has worked out is false. It needs a fresh start."""


class Walker(Protocol):
    """Turns the edges of a search into steps of the machine."""

    def origin(self) -> Any:
        """Where a witness begins. Such a *cursor* is a state in the order that the machine has it in."""

    def cross(self, cursor: Any, source: Key, edge: int, target: Key) -> tuple[Any, Route]:
        """Takes a cursor that `source` stands for along an edge."""


class System(Walker, Protocol):
    addresses: Addresses  # of the threads that edges starve

    @property
    def has_speculated(self) -> bool:
        """Whether it has put a step off, on the assumption that nothing conflicts with it."""

    @property
    def is_violated(self) -> bool:
        """Whether such an assumption has proved false since `begin`."""

    def begin(self) -> Key:
        """The first state. A search that begins again keeps what the system has learnt."""

    def scout(self) -> None:
        """Learns what it can from a few random traces, before a search begins again."""

    def expand(self, state: Key, known: "dict[Key, int]") -> Expansion:
        """An edge ends at the latest where it reaches a state that is `known`."""

    def expand_the_rest(self, state: Key) -> Expansion:
        """What the last expansion of this state put off."""

    def ending(self, state: Key) -> Ending | None:
        """None unless the state is final."""

    def truth(self, state: Key) -> Truth: ...

    def causes(self, states: Sequence[Key]) -> list[str]:
        """What multiplies these states, in words."""
