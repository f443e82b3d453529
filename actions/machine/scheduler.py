"""Takes first successors for any number of performers, at a cost that does not depend on how many wait.

A rule is a function of what it reads. So a performer that waits is put to sleep, and is not tried again until
something that its rules read has been written. The steps and turns are those of `successors(state)[0]`.
"""

from bisect import bisect_left, insort
from collections import Counter
from collections.abc import Iterable
from itertools import islice

from pyrsistent import pvector

from actions import limits
from actions.labels.label import ADDITION, Access, Label
from actions.machine.configurations import Completed, Configuration, Ended, OneOf
from actions.machine.machine import Machine
from actions.machine.macro_steps import Progress, go_on
from actions.machine.sites import Site, sites
from actions.machine.state import TURN_LENGTH, Performer, State, launches, stops
from actions.machine.step import take_effect
from actions.machine.transition import conclude
from actions.machine.zipper import settle


class Scheduler:
    """A state that changes in place. Performers are numbered as they are launched, and keep their numbers."""

    def __init__(self, machine: Machine, state: State, steps: int = 0) -> None:
        self.steps = steps
        self._world, self._events = machine.world_of(state), machine.events_in(state)
        self._store, self._turn, self._starts_left = state.store, state.turn, state.starts_left
        self._performers = dict(enumerate(state.performers))
        self._launched = len(self._performers)
        self._sharing = Counter(performer.agent for performer in state.performers)
        self._awake = list(self._performers)  # in order
        self._sleepers = _Sleepers()

    def state(self) -> State:
        turn = bisect_left(list(self._performers), self._turn) % len(self._performers)
        performers = pvector(self._performers.values())
        return State(performers, self._store, self._world.observed, turn, self._starts_left)

    def advance(self, goal: int) -> Label | None:
        """Takes steps, up to the `goal`th, and returns the last one's label. Only that can reach a host.

        None means that nobody can step, unless it is one who waits for all to be at rest.
        """
        for event in self._events:
            label = Label(self._world, 0, {}, self._store)
            if (happening := event(label)) is not None and (first := _first_of(happening)):
                happening.take(label, *first)
                take_effect(label)
                return self._finish(label)
        steps, turn = self.steps, (self._turn, self._starts_left)
        while self._awake:
            number = self._awake[bisect_left(self._awake, self._turn) % len(self._awake)]
            if number != self._turn:
                self._turn, self._starts_left = number, TURN_LENGTH
            if not self._events:
                self._macro_step(number, goal - self.steps - 1)
            if self.steps > steps:
                steps, turn = self.steps, (number, self._starts_left)
            if (taken := self._step(number)) is not None:
                return self._finish(taken)
            self._turn, self._starts_left = turn  # only a step changes whose turn it is
        return None

    def _macro_step(self, number: int, budget: int) -> None:
        performer = self._performers[number]
        is_alone = (lambda: self._sharing[performer.agent] == 1) if len(self._performers) > 1 else None
        end = go_on(self._world, Progress(performer, self._store, self._starts_left), budget, is_alone)
        self._performers[number], self._store, self._starts_left = end.performer, end.store, end.starts_left
        self.steps += end.steps
        self._wake(end.writes)

    def _step(self, number: int) -> Label | None:
        """The performer's first step. If it has none, it falls asleep."""
        performer = self._performers[number]
        reads: list[Access] = []
        for site in sites(performer.place):
            label = Label(self._world, performer.agent, {}, self._store)
            result = site.attempt(label)
            if isinstance(result, OneOf) and (first := _first_of(result)):
                result = result.take(label, *first)
            if isinstance(result, Configuration):
                take_effect(label)
                self._move(number, site, label, result)
                return label
            reads += label.reads
        del self._awake[bisect_left(self._awake, number)]
        self._sleepers.add(number, reads)
        return None

    def _move(self, number: int, site: Site, label: Label, result: Configuration) -> None:
        place = conclude(result, label, site.frames, site.fork, lambda: self._sharing[label.agent] == 1)
        if number and isinstance(place[0], Completed):
            self._forget(number)
            self._starts_left = TURN_LENGTH
            return
        self._performers[number] = Performer(label.agent, *place)
        if not isinstance(result, Ended):
            self._starts_left -= 1
            if not self._starts_left:
                self._turn, self._starts_left = number + 1, TURN_LENGTH

    def _finish(self, label: Label) -> Label:
        self._store, self.steps = label.after, self.steps + 1
        self._wake(label.writes)
        for agent, configuration in label.emitted.get(launches, ()):
            limits.check_agents(agent + 1, len(self._performers) + 1)
            self._performers[self._launched] = Performer(agent, *settle(configuration, None, None))
            self._awake.append(self._launched)
            self._sharing[agent] += 1
            self._launched += 1
        if agents := label.emitted.get(stops):
            for number, performer in list(self._performers.items()):
                if number and (None in agents or performer.agent in agents):
                    self._forget(number)
            self._starts_left = TURN_LENGTH
        return label

    def _wake(self, writes: Iterable[Access]) -> None:
        for write in writes:
            for number in self._sleepers.woken_by(write):
                insort(self._awake, number)

    def _forget(self, number: int) -> None:
        self._sharing[self._performers.pop(number).agent] -= 1
        if not self._sleepers.remove(number):
            del self._awake[bisect_left(self._awake, number)]


class _Sleepers:
    """Who waits on which key of which component. None stands for the whole of it."""

    def __init__(self) -> None:
        self._reads: dict[int, set[Access]] = {}
        self._readers: dict[tuple[object, int], dict[object, set[int]]] = {}

    def add(self, number: int, reads: Iterable[Access]) -> None:
        self._reads[number] = {(what, whose, None if key is ADDITION else key) for what, whose, key in reads}
        for what, whose, key in self._reads[number]:
            self._readers.setdefault((what, whose), {}).setdefault(key, set()).add(number)

    def remove(self, number: int) -> bool:
        """Tells whether it was asleep."""
        reads = self._reads.pop(number, None)
        for what, whose, key in reads or ():
            by_key = self._readers[what, whose]
            by_key[key].remove(number)
            if not by_key[key]:
                del by_key[key]
            if not by_key:
                del self._readers[what, whose]
        return reads is not None

    def woken_by(self, write: Access) -> Iterable[int]:
        what, whose, key = write
        if (by_key := self._readers.get((what, whose))) is None:
            return ()
        keys = list(by_key) if key is None or key is ADDITION else (None, key)
        woken = {number for key in keys for number in by_key.get(key, ())}
        for number in woken:
            self.remove(number)
        return woken


def _first_of(choice: OneOf) -> list[object]:
    return list(islice(choice.alternatives, 1))
