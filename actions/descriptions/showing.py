"""`show pair of (L, R) as (L, " . ", R) .` says how a language's data and agents look to people."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from actions import limits
from actions.data.datum import items_of
from actions.data.individuals import Abstraction
from actions.data.nothing import Nothing
from actions.data.structure import Value
from actions.data.text import shortened, show
from actions.descriptions.checks import names_agents
from actions.descriptions.functions import Equation
from actions.descriptions.translation import Translator
from actions.labels.components import Context, ReadWrite
from actions.labels.label import Label, initial_store
from actions.limits import LimitReached
from actions.machine.configurations import Perform
from actions.machine.machine import Machine
from actions.machine.state import State
from actions.machine.zipper import surroundings
from actions.runs.presentation import Presentation
from actions.syntax.source import InputError
from actions.syntax.terms import literal
from actions.yielders.evaluation import meaning

_WIDTH = 2_000  # of one text, since data can be endless by way of cells
_DEPTH = 50  # of data within data, and of the combinators that are searched for an agent's name


class Showing(Presentation):
    def __init__(self, equations: Sequence[Equation], translator: Translator, machine: Machine) -> None:
        self._for_agents = [equation for equation in equations if names_agents(equation)]
        self._for_data = [equation for equation in equations if equation not in self._for_agents]
        self._translator, self._machine = translator, machine

    def shown(self, datum: Value, label: Label | None = None) -> str | None:
        if not self._for_data:
            return None
        if label is None:
            store = initial_store([c for c in self._machine.components if isinstance(c, ReadWrite)])
            label = Label(self._machine.world, 0, self._machine.context, store)
        items = self._items(self._for_data, datum, label)
        return None if items is None else self._text(items, label, [datum])

    def agent_name(self, state: State, agent: int) -> str | None:
        for context in _contexts(state, agent) if self._for_agents else ():
            label = self._machine.identity(state, agent, context)
            if (items := self._items(self._for_agents, None, label)) is not None:
                return self._text(items, label, [])
        return None

    @limits.python_frames()
    def _items(self, equations: Sequence[Equation], datum: Value, label: Label) -> tuple[Value, ...] | None:
        """What the first equation yields that fits, and yields anything."""
        for equation in equations:
            with suppress(Nothing, LimitReached, InputError):
                argument = None if datum is None else literal(datum)
                if (term := self._translator.instance(equation, argument)) is not None:
                    return items_of(meaning(term)(label.identity_after()))
        return None

    def _text(self, items: tuple[Value, ...], label: Label, around: list[Value], room: int = _WIDTH) -> str:
        """Strings stand as they are, an abstraction is its phrase, and other items are shown in turn."""
        text = ""
        for item in items:
            if len(text) > room:
                break
            if type(item) is str:
                text += item
            elif isinstance(item, Abstraction) and item.action.origin:
                text += " ".join(item.action.origin.phrase.text[: 2 * _WIDTH].split())
            elif len(around) > _DEPTH:
                text += "..."
            elif (
                any(item is outer for outer in around)
                or (inner := self._items(self._for_data, item, label)) is None
            ):
                text += show(item, _WIDTH)
            else:
                text += self._text(inner, label, [*around, item], room - len(text))
        return shortened(text, _WIDTH)


def _contexts(state: State, agent: int) -> Iterator[Context]:
    """The transients and bindings of the agent's actions, from the innermost outwards."""
    for performer in state.performers:
        if performer.agent == agent:
            if isinstance(performer.focus, Perform):
                yield performer.focus.context
            for _, around in zip(range(_DEPTH), surroundings(performer.frames, performer.fork), strict=False):
                if context := getattr(around, "context", None):
                    yield context
