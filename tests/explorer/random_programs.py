"""Seeded random programs, each kind aimed at one reduction."""

from dataclasses import replace
from random import Random

from actions.api import prepare
from tests.explorer.random_races import Racers, machine, random_program

CELLS = " and then ".join(f"(allocate a cell then store {n} in it)" for n in (0, 1, 0))


def say(yielder):
    return f"send a message [to user-agent] [containing {yielder}]"


class Maker:
    def __init__(self, seed):
        self.random = Random(seed)

    def pick(self, *makers):
        maker = self.random.choice(makers)
        return maker() if callable(maker) else maker

    def joined(self, combinator, maker, *counts):
        return f"({f' {combinator} '.join(maker() for _ in range(self.random.choice(counts)))})"

    def stored(self):
        return f"the integer stored in {self.cell()}"

    def cell(self):
        return self.pick("cell0", "cell1", "cell2")

    def statement(self):
        return self.pick(
            lambda: f"store {self.pick('0', '1', '2')} in {self.cell()}",
            lambda: (
                f"(give {self.stored()} then store integer-remainder(successor of it, 3) in {self.cell()})"
            ),
            lambda: f"(patiently check ({self.stored()} is {self.pick('0', '1')}))",
            lambda: (
                f"(check ({self.stored()} is 0) or (check not ({self.stored()}"
                f" is 0) and then {self.statement()}))"
            ),
            lambda: (
                f"((give {self.stored()} and give {self.stored()}) then store max of them in {self.cell()})"
            ),
        )

    def program(self):
        return prepare(f"{CELLS} and then {self.text()}", machine=machine())


class Loops(Maker):
    """Threads that spin, wait and go round for ever: for divergence and fairness."""

    def thread(self):
        test = f"({self.stored()} is {self.pick('0', '1')})"
        return self.pick(
            self.statement,
            lambda: self.joined("and then", self.statement, 2),
            lambda: f"unfolding (give {test} then (check it or (check not it and then unfold)))",
            lambda: f"unfolding (check {test} or (commit and then {self.statement()} and then unfold))",
            lambda: f"unfolding ({self.statement()} and then unfold)",
            lambda: f"unfolding (({self.statement()} and {self.statement()}) and then unfold)",
            lambda: f"spawn {self.thread()}",
            lambda: f"(({self.thread()} and {self.pick('fail', 'escape')}) trap {self.statement()})",
            "diverge",
        )

    def text(self):
        return self.joined("and", self.thread, 2, 2, 3)


class Twins(Maker):
    """Threads that are alike, and sometimes give, bind or fail after all."""

    def text(self):
        last = self.pick(*["complete"] * 5, f"give {self.stored()}", f"check ({self.stored()} is 0)", say(1))
        worker = f"({self.joined('and then', self.statement, 1, 1, 2)} and then {last})"
        counted = (
            "(check (it is 0) or (check (it is greater than 0) and"
            " then {} and then ({} and (give predecessor of it then"
            " unfold))))"
        )
        return self.pick(
            f"({worker} and {worker} and {worker})",
            f"(({worker} and {self.statement()}) moreover ({worker} and then complete))",
            f"(give 3 then unfolding {counted.format(self.pick('commit', 'complete'), worker)})",
            f"(spawn {worker} and then spawn {worker} and then {self.statement()})",
            f"(unfolding ({worker} then unfold) and unfolding ({worker} then unfold))",
        ) + self.pick("", f" and then {say(self.stored())}")


class Allocators(Maker):
    """Races to allocate, in an action, whose outcome shows the numbers."""

    def cell(self):
        return self.pick("cell0", "cell1", "cell1", "cell3", "cell4")

    def text(self):
        def step():
            new = self.pick("allocate a cell", "allocate a cell", "(allocate 2 cells then give head of it)")
            return self.pick(f"({new} then store {self.pick(1, 2)} in it)", new, self.statement)

        start = self.pick("complete", "complete", "(allocate 28 cells then complete)")
        return f"{start} and then {self.joined('and', lambda: self.joined('and then', step, 1, 2), 2, 2, 3)}"


class Choosers(Maker):
    """An indivisible choice that goes on reading after its last ending."""

    def text(self):
        test = f"check (the integer stored in it is {self.pick('0', '1')})"
        then = self.pick("regive", "store 2 in it", "(store 1 in it and then regive)")
        chooser = (
            f"{self.pick('patiently', 'indivisibly')} (choose (cell0"
            f" | cell1 | cell2) then ({test} and then {then}))"
        )
        parts = [
            chooser,
            *[self.pick(chooser, self.statement, self.statement) for _ in range(self.pick(1, 2))],
        ]
        self.random.shuffle(parts)
        return f"({' and '.join(parts)})"


class Letters(Maker):
    """Equal messages, which are kept, passed on and compared."""

    def send(self, receiver="performing-agent"):
        return f"send a message [to {receiver}] [containing {self.pick('1', '1', '2')}]"

    def get(self):
        return self.pick(
            *["receive a message"] * 3,
            "receive a message [containing 1]",
            "(receive a message then (store it in cell0 and then regive))",
            "give the message stored in cell0",
            "(receive a message then (send a message [to performing-agent] [containing it] and then regive))",
            "(receive a message then give (if contents of it is in a message then contents of it else it))",
        )

    def text(self):
        body = self.joined("and", lambda: self.send("contracting-agent"), 1, 2)
        other = f"offer a contract [containing abstraction of {body}]"
        sends = self.joined(
            self.pick("and", "and then"), lambda: self.pick(self.send, self.send, other), 2, 2, 3
        )
        two = f"({self.get()} {self.pick('and', 'and then', 'and then')} {self.get()})"
        mixed = self.pick(
            "regive",
            "(give (first of them, first of them) or regive)",
            "(regive and then (choose (1 | 2) then complete))",
        )
        compared = self.pick(
            "give (the given message#1 is the given message#2)",
            "give count elements of set of them",
            "give (first of them is in set of rest of them)",
            (
                "((give first of them and (store 1 in cell1 and then"
                " give rest of them)) then give (first of them is rest"
                " of them))"
            ),
        )
        return (
            f"({sends} {self.pick('and', 'and then')} ({two} then {mixed}"
            f" then {compared})) and then store 0 in cell0"
        )


class Agents(Maker):
    """Servers and clients, some of which go on for ever."""

    def step(self, peer):
        return self.pick(
            lambda: f"send a message [to {peer}] [containing {self.pick('1', '2')}]",
            lambda: f"send a message [to {peer}] [containing {self.pick('1', '2')}]",
            lambda: f"(receive a message [containing an integer] then {say('contents of it')})",
            lambda: f"(receive a message [containing {self.pick('1', '2')}] then complete)",
            lambda: say('"x"'),
        )

    def agent(self):
        echo = (
            "unfolding (receive a message then send a message [to"
            " sender of it] [containing contents of it] then unfold)"
        )
        body = self.pick(
            echo,
            *[lambda: self.joined(self.pick("and", "and then"), lambda: self.step("contracting-agent"), 1, 2)]
            * 2,
        )
        return (
            "(subordinate an agent then (send a message [to it] [containing"
            f" abstraction of {body}] and then regive))"
        )

    def text(self):
        rally = (
            "unfolding (send a message [to the given agent#1] [containing"
            " 1] and then (receive a message [from the given agent#1]"
            " then complete) and then unfold)"
        )
        own = self.joined(
            self.pick("and", "and then"), lambda: self.step(f"the given agent#{self.pick(1, 2)}"), 2, 3
        )
        return f"(({self.agent()} and then {self.agent()}) then {self.pick(own, own, own, rally)})"


class Heaps(Maker):
    """A program of a language, whose storage is hidden: cells are allocated in races, linked and dropped."""

    def cell(self):
        named = f'the cell bound to "{self.pick("a", "b")}"'
        return self.pick(named, named, named, 'the cell stored in the cell bound to "p"')

    def declaration(self, token):
        variable = (
            f"(allocate a cell then (store {self.pick('0', '1')} in"
            f" it {self.pick('and', 'and then')} {self.pick('', '', 'indirectly ')}bind"
            f' "{token}" to it))'
        )
        return self.pick(variable, variable, variable, f'bind "{token}" to {self.cell()}')

    def command(self, depth):
        def inner():
            return self.command(depth - 1)

        def block():
            declarations = self.pick(
                self.declaration("a"), f"({self.declaration('a')} and {self.declaration('b')})"
            )
            return f"(furthermore {declarations} hence {inner()})"

        simple = [
            self.statement,
            self.statement,
            lambda: say(self.stored()),
            lambda: f'store {self.cell()} in the cell bound to "p"',
            lambda: say(f"({self.cell()} is {self.cell()})"),
        ]
        compound = [
            *[block] * 4,
            *[lambda: f"({inner()} and {inner()})", lambda: f"({inner()} and then {inner()})"] * 3,
            lambda: f"(({inner()} and escape) trap {inner()})",
            lambda: (
                f"(({inner()} and ({inner()} and then {self.pick('escape', 'fail', 'diverge')}))"
                " trap complete)"
            ),
            lambda: f"enact closure abstraction of {inner()}",
            lambda: f"indivisibly {inner()}",
            lambda: self.pick(say(self.cell()), f"give {self.cell()}", "complete", "complete"),
        ]
        return self.pick(*simple, *(compound * 2 if depth else []))

    def program(self):
        start = " and then ".join(
            f'(allocate a cell then (store 0 in it and then bind "{token}" to it))' for token in "ab"
        )
        pointer = 'allocate a cell then (store the cell bound to "a" in it and then bind "p" to it)'
        last = " and then ".join(say(self.stored()) for _ in range(2))
        text = f"(({start}) before ({pointer})) hence ({self.command(3)} and then {last})"
        return replace(prepare(text, machine=machine()), language="hidden")


class Supervisors(Maker):
    """Launched threads, of which one may stop the rest, and a main one that looks at what they left."""

    def thread(self):
        def step():
            return self.pick(
                self.statement, self.statement, "lock", "unlock", say(1), "stop the others", "tick"
            )

        return f"spawn {self.joined('and then', step, 1, 2, 2)}"

    def program(self):
        last = self.pick("await quiet", "await quiet", self.statement, "lock")
        look = self.pick("complete", "give the time", lambda: f"give {self.stored()}")
        stopper = f"spawn ({self.pick('complete', self.statement)} and then stop the others)"
        text = (
            f"{self.joined('and then', self.thread, 1, 2)} and then {stopper} and then {last} and then {look}"
        )
        program = prepare(f"{CELLS} and then {text}", machine=machine())
        return replace(program, language=self.pick(None, "hidden"))


class Sequences(Racers):
    """One long thread, whose pairs are met in the middle of a run."""

    def program(self):
        idle = (
            "(give 20 then unfolding (check (it is 0) or (check (it"
            " is greater than 0) and then (give predecessor of it"
            " then unfold))))"
        )
        body = (
            f"{idle} and then (give 1 then {self.action(2)}) and then"
            f" (give 1 then ({self.action(1)} and {self.action(1)}))"
        )
        return prepare(
            f'({CELLS} and then bind "x" to 1 and then bind "y" to 2) hence ({body})', machine=machine()
        )


KINDS = {
    "anything": lambda seed: random_program(seed, depth=1 + seed // 3 % 2),
    **{
        kind.__name__.lower(): lambda seed, kind=kind: kind(seed).program()
        for kind in (Loops, Twins, Allocators, Choosers, Letters, Agents, Heaps, Supervisors, Sequences)
    },
}
