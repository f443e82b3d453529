"""What a breakpoint is."""

from collections.abc import Callable
from typing import NamedTuple

from actions.debugger.timeline import Suspicion, Test
from actions.machine.step import Step


class Breakpoint(NamedTuple):
    description: str
    holds: Test
    suspects: Suspicion = lambda primitive, label: True
    stops_after: bool = False  # the step that meets it, where others stop before

    @staticmethod
    def before(description: str, is_met_by: Callable[[Step], bool]) -> "Breakpoint":
        return Breakpoint(description, lambda last, following: following is not None and is_met_by(following))
