"""The choices of a run, in as little memory as will do."""

from array import array
from bisect import bisect_left
from functools import lru_cache

from actions.machine.step import FIRST, Choice
from actions.runs.program import Program
from actions.runs.traces import Trace


class Choices:
    """The choice at each of the first `length` steps. Only a turning, away from the first, takes room."""

    def __init__(self, trace: Trace | None = None) -> None:
        self.length = 0
        self._numbers = array("Q")
        self._turnings: list[Choice] = []
        if trace is not None:
            for number, choice in sorted(trace.choices.items()):
                if number < min(trace.steps, 2**64):
                    self.length = number
                    self.append(choice)
            self.length = trace.steps

    def __getitem__(self, number: int) -> Choice:
        index = bisect_left(self._numbers, number)
        return self._turnings[index] if number in self._numbers[index : index + 1] else FIRST

    def next_turning(self, number: int) -> int | None:
        index = bisect_left(self._numbers, number)
        return self._numbers[index] if index < len(self._numbers) else None

    def append(self, choice: Choice) -> None:
        self.truncate(self.length)  # in case Ctrl-C left one half made
        if choice != FIRST:
            self._turnings[len(self._numbers) :] = [_shared(choice)]
            self._numbers.append(self.length)
        self.length += 1

    def truncate(self, length: int) -> None:
        del self._numbers[bisect_left(self._numbers, length) :]
        self.length = length

    def trace(self, program: Program, steps: int) -> Trace:
        trace = Trace.of(program)
        trace.steps = steps
        trace.choices = dict(
            zip(self._numbers[: bisect_left(self._numbers, steps)], self._turnings, strict=False)
        )
        return trace


@lru_cache(maxsize=1024)
def _shared(choice: Choice) -> Choice:
    return choice
