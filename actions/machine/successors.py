"""The successors of a state, worked out one at a time as they are asked for."""

from collections.abc import Iterator, Sequence
from itertools import chain, count, islice
from typing import Any, overload
from weakref import proxy

from actions import limits
from actions.labels.label import Label
from actions.labels.world import World
from actions.machine.configurations import AtRest, Configuration, OneOf, Waiting
from actions.machine.constructs import rule_name
from actions.machine.facet import Event
from actions.machine.sites import Site, sites
from actions.machine.state import State
from actions.machine.step import Choice, Step

_MOST_LISTED = 2**21  # more than there are characters, yet a damaged trace cannot ask for billions
_NO_MORE: Iterator[Any] = iter(())


class Redex:
    """One place where a rule applies, and the steps that it offers there."""

    __slots__ = (
        "state",
        "number",
        "performer",
        "site",
        "rule",
        "label",
        "result",
        "_steps",
        "_alternatives",
        "_more",
    )

    def __init__(
        self,
        state: State,
        number: int,
        performer: int,
        site: Site | None,
        rule: str,
        label: Label,
        result: Configuration | OneOf,
    ) -> None:
        self.state, self.number, self.performer, self.site = state, number, performer, site
        self.rule, self.label, self.result = rule, label, result
        self._steps: dict[int, Step] = {}
        self._alternatives: Sequence[Any] = []
        self._more: Iterator[Any] = _NO_MORE
        if not isinstance(result, OneOf):
            self._steps[0] = Step(state, (number, 0), performer, site, rule, label, result)
        elif isinstance(result.alternatives, range | tuple):
            self._alternatives = result.alternatives
        else:
            self._more = iter(result.alternatives)

    @property
    def endless(self) -> bool:
        """Whether it has more steps than it offers. An indivisible action may show that only as it goes."""
        return isinstance(self.result, OneOf) and self.result.endless

    def step(self, index: int) -> Step | None:
        if index in self._steps or not isinstance(self.result, OneOf):
            return self._steps.get(index)
        if isinstance(self._alternatives, list):
            self._alternatives += islice(
                self._more, min(max(0, index + 1 - len(self._alternatives)), _MOST_LISTED)
            )
        if not (found := self._alternatives[index : index + 1]):
            return None
        label = self.label.under(self.label.context)
        result = self.result.take(label, found[0])
        step = Step(self.state, (self.number, index), self.performer, self.site, self.rule, label, result)
        return self._steps.setdefault(index, step)

    def __iter__(self) -> Iterator[Step]:
        for index in count():
            if (index >= limits.ENDLESS_CHOICES and self.endless) or (step := self.step(index)) is None:
                return
            yield step

    def drain(self) -> Iterator[Step]:
        """Its steps, which it forgets as it goes, since a wide choice has more than memory holds."""
        for step in self:
            yield step
            if isinstance(self.result, OneOf):
                del self._steps[step.choice[1]]

    @property
    def size(self) -> int:
        """How many steps it offers. A range of numbers is not walked to find out."""
        if not isinstance(self.result, OneOf):
            return 1
        if isinstance(self._alternatives, range):
            return self._alternatives.stop - self._alternatives.start
        return sum(1 for _ in self)


class Successors(Sequence[Step]):
    """In rule order: events, then the steps of each performer, from the one whose turn it is."""

    def __init__(self, state: State, world: World, events: Sequence[Event]) -> None:
        self.state = state
        self.waiting: list[tuple[Site, Label, Waiting]] = []  # those met so far
        self.waiters: list[int] = []  # the performer of each of them
        self.dormant: list[Label] = []  # of the events that cannot happen here
        self._redexes: list[Redex] = []
        # Most are dropped unfinished. Through a proxy there is no cycle, so they are freed at once.
        self._more = Successors._find(proxy(self), world, events)

    def redexes(self) -> Iterator[Redex]:
        for number in count():
            if number == len(self._redexes):
                if (redex := next(self._more, None)) is None:
                    return
                self._redexes.append(redex)
            yield self._redexes[number]

    def all_redexes(self) -> list[Redex]:
        for redex in self._more:
            self._redexes.append(redex)
        return self._redexes

    @property
    def size(self) -> int:
        """As `len`, which cannot count past 2**63."""
        return sum(redex.size for redex in self.redexes())

    @property
    def tried(self) -> int:
        """At how many sites a rule has been tried so far."""
        return len(self._redexes) + len(self.waiting)

    def chosen(self, choice: Choice) -> Step | None:
        redex = next((redex for redex in self.redexes() if redex.number == choice[0]), None)
        return redex.step(choice[1]) if redex else None

    def __iter__(self) -> Iterator[Step]:
        return (step for redex in self.redexes() for step in redex)

    def __bool__(self) -> bool:
        if not self._redexes and (first := next(self._more, None)) is not None:
            self._redexes.append(first)
        return bool(self._redexes)

    def __len__(self) -> int:
        return self.size

    @overload
    def __getitem__(self, index: int) -> Step: ...
    @overload
    def __getitem__(self, index: slice) -> list[Step]: ...
    def __getitem__(self, index: int | slice) -> Step | list[Step]:
        if isinstance(index, slice):
            return [self[at] for at in range(*index.indices(len(self)))]
        if index == 0 and self and (first := self._redexes[0].step(0)):
            return first
        index += len(self) if index < 0 else 0
        for redex in self.redexes() if index >= 0 else ():
            if (index == 0 or index < redex.size) and (step := redex.step(index)):
                return step
            index -= redex.size
        raise IndexError("there is no such successor")

    def _find(self, world: World, events: Sequence[Event]) -> Iterator[Redex]:
        state, numbers, performers = self.state, count(), self.state.performers
        resting: list[tuple[int, Site, Label, AtRest]] = []
        for event in events:
            label = Label(world, 0, {}, state.store)
            if (happening := event(label)) is not None:
                yield Redex(state, next(numbers), state.turn, None, rule_name(event), label, happening)
            else:
                self.dormant.append(label)
        for index in chain(range(state.turn, len(performers)), range(state.turn)):
            performer = performers[index]
            for site in sites(performer.place):
                label = Label(world, performer.agent, {}, state.store)
                result = site.attempt(label)
                if not isinstance(result, Waiting):
                    yield Redex(state, next(numbers), index, site, site.rule, label, result)
                elif isinstance(result, AtRest):
                    resting.append((index, site, label, result))
                else:
                    self.waiting.append((site, label, result))
                    self.waiters.append(index)
        for index, site, label, rest in () if self._redexes else resting:
            if (last := rest.take(label, [waiter for _, waiter, _ in self.waiting])) is not None:
                yield Redex(state, next(numbers), index, site, site.rule, label, last)
