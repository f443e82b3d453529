"""A state: what everyone is performing, and the read-write components."""

from typing import Any, TypeVar

from pyrsistent import PVector

from actions.data.structure import Structure, fingerprint, structure, substructures
from actions.labels.components import ReadWrite, Store, WriteOnly
from actions.labels.label import value_in
from actions.machine.configurations import Configuration, Frame
from actions.machine.zipper import Fork, Place

T = TypeVar("T")

TURN_LENGTH = 16
"""How many actions a performer starts (by `unfolding`, `unfold` or `enact`) before the next one's turn."""

launches: WriteOnly[tuple[int, Configuration]] = WriteOnly(
    "launches", describe=lambda launch: f"starts agent{launch[0]}"
)
"""New performers: for each, the agent whose components it uses, and what it performs."""

stops: WriteOnly[int | None] = WriteOnly(
    "stops", describe=lambda agent: "stops everyone" if agent is None else f"stops agent{agent}"
)
"""Agents whose launched performers are all forgotten at once. None stands for every agent."""


@structure
class Performer(Structure):
    agent: int
    focus: Configuration
    frames: Frame | None
    fork: Fork | None

    @property
    def place(self) -> Place:
        return self.focus, self.frames, self.fork


@structure
class State(Structure):
    """The main performer comes first. Any other is forgotten once it has completed.

    Whose turn it is only orders the successors, so it does not tell states apart.
    """

    performers: PVector[Performer]
    store: Store
    observed: frozenset[str]
    turn: int = 0
    starts_left: int = TURN_LENGTH

    def value(self, component: ReadWrite[T], agent: int = 0) -> T:
        return value_in(self.store, component, agent) if component in self.store else component.initial

    @property
    def fingerprint(self) -> int:
        """Equal for states that no action can tell apart, and the same in every process."""
        return fingerprint(self)

    def parts(self) -> tuple[Any, ...]:
        return self.performers, self.store

    def essence(self) -> tuple[Any, ...]:
        rows = [
            row
            if component.observable is None
            else tuple([component.observable(v, self.observed) for v in row])
            for component, row in self.store.items()
        ]
        return self.performers, *rows

    def __reduce__(self) -> tuple[Any, ...]:
        # Parts go first, so that pickle meets each as a back-reference and never recurses deeply.
        parts = [part for part in substructures(self) if part is not self]
        return _restored, (parts, self.performers, self.store, self.observed, self.turn, self.starts_left)

    def __repr__(self) -> str:
        return f"<State {self.fingerprint % 2**64:016x}>"


def _restored(parts: object, *fields: Any) -> State:
    return State(*fields)
