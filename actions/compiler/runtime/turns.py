"""Who performs when: the same turns that the standard flavor gives, with a coroutine for each strand.

A *strand* is a performer, or else the right operand of a pair whose left operand waits. Compiled code counts
`fuel` down at each unfolding and enactment, and calls `refuel` at zero, which may end the turn.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NoReturn

from greenlet import GreenletExit, getcurrent, greenlet

from actions import limits
from actions.compiler.needs import Need, NeedsStepper, Unforeseen
from actions.compiler.runtime.cells import Table
from actions.compiler.runtime.endings import Escape, Failure
from actions.compiler.runtime.labels import LiveLabel, Values
from actions.data.individuals import Agent
from actions.labels.components import Context
from actions.labels.label import Access
from actions.labels.world import World
from actions.limits import LimitReached
from actions.machine.configurations import Waiting
from actions.machine.state import TURN_LENGTH
from actions.syntax.terms import Term


class Process:
    """What the performers of one agent have in common."""

    def __init__(self, number: int, own: Values) -> None:
        self.own = own  # its read-write components
        self.number, self.identity, self.table = number, Agent(number), Table()
        self.performers: dict[int, Performer] = {}
        self.pollers: list[Strand] = []  # they wait for a change of cells, which nobody announces


@dataclass(slots=True, eq=False)
class Performer:
    serial: int
    agent: Process
    root: "Strand" = field(init=False)
    ending: Any = None  # what it returned or raised
    is_ready: bool = False  # whether some strand of it may be awake


@dataclass(slots=True, eq=False)
class Strand:
    performer: Performer
    context: Context
    body: Callable[[], object]
    parent: Any = None  # the fork whose right operand it is
    forks: list[Any] = field(default_factory=list)  # those whose left operand it is in, outermost first
    coroutine: Any = None
    commits: int = 0
    is_asleep: bool = False
    wait: tuple[Term, Waiting | Callable[[], Waiting]] | None = None  # None where it waits for a sibling
    aborted: Any = None  # the fork whose left operand it must abandon
    doubt: tuple[Term, int] | None = None  # an `or` that may lose count, unless the commits come to differ

    def in_order(self) -> "Iterator[Strand]":
        """It and the strands that have forked off it, in rule order."""
        yield self
        for fork in reversed(self.forks):
            if fork.right is not None:
                yield from fork.right.in_order()


class Turns:
    __slots__ = (
        *("needs", "label", "strand", "agent", "cells", "agents", "performers", "fuel", "commits"),
        *(
            "indivisible",
            "has_turns",
            "_ready",
            "_serials",
            "_turn",
            "_turn_left",
            "_tank",
            "_spent",
            "_most",
            "_root",
        ),
    )

    def __init__(self, world: World, context: Context, needs: Need, max_steps: int | None) -> None:
        self.needs, self.label = needs, LiveLabel(world, context, needs, self.rouse)
        self.agents: dict[int, Process] = {}
        self.performers: dict[int, Performer] = {}  # but for those launched that have completed
        self._ready: list[int] = []
        self._serials = self._turn = self._spent = self._tank = self.fuel = self.commits = (
            self.indivisible
        ) = 0
        self._turn_left, self._most = TURN_LENGTH, max_steps
        self.has_turns = Need.PERFORMERS in needs
        self._root = getcurrent()

    def process(self, number: int) -> Process:
        return self.agents.get(number) or self.agents.setdefault(
            number, Process(number, self.label.row(number))
        )

    def launch(self, number: int, context: Context, body: Callable[[], object]) -> None:
        if self.performers and Need.PERFORMERS not in self.needs:
            raise Unforeseen(Need.PERFORMERS)
        agent = self.process(number)
        if agent.performers and Need.THREADS not in self.needs:
            raise Unforeseen(Need.THREADS)
        performer = Performer(self._serials, agent)
        performer.root = Strand(performer, context, lambda: self._live(performer, body))
        self.performers[performer.serial] = agent.performers[performer.serial] = performer
        self._serials += 1
        limits.check_agents(len(self.agents), len(self.performers))
        self.wake(performer.root)

    def _live(self, performer: Performer, body: Callable[[], object]) -> None:
        try:
            performer.ending = body()
        except (Failure, Escape) as ending:
            performer.ending = ending
        performer.root.is_asleep = True
        self._pause(performer.serial, TURN_LENGTH)
        if performer.serial and not isinstance(performer.ending, Exception):
            self._forget(performer)

    def stop(self, number: int | None) -> None:
        """Forgets an agent's launched performers, or everyone's."""
        agent = None if number is None else self.agents.get(number)
        stopped = self.performers if number is None else agent.performers if agent else {}
        for performer in [performer for performer in stopped.values() if performer.serial]:
            self._forget(performer)
            self.discard(performer.root)
        self._spend()
        self._fill(TURN_LENGTH)

    def _forget(self, performer: Performer) -> None:
        del self.performers[performer.serial], performer.agent.performers[performer.serial]

    def discard(self, strand: Strand) -> None:
        for each in list(strand.in_order()):
            each.is_asleep, each.wait, each.coroutine = True, None, None  # the last reference unwinds it

    def end_if_stopped(self) -> None:
        if (serial := self.strand.performer.serial) not in self.performers:
            self._pause(serial, TURN_LENGTH)
            raise GreenletExit

    # The scheduler

    def take_turns(self) -> None:
        """Until no strand is awake."""
        while (strand := self._next()) is not None:
            if strand.coroutine is None:
                strand.coroutine = greenlet(strand.body)
            self.install(strand)
            strand.coroutine.switch()

    def _next(self) -> Strand | None:
        ready = self._ready
        while ready:
            index = bisect_left(ready, self._turn) % len(ready)
            if (performer := self.performers.get(ready[index])) is not None:
                if not performer.root.is_asleep:
                    return performer.root
                if performer.root.forks and (strand := self.first_awake(performer.root)):
                    return strand
                performer.is_ready = False
            del ready[index]
        return None

    def first_awake(self, strand: Strand) -> Strand | None:
        """In rule order. A right operand begins only when nothing before it can step."""
        if not strand.is_asleep:
            return strand
        for fork in reversed(strand.forks):
            if (right := fork.begin_right()) is not None and (awake := self.first_awake(right)):
                return awake
        return None

    def install(self, strand: Strand) -> None:
        agent, label = strand.performer.agent, self.label
        self.strand, self.agent, self.cells, self.commits = strand, agent, agent.table.data, strand.commits
        label.agent, label.own, label.context = agent.number, agent.own, strand.context
        self._fill(self._turn_left if strand.performer.serial == self._turn else TURN_LENGTH)

    def wake(self, strand: Strand) -> None:
        strand.is_asleep, performer = False, strand.performer
        if not performer.is_ready:
            performer.is_ready = True
            self._ready.insert(bisect_left(self._ready, performer.serial), performer.serial)

    def rouse(self, strand: Strand) -> None:
        """What it read may have changed."""
        if strand.wait is not None:
            self.wake(strand)

    def wake_pollers(self) -> None:
        while self.agent.pollers:
            self.rouse(self.agent.pollers.pop())

    def _pause(self, turn: int, turn_left: int) -> None:
        """After some steps: says whose turn it is."""
        self._turn, self._turn_left = turn, turn_left
        self._spend()
        if self.agent.pollers:
            self.wake_pollers()

    def give_way(self) -> None:
        """To whichever strand is first, without ending the turn."""
        self._pause(self.strand.performer.serial, self.fuel)
        self._switch()

    def end_strand(self) -> None:
        self._pause(self.strand.performer.serial, self.fuel)

    def sleep(self, wait: Any, reads: Iterable[Access], has_stepped: bool, polls: bool = False) -> None:
        """Returns when something that was read may have changed."""
        strand = self.strand
        if has_stepped:
            self._pause(strand.performer.serial, self.fuel)
        if polls:
            self.agent.pollers.append(strand)
        strand.is_asleep, strand.wait, strand.doubt = True, wait, None
        self.label.watch(reads, strand)
        self._switch()

    def _switch(self) -> None:
        strand = self.strand
        strand.context, strand.commits = self.label.context, self.commits
        following = self._next()
        if following is None or following.coroutine is None:
            self._root.switch()  # which begins coroutines, so that they do not pile up on the C stack
        else:
            self.install(following)
            if following is not strand:
                following.coroutine.switch()
        strand.wait = None
        if strand.aborted is not None:
            strand.aborted.abort()

    def waiting(self) -> list[Strand]:
        """From the performer whose turn it is."""
        performers = sorted(
            self.performers.values(), key=lambda each: (each.serial < self._turn, each.serial)
        )
        return [strand for each in performers for strand in each.root.in_order() if strand.wait is not None]

    # Fuel

    def starts(self) -> int:
        return self._spent + self._tank - self.fuel

    def _spend(self) -> None:
        self._spent += self._tank - self.fuel
        self._tank = self.fuel
        if self._most is not None and self._spent > self._most:
            raise LimitReached(f"stopped after {self._most:,} unfoldings and enactments (--max-steps)")

    def _fill(self, turn_left: int) -> None:
        if self.has_turns:
            self.fuel = self._tank = turn_left
        else:
            self.fuel = self._tank = 2**29 if self._most is None else self._most + 1 - self._spent

    def fuel_for_a_step(self, starts: int) -> int:
        return starts if self._most is None else min(starts, self._most + 1)

    def spend_on_an_event(self) -> None:
        """So that endless events meet `--max-steps` too."""
        self._spent += 1
        self._spend()

    def start(self) -> None:
        self.fuel -= 1
        if self.fuel <= 0:
            self.refuel()

    def refuel(self) -> None:
        if self.indivisible:
            raise Unforeseen(Need.SEARCH)  # it may be a loop, from which a search would back out
        if len(self._ready) == 1:
            self._spend()
            self._fill(TURN_LENGTH)
            if self.agent.pollers:
                self.wake_pollers()
            if len(self._ready) == 1:
                return
        if (doubt := self.strand.doubt) is not None and doubt[1] == self.commits:
            lose_count(doubt[0])
        self._pause(self.strand.performer.serial + 1, TURN_LENGTH)
        self._switch()


def lose_count(action: Term) -> NoReturn:
    """Before the left of an `or` starts an action, the stepper drops the right if that is sure to fail.

    What the right would have started then counts towards nobody's turn, and only the stepper can tell.
    """
    raise NeedsStepper(
        "agents take turns, and both sides of this `or` start an action before they commit", action
    )
