"""What stands for data while an action is compiled: Python variables and constants, with what is known."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from actions.compiler.analysis.kinds import MARK, TUPLE, VACANT, Type
from actions.data.individuals import UNINITIALIZED, UNKNOWN
from actions.data.maps import EMPTY_MAP, Map
from actions.data.structure import Value

if TYPE_CHECKING:
    from actions.compiler.ir.units import Unit


class Test(NamedTuple):
    """A condition. Its `subject` is in one of some cases, which are bits, and it holds in some of them."""

    text: str
    subject: object
    holds_in: int = 1
    cases: int = 3
    narrows: "tuple[Operand, int] | None" = None  # if it holds, the operand is of those kinds
    equates: "tuple[Operand, Operand] | None" = None  # if it holds, the first may be taken for the second


class Local(NamedTuple):
    """A cell that is only a Python variable. Its operand is needed just to name it in a failure."""

    variable: str


class Packed(NamedTuple):
    """A tuple of these."""

    items: "Data"


class Applied(NamedTuple):
    abstraction: "Operand"
    given: "Data"


class Row(NamedTuple):
    """The items of this Python tuple or `List`."""

    holder: "Operand"
    item: Type


class Array(NamedTuple):
    """A list of cells that were allocated together, and whose data are in one Python list."""

    data: "Operand"
    size: "Operand"


class Slot(NamedTuple):
    """A cell of an array."""

    data: "Operand"
    offset: "Operand"


class Offset(NamedTuple):
    """An integer that is another plus a constant."""

    of: "Operand"
    by: int


class Built(NamedTuple):
    """A constructor's datum with these fields."""

    fields: "Data"


class Field(NamedTuple):
    """A field of a constructor's datum, which may tell where that was made."""

    owner: "Operand"
    number: int


class Entry(NamedTuple):
    """A map of one datum."""

    key: "Operand"
    image: "Operand"


class Image(NamedTuple):
    """What this record maps some token to. It is vacant if the record has no such field."""

    record: "Operand"


class Singleton(NamedTuple):
    """A list of one item."""

    item: "Operand"


class Addressed(NamedTuple):
    """A sort of messages or contracts."""

    name: str
    sender: "Operand | None" = None
    receiver: "Operand | None" = None
    contents: "Operand | None" = None


View: TypeAlias = (
    Local
    | Packed
    | Applied
    | Row
    | Array
    | Slot
    | Offset
    | Built
    | Field
    | Entry
    | Image
    | Singleton
    | Addressed
    | Test
)
"""How an operand was made. A rule that can work from this leaves the making unused, and so undone."""


@dataclass(slots=True, eq=False)
class Operand:
    text: str
    type: Type
    owner: "Unit | None" = None  # the function whose variable it is
    constant: Value = None
    view: View | None = None

    @property
    def kinds(self) -> int:
        return self.type.kinds

    @property
    def sites(self) -> list[int]:
        return sorted(self.type.sites)

    def narrowed(self, kinds: int) -> "Operand":
        if not self.type.kinds & ~kinds:
            return self
        return Operand(self.text, self.type.narrowed(kinds), self.owner, self.constant, self.view)


Data: TypeAlias = tuple[Operand, ...]
"""A tuple. An operand that may itself be a tuple stands for all its items."""

NONE = Operand("None", Type(VACANT))
THE_UNKNOWN = Operand("UNKNOWN", Type(MARK), constant=UNKNOWN)
THE_UNINITIALIZED = Operand("UNINITIALIZED", Type(MARK), constant=UNINITIALIZED)


def is_counted(data: Data) -> bool:
    return not any(operand.type.kinds & TUPLE for operand in data)


class Scope(NamedTuple):
    """Bindings: the tokens that are known, over a `Map` that is not. A vacant operand is no binding."""

    known: Map = EMPTY_MAP
    rest: Operand | None = None
    has_vacancies: bool = False

    @property
    def is_empty(self) -> bool:
        return self.known is EMPTY_MAP and self.rest is None

    def differences(self, other: "Scope") -> list[str]:
        """The known tokens that the two do not bind alike."""
        mine, theirs = self.known, other.known
        tokens = [] if mine is theirs else [*mine.recent, *theirs.recent]
        if mine.settled is not theirs.settled:
            tokens += [token for each in (mine, theirs) if each.settled for token in each.settled.entries]
        return sorted({token for token in tokens if self.at(token).text != other.at(token).text})

    def at(self, token: str) -> Operand:
        return self.known.get(token) or NONE


NO_BINDINGS = Scope()


class Result(NamedTuple):
    """What a completed action gives and produces."""

    transients: Data = ()
    bindings: Scope = NO_BINDINGS


NOTHING_GIVEN = Result()
