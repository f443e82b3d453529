"""The oracle flavor."""

from collections.abc import Callable

from actions.flavors.flavor import Flavor, Stop
from actions.limits import LimitReached
from actions.machine.state import State
from actions.machine.step import Step
from actions.machine.successors import Successors
from actions.syntax.python_files import blame
from actions.syntax.source import InputError


def oracle(function: Callable[[State, Successors], Step | int]) -> Flavor:
    """Lets a user's function choose. It returns one of the successors, or its index."""
    name = getattr(function, "__name__", "the function")

    def select(state: State, successors: Successors) -> Step:
        try:
            answer = function(state, successors)
        except (Stop, LimitReached):
            raise
        except Exception as error:
            raise blame(error, f"the oracle `{name}`") from error
        if isinstance(answer, Step) and answer.before is state:
            return answer
        if type(answer) is int and -len(successors) <= answer < len(successors):
            return successors[answer]
        raise InputError(f"the oracle `{name}` returned {answer!r:.80}, which is not one of the successors")

    return select
