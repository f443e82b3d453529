"""Who performs when: the same turns that the standard flavor gives, with a coroutine for each agent."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from actions import limits
from actions.compiler.runtime.agents import Process
from actions.compiler.runtime.objects import Escape, Failure, NeedsStepper
from actions.data.individuals import USER_AGENT
from actions.limits import LimitReached
from actions.machine.state import TURN_LENGTH
from actions.runs.outcome import Remark

_INDIVISIBLE_STARTS = 200_000  # past these it may be a loop, from which only the stepper can backtrack


class _Stuck(Exception):
    """The only agent waits."""


class Turns:
    """Compiled code counts `fuel` down at each unfolding and enactment, and calls `refuel` at zero."""

    __slots__ = (
        "agent",
        "agents",
        "fuel",
        "commits",
        "indivisible",
        "_ring",
        "_tank",
        "_starts_left",
        "_most",
        "_root",
        "_beside",
    )

    def __init__(self, max_steps: int | None, waits_beside_a_sibling: bool) -> None:
        self.agent = Process(0, USER_AGENT)
        self.agents = [self.agent]
        self.commits = self.indivisible = 0
        self._ring = [self.agent]
        self._most, self._beside = max_steps, waits_beside_a_sibling
        self._starts_left = float("inf") if max_steps is None else max_steps + 1
        self._root: Any = None
        self.fuel = self._tank = 0

    def take_turns(self, main: Callable[[], Any], has_agents: bool) -> None:
        """Until no agent can go on."""
        self.fill()
        if not has_agents:
            with suppress(_Stuck):
                self._live(self.agent, main)
            return
        from greenlet import getcurrent

        self._root = getcurrent()
        self._start(self.agent, main)
        ring, turn, passed = self._ring, 0, 0
        while passed < len(ring):
            turn %= len(ring)
            agent = ring[turn]
            if agent.waiting is not None:
                turn, passed = turn + 1, passed + 1
                continue
            self.agent, self.commits, passed = agent, agent.commits, 0
            self.fill()
            agent.coroutine.switch()
            agent.commits = self.commits
            if agent.ending is None:
                turn += 1
            else:
                agent.coroutine = None
                del ring[turn]

    def launch(self, performance: Callable[[], Any]) -> Process:
        agent = Process(len(self.agents), self.agent.identity)
        self.agents.append(agent)
        self._ring.append(agent)
        self._start(agent, performance)
        return agent

    def _start(self, agent: Process, performance: Callable[[], Any]) -> None:
        from greenlet import greenlet

        agent.coroutine = greenlet(lambda: self._live(agent, performance), self._root)

    @staticmethod
    def _live(agent: Process, performance: Callable[[], Any]) -> None:
        try:
            agent.ending = performance()
        except (Failure, Escape) as ending:
            agent.ending = ending.with_traceback(None)

    def fill(self) -> None:
        self._starts_left -= self._tank - self.fuel
        self.fuel = self._tank = int(min(self._starts_left, TURN_LENGTH if self._root else 2**29))

    def refuel(self) -> None:
        if self.indivisible:
            raise NeedsStepper("an indivisible action goes on for very long")
        if self._starts_left <= self._tank - self.fuel:
            raise LimitReached(f"stopped after {self._most:,} unfoldings and enactments (--max-steps)")
        if self._root is None:
            self.fill()
        else:
            self._root.switch()

    def wait(self, why: Callable[[], Remark]) -> None:
        """Returns when there is news."""
        if self._beside or self.indivisible:
            raise NeedsStepper("one operand waits while another could step")
        self.agent.waiting = why
        if self._root is None:
            raise _Stuck
        self._root.switch()

    def enter_indivisible(self) -> int:
        """Returns the fuel to go on with afterwards, since the whole is one step."""
        if self.indivisible == limits.INDIVISIBLE_DEPTH:
            raise NeedsStepper("indivisible actions nest very deep")
        fuel, self.indivisible = self.fuel, self.indivisible + 1
        if self.indivisible == 1:
            self.fuel = int(min(_INDIVISIBLE_STARTS, self._starts_left))
        return fuel

    def leave_indivisible(self, fuel: int) -> None:
        self.indivisible -= 1
        if not self.indivisible:
            self.fuel = fuel
