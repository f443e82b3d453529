"""Executable action semantics.

The public interface is what this module, `actions.flavors`, `actions.facets` and `actions.extend` export.
"""

TYPE_CHECKING = False  # without importing `typing`
if TYPE_CHECKING:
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
else:

    def __getattr__(name: str) -> object:
        """The rest is imported at first use, so that the command can see to Ctrl-C before that."""
        from importlib import import_module

        if name in __all__:
            return globals().setdefault(name, getattr(import_module("actions.api"), name))
        if name in ("facets", "flavors", "extend"):
            return import_module(f"actions.{name}")
        raise AttributeError(f"module 'actions' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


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


def load_ipython_extension(shell: object) -> None:
    """`%load_ext actions`"""
    from importlib import import_module

    import_module("actions.notebook.magics").register(shell)
