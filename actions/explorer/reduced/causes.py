"""What multiplies the states of a search, judged from a sample of them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

from actions.data.datum import tuple_of
from actions.data.storage import Storage
from actions.data.text import show
from actions.explorer.reduced.states import States
from actions.explorer.reduced.vectors.memory import Location
from actions.explorer.reduced.vectors.naming import Vector
from actions.facets.components import transients
from actions.facets.post import buffer, output
from actions.machine.configurations import Both, Configuration, Frame, Perform, Within
from actions.machine.sites import sites
from actions.machine.zipper import Fork, settle, surroundings
from actions.syntax.printer import inline
from actions.syntax.terms import Term

_MANY = 8  # values, threads or alternatives
_LISTED = 3
_RACES_SAMPLED = 200


def of(states: States, sample: Sequence[Vector]) -> list[str]:
    racing = sample[:: 1 + len(sample) // _RACES_SAMPLED]
    return [
        *_races(states, racing),
        *_growth(states, sample),
        *_values(states, sample),
        *_data(states, sample),
    ]


def _where(action: Term) -> str:
    if action.origin is None:
        return f"{action.span or ''} `{inline(action, 50)}`".strip()
    phrase, function = " ".join(action.origin.phrase.text[:200].split())[:50], action.origin.function
    return f"{action.origin.phrase} `{phrase}` (the equation for `{function}` at {action.origin.equation})"


def _races(states: States, sample: Sequence[Vector]) -> Iterator[str]:
    racing, choices, most = Counter[str](), Counter[str](), 0
    for vector in sample:
        enabled = [each for each in states.options(vector) if each.moves][: 4 * _MANY]
        rivals = {
            each
            for pair in combinations(enabled, 2)
            if any(a.fears & b.does for a, b in (pair, pair[::-1]))
            for each in pair
        }
        racing.update({_where(move.action) for each in rivals for move in each.moves[:1] if move.action})
        most = max(most, len(enabled) if rivals else 0)
        for each in enabled:
            if len(each.ample) > 1 and (action := each.ample[-1].action):
                choices[_where(action)] = max(choices[_where(action)], len(each.ample))
    if racing:
        lines = [
            place for place, _ in sorted(racing.items(), key=lambda item: (-item[1], item[0]))[: _LISTED + 1]
        ]
        yield f"up to {most} threads race, mostly at " + ", and at ".join(lines)
    for place, width in choices.most_common(_LISTED):
        yield f"{place} chooses among {width:,} ways"


def _growth(states: States, sample: Sequence[Vector]) -> Iterator[str]:
    sizes = [shape.size for shape, _, _ in sample]
    if max(sizes) >= _MANY and max(sizes[len(sizes) * 3 // 4 :]) > max(sizes[: 1 + len(sizes) // 4]):
        yield f"threads keep being started: there are {max(sizes):,} so far"


def _values(states: States, sample: Sequence[Vector]) -> Iterator[str]:
    """Those that still take new values late in the search come first."""
    memory, found = states.memory, []
    for slot, location in enumerate(memory.locations):
        column = [values[slot] for _, _, values in sample if slot < len(values)]
        if len(taken := dict.fromkeys(column)) >= min(_MANY, 1 + len(sample) // 2) and len(taken) > 2:
            is_growing = len(taken) > len(set(column[: len(column) * 3 // 4]))
            latest = memory.value(slot, [*taken][-1])
            latest = latest.as_map() if isinstance(latest, Storage) else getattr(latest, "messages", latest)
            verb = "keeps growing: it has taken" if is_growing else "takes"
            text = f"{_name(location)} {verb} at least {len(taken):,} values, such as {show(latest, 60)}"
            found.append((is_growing, len(taken), text))
    return (text for *_, text in sorted(found, reverse=True)[:_LISTED])


def _name(location: Location) -> str:
    component, agent, cell = location
    if component is output:
        return "the output"
    name = (
        f"cell{cell}"
        if cell is not None
        else "the buffer"
        if component is buffer
        else f"the {component.name}"
    )
    return f"{name} of agent{agent}" if agent else name


def _data(states: States, sample: Sequence[Vector]) -> Iterator[str]:
    """Threads that are at one place in the action, and differ in their data or their depth."""
    alike = defaultdict(list)
    for number in sorted({number for _, threads, _ in sample for number in threads}):
        if focus := _focus((thread := states.controls.thread(number)).configuration):
            alike[thread.agent, id(focus.action.span), id(focus.action.origin)].append(thread)
    threads = max(alike.values(), key=len, default=[])
    if len(threads) < min(4 * _MANY, max(3, len(sample) // 4)):
        return
    first, last = (
        [*surroundings(*settle(each.configuration, None, None)[1:])] for each in (threads[0], threads[-1])
    )
    focus = _focus(threads[-1].configuration)
    assert focus is not None
    choices = [each.action for each in last if isinstance(each, Fork) and each.pair.decided_by is not None]
    undecided = sum(1 for _ in sites(settle(threads[-1].configuration, None, None)))
    if choices and undecided > _MANY // 2:
        yield f"undecided alternatives pile up at {_where(choices[0])}; `commit` after each guard drops them"
    elif len(last) > 2 * len(first) + _MANY:
        yield f"the recursion at {_where(focus.action)} keeps growing: it is {len(last):,} deep"
    else:
        contexts = [focus.context, *[each.context for each in last[:_MANY] if isinstance(each, Frame)]]
        data = [context[transients] for context in contexts if context and context[transients]]
        example = next(iter(data), threads[-1].private)
        such_as = f", such as {show(tuple_of(example), 60)}" if example else ""
        verb = "keeps growing: it has taken" if len(threads) > len(sample) // 2 else "takes"
        yield f"the data at {_where(focus.action)} {verb} at least {len(threads):,} values{such_as}"


def _focus(configuration: Configuration) -> Perform | None:
    while isinstance(configuration, Within | Both):
        configuration = configuration.inner if isinstance(configuration, Within) else configuration.left
    return configuration if isinstance(configuration, Perform) else None
