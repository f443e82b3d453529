"""The transitions of threads, cached by what they read. Only a miss goes to the machine."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from actions import limits
from actions.explorer.names import FRESH
from actions.explorer.reduced.partial_order.accesses import ALIVE
from actions.explorer.reduced.transitions.cache import extended, look_up
from actions.explorer.reduced.transitions.choices import interleaves
from actions.explorer.reduced.transitions.effects import Effect, effect_of
from actions.explorer.reduced.transitions.macro_steps import MacroStep
from actions.explorer.reduced.vectors.controls import Controls, Tree
from actions.explorer.reduced.vectors.memory import Memory, Update, Values
from actions.explorer.reduced.vectors.shapes import ALONE, PAIRED, Performers
from actions.explorer.reduced.vectors.threads import EVENTS, threads_in
from actions.explorer.routes import Route
from actions.explorer.system import endless_choice
from actions.labels.label import Access, Label
from actions.limits import LimitReached, Runaway
from actions.machine.configurations import AtRest, Configuration, Ended, OneOf, Waiting
from actions.machine.sites import Site, sites
from actions.machine.zipper import INTERLEAVED, settle
from actions.syntax.terms import Term

_WIDEST = 500_000  # alternatives of one choice
_WIDE = 64  # moves; beyond so many, each is finished at once, since that takes less room
_ONE_STEP = Route(1)

Wait = tuple[Site, Label, Waiting]


class Widened(Exception):
    """The memory has more slots than the vectors at hand."""


@dataclass(slots=True, eq=False)
class Move:
    """A macro-step in numbers."""

    number: int
    source: int  # the thread
    pending: MacroStep | None  # while only its first step has been taken
    action: Term | None = None  # of that step
    fears: int = 0
    is_a_run: bool = False

    becomes: Tree | None = None  # None if its pair becomes the thread, which has escaped or failed
    launched: Performers = ()
    stopped: tuple[int | None, ...] = ()
    writes: tuple[tuple[int, int], ...] = ()
    updates: tuple[Update, ...] = ()
    has_fresh_names: bool = False
    is_simple: bool = False  # whether it only makes one thread of one, which goes on
    effect: Effect | None = None  # if it is still needed

    steps: int = 1  # for these four, see `Effect`
    route: Route = _ONE_STEP
    starts: Sequence[int] = ()
    waking: int = 0

    doubts: int = 0  # how often no safe move has followed it
    is_last: bool = False  # whether that is so often that nobody looks any more

    def spares(self, agent: int) -> bool:
        """Whether that agent's launched performers go on."""
        return None not in self.stopped and agent not in self.stopped


class Options:
    """What a thread can do next."""

    __slots__ = ("moves", "ample", "redexes", "does", "fears", "rests", "cuts", "may_run")

    def __init__(self) -> None:
        self.moves: list[Move] = []
        self.ample = self.moves  # those that stand for all: a local one, if there is one
        self.redexes = 0
        self.does = self.fears = 0  # the reads of a site that waits count too
        self.rests = False  # whether it may step once nothing else can
        self.cuts: tuple[str, ...] = ()
        self.may_run = True  # until it is seen that no run can start here


class Moves:
    def __init__(self, controls: Controls, memory: Memory) -> None:
        self.controls, self.memory, self.setting = controls, memory, controls.setting
        self.all: list[Any] = []  # moves, and chains of them, by their numbers
        self.trees: tuple[dict[int, Any], ...] = {}, {}, {}  # by company, then by thread
        self.keeps_effects = False
        self._runs: dict[tuple[int, int, int], Any] = {}

    def options(self, thread: int, company: int, values: Values) -> Options:
        trees = self.trees[company]
        if (options := look_up(trees.get(thread), values)) is None:
            reads: list[Access] = []
            options = self._listed(thread, company, values, reads)
            trees[thread] = self.cached(trees.get(thread), values, reads, options)
            self.controls.futures.add(thread, options.does)
            self.check_width(values)
        return options  # type: ignore[no-any-return]

    def run(self, thread: int, company: int, values: Values, guard: int, span: int) -> Move | None:
        """Steps that fear nothing in the guard, if the thread has any."""
        key = thread, company, span
        move: Move | None = look_up(self._runs.get(key), values)
        if move is None or move.fears & guard:
            step = self._macro_step(thread, company, values)
            step.go_on(guard, span)
            if not step.steps:
                return None
            move = self.new(thread, step)
            move.is_a_run = True
            self.controls.futures.add(thread, step.accessed.does)
            self.compile(move, effect_of(step, self.memory))
            self._runs[key] = self.cached(self._runs.get(key), values, list(step.accessed.reads), move)
            self.check_width(values)
        return move

    def cached(self, tree: Any, values: Values, reads: Sequence[Access], result: Any) -> Any:
        readers = self.memory.readers(reads)
        return extended(tree, values + [0] * (self.memory.width - len(values)), readers, result)

    def check_width(self, values: Values) -> None:
        if len(values) < len(self.memory.locations):
            raise Widened

    def new(self, source: int, step: MacroStep | None, action: Term | None = None) -> Move:
        self.all.append(move := Move(len(self.all), source, step, action, step.accessed.fears if step else 0))
        return move

    def finish(self, move: Move) -> None:
        if move.pending is not None:
            move.pending.finish()
            self.compile(move, effect_of(move.pending, self.memory))

    def compile(self, move: Move, effect: Effect) -> None:
        controls = self.controls
        move.route, move.steps = effect.route, effect.route.length
        move.starts, move.waking = effect.starts, effect.waking
        move.becomes, move.stopped = controls.numbered(effect.becomes, move.source), effect.stopped
        move.launched = tuple(
            (next(threads_in(tree)).agent, controls.numbered(tree, move.source)) for tree in effect.launched
        )
        if move.stopped:
            controls.futures.link(move.source, controls.afterwards)
        move.writes, move.updates = self.memory.writes(effect.assignments, effect.edits)
        # A new message comes from mail, or from a host, whose memory is then assigned.
        may_be_fresh = effect.published or (self.setting.uncounted and (effect.edits or effect.assignments))
        move.has_fresh_names = bool(may_be_fresh and self.setting.names.kinds(effect) & FRESH)
        move.effect = effect if move.has_fresh_names or self.keeps_effects else None
        move.is_simple = (
            type(move.becomes) is int
            and move.becomes not in controls.ended
            and not (move.launched or move.stopped or move.has_fresh_names)
        )
        move.pending = None

    def waits(self, thread: int, values: Values) -> Iterator[Wait]:
        """Of a thread that has no move."""
        step = self._macro_step(thread, PAIRED, values)
        for site in () if isinstance(step.place[0], Ended) else sites(step.place):
            label = Label(self.setting.world, step.agent, {}, step.store)
            if isinstance(result := site.attempt(label), Waiting):
                yield site, label, result

    def at_rest(self, thread: int, company: int, values: Values, waiting: list[Label]) -> Options:
        """Its moves when nothing else can happen. They conflict with nothing that comes before."""
        options = Options()
        for site, label, result in self.waits(thread, values):
            if isinstance(result, AtRest) and (last := result.take(label, waiting)) is not None:
                step = self._macro_step(thread, company, values)
                step.begin(site, label, last, (options.redexes, 0))
                options.moves.append(self.new(self.controls.afterwards, step, site.action))
                self.controls.futures.add(self.controls.afterwards, step.accessed.does)
                options.redexes += 1
        return options

    def _macro_step(self, number: int, company: int, values: Values) -> MacroStep:
        thread = self.controls.thread(number)
        store = self.memory.store(values, thread.agent, thread.private)
        return MacroStep(
            self.setting, thread.agent, settle(thread.configuration, None, None), store, company == ALONE
        )

    def _listed(self, thread: int, company: int, values: Values, reads: list[Access]) -> Options:
        options, agent = Options(), self.controls.thread(thread).agent
        if thread in self.controls.ended and agent != EVENTS:
            if company == PAIRED:
                options.moves.append(self.new(thread, None))
                options.redexes, options.fears = 1, self.setting.accesses.belonging(agent)
            return options
        listing = self._macro_step(thread, company, values)  # it gathers the reads that belong to no move
        try:
            for site, label, result in self._attempts(listing):
                if isinstance(result, Configuration | OneOf):
                    self._add_moves(options, thread, listing, site, label, result, reads)
                    options.redexes += 1
                options.rests |= isinstance(result, AtRest)
                if not isinstance(result, Configuration):
                    listing.accessed.note(label)
        except Runaway:
            raise
        except LimitReached as limit:
            options.cuts, options.fears = (*options.cuts, str(limit)), ALIVE
        reads += listing.accessed.reads
        options.does |= listing.accessed.does
        options.fears = (options.fears | listing.accessed.fears) if options.ample is options.moves else 0
        self.setting.question.progress.count(sites=options.redexes)
        return options

    def _attempts(self, listing: MacroStep) -> Iterator[tuple[Site | None, Label, Any]]:
        setting = self.setting
        for event in setting.events if listing.agent == EVENTS else ():
            label = Label(setting.world, 0, {}, listing.store)
            yield None, label, event(label)
        for site in sites(listing.place) if listing.agent != EVENTS else ():
            if setting.question.fair and _is_interleaved(site):
                setting.assumptions.withdraw("threads_are_apart")
            label = Label(setting.world, listing.agent, {}, listing.store)
            yield site, label, site.attempt(label)

    def _add_moves(
        self,
        options: Options,
        thread: int,
        listing: MacroStep,
        site: Site | None,
        label: Label,
        result: Configuration | OneOf,
        reads: list[Access],
    ) -> None:
        def macro_step() -> MacroStep:
            return MacroStep(self.setting, listing.agent, listing.place, listing.store, listing.is_alone)

        for index, (taken, outcome) in enumerate(self._alternatives(options, site, label, result)):
            step = macro_step()
            step.begin(site, taken, outcome, (options.redexes, index))
            options.moves.append(move := self.new(thread, step, site.action if site else None))
            options.does, options.fears = (
                options.does | step.accessed.does,
                options.fears | step.accessed.fears,
            )
            reads += step.accessed.reads
            if index > _WIDE:
                self.finish(move)
        if (
            options.ample is options.moves
            and site is not None
            and isinstance(result, Configuration)
            and not (step.accessed.reads or step.accessed.writes or step.accessed.fears)
            and ((site.fork is None and site.passed is None) or macro_step().is_local(site))
        ):
            options.ample = [move]

    def _alternatives(
        self, options: Options, site: Site | None, label: Label, result: Configuration | OneOf
    ) -> Iterator[tuple[Label, Configuration]]:
        if not isinstance(result, OneOf):
            yield label, result
            return
        question = self.setting.question
        for index, alternative in enumerate(islice(result.alternatives, _WIDEST + 1)):
            if index >= limits.ENDLESS_CHOICES and result.endless:
                break
            if index == _WIDEST or index > question.max_states:
                wide = f"a choice has more alternatives than the limit of {_WIDEST:,}"
                options.cuts += (wide if index == _WIDEST else question.out_of_states,)
                break
            taken = label.under(label.context)
            yield taken, result.take(taken, alternative)
        if result.endless and site is not None:
            if self.setting.hides_cells:
                self.setting.assumptions.withdraw("hides_cells")  # it may be choosing among all cells
            options.cuts += (endless_choice(site.action),)


def _is_interleaved(site: Site) -> bool:
    if site.passed is not None and interleaves(site.action):
        return True
    return site.fork is not None and bool(site.fork.marks & INTERLEAVED)
