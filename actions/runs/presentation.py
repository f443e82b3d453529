"""How a program's data and agents are shown to people. A description says so with `show ... as ... .`"""

from actions.data.structure import Value
from actions.labels.label import Label
from actions.machine.state import State


class Presentation:
    """That of a plain action, which has nothing to add to data notation. No method raises or takes a step."""

    def shown(self, datum: Value, label: Label | None = None) -> str | None:
        """The language's text for a datum, if it has one. Cells are read through the label."""
        return None

    def agent_name(self, state: State, agent: int) -> str | None:
        """The agent's name, if it can be told in this state."""
        return None
