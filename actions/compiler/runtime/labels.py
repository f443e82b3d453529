"""The label that compiled code hands to a rule.

The stepper's label is a value, since it must list steps that are never taken. Here every step is taken, so
one label serves the whole performance, and its verbs act at once. A journal undoes a rule that gives up.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any, NoReturn, TypeVar

from pyrsistent import pvector

from actions.compiler.needs import Need, Unforeseen
from actions.compiler.runtime.closures import Closure
from actions.facets.components import bindings, commitment, redirections, transients
from actions.facets.imperative import storage
from actions.labels.components import Context, ReadOnly, ReadWrite, WriteOnly
from actions.labels.label import ADDITION, Access, Label, value_in
from actions.labels.world import World

T = TypeVar("T")

Values = dict[ReadWrite[Any], Any]


class Unseen:
    """Stands in a context for transients or bindings that are Python variables. It can only be passed on.

    The bindings of a rule's site have the closures of its operands, by the identity of their terms.
    """

    __slots__ = ("need", "operands")

    def __init__(self, need: Need, operands: dict[int, Closure]) -> None:
        self.need, self.operands = need, operands

    def _seen(self, *_: object) -> NoReturn:
        raise Unforeseen(self.need)

    __getattr__ = __iter__ = __len__ = __getitem__ = __add__ = __radd__ = __eq__ = _seen


UNSEEN: Context = {transients: Unseen(Need.TRANSIENTS, {}), bindings: Unseen(Need.BINDINGS, {})}

HIDDEN: dict[ReadWrite[Any], Need] = {storage: Need.STORAGE, redirections: Need.REDIRECTIONS}


def is_heeded(component: WriteOnly[Any]) -> bool:
    """What is emitted to any other shows only in a trace."""
    return component.effect is not None or component.home.startswith("actions.")


class LiveLabel(Label):
    __slots__ = (
        "own",
        "shared",
        "journal",
        "emissions",
        "stirred",
        "commits",
        "choices",
        "log",
        "sleepers",
        "_rows",
        "_needs",
        "_wake",
    )

    def __init__(self, world: World, context: Context, needs: Need, wake: Callable[[Any], None]) -> None:
        self.world, self.agent, self.context = world, 0, context | UNSEEN
        self.own: Values = {}  # of the performing agent
        self.shared: Values = {}
        self._rows, self._needs, self._wake = defaultdict(dict, {0: self.own}), needs, wake
        self.journal: Any = None  # the latest write, which links to the one before
        self.emissions: list[tuple[WriteOnly[Any], Any]] = []
        self.stirred: list[Any] = []  # who waits for the writes so far, which count once the step is taken
        self.commits = False
        self.choices = 0  # how often a rule has had several steps
        self.log: list[Access] | None = None  # the reads of a rule that may wait
        self.sleepers: dict[ReadWrite[Any], dict[int, dict[int | None, dict[Any, None]]]] = {}

    def get(self, component: ReadOnly[T]) -> T:
        value = self.context[component]
        if type(value) is Unseen:
            raise Unforeseen(value.need)
        return value  # type: ignore[no-any-return]

    def read(self, component: ReadWrite[T], key: object = None, agent: int | None = None) -> T:
        if self.log is not None:
            self.log.append(
                (component, 0 if component.shared else self.agent if agent is None else agent, key)
            )
        values = self.shared if component.shared else self.own if agent is None else self._rows[agent]
        try:
            return values[component]  # type: ignore[no-any-return]
        except KeyError:
            return self._first(values, component)

    def write(self, component: ReadWrite[T], value: T, key: object = None, agent: int | None = None) -> None:
        values = self.shared if component.shared else self.own if agent is None else self._rows[agent]
        try:
            self.journal = values, component, values[component], self.journal
        except KeyError:
            self.journal = values, component, self._first(values, component), self.journal
        values[component] = value
        if component in self.sleepers:
            owner = 0 if component.shared else self.agent if agent is None else agent
            if keys := self.sleepers[component].get(owner):
                self.stirred.append((keys, key))

    def emit(self, component: WriteOnly[T], item: T) -> None:
        if component is commitment:
            self.commits = True
        elif is_heeded(component):
            self.emissions.append((component, item))

    def undo(self) -> None:
        """Makes it the identity again."""
        while self.journal is not None:
            values, component, values[component], self.journal = self.journal
        self.emissions.clear()
        self.stirred.clear()
        self.commits = False

    def for_(self, agent: int, context: Context) -> "LiveLabel":
        """Another's view of the same components."""
        other = LiveLabel(self.world, context, self._needs, self._wake)
        other.agent, other.own, other.shared, other._rows = agent, self.row(agent), self.shared, self._rows
        return other

    def row(self, agent: int) -> Values:
        return self._rows[agent]

    def _first(self, values: Values, component: ReadWrite[T]) -> T:
        if HIDDEN.get(component, Need.NOTHING) not in self._needs:
            raise Unforeseen(HIDDEN[component])
        return values.setdefault(component, component.initial)  # type: ignore[no-any-return]

    # Whoever waits is woken by a write to anything that it read.

    def watch(self, reads: Iterable[Access], sleeper: object) -> None:
        for component, owner, key in reads:
            keys = self.sleepers.setdefault(component, {}).setdefault(owner, {})
            keys.setdefault(None if key is None or key is ADDITION else hash(key), {})[sleeper] = None

    def rouse(self) -> None:
        for keys, key in self.stirred:
            for each in list(keys) if key is None or key is ADDITION else (hash(key), None):
                for sleeper in keys.pop(each, ()):
                    self._wake(sleeper)
        self.stirred.clear()

    # A rule that needs a label as a value gets a copy, and what it did there is then done here.

    def _is_no_value(self) -> NoReturn:
        raise Unforeseen(Need.LABEL)

    before = after = emitted = reads = writes = property(_is_no_value)

    def as_value(self, components: Iterable[ReadWrite[Any]]) -> Label:
        rows = [self.row(agent) for agent in range(max(self._rows) + 1)]
        store = {
            component: pvector([row.get(component, component.initial) for row in holders])
            for component in components
            for holders in [[self.shared] if component.shared else rows]
        }
        return Label(self.world, self.agent, self.context, store)

    def follow(self, label: Label) -> None:
        for component, owner, key in label.writes:
            self.write(component, value_in(label.after, component, owner), key, owner)
        for emitted, items in label.emitted.items():
            for item in items:
                self.emit(emitted, item)
