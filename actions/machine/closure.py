"""`A -α->+ t`: the ways in which an action can run to its end, each labelled by composition."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain

from actions import limits
from actions.data.nothing import Reason
from actions.data.structure import Structure, structure
from actions.labels.components import Emissions, Store
from actions.labels.label import Access, Label
from actions.limits import LimitReached
from actions.machine.configurations import Configuration, Ended, Failed, OneOf, Perform, Waiting
from actions.machine.sites import Site, sites
from actions.machine.transition import conclude
from actions.machine.zipper import CONTESTED, Place, settle
from actions.syntax.terms import Term

_UNWATCHED_STEPS = 64  # most indivisible actions end sooner, and then nothing needs a fingerprint

_Path = tuple[Label, Place]


@structure
class _Point(Structure):
    """Where a path has come to. Two that meet go on alike."""

    place: Place
    store: Store
    emitted: Emissions

    @staticmethod
    def of(path: _Path) -> "_Point":
        return _Point(path[1], path[0].after, path[0].emitted)


def in_one_step(
    label: Label, action: Term, accept: Callable[[Label, Ended], bool] = lambda label, ended: True
) -> OneOf | Waiting:
    """A transition for each way that `action` can end, if the way is accepted."""
    search = _Search(label, action, accept)
    first = next(search.endings, None)
    if first is None:
        return search.obstacle
    search.choice.alternatives = chain([first], search.endings)
    return search.choice


class _Search:
    """Depth first and lazy, so that the first ending is the standard one and costs only its own steps."""

    def __init__(self, label: Label, action: Term, accept: Callable[[Label, Ended], bool]) -> None:
        if label.world.indivisible_depth == 0:
            raise LimitReached(
                f"indivisible actions nest deeper than the limit of {limits.INDIVISIBLE_DEPTH:,}"
            )
        self.label = label
        self.world = replace(label.world, indivisible_depth=label.world.indivisible_depth - 1)
        self.reads: dict[Access, None] = dict.fromkeys(label.reads)
        self.writes: dict[Access, None] = {}
        self.obstacle = Waiting(Reason("it never ends"), endless=True)
        self.choice = OneOf((), self._take)
        self.found = False
        self.endings = self._endings(settle(Perform(action, label.context), None, None), accept)

    def _take(self, label: Label, ending: tuple[Label, Ended]) -> Configuration:
        whole, ended = ending
        label.after, label.emitted = whole.after, whole.emitted
        label.reads, label.writes = tuple(self.reads), tuple(self.writes)
        return ended

    def _endings(self, start: Place, accept: Callable[[Label, Ended], bool]) -> Iterator[tuple[Label, Ended]]:
        pending: list[Iterator[_Path]] = [iter([(self.label.identity_before(), start)])]
        seen: set[_Point] = set()
        steps = 0
        while pending:
            path = next(pending[-1], None)
            if path is None:
                pending.pop()
                continue
            self._check(steps := steps + 1)
            if steps == _UNWATCHED_STEPS and not self.found and (ending := self._straight_on(path, steps)):
                pending += iter([path]), iter([ending])
                continue
            if self.found or steps > _UNWATCHED_STEPS:
                if (point := _Point.of(path)) in seen:
                    continue
                seen.add(point)
            label, (focus, _, _) = path
            if not isinstance(focus, Ended):
                pending.append(self._steps(path))
            elif accept(label, focus):
                self.found = True
                yield label, focus
                seen.add(_Point.of(path))
            elif isinstance(focus, Failed):
                self.obstacle = Waiting(focus.reason)
        self.label.reads = tuple(self.reads)

    def _straight_on(self, path: _Path, steps: int) -> _Path | None:
        """The end that first steps alone lead to, unless they wait or go round in a circle.

        It keeps no way back, and finds a circle by Brent's method, so a long action is spared the search.
        """
        landmark: set[_Point] = set()
        next_landmark = steps
        while not isinstance(path[1][0], Ended):
            self._check(steps := steps + 1)
            if steps % _UNWATCHED_STEPS == 0:
                if (point := _Point.of(path)) in landmark:
                    return None
                if steps > next_landmark:
                    landmark, next_landmark = {point}, 2 * steps
                    _check_choices(path[1])
            if (following := next(self._steps(path), None)) is None:
                return None
            path = following
        return path

    def _check(self, steps: int) -> None:
        if steps > self.world.indivisible_steps:
            raise LimitReached(f"an indivisible action took more than {self.world.indivisible_steps:,} steps")

    def _steps(self, path: _Path) -> Iterator[_Path]:
        so_far, place = path
        for site in sites(place):
            label = Label(self.world, so_far.agent, so_far.context, so_far.after)
            result = site.attempt(label)
            if isinstance(result, Configuration):
                yield self._extended(so_far, site, label, result)
                continue
            self.reads.update(dict.fromkeys(label.reads))
            if isinstance(result, Waiting):
                self.obstacle = result
            else:
                for index, alternative in enumerate(result.alternatives):
                    self.choice.endless |= result.endless
                    if result.endless and self.found and index >= limits.ENDLESS_CHOICES:
                        break
                    branch = label.under(label.context)
                    yield self._extended(so_far, site, branch, result.take(branch, alternative))

    def _extended(self, so_far: Label, site: Site, label: Label, result: Configuration) -> _Path:
        place = conclude(result, label, site.frames, site.fork, alone=lambda: True)
        # The footprint is gathered for the whole search, so that labels stay small along the way.
        if label.reads or label.writes:
            self.reads.update(dict.fromkeys(label.reads))
            self.writes.update(dict.fromkeys(label.writes))
        if label.after is so_far.after and not label.emitted:
            return so_far, place
        label.context, label.reads, label.writes = so_far.context, (), ()
        return so_far.then(label), place


def _check_choices(place: Place) -> None:
    choices, fork = 0, place[2]
    while fork is not None and fork.marks & CONTESTED:
        choices, fork = choices + 1, fork.outer
    if choices > limits.INDIVISIBLE_CHOICES:
        raise LimitReached(f"an indivisible action has more than {limits.INDIVISIBLE_CHOICES:,} choices open")
