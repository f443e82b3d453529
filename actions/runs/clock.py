"""`clock-agent`, a host whose every message is the number of seconds since the run began."""

from array import array
from fractions import Fraction
from time import perf_counter_ns

from actions.data.individuals import Agent
from actions.data.structure import Value
from actions.data.text import exact
from actions.labels.world import Host


class Clock(Host):
    """Goes on by a millisecond at each reading, so that a search, a replay or a debugger sees the same."""

    agent = Agent("clock-agent")
    is_repeatable = True

    def speak(self, memory: int | None, listener: Agent) -> tuple[Value, int]:
        readings = memory or 0
        return exact(Fraction(self._microseconds(readings), 10**6)), readings + 1

    def live(self) -> Host:
        return _RealClock()

    def _microseconds(self, reading: int) -> int:
        return 1000 * reading


class _RealClock(Clock):
    """Keeps its readings, since a rule may be tried twice, and a run may start again on the other engine."""

    def __init__(self) -> None:
        self._start, self._readings = perf_counter_ns(), array("q")

    def _microseconds(self, reading: int) -> int:
        if reading == len(self._readings):
            self._readings.append((perf_counter_ns() - self._start) // 1000)
        return self._readings[reading]


STANDARD_HOSTS = {"clock": Clock}
"""Those that a description may name."""
