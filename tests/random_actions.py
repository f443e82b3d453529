"""Seeded random actions over all facets, as text. Most of their primitives succeed."""

from random import Random

COMBINATORS = [
    *(
        "and",
        "and",
        "and then",
        "and then",
        "then",
        "then",
        "or",
        "or",
        "trap",
        "moreover",
        "hence",
        "before",
    ),
    *("thence", "then moreover", "and then moreover", "then before"),
]
TOKENS = ['"x"', '"y"']


def random_action(seed, depth=3, agents=True, loops=True):
    """An action, after a prelude that reserves `cell0` and `cell1` and binds both tokens."""
    body = Generator(seed, agents, loops).action(depth)
    return (
        "((allocate a cell then store 0 in it) and then (allocate a cell then store 1 in it)"
        f' and then bind "x" to 1 and then bind "y" to 2) hence (give 1 then {body})'
    )


class Generator:
    def __init__(self, seed, agents=True, loops=True):
        self.random, self.agents, self.loops = Random(seed), agents, loops

    def pick(self, *makers):
        maker = self.random.choice(makers)
        return maker() if callable(maker) else maker

    def token(self):
        return self.pick(*TOKENS)

    def cell(self):
        return self.pick("cell0", "cell0", "cell1")

    def integer(self, depth=1):
        leaves = [
            *("0", "1", "2", "it", "the given integer#1", "count them"),
            lambda: f"the integer bound to {self.token()}",
            lambda: f"the integer stored in {self.cell()}",
            lambda: f"the integer stored in {self.cell()}",
        ]
        compounds = [
            lambda: f"successor of {self.integer(0)}",
            lambda: (
                f"{self.pick('sum', 'difference', 'integer-quotient')}({self.integer(0)}, {self.integer(0)})"
            ),
            lambda: f"(if {self.truth()} then {self.integer(0)} else {self.integer(0)})",
        ]
        return self.pick(*leaves, *(compounds if depth else []))

    def truth(self):
        def comparison():
            return (
                f"({self.integer(0)} {self.pick('is', 'is less than', 'is greater than')} {self.integer(0)})"
            )

        return self.pick("true", "false", comparison, comparison, lambda: f"not {comparison()}")

    def data(self):
        return self.pick(
            *[self.integer] * 4,
            self.truth,
            '"s"',
            lambda: f"({self.integer()}, {self.integer()})",
            lambda: f"list of ({self.integer()}, {self.truth()})",
        )

    def primitive(self):
        def store():
            return f"store {self.integer()} in {self.cell()}"

        def give():
            return f"give {self.data()}"

        def rare():
            return self.pick(
                *("fail", "escape", "rebind", "allocate a cell", "produce current bindings"),
                lambda: f"unbind {self.token()}",
                lambda: f"unstore {self.cell()}",
                lambda: f"unreserve {self.cell()}",
                lambda: f"indirectly bind {self.token()} to {self.integer()}",
                lambda: f"redirect {self.token()} to {self.integer()}",
                lambda: f"recursively bind {self.token()} to {self.integer()}",
            )

        return self.pick(
            *("complete", "commit", "regive", give, give, give, store, store, store, rare, rare),
            lambda: f"check {self.truth()}",
            lambda: f"bind {self.token()} to {self.integer()}",
            lambda: f"escape with {self.integer()}",
            lambda: f"choose {self.pick('a truth-value', '(1 | 2)', 'an integer [min 0] [max 2]')}",
            *([self.communication] * 3 if self.agents else []),
        )

    def communication(self):
        def send():
            receiver = self.pick("user-agent", "performing-agent", "contracting-agent")
            return f"send a message [to {receiver}] [containing {self.integer()}]"

        return self.pick(
            *[send] * 5,
            "(receive a message then give contents of it)",
            "((receive a message [containing 1] then give contents of it) or complete)",
            "give count items current buffer",
        )

    def action(self, depth):
        if depth <= 0:
            return self.primitive()

        def inner():
            return self.action(depth - 1)

        def combination():
            return f"({inner()} {self.pick(*COMBINATORS)} {inner()})"

        def conditional():
            test = self.truth()
            return f"((check {test} and then {inner()}) or (check not {test} and then {inner()}))"

        def enactment():
            abstraction = f"{self.pick('', 'closure ', 'closure ')}abstraction of ({inner()})"
            return f"enact {self.pick(abstraction, f'application {abstraction} to {self.integer()}')}"

        def countdown():
            again = f"check (it is greater than 0) and then ({inner()} then complete)"
            branches = [f"({again} and then (give predecessor of it then unfold))", "check (it is 0)"]
            self.random.shuffle(branches)
            return f"(give 2 then unfolding ({' or '.join(branches)}))"

        def spin():
            return self.pick(
                "diverge", lambda: f"unfolding (check {self.truth()} or (commit and then unfold))"
            )

        def contract():
            return f"offer a contract [to some agent] [containing closure abstraction of ({inner()})]"

        return self.pick(
            *[combination] * 10,
            *(self.primitive, conditional, enactment),
            lambda: f"{self.pick('indivisibly', 'furthermore', 'patiently')} {inner()}",
            *([lambda: self.pick(countdown, countdown, spin)] if self.loops else []),
            *([contract] if self.agents else []),
        )
