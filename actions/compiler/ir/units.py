"""What is being compiled: functions, the loops in them, and the point that has been reached."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from actions.compiler.ir.graph import Block, Statement
from actions.compiler.ir.operands import NO_BINDINGS, Data, Operand, Result, Scope
from actions.syntax.terms import Term


class Dead(Exception):
    """Raised where control goes no further: it has failed, escaped, returned or jumped on every path."""


@dataclass(eq=False)
class Unit:
    """One Python function: the whole action, an abstraction's, or a loop that recurses."""

    site: int
    name: str
    action: Term
    parent: "Unit | None" = None
    scope: Scope | None = NO_BINDINGS  # None for an abstraction that gets its bindings later
    loops: "dict[object, Loop]" = field(default_factory=dict)
    arguments: dict[int, Operand] = field(default_factory=dict)
    given: Data | None = None  # of a recursive yielder, whose transients never change
    primitive: Term | None = None  # in which a yielder stands
    recursion: "Loop | None" = None  # the loop that it is, as its parent knows it
    loop: "Loop | None" = None  # its own start
    parameters: list[str] = field(default_factory=list)
    captures: dict[str, None] = field(default_factory=dict)
    occurrences: Counter[int] = field(default_factory=Counter)
    trail: list[int] = field(default_factory=list)  # the terms of those occurrences, in order
    written: set[int] = field(default_factory=set)  # the homes that its innermost loop has changed so far
    unpacking: Statement | None = None  # of what it has captured
    entry: Block | None = None
    is_finished: bool = False
    is_skipped: bool = False  # its parent has been skimmed, and what is known of it still holds
    lasts: bool = False  # whether it has a loop or a call, during which it should hold no garbage

    def erase(self) -> None:
        """So that it is written again."""
        self.entry, self.is_finished, self.is_skipped = None, False, False
        self.rewind(0)

    def rewind(self, length: int) -> None:
        """So that what comes after so many of its sites gets the same ones again."""
        self.occurrences.subtract(self.trail[length:])
        del self.trail[length:]


@dataclass(eq=False)
class Loop:
    """A point to come back to: the start of an `unfolding`, of a recursive name or of a function."""

    site: int
    entry_scope: Scope
    unit: Unit  # the one that holds its head
    closure: Operand | None = None  # of its function, if it has one
    body: Term | None = None
    parameters: Sequence[int] = ()
    arguments: dict[int, Operand] = field(default_factory=dict)
    head: Block = field(default_factory=Block)
    transients: Data = ()
    scope: Scope = NO_BINDINGS
    variables: list[Operand] = field(default_factory=list)
    depth: int = 0  # choices deeper than this are inside it
    epoch: object = None
    rounds: "list[Path] | None" = None  # while its first round is written apart: where that goes round
    before: "tuple[Flow, int] | None" = None  # while invariants are sought: the way in, and its last variable


class Failure(NamedTuple):
    """Python for the record that explains a failure."""

    text: str
    is_a_false_guard: bool = False
    is_worded: bool = False


@dataclass(eq=False)
class Choice:
    """An `or` whose left alternative is running; or, with no `action`, a place to gather failures."""

    depth: int
    outer: "Choice | Lost | None"
    action: Term | None = None
    context: Any = None
    mark: str = ""  # the variable that holds the count of commits at its start
    unsure: int = 0  # the flow's, at its start
    failures: "list[tuple[Flow, Failure]]" = field(default_factory=list)
    probes: int = 0
    started: str = ""  # the variable that tells whether the left alternative has started an action last
    may_have_started: bool = False

    @property
    def alternative(self) -> Term | None:
        return self.action and self.action.operands[1]


class Lost(NamedTuple):
    """An `or` whose left alternative has failed, kept only to explain by."""

    depth: int
    outer: "Choice | Lost | None"
    failure: Failure
    doubtful: Choice | None = None  # if the stepper may have dropped the right alternative


@dataclass(slots=True, eq=False)
class Flow:
    """One path through a function, and what is known along it."""

    block: Block
    known: dict[object, Any] = field(default_factory=dict)  # about values, which never change
    memory: dict[str, tuple[Operand, Operand]] = field(default_factory=dict)  # cells and what they hold
    choices: Choice | Lost | None = None
    unsure: int = 0  # a commit may have discarded the choices that are no deeper than this
    epoch: object = None  # changes wherever a commit may have happened
    moment: object = None  # changes wherever anything may have changed
    counted: bool = False  # whether a commit has been counted since a choice last looked

    def may_have_committed(self) -> None:
        self.epoch, self.unsure = object(), self.choices.depth if self.choices else 0

    def fork(self, block: Block) -> "Flow":
        known, memory = self.known.copy(), self.memory.copy()
        return Flow(block, known, memory, self.choices, self.unsure, self.epoch, self.moment, self.counted)


Path = tuple[Flow, Result]


class Context(NamedTuple):
    """What an action is given and receives, and how it stands in the action around it."""

    transients: Data
    scope: Scope
    loops: dict[object, Loop]
    # The loops and the left alternatives that it is the last thing in, provided that each of some operands
    # is the empty value named.
    tails: dict[Loop | Choice, tuple[tuple[str, Operand], ...]]
    arguments: dict[int, Operand]  # for the parameters of recursive functions
    escapes: list[Path] | None = None  # of the nearest `trap`
    depth: int = 0  # of choices
    beside: Any = None  # a pair whose right operand would step if this waited, linked to the next one out
