"""The variables that a formula names, as in `the integer stored in the cell bound to "count"`.

Bindings belong to no state: they flow through an action. So while a formula is checked, states get one more
component, which remembers what each token that it asks for has been bound to: a *history variable*.
"""

from typing import Any

from actions.data.individuals import Cell
from actions.data.maps import EMPTY_MAP, Map
from actions.data.structure import Structure, Value, same, structure
from actions.explorer.names import CELL, Names
from actions.facets.components import bindings
from actions.facets.imperative import storage
from actions.facets.post import population
from actions.labels.components import ReadWrite
from actions.labels.label import Label
from actions.machine.configurations import Completed, Configuration

history: ReadWrite[Map] = ReadWrite("variables", EMPTY_MAP)

_AGENT = 2**20  # more than there are agents


@structure
class _Several(Structure):
    """What a token stands for once it has been bound to a second datum."""


class Ambiguous(Exception):
    """The token, which is its argument, stands for several data."""


class Variables:
    def __init__(self) -> None:
        self.tokens: set[str] = set()  # all that the formula has asked for
        self._names = Names()

    def note(self, label: Label, result: Configuration) -> None:
        """Adds to a step's label what it binds. `rebind` binds nothing anew."""
        if type(result) is not Completed or result.bindings is EMPTY_MAP:
            return
        for token in sorted(self.tokens) if result.bindings is not label.context.get(bindings) else ():
            if (datum := result.bindings.get(token)) is not None:
                known = label.read(history, token)
                if (old := known.get(token)) is None:
                    label.write(history, known.set(token, datum), token)
                elif type(old) is not _Several and not same(old, datum):
                    label.write(history, known.set(token, _Several()), token)

    def view(self, label: Label, produced: Map) -> Label:
        """The label for atoms: it has every agent's variables, behind the bindings that a run `produced`.

        What they read is noted on `label` too.
        """
        store = dict(label.after)
        if storage in store:
            store[storage] = store[storage].set(0, _Storages(label, self._names))
        return Label(label.world, 0, {**label.context, bindings: _Scope(self, label, produced)}, store)

    def look_up(self, label: Label, token: str) -> Value:
        self.tokens.add(token)
        found = None
        for agent in range(label.read(population) if population in label.after else 1):
            if (datum := label.read(history, token, agent).get(token)) is not None:
                datum = _of_agent(datum, agent, self._names)
                if type(datum) is _Several or (found is not None and not same(found, datum)):
                    raise Ambiguous(token)
                found = datum
        return found


class _Scope(Map):
    """Bindings that are looked up as they are asked for."""

    def __init__(self, variables: Variables, label: Label, produced: Map) -> None:
        super().__init__(produced.recent, produced.settled)
        self._variables, self._label = variables, label

    def get(self, datum: Value) -> Value:
        found = super().get(datum)
        return self._variables.look_up(self._label, datum) if found is None and type(datum) is str else found


class _Storages:
    """The main agent's storage, in which the cells of other agents have negative numbers."""

    def __init__(self, label: Label, names: Names) -> None:
        self._label, self._names = label, names

    def get(self, number: int) -> Value:
        number, agent = (number, 0) if number >= 0 else divmod(-number, _AGENT)
        return _of_agent(self._label.read(storage, number, agent).get(number), agent, self._names)

    def as_map(self) -> Map:
        return self._label.read(storage).as_map()


def _of_agent(datum: Value, agent: int, names: Names) -> Any:
    return names.renamed(datum, CELL, lambda cell: Cell(-(cell.number * _AGENT + agent))) if agent else datum
