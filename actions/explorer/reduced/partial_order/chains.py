"""Chains: a safe move stands for all the others, so a row of them is one edge, whose states are not kept."""

from typing import NamedTuple

from actions.explorer.reduced.partial_order.accesses import STOPS
from actions.explorer.reduced.partial_order.stubborn import Conflicts
from actions.explorer.reduced.states import States
from actions.explorer.reduced.transitions.moves import Move
from actions.explorer.reduced.vectors.naming import Vector
from actions.explorer.reduced.vectors.shapes import Asymmetric
from actions.explorer.system import Expansion, Key
from actions.limits import LimitReached, Runaway

Links = list[tuple[int, Move]]
"""Moves, each with the position of its thread."""

_FOLLOWERS = 16  # safe moves of the same thread that may follow a move
_DOUBTS = 32  # times in a row that none has followed a move, after which that is no longer looked into
_SPAN, _LINKS = 256, 256  # the steps of a first long run, and the most moves in a chain
_WATCHED = 12  # short runs that a chain begins with, to see whether it comes back to a known state
_CREDIT, _SELDOM = 256, 64  # after so many tries in vain, only one in so many is made


class Chain(NamedTuple):
    number: int
    steps: int
    links: tuple[tuple[int, Move], ...]


class _Credit:
    """Reduction must cost less than it saves, so what has saved nothing of late is seldom tried."""

    def __init__(self) -> None:
        self._left = _CREDIT

    def is_worth_trying(self) -> bool:
        self._left -= 1
        return self._left > 0 or not self._left % _SELDOM

    def has_paid(self) -> None:
        self._left = min(max(self._left, 0) + _CREDIT // 16, _CREDIT)

    def has_cost(self) -> None:
        self._left -= _CREDIT // 4 if self._left > 0 else 0


class Chains:
    def __init__(self, states: States) -> None:
        self._states, self._question = states, states.setting.question
        self.has_speculated = False
        # Where a long chain ends: who goes next, and for how long.
        self.hints: dict[Key, tuple[int, int]] = {}
        self._chains: dict[tuple[tuple[int, Move], ...], Chain] = {}
        self._weighing, self._closing = _Credit(), _Credit()  # of any reduction, and of sets of several

    def edge(self, links: Links) -> Move | Chain:
        if len(links) == 1:
            return links[0][1]
        if (chain := self._chains.get(key := tuple(links))) is None:
            edges = self._states.moves.all
            edges.append(chain := Chain(len(edges), sum([move.steps for _, move in key]), key))
            self._chains[key] = chain
        return chain

    def is_worth_weighing(self, state: Key) -> bool:
        return self._weighing.is_worth_trying() or state in self.hints

    def has_not_paid(self) -> None:
        """The steps that were put off have to be taken after all."""
        self._weighing.has_cost()
        self._closing.has_cost()

    def stubborn(self, conflicts: Conflicts, enabled: list[int], first: int) -> list[int]:
        """A stubborn set; if there is a choice of single threads, the first from that position on."""
        if len(enabled) == 1:
            return enabled
        if not (members := conflicts.single(enabled, first)):
            if not self._closing.is_worth_trying() or (members := conflicts.smallest(enabled)) is enabled:
                return enabled
            self._closing.has_paid()
        self._weighing.has_paid()
        return members

    def followed(
        self, vector: Vector, position: int, move: Move, conflicts: Conflicts, feared: list[int]
    ) -> tuple[Vector, Links]:
        """A move, and the thread's safe moves after it. What those fear is added to `feared`."""
        after, options, first = self._states.vectors.after, self._states.moves.options, move
        vector, links = after(vector, position, move), [(position, move)]
        company, rivals = conflicts.shape.companies[position], conflicts.rivals[position]
        while move.is_simple and move.becomes != move.source and len(links) < _FOLLOWERS:
            own = options(vector[1][position], company, vector[2])
            if len(own.ample) != 1 or own.fears & rivals or own.cuts:
                break
            feared[position] |= own.fears
            links.append((position, move := own.ample[0]))
            vector = after(vector, position, move)
        if len(links) > 1:
            first.doubts = -8 * _DOUBTS
            self.has_speculated |= feared[position] != 0 and len(feared) > 1
            self._weighing.has_paid()
        else:
            first.doubts += 1
            first.is_last = first.doubts > _DOUBTS
        return vector, links

    def chain(
        self, state: bytes, vector: Vector, conflicts: Conflicts, position: int, known: dict[Key, int]
    ) -> Expansion | None:
        """One edge through all the states that have a safe move, up to one that is known or has none.

        Its first runs are short, and it looks at the state after each. The rest are long. If they use up
        their span, the next chain gets twice as much of both, so a loop is found in the end, as by Brent.
        """
        states, seen, span = self._states, {state}, self.hints.get(state, (0, 0))[1]
        cells = len(states.controls.thread(vector[1][position]).private)  # each rest has to number them
        watched = (_WATCHED * _SPAN + span) // (_SPAN + 16 * cells)
        longer, long_steps, rounds = max(2 * span, _SPAN, 64 * cells), 0, 0
        links: Links = []
        try:
            while found := self._safe(vector, conflicts, position, longer if rounds >= watched else 0):
                (vector, more), rounds = found, rounds + 1
                long_steps += sum([move.steps for _, move in more]) if rounds > watched else 0
                links += more
                if (key := states.vectors.key(vector[0], vector[1].copy(), vector[2])) in known:
                    break
                self._question.progress.count(sites=len(vector[1]))
                is_spent = self._question.progress.work > self._question.max_work
                if key in seen or long_steps >= longer or rounds > watched + _LINKS or is_spent:
                    self.hints[key] = position + (key not in seen), longer if long_steps >= longer else span
                    break
                seen.add(key)
                options = states.options(vector)
                enabled = [at for at, each in enumerate(options) if each.moves]
                conflicts = Conflicts(conflicts.futures, conflicts.accesses, vector, options)
                if len(chosen := enabled if len(enabled) < 2 else conflicts.single(enabled, position)) != 1:
                    break
                [position] = chosen
        except Asymmetric:
            return Expansion([])
        except Runaway:
            raise
        except LimitReached as limit:
            return Expansion([], cuts=[str(limit)])
        if not links:
            return None
        self.hints.pop(state, None)
        return Expansion([(key, self.edge(links))])

    def _safe(
        self, vector: Vector, conflicts: Conflicts, position: int, span: int
    ) -> tuple[Vector, Links] | None:
        """A run of the thread, or else its one move. None if neither is safe."""
        (shape, threads, values), options = vector, conflicts.options
        own, feared = options[position], [0] * len(threads)
        others_move = sum([bool(each.moves) for each in options]) > 1
        if own.cuts:
            return None
        if others_move and not span and len(own.ample) == 1 and not own.fears & conflicts.rivals[position]:
            # Among other threads, cached moves are quicker than a run, which is cached for one guard.
            feared[position] = own.fears
            found = self.followed(vector, position, own.ample[0], conflicts, feared)
            asleep: list[int] = []
        else:
            guard, asleep = conflicts.guard(position)
            waking, move = 0, None
            for other in asleep:
                waking |= options[other].does
                feared[other] = conflicts.feared(other, True) if others_move else 0
            if own.may_run and not own.fears & (guard | waking):
                move = self._states.moves.run(
                    threads[position], shape.companies[position], values, guard | waking, span
                )
                own.may_run = move is not None
            if move is None and (len(own.ample) > 1 or own.fears & guard):
                return None
            move = move or own.ample[0]
            feared[position] = move.fears | own.fears | (STOPS if asleep and others_move else 0)
            found = self._states.vectors.after(vector, position, move), [(position, move)]
        if feared[position] or asleep:
            conflicts.speculate(feared, [position, *asleep])
            self.has_speculated |= others_move
        return found
