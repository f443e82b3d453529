"""The individuals that are neither Python's own nor collections."""

from collections.abc import Iterable
from itertools import chain
from typing import TYPE_CHECKING, Any

from actions.data.datum import Datum
from actions.data.structure import Value, structure
from actions.data.text import quoted

if TYPE_CHECKING:
    from actions.data.maps import Map


@structure
class Character(Datum):
    sort = "character"
    text: str

    def written(self) -> Iterable[Value]:
        yield quoted(self.text, "'")


@structure
class Mark(Datum):
    """Stands where there is no datum. There are two, so they are compared by identity."""

    name: str

    def sort_name(self) -> str:
        return self.name

    def written(self) -> Iterable[Value]:
        yield self.name

    def __reduce__(self) -> str:
        return self.name.upper()


UNKNOWN = Mark("unknown")
UNINITIALIZED = Mark("uninitialized")


@structure
class Cell(Datum):
    sort = "cell"
    number: int

    def written(self) -> Iterable[Value]:
        yield f"cell{self.number}"


@structure
class Indirection(Datum):
    """Named by the agent that made it, so that it stays distinct when it travels."""

    sort = "indirection"
    maker: int
    number: int

    # It is a key of the redirections at every look at a recursive binding, so these two are spelt out.

    def __eq__(self, other: Any) -> bool:
        return type(other) is type(self) and other.number == self.number and other.maker == self.maker

    def __hash__(self) -> int:
        return self.number + 1_000_003 * self.maker

    def written(self) -> Iterable[Value]:
        yield f"indirection{self.number}" + (f"-of-agent{self.maker}" if self.maker else "")


@structure
class Abstraction(Datum):
    """An action as a datum, with whatever has been supplied to it."""

    sort = "abstraction"
    is_compiled = False
    action: Any  # a term, which is a layer above data
    transients: tuple[Value, ...] | None = None
    bindings: "Map | None" = None
    redirections: "Map | None" = None

    def given(self, transients: tuple[Value, ...]) -> "Abstraction":
        """What was supplied first stays."""
        if self.transients is not None:
            return self
        return Abstraction(self.action, transients, self.bindings, self.redirections)

    def receiving(self, bindings: "Map") -> "Abstraction":
        if self.bindings is not None:
            return self
        return Abstraction(self.action, self.transients, bindings, self.redirections)

    def written(self) -> Iterable[Value]:
        # Bindings are left out: closures within closures would make the text exponentially long.
        yield "application " * (self.transients is not None) + "closure " * (self.bindings is not None)
        yield from chain(["abstraction of ("], self.action.written(), [")"])
        if self.transients is not None:
            yield from (" to ", self.transients)


@structure
class Agent(Datum):
    """One that performs an action has a number, the main one 0. A host agent has a name."""

    sort = "agent"
    identity: int | str

    def written(self) -> Iterable[Value]:
        yield f"agent{self.identity}" if isinstance(self.identity, int) else self.identity


USER_AGENT = Agent("user-agent")


@structure
class Message(Datum):
    sort = "message"
    sender: Agent
    receiver: Agent
    contents: Value
    serial: int
    serial_is_read: bool = True

    def essence(self) -> tuple[Any, ...]:
        return self.sender, self.receiver, self.contents, self.serial if self.serial_is_read else None

    def written(self) -> Iterable[Value]:
        yield from ("a message [from ", (self.sender,), "] [to ", (self.receiver,))
        yield from ("] [containing ", (self.contents,), "]")
