"""The three kinds of label component. Identity and composition are defined here, once for each kind."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from actions.data.named import Named, calling_module
from actions.data.nothing import Reason
from actions.data.structure import same

if TYPE_CHECKING:
    from actions.labels.label import Label

T = TypeVar("T")

Context = dict["ReadOnly[Any]", Any]
Store = dict["ReadWrite[Any]", Any]
Emissions = dict["WriteOnly[Any]", tuple[Any, ...]]
"""A label's components of each kind. These dictionaries are copied, never changed."""


class NotComposable(Exception):
    """The second label does not start where the first one ends."""


class Component(Named):
    def __init__(self, name: str) -> None:
        super().__init__(calling_module(2), name)


class ReadOnly(Component, Generic[T]):
    """What an action receives from around it, such as bindings. Its only arrows are identities."""

    def __init__(self, name: str, initial: T) -> None:
        super().__init__(name)
        self.initial = initial

    @staticmethod
    def compose(first: Context, second: Context) -> Context:
        if first is not second and not same(first, second):
            raise NotComposable("the read-only components differ")
        return first


class ReadWrite(Component, Generic[T]):
    """Information that steps change, such as storage. An arrow is its value before, and its value after.

    Each agent has its own, unless it is `shared`. One that is `guarded` changes only by its own agent's
    committing steps. `observable` maps a value, and the details that are observed, to what tells states
    apart. `describe` words a value, or the part of it under a key, for a trace.
    """

    def __init__(
        self,
        name: str,
        initial: T,
        *,
        shared: bool = False,
        guarded: bool = False,
        observable: Callable[[T, frozenset[str]], object] | None = None,
        describe: Callable[[T, Any], str | Reason | None] | None = None,
    ) -> None:
        super().__init__(name)
        self.initial, self.shared, self.guarded = initial, shared, guarded
        self.observable, self.describe = observable, describe

    @staticmethod
    def compose(first: tuple[Store, Store], second: tuple[Store, Store]) -> tuple[Store, Store]:
        if first[1] is not second[0] and not same(first[1], second[0]):
            raise NotComposable("the read-write components do not meet")
        return first[0], second[1]


class WriteOnly(Component, Generic[T]):
    """What a step emits, such as messages. An arrow is a sequence of items, and the identity is empty.

    `effect` is what the world does with an item once the whole step is over. A `flag` is emitted or
    not, however often. `describe` words an item for a trace.
    """

    def __init__(
        self,
        name: str,
        *,
        effect: "Callable[[Label, T], None] | None" = None,
        flag: bool = False,
        describe: Callable[[T], str | Reason | None] | None = None,
    ) -> None:
        super().__init__(name)
        self.effect, self.flag, self.describe = effect, flag, describe

    @staticmethod
    def compose(first: Emissions, second: Emissions) -> Emissions:
        if not first or not second:
            return first or second
        whole = dict(first)
        for component, items in second.items():
            whole[component] = items if component.flag else first.get(component, ()) + items
        return whole
