"""A macro-step: as many steps of one thread as can be taken for one, by the machine's own rules.

A step is *local* if it touches only the thread's private cells, and discards nothing that could still happen.
It is *safe* if it also touches what is shared, but nothing that the other threads may yet do conflicts with
it. A *move* is any step and the local ones that follow. A *run* is a row of safe steps.
"""

from array import array
from itertools import islice
from typing import Any

from actions.explorer.names import PRIVATE_CELL
from actions.explorer.reduced.partial_order.accesses import ALIVE, STOPS
from actions.explorer.reduced.transitions.accessed import Accessed
from actions.explorer.reduced.transitions.choices import may_wait, only_step
from actions.explorer.reduced.transitions.races import forks_to_watch, interval_at, is_speculating, open_pairs
from actions.explorer.reduced.transitions.setting import Setting
from actions.explorer.reduced.transitions.speculation import Checkpoint, Speculation
from actions.facets.components import commitment
from actions.facets.imperative import storage
from actions.facets.post import serials
from actions.labels.components import Emissions, Store
from actions.labels.label import ADDITION, Access, Label, value_in
from actions.limits import LimitReached
from actions.machine.blocks import attempt_block
from actions.machine.configurations import (
    Both,
    Completed,
    Configuration,
    Ended,
    Escaped,
    Failed,
    Frame,
    Perform,
)
from actions.machine.sites import Site, attempt, sites
from actions.machine.state import launches, stops
from actions.machine.step import FIRST, Choice
from actions.machine.transition import conclude
from actions.machine.zipper import INTERLEAVED, Fork, Log, Place, settle, surroundings

_SITES = 16  # among which it looks for a step to go on with
_STARTS = 64  # different ones, after which it is taken to be in a loop
_STEPS_A_LEVEL = 64  # a long run goes on for so many steps for each level of its depth, to pay for its rest
_REPORTED = 4096  # steps between two reports of progress
_WASTE, _WASTES = 256, 4  # a pair that has so often wasted so many steps is no longer speculated on


class MacroStep:
    def __init__(self, setting: Setting, agent: int, place: Place, store: Store, is_alone: bool) -> None:
        """It `is_alone` if no other thread uses its agent's components."""
        self.setting, self.agent, self.place, self.is_alone = setting, agent, place, is_alone
        self.store_before = self.store = store
        self.steps = 0
        self.turns: list[tuple[int, Choice]] = []  # as in a `Route`, were the thread the only one
        self.starts = array("I")  # the steps that start an action, and so use up the performer's turn
        self.waking = 0  # the only step that may change what other threads can do
        self.accessed = Accessed(setting, agent)
        self.emitted: Emissions = {}  # by the first step of a move
        self._first: tuple[Site, Label, Configuration] | None = None
        self._guard: int | None = None
        self._span = self._limit = 0
        self._started: dict[int, object] = {}
        self._speculation: Speculation | None = None
        self._speculates, self._may_access, self._is_done = setting.assumptions.no_jumps, True, False

    def begin(self, site: Site | None, label: Label, result: Configuration, choice: Choice) -> None:
        """The first step of a move. Where it leads is worked out only if the move is taken."""
        self.setting.complete(label, result if site else None)
        self.emitted, self.steps, self.store = label.emitted, 1, label.after
        self.turns += [(0, choice)] * (choice != FIRST)
        if site is not None:
            self._first = site, label, result
            if not isinstance(result, Ended):
                self._start(site.action, 0)
                if site.frames is None:
                    self._conclude_the_first()  # which may read, to drop an alternative
        self.accessed.note(label)
        if launches in label.emitted:
            self.accessed.fears |= STOPS | self.setting.accesses.marking(self.agent)
        if stops in label.emitted:
            self.accessed.does |= STOPS
            self.accessed.fears |= ALIVE

    def finish(self) -> None:
        """Takes the local steps after the first of a move."""
        self._conclude_the_first()
        if self.agent >= 0 and stops not in self.emitted:
            self.is_alone &= all(agent != self.agent for agent, _ in self.emitted.get(launches, ()))
            self._may_access = not (self.setting.hides_cells and any(map(self._leaks, self.accessed.writes)))
            self.go_on(None, 0)

    def is_local(self, site: Site) -> bool:
        """Whether the step at that site is, whatever its siblings do. It uses this macro-step up."""
        self._speculates, self._span = False, 1
        return self._try(site, 0)

    def go_on(self, guard: int | None, span: int) -> None:
        """Takes steps that fear nothing in the `guard`; or without one, local steps.

        Once it has taken `span` steps, it stops before it would go round a loop.
        """
        question = self.setting.question
        self._guard, self._span = guard, span
        last = min(question.max_steps, max(0, question.max_work - question.progress.work)) + 1
        while not self._is_done and self.steps < last:
            before, self._limit = self.steps, min(last, self.steps + _REPORTED)
            while self.steps < self._limit and not self._is_done:
                self._go_further()
            question.progress.count(max(0, self.steps - before))
            if self._is_speculating() and self.setting.loses_patience(self.steps):
                self._roll_back()
        if (is_too_long := self.steps > question.max_steps) or self._is_speculating():
            raise LimitReached(question.out_of_steps if is_too_long else question.out_of_work)

    def _go_further(self) -> None:
        if self.setting.variables is None:
            self._hurry()
        if isinstance(self.place[0], Ended):
            self._is_done = True
        elif not self._try(next(sites(self.place)), 0):
            if self._is_speculating():
                self._roll_back()
            elif self._is_done or not self._try_elsewhere():
                self._is_done = True
            while not self._is_done and self.steps < self._limit and self._try_elsewhere():
                pass  # the first site is dear to try again, and seldom any different

    def _hurry(self) -> None:
        """Only a short cut for `_try`, through basic blocks and the steps that emit no more than a commit."""
        world, agent = self.setting.world, self.agent
        discard_only_failures = self.setting.choices.discard_only_failures
        # The machine judges a block by its first performance, which a short macro-step might cut off.
        blocks = self._span > 0
        place: Any = self.place
        result: Any
        while self.steps < self._limit:
            (focus, frames, fork), length = place, 1
            if type(focus) is Perform:
                action: Any = focus.action
                label = Label(world, agent, focus.context, self.store)
                if action.operator.operands_that_step:
                    done = attempt_block(action, label, self._limit - self.steps)
                    if done is None or (label.writes and self.setting.choices.may_race_within(action)):
                        place = settle(*place)
                        continue
                    result, length = done
                elif action.operator.may_wait:
                    break
                elif (kind := type(result := attempt(action, label))) is Perform:
                    if self.steps >= self._span and self._may_stop(focus, fork):
                        break
                elif (kind is not Completed and kind is not Failed and kind is not Escaped) or (
                    len(label.emitted) > (commitment in label.emitted)
                ):
                    break
            elif type(focus) is Both and isinstance(focus.left, Ended):
                label, result = Label(world, agent, {}, self.store), focus.left
            else:
                break
            if type(result) is Perform and label.emitted:
                break
            is_quiet = type(focus) is Perform and (
                fork is None or not (label.reads or label.writes or label.emitted)
            )
            is_free = is_quiet or discard_only_failures(focus, fork, label, result)
            if is_free and (following := self._plainly(place, label, result, blocks)):
                if type(result) is Perform:
                    self._start(action, self.steps)
                place, self.store, self.steps = following, label.after, self.steps + length
                continue
            self.place = place
            if is_free and self._take(focus, frames, fork, label, result, length, blocks):
                place = self.place
            elif length == 1:
                break
            else:
                place = settle(*place)
        self.place = settle(*place) if type(place[0]) is Perform else place

    def _plainly(self, place: Any, label: Label, result: Configuration, blocks: bool) -> Place | None:
        """Where a step leads, if it is sure to need none of the checks of `_take`."""
        focus, frames, fork = place
        is_inside, interval = fork is not None and fork.marks & INTERLEAVED, None
        if self._speculation is not None and not (interval := interval_at(focus)) and not is_inside:
            self._speculation = None
        if (label.reads or label.writes) and (is_inside or interval or not self.accessed.has_admitted(label)):
            return None
        if frames is None and fork is not None and type(result) is Perform:
            return None  # the machine may read, to drop an alternative
        following = conclude(result, label, frames, fork, self._is_alone, None, blocks)
        return following if interval is None or interval_at(following[0]) is interval else None

    def _try_elsewhere(self) -> bool:
        """The first site has no step to go on with. A later one may, as long as it is known which it is."""
        for redex, site in enumerate(islice(sites(self.place), _SITES)):
            if redex and self._try(site, redex):
                return True
            if may_wait(site):
                break
        return False

    def _try(self, site: Site, redex: int) -> bool:
        """Takes the step at a site, if it may."""
        if self._guard is None and may_wait(site):
            return False
        if (only := only_step(site, Label(self.setting.world, self.agent, {}, self.store))) is None:
            return False
        label, result = only
        if not isinstance(result, Ended) and self._stops_before(site):
            self._is_done = not redex
            return False
        self.setting.complete(label, result)
        if launches in label.emitted or stops in label.emitted:
            return False
        focus, frames, fork, _ = site
        if not self.setting.choices.discard_only_failures(focus, fork, label, result):
            return False
        # An addition may wake another thread, after which the guard is no longer all that can happen.
        adds = any(key is ADDITION and component is not serials for component, _, key in label.writes)
        is_interleaved = fork is not None and fork.marks & INTERLEAVED
        if (adds and (is_interleaved or self._is_speculating())) or (
            redex and is_interleaved and (label.reads or label.writes)
        ):
            return False
        if not self._take(focus, frames, fork, label, result):
            return False
        self.turns += [(self.steps - 1, (redex, 0))] if redex else []
        if adds:
            self.waking, self._guard, self._span, self._may_access = self.steps - 1, None, 0, False
            self.accessed.forget_admissions()
        return True

    def _take(
        self,
        focus: Perform | Both,
        frames: Frame | None,
        fork: Fork | None,
        label: Label,
        result: Configuration,
        length: int = 1,
        blocks: bool = False,
    ) -> bool:
        """Takes a step that leaves no choice, if its accesses are safe."""
        if (label.reads or label.writes) and fork is not None and fork.marks & INTERLEAVED:
            fork = self._watched(fork)
            if fork is None:
                return False
        speculation = self._speculation
        log: Log | None = [] if speculation and speculation.is_at_stake(focus) else None
        place = conclude(result, label, frames, fork, self._is_alone, log, blocks)
        if (label.reads or label.writes) and not self._admits(focus, label):
            return False
        if speculation and log is not None and speculation.cuts_short(focus, result, log, place[0]):
            return False
        if type(result) is not Completed and not isinstance(result, Ended):
            self._start(focus.action, self.steps)
        self.place, self.store, self.steps = place, label.after, self.steps + length
        return True

    def _admits(self, focus: Perform | Both, label: Label) -> bool:
        accessed = self.accessed
        if not self._may_access or not (accessed.has_admitted(label) or accessed.admits(label, self._guard)):
            return False
        if self._speculation is None:
            return True
        contested = self.setting.contested
        return not self._speculation.races(
            interval_at(focus), contested(label, label.reads), contested(label, label.writes)
        )

    def _leaks(self, write: Access) -> bool:
        """Whether it has put a private cell where other threads can find it."""
        component, agent, key = write
        value = value_in(self.store, component, agent)
        written = value.get(key) if component is storage else value
        return bool(self.setting.names.kinds(written) & PRIVATE_CELL)

    def _conclude_the_first(self) -> None:
        if self._first is not None:
            (site, label, result), self._first = self._first, None
            self.place = conclude(result, label, site.frames, site.fork, self._is_alone)

    def _is_alone(self) -> bool:
        return self.is_alone

    def _start(self, action: object, step: int) -> None:
        self.starts.append(step)
        if len(self._started) <= _STARTS:
            self._started[id(action)] = action

    def _is_repeated(self, action: object) -> bool:
        return id(action) in self._started or len(self._started) > _STARTS

    def _may_stop(self, focus: Perform, fork: Fork | None) -> bool:
        """A quick look before `_stops_before`."""
        if self._speculation is not None and self.steps < self._speculation.next_look:
            return not (interval_at(focus) or (fork and fork.marks & INTERLEAVED))
        return self._is_repeated(focus.action)

    def _stops_before(self, site: Site) -> bool:
        """Whether to stop before a step that starts an action."""
        if self.steps < self._span or not self._is_repeated(site.action):
            return False
        if self._is_speculating():
            assert self._speculation is not None
            return self._speculation.is_in_a_loop(self)
        if self._span:
            depth = sum(1 for _ in surroundings(*self.place[1:]))
            self._span = max(self._span, _STEPS_A_LEVEL * depth)
        return self.steps >= self._span

    def _watched(self, fork: Fork | None) -> Fork | None:
        """The fork, with every pair in it watched for races. None if they cannot be."""
        if not self._speculates or (found := forks_to_watch(fork)) is None:
            return None
        unwatched, is_nested = found
        if not unwatched:
            return fork
        wasted = self.setting.wasted
        if wasted and self._guard is not None and any(wasted[id(one.action)] >= _WASTES for one in unwatched):
            return None
        if self._speculation is None or not (is_nested or interval_at(self.place[0])):
            so_far = self.steps, len(self.accessed.writes), self.accessed.fears
            self._speculation = Speculation(Checkpoint(self.place, self.store, *so_far))
        return self._speculation.watching(fork, unwatched)

    def _is_speculating(self) -> bool:
        if self._speculation is not None and not is_speculating(self.place):
            self._speculation = None
        return self._speculation is not None

    def _roll_back(self) -> None:
        """To where the speculation began. From there it takes only steps that access nothing."""
        assert self._speculation is not None
        place, self.store, steps, writes, fears = self._speculation.checkpoint
        if self.steps - steps > _WASTE:
            self.setting.wasted.update(open_pairs(self.place))
        self.place, self.steps = settle(*place), steps
        self.accessed.roll_back(writes, fears)
        self.turns = [turn for turn in self.turns if turn[0] < steps]
        while self.starts and self.starts[-1] >= steps:
            self.starts.pop()
        self._speculation, self._guard, self._span = None, None, 0
        self._speculates = self._may_access = self._is_done = False
