"""A pair whose left operand may wait. While it does, the right one steps, as a strand of its own.

In `receive a message and send ...`, the `send` is not held up. In `receive M1 or receive M2`, whichever
commits first discards the other. Where the left never waits, the two are only called one after the other.
"""

from typing import Any, NamedTuple, NoReturn

from actions.compiler.needs import Need, Unforeseen
from actions.compiler.runtime.closures import Closure
from actions.compiler.runtime.endings import Escape, Failure, caught
from actions.compiler.runtime.turns import Strand, Turns, lose_count
from actions.data.datum import items_of, tuple_of
from actions.data.maps import EMPTY_MAP, Map
from actions.data.structure import Value
from actions.machine.configurations import Completed, Failed, Frame
from actions.syntax.terms import Term


class _Gave(NamedTuple):
    value: Value
    produced: Map


class _Bounced(NamedTuple):
    """The winner of a choice has come to its last call, which is made outside, so that loops do not grow."""

    callee: Closure
    given: Value


_Ending = _Gave | _Bounced | Failure | Escape


class Aborted(BaseException):
    """Unwinds the left operand of a fork."""


class Fork:
    def __init__(self, run: "Forks", action: Term, right: Closure, given: Value) -> None:
        self.run, self.action, self.owner, self.context = run, action, run.strand, run.label.context
        self.is_choice = action.operator.decided_by is not None  # type: ignore[attr-defined]
        self.starts, self.has_left = run.starts(), True
        self.unbegun: tuple[Closure, Value] | None = right, given
        self.right: Strand | None = None  # while it is under way
        self.second: _Ending | None = None
        self.winner: int | None = None  # the side of a choice that has committed
        self.commits = 0  # of the right operand

    def begin_right(self) -> Strand | None:
        if self.unbegun is not None:
            self.right = Strand(self.owner.performer, self.context, self._live, self)
            self.right.doubt = (self.action, 0) if self.is_in_doubt() else None
            self._begun, self.unbegun = self.unbegun, None
        return self.right

    def is_in_doubt(self) -> bool:
        return self.is_choice and self.run.has_turns and self.run.starts() != self.starts

    def _live(self) -> None:
        run, strand = self.run, self.run.strand
        self.second = second = self.perform(*self._begun, side=1)
        self.commits, self.right, strand.is_asleep = run.commits, None, True
        if not isinstance(second, Failure if self.is_choice else _Gave):
            self.abandon_left()
        if not self.has_left:
            run.wake(self.owner)
        run.end_strand()

    def perform(self, closure: Closure, given: Value, side: int) -> _Ending:
        run, starts = self.run, self.run.starts()
        try:
            result = closure.code(closure, given)
            while result is None:
                if self.winner == side:
                    return _Bounced(run.callee, run.given)
                result = run.callee.code(run.callee, run.given)
        except Failure as failure:
            if side and (doubt := run.strand.doubt) and doubt[1] == run.commits and run.starts() != starts:
                lose_count(self.action)
            return caught(failure)
        except Escape as escape:
            return escape
        return _Gave(result, run.take_produced())

    def decide(self, side: int) -> None:
        if self.is_choice and self.winner is None:
            self.winner = side
            (self.abandon_left if side else self.abandon_right)()

    def abandon_left(self) -> None:
        forks = self.owner.forks
        if self.has_left:
            self.has_left = False
            while forks[-1] is not self:
                forks.pop().abandon_right(self.owner)
            self.owner.aborted, self.owner.wait = self, None
            self.run.wake(self.owner)

    def abandon_right(self, heir: Strand | None = None) -> None:
        """Its commits still count, for the choices around."""
        self.unbegun = None
        if self.right is not None:
            self.commits += sum(strand.commits for strand in self.right.in_order())
            self.run.discard(self.right)
            self.right = None
        if heir is not None:
            heir.commits += self.commits

    def abort(self) -> NoReturn:
        self.owner.aborted = None
        raise Aborted(self)

    def both(self, first: _Ending | None) -> _Ending:
        """What the whole becomes. `first` is None if the left operand was abandoned."""
        run = self.run
        if first is not None and (
            self.winner == 0 or not isinstance(first, Failure if self.is_choice else _Gave)
        ):
            self.abandon_right()
            return first
        commits = run.commits
        if self.unbegun is None:
            self._await_right()
        else:
            self._call_right(*self.unbegun, is_last=self.is_choice or first == ((), EMPTY_MAP))
        second = self.second
        assert second is not None
        if (
            isinstance(first, Failure)
            and isinstance(second, Failure)
            and run.commits + self.commits == commits
        ):
            return Failure((None, second.args[0], first.args[0]))
        return self._joined(first, second) if type(first) is _Gave and type(second) is _Gave else second

    def _call_right(self, closure: Closure, given: Value, is_last: bool) -> None:
        strand = self.owner
        outer = strand.doubt
        if self.is_in_doubt():
            strand.doubt = self.action, self.run.commits
        elif is_last:
            self.winner = 1
        self.second, strand.doubt = self.perform(closure, given, 1), outer

    def _await_right(self) -> None:
        """The fork is still among its owner's, so that the right operand has its place in the order."""
        while self.second is None:
            self.run.sleep(None, (), has_stepped=True)

    def _joined(self, first: _Gave, second: _Gave) -> _Ending:
        one, other = [Completed(items_of(value), produced) for value, produced in (first, second)]
        whole: Any = self.action.operator.resume(Frame(self.action, None, (0, one)), other)  # type: ignore[attr-defined]
        return Failure(whole) if type(whole) is Failed else _Gave(tuple_of(whole.transients), whole.bindings)


class Forks(Turns):
    __slots__ = ("callee", "given", "produced")
    callee: Closure  # and `given`: a last call, left for the caller to make
    given: Value
    produced: Map  # by the function that returned last

    def take_produced(self) -> Map:
        produced, self.produced = self.produced, EMPTY_MAP
        return produced

    def fork(self, action: Term, left: Closure, right: Closure, given: Value, also_given: Value) -> Value:
        if Need.FORKS not in self.needs:
            raise Unforeseen(Need.FORKS)
        fork, strand = Fork(self, action, right, also_given), self.strand
        strand.forks.append(fork)
        try:
            first: _Ending | None = fork.perform(left, given, 0)
        except Aborted as aborted:
            if aborted.args[0] is not fork:
                raise
            first, self.label.context = None, fork.context
        fork.has_left = False
        if fork.unbegun is not None:
            strand.forks.pop()
        ending = fork.both(first)
        if strand.forks and strand.forks[-1] is fork:
            strand.forks.pop()
        self.commits += fork.commits
        if isinstance(ending, Exception):
            raise ending
        if isinstance(ending, _Bounced):
            self.callee, self.given = ending
            return None
        self.produced = ending.produced
        return ending.value

    def committed(self) -> None:
        """Follows each commit, in code that has forks."""
        self.commits += 1
        strand, inner = self.strand, None
        while True:
            for fork in strand.forks[: strand.forks.index(inner)] if inner else strand.forks:
                fork.decide(0)
            if (inner := strand.parent) is None:
                break
            inner.decide(1)
            strand = inner.owner
        self.reconsider()

    def reconsider(self) -> None:
        """After a change, a strand that comes earlier may be able to step."""
        strand = self.strand
        if strand.parent is not None and not self.indivisible:
            self.wake_pollers()
            if self.first_awake(strand.performer.root) is not strand:
                self.give_way()
