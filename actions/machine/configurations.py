"""What an action becomes as it is performed: MSOS's abstract syntax with values added."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

from actions.data.maps import EMPTY_MAP, Map
from actions.data.nothing import Interest, Reason
from actions.data.structure import Structure, Value, structure
from actions.labels.components import Context
from actions.labels.label import Label
from actions.syntax.terms import Term


@structure
class Configuration(Structure):
    pass


@structure
class Ended(Configuration):
    pass


@structure
class Completed(Ended):
    transients: tuple[Value, ...] = ()
    bindings: Map = EMPTY_MAP


COMPLETED = Completed()


Trail: TypeAlias = "tuple[Term, int, Trail] | None"
"""The combinators that an escape or a failure has left, the latest first, each with the side it came from."""


@structure
class Escaped(Ended):
    """Only the transients tell escapes apart. The rest explains one that nothing traps."""

    transients: tuple[Value, ...] = ()
    action: Term | None = None
    trail: Trail = None

    def parts(self) -> tuple[Any, ...]:
        return (self.transients,)

    def leaving(self, combinator: Term, side: int) -> "Escaped":
        return Escaped(self.transients, self.action, (combinator, side, self.trail))

    def __reduce__(self) -> tuple[Any, ...]:
        return Escaped, (self.transients, self.action)  # a trail may be too deep for pickle


@structure
class Failed(Ended):
    """All failures are the same configuration. What they hold only explains them."""

    action: Term
    reason: Reason
    trail: Trail = None

    def parts(self) -> tuple[Any, ...]:
        return ()

    def leaving(self, combinator: Term, side: int) -> "Failed":
        return Failed(self.action, self.reason, (combinator, side, self.trail))

    def __reduce__(self) -> tuple[Any, ...]:
        return Failed, (self.action, self.reason)

    def rather_than(self, earlier: "Failed") -> "Failed":
        """The more telling of two failures."""
        return self if self.reason.interest >= earlier.reason.interest else earlier

    def is_a_false_guard(self) -> bool:
        return self.reason.interest is Interest.FALSE_GUARD


@structure
class Perform(Configuration):
    """An action that has not begun, under its read-only components: `A @ A0`, for all of them at once."""

    action: Term
    context: Context


@structure
class Frame(Structure):
    """A combinator that waits for the one operand that may step. Frames link outwards."""

    action: Term
    context: Context | None  # if it is still needed
    saved: Any
    outer: "Frame | None" = None

    @property
    def side(self) -> int:
        """Which operand it waits for. Once one has ended, `saved` starts with that one's side."""
        return 0 if self.saved is None else 1 - self.saved[0]


@structure
class Within(Configuration):
    inner: Configuration
    frames: Frame


@structure
class Both(Configuration):
    """A combinator of which either operand may step."""

    action: Term
    left: Configuration
    right: Configuration


@structure
class Remembering(Configuration):
    """Behaves as `inner`, the last alternative of a choice, but keeps a lost one's failure to explain by."""

    action: Term
    inner: Configuration
    failure: Failed


@dataclass
class Waiting:
    """What a rule returns when it has no transition. It is `endless` if it loops rather than waits."""

    reason: Reason
    endless: bool = False


class AtRest(Waiting):
    """What a rule returns to step only once nothing else can. It is never listed among those who wait.

    `take` gets the label, and the labels of all who wait. If it returns None, there is no step even then.
    """

    def __init__(self, take: Callable[[Label, list[Label]], Configuration | None]) -> None:
        super().__init__(Reason("it waits until nothing else can happen"))
        self.take = take


@dataclass
class OneOf:
    """What a rule returns when it has a transition for each of one or more alternatives.

    `take` is a rule in its turn: it gets a label of its own, and one of the alternatives.
    """

    alternatives: Iterable[Any]
    take: Callable[[Label, Any], Configuration]
    endless: bool = False
