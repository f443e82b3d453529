"""The state pane of a page: the state just after the step beside it, with what that changed marked."""

from collections.abc import Hashable, Iterable
from dataclasses import replace

from actions.machine.state import State
from actions.machine.step import Step
from actions.runs.presentation import Presentation
from actions.views import tables
from actions.views.tables import Size, Table, View
from actions.views.viewpoint import Viewpoint

_SIZE = Size(rows=16, width=90)
_DATA_NOTATION = Presentation()
_TITLES = {  # which say whether a table is of the time before the step, or after it
    "transients": "transients it was given",
    "bindings": "bindings it received",
    "agents": "agents, and what each does next",
}
_STEADY = tables.bindings, tables.variables, tables.storage, tables.buffers, tables.output, tables.printed
"""The views that look only at the bindings and the read-write components, which most steps leave alone."""


class Panes:
    def __init__(self) -> None:
        self._made: dict[Hashable, tuple[Viewpoint, Table]] = {}  # the viewpoint keeps the key's ids its own

    def after_step(self, step: Step, after: Viewpoint) -> list[Table]:
        """A step is of the notation, so its data are too, and not in the words of a language."""
        after = replace(after, program=replace(after.program, presentation=_DATA_NOTATION))
        return tables.results(step, after, _SIZE) + self._compared(tables.WHOLE_STATE, after, step.before)

    def after_phrase(self, before: State, after: Viewpoint) -> list[Table]:
        return self._compared(tables.PROGRAM_STATE, after, before)

    def at(self, viewpoint: Viewpoint) -> list[Table]:
        """Of a state that is seen by itself."""
        of_an_action = (
            tables.next_actions,
            *(view for view in tables.WHOLE_STATE if view is not tables.company),
        )
        return tables.filled(
            tables.PROGRAM_STATE if viewpoint.program.language else of_an_action, viewpoint, _SIZE
        )

    def _compared(self, views: Iterable[View], after: Viewpoint, before: State) -> list[Table]:
        shown, earlier = [], replace(after, state=before)
        for view in views:
            if not (table := self._table(view, after)).rows:
                continue
            if before.store is not after.state.store and view is not tables.company:
                old = self._table(view, earlier).rows
                changed = tuple(at for at, row in enumerate(table.rows) if row not in old)
                table = table._replace(changed=changed) if changed else table
            shown.append(table)
        return shown

    def _table(self, view: View, viewpoint: Viewpoint) -> Table:
        if view not in _STEADY:
            return _retitled(view(viewpoint, _SIZE))
        seen = viewpoint.state.store, viewpoint.names, None if view is tables.storage else viewpoint.bindings
        key = view, viewpoint.agent, *map(id, seen), view is tables.storage and viewpoint.touched_cells
        if key not in self._made:
            self._made[key] = viewpoint, _retitled(view(viewpoint, _SIZE))
        return self._made[key][1]


def _retitled(table: Table) -> Table:
    return table._replace(title=_TITLES.get(table.title, table.title))
