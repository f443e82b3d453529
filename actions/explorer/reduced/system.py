"""The successors of a state: a stubborn set of moves, each with the safe ones that follow it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import wraps
from random import Random
from typing import Any, ParamSpec, TypeVar

from actions.explorer.addresses import Addresses
from actions.explorer.reduced import causes, cursors
from actions.explorer.reduced.assumptions import Assumptions
from actions.explorer.reduced.partial_order.chains import Chains
from actions.explorer.reduced.partial_order.stubborn import Conflicts
from actions.explorer.reduced.states import States
from actions.explorer.reduced.transitions.moves import Move, Options, Widened
from actions.explorer.reduced.vectors.naming import Vector
from actions.explorer.reduced.vectors.shapes import Asymmetric
from actions.explorer.routes import Route
from actions.explorer.system import Edge, Ending, Expansion, Key, Question
from actions.limits import LimitReached, Runaway
from actions.runs.program import Program

P = ParamSpec("P")
T = TypeVar("T")

_SCOUTS, _SCOUTED = 8, 400  # random traces, and the most moves in each


def with_room(method: Callable[P, T]) -> Callable[P, T]:
    """Starts the method again if its vectors have become too short."""

    @wraps(method)
    def retrying(*arguments: P.args, **options: P.kwargs) -> T:
        while True:
            try:
                return method(*arguments, **options)
            except Widened:
                pass

    return retrying


class Reduced:
    """It keeps every final state, and whether some trace is infinite.

    For a formula it takes one safe move or else all, which keeps the verdicts of CTL too. Unless it
    `speculates`, it takes all, which is what fairness needs.
    """

    def __init__(
        self, program: Program, question: Question, assumptions: Assumptions, *, speculates: bool = True
    ) -> None:
        self.states, self._question = States(program, question, assumptions), question
        self.chains = Chains(self.states)
        self._speculates, self.addresses = speculates and not question.fair, Addresses()

    @property
    def has_speculated(self) -> bool:
        return self.chains.has_speculated

    @property
    def is_violated(self) -> bool:
        return self.states.controls.futures.is_violated or self.states.vectors.shapes.is_violated

    def begin(self) -> Key:
        self.states.begin()
        self.chains = Chains(self.states)
        return self.states.vectors.key(*self.states.first())

    @with_room
    def scout(self) -> None:
        """Random traces show early what a breadth-first search would learn only late, at great cost."""
        states, random = self.states, Random(len(self.states.moves.all))
        most = len(states.moves.all) + _SCOUTS * _SCOUTED // 4
        for _ in range(_SCOUTS):
            states.begin_shapes()
            vector = states.first()
            with suppress(Asymmetric, LimitReached):
                for _ in range(min(_SCOUTED, self._question.max_states)):
                    options = states.options(vector)
                    if (
                        not (enabled := [at for at, each in enumerate(options) if each.moves])
                        or len(states.moves.all) > most
                    ):
                        break
                    position = random.choice(enabled)
                    vector = states.vectors.after(vector, position, random.choice(options[position].ample))

    def expand(self, state: Any, known: dict[Key, int]) -> Expansion:
        try:
            return self._expand(state, known)
        except Widened:
            return with_room(self._expand)(state, known)

    def _expand(self, state: bytes, known: dict[Key, int]) -> Expansion:
        states, chains = self.states, self.chains
        vector = states.vectors.vector(state)
        options = states.options(vector)
        enabled = [position for position, each in enumerate(options) if each.moves]
        if not enabled or not self._speculates or (len(enabled) > 1 and not chains.is_worth_weighing(state)):
            return self._expansion(vector, options if enabled else states.or_at_rest(vector, options))
        conflicts = Conflicts(states.controls.futures, states.setting.accesses, vector, options)
        members = chains.stubborn(conflicts, enabled, chains.hints.get(state, (0, 0))[0])
        chosen = [position for position in members if options[position].moves]
        if len(chosen) == 1 and (chain := chains.chain(state, vector, conflicts, chosen[0], known)):
            return chain._replace(is_partial=len(enabled) > 1 or len(options[chosen[0]].moves) > 1)
        if len(chosen) == len(enabled) or self._question.atoms is not None:
            return self._expansion(vector, options, conflicts)
        conflicts.rely_on(members)
        chains.has_speculated = True
        return self._expansion(vector, options, conflicts, sorted(chosen))

    @with_room
    def expand_the_rest(self, state: Any) -> Expansion:
        states = self.states
        self.chains.has_not_paid()
        options = states.options(vector := states.vectors.vector(state))
        conflicts = Conflicts(states.controls.futures, states.setting.accesses, vector, options)
        return self._expansion(vector, options, conflicts)

    def _expansion(
        self,
        vector: Vector,
        options: list[Options],
        conflicts: Conflicts | None = None,
        chosen: list[int] | None = None,
    ) -> Expansion:
        """The moves of the chosen threads, or of all. Given the `conflicts`, safe moves follow each."""
        shape, threads, _ = vector
        successors: list[tuple[Key, Edge]] = []
        cuts: list[str] = []
        starved, feared, last = [], [0] * len(threads), -2
        key_after, is_fair = self.states.vectors.keys_after(vector), self._question.fair
        for position in range(len(threads)) if chosen is None else chosen:
            is_a_twin = (
                position in shape.twins and last == position - 1 and threads[last] == threads[position]
            )
            own, last = options[position], position
            if own.cuts:
                cuts += own.cuts
            for move in () if is_a_twin else own.moves:
                try:
                    if conflicts is None or move.is_last:
                        successors.append((key_after(position, move), move))
                    else:
                        end, links = self.chains.followed(vector, position, move, conflicts, feared)
                        successors.append((self.states.vectors.key(*end), self.chains.edge(links)))
                except Asymmetric:
                    continue  # the search will start again
                except Runaway:
                    raise
                except LimitReached as limit:
                    cuts.append(str(limit))
                    continue
                if is_fair:
                    starved.append(self._starved(vector, options, position, move))
        if conflicts is not None and any(feared):
            conflicts.speculate(feared)
        return Expansion(successors, chosen is not None, cuts, starved)

    def _starved(self, vector: Vector, options: list[Options], position: int, move: Move) -> int:
        """See `fairness.py`."""
        (shape, threads, _), starved = vector, 0
        later, recipe = self.states.vectors.recipe(shape, threads, position, move)
        for address, thread in zip(later.addresses, recipe, strict=True):
            if thread < 0 and ~thread != position and options[~thread].moves:
                starved |= self.addresses[address] if shape.addresses[~thread] == address else 0
        return starved

    @with_room
    def ending(self, state: Any) -> Ending | None:
        return self.states.ending(self.states.vectors.vector(state))

    @with_room
    def truth(self, state: Any) -> int:
        return self.states.truth(self.states.vectors.vector(state)[2])

    @with_room
    def causes(self, states: Sequence[Any]) -> list[str]:
        return causes.of(self.states, [self.states.vectors.vector(state) for state in states])

    def origin(self) -> cursors.Cursor:
        return cursors.Cursor(self.states.first())

    @with_room
    def cross(self, cursor: cursors.Cursor, source: Any, edge: int, target: Any) -> tuple[Any, Route]:
        vector = self.states.vectors.vector(source)
        return cursors.cross(self.states, cursor, vector, self.states.moves.all[edge], target)
