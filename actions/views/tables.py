"""The parts of a state, each as a short table."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple, TypeVar

from actions.data.individuals import Message
from actions.data.structure import Value
from actions.facets import STANDARD, components, post
from actions.facets.imperative import storage as cells_of
from actions.labels.components import ReadOnly, ReadWrite
from actions.machine.narration import ending
from actions.machine.sites import sites
from actions.syntax.terms import Term
from actions.views.memo import remembered
from actions.views.names import given_names, performer_names
from actions.views.viewpoint import Viewpoint, busiest_site
from actions.views.wording import brief, worded

T = TypeVar("T")
Row = tuple[str, str]

_STANDARD_COMPONENTS = {component for facet in STANDARD for component in facet.components}


class Size(NamedTuple):
    rows: int
    width: int


class Table(NamedTuple):
    title: str
    rows: tuple[Row, ...]
    omitted: int = 0

    def __str__(self) -> str:
        if not self.rows:
            return f"{self.title}: none"
        width = max(len(name) for name, _ in self.rows)
        lines = [f"  {name:{width}}  {text}" for name, text in self.rows]
        return "\n".join(
            [f"{self.title}:", *lines, *[f"  ... and {self.omitted:,} more"] * bool(self.omitted)]
        )


def transients(viewpoint: Viewpoint, size: Size) -> Table:
    given = viewpoint.context.get(components.transients, ())
    return _table(
        "transients",
        range(len(given)),
        lambda at: (f"#{at + 1}", viewpoint.worded(given[at], size.width)),
        size,
    )


def bindings(viewpoint: Viewpoint, size: Size) -> Table:
    """Of many bindings, the most recent."""
    received = viewpoint.bindings
    older = _in_order(received.settled)[: size.rows] if received.settled else []
    tokens = sorted(islice(dict.fromkeys([*reversed(received.recent), *older]), size.rows))
    rows = tuple((worded(token, 40), viewpoint.worded(received.get(token), size.width)) for token in tokens)
    return Table("bindings", rows, len(received) - len(rows))


@remembered
def _in_order(tokens: Iterable[str]) -> list[str]:
    return sorted(tokens)


def storage(viewpoint: Viewpoint, size: Size) -> Table:
    """Of many cells, the newest."""
    cells = viewpoint.state.value(cells_of, viewpoint.agent)
    reserved = (number for number in reversed(range(len(cells.contents))) if cells.get(number) is not None)
    newest = sorted(islice(reserved, size.rows))
    rows = tuple((f"cell{number}", worded(cells.get(number), size.width)) for number in newest)
    title = "storage" if viewpoint.agent == 0 else f"storage of agent{viewpoint.agent}"
    return Table(title, rows, len(cells.contents) - cells.holes.bit_count() - len(rows))


def agents(viewpoint: Viewpoint, size: Size) -> Table:
    """What each performer is at. One that has completed is forgotten, unless it is the main one."""
    state = viewpoint.state
    names, known_as = performer_names(state), given_names(viewpoint.machine, state)

    def row(index: int) -> Row:
        performer = state.performers[index]
        name = f"{names[index]} {known_as.get(f'agent{performer.agent}', '')}".strip()
        if (site := busiest_site(performer)) is None:
            return name, f"has ended: {ending(performer.focus)}"
        return name, f"{_line_of(site.action)}: {brief(site.action, size.width)}"

    return _table("agents", range(len(names)), row, size)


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
        return f"{message.receiver}", f"{worded(message.contents, size.width)}  (from {message.sender}{note})"

    return _table("buffers", held + travelling, row, size)


def output(viewpoint: Viewpoint, size: Size) -> Table:
    """Of much output, the latest."""
    items = viewpoint.state.value(post.output)
    omitted = max(0, len(items) - size.rows)
    rows = tuple((f"#{at + 1}", worded(items.item(at), size.width)) for at in range(omitted, len(items)))
    return Table("output", rows, omitted)


def other_components(viewpoint: Viewpoint, size: Size) -> Table:
    """Those of the facets that a user or a language has added."""
    return _table(
        "other components",
        list(_added_components(viewpoint)),
        lambda entry: (entry[0], worded(entry[1], size.width)),
        size,
    )


def whole_state(viewpoint: Viewpoint, size: Size) -> list[Table]:
    """Every view that has something to show."""
    company = [agents] * (len(viewpoint.state.performers) > 1)
    views = transients, bindings, storage, other_components, *company, buffers, output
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
