"""Random programs in the textbook Pascal of the benchmarks."""

from pathlib import Path
from random import Random

PASCAL = Path(__file__).parents[2] / "benchmarks" / "workloads" / "pascal" / "pascal.asd"


class _Procedure:
    def __init__(self, random, variables, may_call=()):
        self.random, self.variables, self.may_call = random, variables, may_call
        self.counters = iter(["c1", "c2", "c3"])

    def pick(self, *choices):
        choice = self.random.choice(choices)
        return choice() if callable(choice) else choice

    def variable(self):
        if self.random.random() < 0.7:
            return self.pick(*self.variables)
        return f"a[{self.pick('1', '2', '4', f'{self.pick(*self.variables)} mod 4 + 1')}]"

    def expression(self):
        return self.pick(
            *("0", "3", self.variable, self.variable),
            lambda: f"{self.variable()} + 1",
            lambda: f"({self.variable()} + {self.variable()}) mod 7",
            lambda: f"9 div ({self.variable()} + 1)",
            *[lambda: f"f({self.variable()}, {self.variable()})"] * ("f" in self.may_call),
        )

    def loop(self, depth):
        if (c := next(self.counters, None)) is None:
            return self.statement(0)
        body = self.statements(depth - 1)
        return self.pick(
            f"for k := 1 to {self.pick(0, 2, 3, 11)} do {body} od",
            f"{c} := 0; while {c} < 3 do {body}; {c} := {c} + 1 od",
            f"{c} := 1; while a[{c}] < {self.variable()} and {c} < 4 do {c} := {c} + 1 od; write a[{c}]",
        )

    def statement(self, depth):
        simple = [lambda: f"{self.variable()} := {self.expression()}"] * 3
        simple += [lambda: f"write {self.variable()}"]
        simple += [lambda: f"p({self.variable()}, {self.variable()})"] * 2 * ("p" in self.may_call)
        nested = [lambda: self.loop(depth)] * 4
        nested += [lambda: f"if {self.variable()} < {self.expression()} then {self.statements(depth - 1)} fi"]
        return self.pick(*simple, *nested * (depth > 0))

    def statements(self, depth):
        return "; ".join(self.statement(depth) for _ in range(self.random.randint(1, 3)))


def aliasing_program(seed):
    """Loops and calls change some variables and not others, under more than one name. A few fail."""
    random = Random(seed)

    def body(variables, *may_call, depth=0):
        procedure = _Procedure(random, [*variables, "g"], may_call)
        return procedure.statements(depth) if depth else procedure.statement(0)

    counters = "var c1: integer; var c2: integer; var c3: integer;"
    starts = "; ".join(each for each in ("g := 2", "h := 5", "a[2] := 1") if random.random() < 0.95)
    return f"""program var a: array [4] of integer; var g: integer; var h: integer; {counters}
        procedure p(var x; var y); begin {body("xy")} end;
        function f(x; var y); begin {body("xy")}; return x + y end;
        procedure q(var x; var y); var z: integer; {counters}
        begin z := 1; {body("xyz", "p", "f", depth=2)}; write z end;
    begin
        a[1] := 0; a[3] := 2; a[4] := 6; {starts or "h := 1"};
        {body("h", "p", "f", depth=2)}; q({random.choice(["g, h", "h, h", "a[1], g", "a[3], a[3]"])});
        write g; write h; write a[1]; write a[2]
    end."""


def counting_program(seed):
    random = Random(seed)

    def index():
        return random.choice(["i", "i", "i", "i + 1", "i - 2", "n - i", "3"])

    def statement():
        return random.choice(
            [
                f"s := s + a[{index()}] * a[{index()}]",
                f"s := s + a[{index()}] mod 3",
                f"a[{index()}] := a[{index()}] + s",
                f"if a[{index()}] < s then s := s - i fi",
                f"if i = {random.randrange(40)} then return s fi",
                f"s := s + step; b[{index()}] := i",
                f"if a[{index()}] < 4 then s := s + g(i) fi",
                f"s := 100 div (i - {random.randrange(60)})",
            ]
        )

    body = "; ".join(statement() for _ in range(random.randint(1, 2)))
    low, high = random.choice([0, 1, 3, 3, 3]), random.choice(["5", "20", "n - 3", "n", "40", "limit"])
    loop = random.choice(
        [
            f"for i := {low} to {high} do {body} od",
            f"i := {low}; while i <= {high} do {body}; i := i + 1 od",
            f"i := {low}; while i < {high} do {body}; i := i + step od",
            f"i := {high}; while i > {low} do {body}; i := i - {random.randint(1, 2)} od",
            f"i := 25; while i <> 4 do {body}; i := i - 1 od",
        ]
    )
    maybe = [each for each in ("limit := 22", "step := 2", "s := 1") if random.random() < 0.9]
    return f"""program const n = 30; var a: array [n] of integer; var b: array [n] of integer;
        function g(x); begin return a[x + 7] end;
        function f(known); var s: integer; var i: integer; var limit: integer; var step: integer;
        begin if known then {"; ".join(maybe or ["i := 0"])} fi; {loop}; write s; return s end;
    begin
        for i := 1 to {random.choice([30, 30, 17])} do a[i] := i * 7 mod 5 od;
        write f(a[1] = 2); write a[20]
    end."""
