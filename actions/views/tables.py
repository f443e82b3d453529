"""The parts of a state, each as a short table."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple, TypeVar

from actions.data.individuals import Abstraction, Message
from actions.data.maps import EMPTY_MAP, Map
from actions.data.structure import Value
from actions.data.text import output_text, printable, shortened
from actions.facets import STANDARD, components, post
from actions.facets.imperative import storage as cells_of
from actions.labels.components import ReadOnly, ReadWrite
from actions.machine.configurations import Completed, Escaped
from actions.machine.narration import ending
from actions.machine.sites import sites
from actions.machine.step import Step
from actions.syntax.terms import Term
from actions.views.memo import remembered
from actions.views.names import bare, name_of, performer_names
from actions.views.viewpoint import Viewpoint, busiest_site
from actions.views.wording import brief, on_one_line, worded

T = TypeVar("T")
Row = tuple[str, str]

_PHRASE_WIDTH = 40
_ITEMS_A_LINE = 8  # of output, as a guess
_STANDARD_COMPONENTS = {component for facet in STANDARD for component in facet.components}


class Size(NamedTuple):
    rows: int
    width: int


class Table(NamedTuple):
    title: str
    rows: tuple[Row, ...]
    omitted: int = 0
    changed: tuple[int, ...] = ()  # which rows

    def __str__(self) -> str:
        if not self.rows:
            return f"{self.title}: none"
        width = max(len(name) for name, _ in self.rows)
        lines = [f"  {name:{width}}  {text}" for name, text in self.rows]
        return "\n".join(
            [f"{self.title}:", *lines, *[f"  ... and {self.omitted:,} more"] * bool(self.omitted)]
        )


View = Callable[[Viewpoint, Size], Table]


def transients(viewpoint: Viewpoint, size: Size) -> Table:
    return _tuple("transients", viewpoint.context.get(components.transients, ()), viewpoint, size)


def bindings(viewpoint: Viewpoint, size: Size) -> Table:
    return _bound("bindings", viewpoint.bindings, viewpoint, size)


def results(step: Step, after: Viewpoint, size: Size) -> list[Table]:
    """What came out of a step, and is in no component."""
    ended = step.result
    given = ended.transients if isinstance(ended, Completed | Escaped) else ()
    produced = ended.bindings if isinstance(ended, Completed) else EMPTY_MAP
    tables = (
        _tuple("transients it gave", given, after, size),
        _bound("bindings it produced", produced, after, size),
    )
    return [table._replace(changed=tuple(range(len(table.rows)))) for table in tables if table.rows]


def variables(viewpoint: Viewpoint, size: Size) -> Table:
    """The bindings as a program's user thinks of them: names with values, and no cells in between."""
    received = viewpoint.bindings
    tokens = _most_recent(received, size.rows)
    rows = tuple((bare(token), variable(received.get(token), viewpoint, size.width)) for token in tokens)
    return Table("variables", rows, len(received) - len(rows))


def variable(bound: Value, viewpoint: Viewpoint, width: int) -> str:
    value = viewpoint.dereferenced(bound)
    origin = value.action.origin if isinstance(value, Abstraction) else None
    if origin and viewpoint.program.presentation.shown(value, viewpoint.label) is None:
        return on_one_line(origin.phrase, min(width, _PHRASE_WIDTH))
    return viewpoint.worded(value, width)


def _tuple(title: str, data: tuple[Value, ...], viewpoint: Viewpoint, size: Size) -> Table:
    return _table(
        title, range(len(data)), lambda at: (f"#{at + 1}", viewpoint.worded(data[at], size.width)), size
    )


def _bound(title: str, received: Map, viewpoint: Viewpoint, size: Size) -> Table:
    tokens = _most_recent(received, size.rows)
    rows = tuple((worded(token, 40), viewpoint.worded(received.get(token), size.width)) for token in tokens)
    return Table(title, rows, len(received) - len(rows))


def _most_recent(received: Map, most: int) -> list[str]:
    older = _in_order(received.settled.entries)[:most] if received.settled else []
    return sorted(islice(dict.fromkeys([*reversed(received.recent), *older]), most))


@remembered
def _in_order(tokens: Iterable[str]) -> list[str]:
    return sorted(tokens)


def storage(viewpoint: Viewpoint, size: Size) -> Table:
    """Of many cells, those that were just touched, and the newest."""
    cells = viewpoint.state.value(cells_of, viewpoint.agent)
    touched = viewpoint.touched_cells
    wanted = chain(touched, (n for n in reversed(range(len(cells.contents))) if n not in touched))
    numbers = sorted(islice((number for number in wanted if cells.get(number) is not None), size.rows))
    rows = tuple((f"cell{number}", viewpoint.plainly(cells.get(number), size.width)) for number in numbers)
    title = "storage" if viewpoint.agent == 0 else f"storage of {name_of(viewpoint.agent, viewpoint.names)}"
    return Table(title, rows, len(cells.contents) - cells.holes.bit_count() - len(rows))


def agents(viewpoint: Viewpoint, size: Size) -> Table:
    """What each performer is at. One that has completed is forgotten, unless it is the main one."""
    state = viewpoint.state
    names = performer_names(state)

    def row(index: int) -> Row:
        performer = state.performers[index]
        name = f"{names[index]} {viewpoint.names.get(performer.agent, '')}".strip()
        if (site := busiest_site(performer)) is None:
            return name, f"has ended: {ending(performer.focus)}"
        origin = site.action.origin
        text = on_one_line(origin.phrase, _PHRASE_WIDTH) if origin else brief(site.action, size.width)
        return name, f"{_line_of(site.action)}: {text}"

    return _table("agents", range(len(names)), row, size)


def company(viewpoint: Viewpoint, size: Size) -> Table:
    """The agents, if there are several."""
    return agents(viewpoint, size) if len(viewpoint.state.performers) > 1 else Table("agents", ())


def next_actions(viewpoint: Viewpoint, size: Size) -> Table:
    """Where the performers could step, or wait."""
    state = viewpoint.state
    names = performer_names(state) if len(state.performers) > 1 else [""]
    rows = (
        (f"{name} {_line_of(site.action)}".strip(), site.action)
        for name, performer in zip(names, state.performers, strict=True)
        for site in sites(performer.place)
    )
    return Table(
        "next", tuple((place, brief(action, size.width)) for place, action in islice(rows, size.rows))
    )


def buffers(viewpoint: Viewpoint, size: Size) -> Table:
    state = viewpoint.state
    held = [("", message) for buffer in state.store.get(post.buffer, ()) for message in buffer]
    travelling = [(", in transit", message) for message in state.value(post.in_transit)]

    def row(entry: tuple[str, Message]) -> Row:
        note, message = entry
        sender, receiver = (name_of(agent, viewpoint.names) for agent in (message.sender, message.receiver))
        text = viewpoint.plainly(message.contents, size.width) or worded(message.contents, size.width)
        return receiver, f"{text}  (from {sender}{note})"

    return _table("buffers", held + travelling, row, size)


def output(viewpoint: Viewpoint, size: Size) -> Table:
    """Of much output, the latest."""
    items = viewpoint.state.value(post.output)
    omitted = max(0, len(items) - size.rows)
    rows = tuple(
        (f"#{at + 1}", viewpoint.plainly(items.item(at), size.width)) for at in range(omitted, len(items))
    )
    return Table("output", rows, omitted)


def other_components(viewpoint: Viewpoint, size: Size) -> Table:
    """Those of the facets that a user or a language has added."""
    return _table(
        "other components",
        list(_added_components(viewpoint)),
        lambda entry: (entry[0], viewpoint.plainly(entry[1], size.width)),
        size,
    )


def printed(viewpoint: Viewpoint, size: Size) -> Table:
    """The last lines of a program's output."""
    items = viewpoint.state.value(post.output)
    latest = (items.item(at) for at in range(max(0, len(items) - _ITEMS_A_LINE * size.rows), len(items)))
    lines = output_text(latest).splitlines()[-size.rows :]
    return Table("output", tuple(("", shortened(printable(line), size.width)) for line in lines))


WHOLE_STATE = transients, bindings, storage, other_components, company, buffers, output
PROGRAM_STATE = variables, company, printed
"""The views that mean something to one who knows the program's language, but not its equations."""


def filled(views: Iterable[View], viewpoint: Viewpoint, size: Size) -> list[Table]:
    """Those that have something to show."""
    return [table for view in views if (table := view(viewpoint, size)).rows]


def _line_of(action: Term) -> str:
    return f"line {action.position.line}" if action.position else "built in"


def _added_components(viewpoint: Viewpoint) -> Iterator[tuple[str, Value]]:
    for component in viewpoint.machine.components:
        if component in _STANDARD_COMPONENTS:
            continue
        if isinstance(component, ReadOnly):
            yield component.name, viewpoint.context[component]
        elif isinstance(component, ReadWrite):
            yield component.name, viewpoint.state.value(component, 0 if component.shared else viewpoint.agent)


def _table(title: str, entries: Sequence[T], row: Callable[[T], Row], size: Size) -> Table:
    return Table(title, tuple(map(row, entries[: size.rows])), max(0, len(entries) - size.rows))
