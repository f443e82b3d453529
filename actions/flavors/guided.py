"""The guided flavor."""

import sys
from collections.abc import Callable
from itertools import islice

from actions.flavors.flavor import Flavor, Stop
from actions.machine.state import State
from actions.machine.step import Step
from actions.machine.successors import Successors
from actions.syntax.standard_input import read_line

_LISTED = 20


def _tell(text: str) -> None:
    print(text, end="", file=sys.stderr, flush=True)


def guided(read_line: Callable[[], str] = read_line, tell: Callable[[str], object] = _tell) -> Flavor:
    """Wherever there is a choice, lists what each successor would do and asks for its number."""

    def select(state: State, successors: Successors) -> Step:
        listed = list(islice(successors, _LISTED + 1))
        if len(listed) == 1:
            return listed[0]
        tell("".join(f"{number:3}. {step}\n" for number, step in enumerate(listed[:_LISTED], 1)))
        last = successors.size
        if last > _LISTED:
            tell(f"     ... and so on, up to {last}\n")
        while True:
            tell(f"choose 1-{last} (Enter for 1, q to stop): ")
            line = read_line()
            answer = line.strip() or "1"
            if not line or answer in ("q", "quit"):
                tell("\n" * (not line))
                raise Stop("stopped at a choice, with no answer")
            if answer.isdecimal() and len(answer) < 100 and 1 <= int(answer) <= last:
                return successors[int(answer) - 1]
            tell(f"{answer[:40]!r} is not one of the numbers\n")

    return select
