"""Executable action semantics.

The public interface is what this module, `actions.flavors`, `actions.facets` and `actions.extend` export.
"""

from actions.api import assemble, check, explore, language, parse, perform, start, successors
from actions.machine.machine import Machine
from actions.machine.state import State
from actions.machine.step import Step
from actions.machine.successors import Successors
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.syntax.printer import layout
from actions.syntax.source import InputError
from actions.syntax.terms import Term
from actions.version import __version__

__all__ = [
    "InputError",
    "Machine",
    "Outcome",
    "Program",
    "State",
    "Step",
    "Successors",
    "Term",
    "__version__",
    "assemble",
    "check",
    "explore",
    "language",
    "layout",
    "parse",
    "perform",
    "start",
    "successors",
]
