"""What a macro-step does, in the machine's own terms. It has no numbers, so another process can take it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from actions.data.structure import Structure, Value, structure
from actions.explorer.names import CELL
from actions.explorer.reduced.transitions.macro_steps import MacroStep
from actions.explorer.reduced.vectors.heap import Heap, divided
from actions.explorer.reduced.vectors.memory import Assignment, Edit, Memory
from actions.explorer.reduced.vectors.threads import EVENTS, Group, Thread, Threads, threads_in
from actions.explorer.routes import Route
from actions.explorer.variables import history
from actions.facets.components import redirections
from actions.facets.imperative import storage
from actions.labels.label import value_in
from actions.machine.configurations import Ended
from actions.machine.state import launches, stops
from actions.machine.zipper import settle

HOLDS_CELLS = storage, redirections, history
"""The components in which an agent's cells may be, and still be hidden."""


@structure
class Effect(Structure):
    agent: int
    becomes: Threads
    launched: tuple[Threads, ...]
    stopped: tuple[int | None, ...]
    assignments: tuple[Assignment, ...]
    edits: tuple[Edit, ...]
    published: tuple[Value, ...]  # the contents of cells that are no longer private
    route: Route  # were the thread the only one
    starts: Sequence[int]  # for these two, see `MacroStep`
    waking: int


def effect_of(step: MacroStep, memory: Memory) -> Effect:
    setting, agent = step.setting, step.agent
    launched = [
        setting.splitter.split(new, settle(configuration, None, None))
        for new, configuration in step.emitted.get(launches, ())
    ]
    effect = Effect(
        agent,
        Thread(EVENTS, step.place[0]) if agent == EVENTS else setting.splitter.split(agent, step.place),
        tuple(launched),
        step.emitted.get(stops, ()),
        *memory.changes(step),
        (),
        Route(step.steps, tuple(step.turns)),
        step.starts,
        step.waking,
    )
    if not setting.hides_cells or agent == EVENTS:
        return effect
    elsewhere = [each for each in effect.assignments if each[0] not in HOLDS_CELLS or each[1] != agent]
    if (launched or elsewhere) and setting.names.kinds((launched, elsewhere)) & CELL:
        setting.assumptions.withdraw("hides_cells")
    heap = value_in(step.store, storage, agent)
    assert isinstance(heap, Heap)
    return _with_private_cells(effect, heap, memory) if heap.private else effect


def _with_private_cells(effect: Effect, heap: Heap, memory: Memory) -> Effect:
    """A thread that has ended keeps none, since its results go to the frames that it shares."""
    owners = [thread for thread in threads_in(effect.becomes) if not isinstance(thread.configuration, Ended)]
    public = replace(effect, becomes=_replaced(effect.becomes, iter([None] * len(owners))))
    effect, renumbered, contents, published = divided(heap, public, owners, memory.setting.names)
    threads = (replace(thread, private=cells) for thread, cells in zip(renumbered, contents, strict=True))
    return replace(effect, becomes=_replaced(effect.becomes, threads), published=published)


def _replaced(tree: Threads | None, owners: Iterator[Thread | None]) -> Threads:
    """With the next of `owners` for each thread that has not ended, or that has been left out."""
    if isinstance(tree, Group):
        return Group(tree.join, tuple([_replaced(member, owners) for member in tree.members]))
    return tree if tree is not None and isinstance(tree.configuration, Ended) else next(owners)  # type: ignore[return-value]
