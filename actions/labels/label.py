"""A label, and the verbs by which a rule reaches its components."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from pyrsistent import pvector

from actions.data.structure import same
from actions.labels.components import Context, Emissions, ReadOnly, ReadWrite, Store, WriteOnly
from actions.labels.world import World

T = TypeVar("T")

_NOTHING_EMITTED: Emissions = {}


Access = tuple[ReadWrite[Any], int, object]
"""What a step touched: a component, whose it is, and a key within it (None for the whole)."""

ADDITION = object()
"""The key of a read or write that only adds to a component, as a message does to an unordered buffer.

It promises that additions commute with other writes, and never take away or alter a reader's step.
"""


class Label:
    """A rule is handed an identity label and makes it the label of its step.

    What the rule does not name passes through.
    """

    __slots__ = ("world", "agent", "context", "before", "after", "emitted", "reads", "writes")

    def __init__(self, world: World, agent: int, context: Context, store: Store) -> None:
        self.world = world
        self.agent = agent
        self.context = context
        self.before = self.after = store
        self.emitted = _NOTHING_EMITTED
        self.reads: tuple[Access, ...] = ()
        self.writes: tuple[Access, ...] = ()

    def get(self, component: ReadOnly[T]) -> T:
        return self.context[component]  # type: ignore[no-any-return]

    def read(self, component: ReadWrite[T], key: object = None, agent: int | None = None) -> T:
        """The component's value. A `key` promises that only that part of it is looked at."""
        owner = 0 if component.shared else self.agent if agent is None else agent
        self.reads += ((component, owner, key),)
        try:
            return self.after[component][owner]  # type: ignore[no-any-return]
        except IndexError:
            return component.initial

    def write(self, component: ReadWrite[T], value: T, key: object = None, agent: int | None = None) -> None:
        """Changes the component. A `key` promises that only that part of it differs."""
        owner = 0 if component.shared else self.agent if agent is None else agent
        self.writes += ((component, owner, key),)
        values = self.after[component]
        if owner >= len(values):
            values = values.extend([component.initial] * (owner + 1 - len(values)))
        self.after = store = self.after.copy()
        store[component] = values.set(owner, value)

    def emit(self, component: WriteOnly[T], item: T) -> None:
        if not self.emitted:
            self.emitted = {component: (item,)}
        elif not component.flag or component not in self.emitted:
            self.emitted = WriteOnly.compose(self.emitted, {component: (item,)})

    @contextmanager
    def changing(self, component: ReadOnly[T], value: T) -> Iterator[None]:
        """Evaluates the yielders inside the `with` under another value of a read-only component."""
        outer = self.context
        self.context = {**outer, component: value}
        try:
            yield
        finally:
            self.context = outer

    def under(self, context: Context) -> "Label":
        """A copy with other read-only components, as a congruence rule has for its premise."""
        copy = Label(self.world, self.agent, context, self.before)
        copy.after, copy.emitted, copy.reads, copy.writes = self.after, self.emitted, self.reads, self.writes
        return copy

    def then(self, following: "Label") -> "Label":
        """The composition of two labels. Raises `NotComposable` unless they are adjacent."""
        whole = self.under(ReadOnly.compose(self.context, following.context))
        whole.before, whole.after = ReadWrite.compose(
            (self.before, self.after), (following.before, following.after)
        )
        whole.emitted = WriteOnly.compose(self.emitted, following.emitted)
        whole.reads = self.reads + following.reads
        whole.writes = self.writes + following.writes
        return whole

    def identity_before(self) -> "Label":
        return Label(self.world, self.agent, self.context, self.before)

    def identity_after(self) -> "Label":
        return Label(self.world, self.agent, self.context, self.after)

    def is_identity(self) -> bool:
        return not self.emitted and same(self.before, self.after)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Label) and same(self._arrow(), other._arrow())

    def _arrow(self) -> tuple[Any, ...]:
        return self.context, self.before, self.after, self.emitted


def initial_store(components: list[ReadWrite[Any]]) -> Store:
    """Each component has a row of values, one for each agent so far. A shared one has only the first."""
    return {component: pvector([component.initial]) for component in components}


def value_in(store: Store, component: ReadWrite[T], agent: int = 0) -> T:
    values = store[component]
    return values[agent] if agent < len(values) else component.initial
