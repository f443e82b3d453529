"""The machine's own successors, a step an edge. This is `--no-reduce`, the oracle for all that is faster.

States are compared exactly, but for two things that no action can tell: the order of a buffer, unless it
uses `current buffer`; and serials, of which only the order counts unless it reads them.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from pyrsistent import pvector

from actions.data.individuals import Agent, Message
from actions.data.lists import List
from actions.data.mail import Mail
from actions.data.maps import Map
from actions.data.structure import Structure, fingerprint, structure
from actions.explorer.addresses import Address, Addresses
from actions.explorer.names import MESSAGE, Names, Unrenamable
from actions.explorer.routes import Route
from actions.explorer.system import Edge, Ending, Expansion, Key, Question, Violated, endless_choice
from actions.explorer.variables import history
from actions.facets.post import ARRIVAL, POST, SERIAL, buffer, host_serials, in_transit, serials
from actions.labels.components import Store
from actions.labels.label import initial_store
from actions.limits import LimitReached, Runaway
from actions.machine.sites import Site
from actions.machine.state import State, stops
from actions.machine.step import Step
from actions.machine.successors import Redex
from actions.machine.zipper import CONTESTED, SPENT, Fork, settle
from actions.runs.ending import final_outcome
from actions.runs.program import Program


@dataclass(slots=True)
class _OneStep:
    number: int = 0
    steps: int = 1


_ONE_STEP = _OneStep()


@structure
class _Exact(Structure):
    """A state, less whatever its facets say cannot be observed."""

    state: State

    def parts(self) -> tuple[Any, ...]:
        rows = [
            tuple(component.observable(value, self.state.observed) for value in row)
            if component.observable and component not in POST
            else row
            for component, row in self.state.store.items()
        ]
        return self.state.performers, *rows


class Plain:
    has_speculated = is_violated = False

    def __init__(self, program: Program, question: Question) -> None:
        self._program, self._question, self._machine = program, question, question.bounded(program.machine)
        self._names, self.addresses = Names(), Addresses()
        self._tokens = len(question.atoms.variables.tokens) if question.atoms else 0

    def begin(self) -> Key:
        return self._key(self.origin())

    def scout(self) -> None:
        """It assumes nothing, so it has nothing to learn."""

    def expand(self, state: Any, known: dict[Key, int]) -> Expansion:
        successors, cuts, redexes = self._machine.successors(state.state), [], []
        steps: list[Step] = []
        try:
            for redex in successors.redexes():
                redexes.append(redex)
                for step in redex.drain():
                    if len(steps) > self._question.max_states:
                        raise LimitReached(self._question.out_of_states)
                    steps.append(step)
                if redex.endless and redex.site:
                    cuts.append(endless_choice(redex.site.action))
        except Runaway:
            raise
        except LimitReached as limit:
            cuts.append(str(limit))
        self._question.progress.count(len(steps), successors.tried)
        edges: list[tuple[Key, Edge]] = [(self._key(self._after(step)), _ONE_STEP) for step in steps]
        starved = [self._starved(step, redexes) for step in steps] if self._question.fair else ()
        return Expansion(edges, False, cuts, starved)

    def expand_the_rest(self, state: Key) -> Expansion:
        return Expansion([])

    def ending(self, state: Any) -> Ending | None:
        with suppress(LimitReached):
            if not (successors := self._machine.successors(state.state)):
                outcome = final_outcome(successors)
                return Ending(outcome, self.truth(state, outcome) if self._question.atoms else 0)
        return None

    def truth(self, state: Any, outcome: Any = None) -> int:
        assert self._question.atoms is not None
        truth = self._question.atoms.truth(self._machine.identity(state.state), outcome)
        if len(self._question.atoms.variables.tokens) > self._tokens:
            raise Violated
        return truth

    def causes(self, states: Sequence[Key]) -> list[str]:
        return []

    def origin(self) -> State:
        start = self._program.start()
        return replace(start, store=start.store | initial_store([history])) if self._question.atoms else start

    def cross(self, cursor: State, source: Key, edge: int, target: Key) -> tuple[State, Route]:
        for step in self._machine.successors(cursor):
            if self._key(after := self._after(step)) == target:
                return after, Route.of([step.choice])
        raise AssertionError("a cursor has the successors of the state that it stands for")

    def _after(self, step: Step) -> State:
        if self._tokens and self._question.atoms and step.result is not None:
            self._question.atoms.variables.note(step.label, step.result)
        return step.state

    def _key(self, state: State) -> _Exact:
        if serials not in state.store or not (any(state.store[serials]) or state.value(host_serials)):
            return _Exact(state)
        if SERIAL not in state.observed:
            with suppress(Unrenamable):
                state = self._with_ranks_for_serials(state)
        unordered = (in_transit,) if ARRIVAL in state.observed else (buffer,)
        rows: Store = {component: pvector(map(_sorted, state.store[component])) for component in unordered}
        return _Exact(replace(state, store=state.store | rows))

    def _with_ranks_for_serials(self, state: State) -> State:
        live: dict[Agent, set[int]] = {}
        for message in self._names.among((state.performers, state.store), MESSAGE):
            assert isinstance(message, Message)
            live.setdefault(message.sender, set()).add(message.serial)
        ranks = {
            sender: {serial: n for n, serial in enumerate(sorted(held))} for sender, held in live.items()
        }
        performers, store = self._names.renamed(
            (state.performers, state.store),
            MESSAGE,
            lambda message: replace(message, serial=ranks[message.sender][message.serial]),
        )
        store[serials] = pvector(len(live.get(Agent(agent), ())) for agent in range(len(store[serials])))
        spoken = [
            (sender.identity, len(held)) for sender, held in live.items() if type(sender.identity) is str
        ]
        store[host_serials] = pvector([Map.of(spoken)])
        return replace(state, performers=performers, store=store)

    def _starved(self, step: Step, redexes: list[Redex]) -> int:
        stepped = _address(redexes[step.choice[0]])
        intact, before, after = _intact(step), step.before.performers, step.state.performers
        starved = 0
        for redex in redexes:
            for address in _threads_around(redex):
                if address[0] != stepped[0]:
                    index = address[0]
                    is_starved = index < 0 or (index < len(after) and after[index] is before[index])
                else:
                    is_starved = address[: 1 + intact] != stepped[: min(len(address), 1 + intact)]
                starved |= self.addresses[address] if is_starved else 0
        return starved


def _sorted(mail: Mail) -> Mail:
    if len(mail) < 2:
        return mail
    return Mail(List.of(sorted(mail, key=lambda message: (fingerprint(message), message.serial))))


def _forks(fork: Fork | None) -> list[Fork]:
    """The pairs whose other operand is still there, outermost first."""
    forks = []
    while fork is not None:
        forks += [fork] * (fork.side != SPENT)
        fork = fork.outer
    return forks[::-1]


def _sides(site: Site) -> Iterator[tuple[int, bool]]:
    """For each pair on the way in, the side and whether it interleaves. Its own step is its operand's."""
    for fork in _forks(site.fork):
        yield fork.side, fork.pair.decided_by is None
    if site.passed is not None:
        yield int(site.passed is not site.focus.left), site.action.operator.decided_by is None  # type: ignore[union-attr, attr-defined]


def _address(redex: Redex) -> Address:
    if redex.site is None:
        return -1, fingerprint(redex.rule)
    return redex.performer, *(side for side, _ in _sides(redex.site))


def _threads_around(redex: Redex) -> Iterator[Address]:
    address = _address(redex)
    if redex.site is None:
        yield address
    else:
        yield address[:1]
        yield from (address[:depth] for depth, (_, is_one) in enumerate(_sides(redex.site), 2) if is_one)


def _intact(step: Step) -> int:
    """How many of the pairs around the step, from the outermost, it leaves as they are."""
    if step.site is None or step.result is None:
        return 1
    if stops in step.label.emitted and step.performer:
        return 0
    remaining, intact = _forks(settle(step.result, step.site.frames, step.site.fork)[2]), 0
    for before, after in zip(_forks(step.site.fork), remaining, strict=False):
        if before is not after or (before.marks & CONTESTED and before.pair.decided_by in step.label.emitted):
            break
        intact += 1
    return intact
