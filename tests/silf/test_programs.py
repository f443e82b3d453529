from pathlib import Path

import pytest

import actions
from actions import flavors
from actions.data.text import show_output

EXAMPLES = Path(__file__).parents[2] / "examples" / "silf"

each_engine = pytest.mark.parametrize("engine", ["stepper", "compiled"])

PRINTS = {
    "precedence": ("write 1 + 2 * 3 - 4 - 1; write (1 + 2) * -3", "2 -9"),
    "division rounds toward zero": ("write -7 / 2; write -7 % 2; write 7 / -2; write 7 % -2", "-3 -1 -3 1"),
    "integers are unbounded": ("write 4294967296 * 4294967296", "18446744073709551616"),
    "comparisons": (
        "write 1 < 1; write 1 <= 1; write 2 > 1; write 1 >= 2; write 1 = 1; write 1 != 1",
        "false true true false true false",
    ),
    "a truth-value is no integer": ("write (1 < 2) = 1", "false"),
    "connectives": ("write not 1 = 2 and 1 = 2 or 1 = 1; write not (1 = 1 or 1 = 2)", "true false"),
    "both sides are evaluated": (
        "write say(1) = 0 and say(2) = 0; write 1 = 1 or say(3) = 0",
        "1 2 false 3 true",
    ),
    "arguments from left to right": ("write minus(say(5), say(3))", "5 3 2"),
    "if": (
        "if 1 < 2 then write 1 else write 2 fi; if 2 < 1 then write 3 fi; if 2 < 1 then else write 4 fi",
        "1 4",
    ),
    "while": ("var n; n := 3; while n > 0 do write n; n := n - 1 od", "3 2 1"),
    "for has both bounds": ("for i := 1 to 3 do write i od; for i := 1 to 0 do write i od", "1 2 3"),
    "for reads its bounds once": ("g := 2; for g := g - 1 to say(g) do write g od; write g", "2 1 2 2"),
    "nested loops": ("for i := 1 to 2 do for j := i to 2 do write 10 * i + j od od", "11 12 22"),
    "arrays": ("var a[3]; for i := 0 to 2 do a[i] := i * i od; write a[a[1] + 1]", "4"),
    "a global array": ("row[1] := 7; write second()", "7"),
    "a local hides a global": ("g := 1; var g; g := 2; write global(); write g", "1 2"),
    "a declaration ends with its block": ("g := 1; if 1 = 1 then var g; g := 2 fi; write g", "1"),
    "a variable does not hide a function": ("var say; say := 4; say(say)", "4"),
    "arguments go by value": ("var n; n := 1; spoil(n); write n", "1"),
    "return leaves loops": ("write root(50)", "8"),
    "return ends main": ("write 1; return 0; write 2", "1"),
    "mutual recursion": ("write even(10); write even(7)", "true false"),
    "each call has its own locals": ("countdown(2)", "0 1 2"),
    "read": ("write read - read", "-11"),
    "comments and a last semicolon": ("/* one */ write 1; // two\n", "1"),
    "names that start with keywords": ("var done; var fin; done := 1; fin := done; write fin", "1"),
}

FAILS = {
    "var x; write x": ("x has no value yet", "x"),
    "write row[1]": ("row[1] has no value yet", "row[1]"),
    "write row[2]": ("row has no element 2; its length is 2", "row[2]"),
    "row[0 - 1] := 1": ("row has no element -1", "row[0 - 1]"),
    "y := 1": ("y is not declared as a variable", "y"),
    "write row": ("row is not declared as a variable", "row"),
    "g[0] := 1": ("g is not declared as an array", "g[0]"),
    "var hidden; hidden := 1; peek()": ("hidden is not declared", "hidden"),
    "write 1 / 0": ("cannot compute 1 / 0", "1 / 0"),
    "write 1 % 0": ("cannot compute 1 % 0", "1 % 0"),
    "write 1 + (1 < 2)": ("cannot compute 1 + true", "1 + (1 < 2)"),
    "if 1 then write 1 fi": ("1 is not a truth-value", "1"),
    "for i := 1 < 2 to 3 do od": ("true is not an integer", "1 < 2"),
    "write spoil(1)": ("spoil(1) returned no value", "spoil(1)"),
    "say(1, 2)": ("there is no function say that takes 2", "say(1, 2)"),
    "write read + read + read": ("read wants an integer, not ten", "read"),
    "var a[99999999999]": ("at most 10,000,000 elements", "var a[99999999999]"),
}

LIBRARY = """
var g; var row[2];
function say(n) begin write n; return n end
function minus(a, b) begin return a - b end
function second() begin return row[1] end
function global() begin return g end
function spoil(n) begin n := 0 end
function peek() begin return hidden end
function root(n) begin for i := 1 to n do while i * i > n do return i od od end
function even(n) begin if n = 0 then return 0 = 0 else return odd(n - 1) fi end
function odd(n) begin if n = 0 then return 0 = 1 fi; return even(n - 1) end
function countdown(n) begin var mine[1]; mine[0] := n; if n > 0 then countdown(n - 1) fi; write mine[0] end
"""


@pytest.fixture(scope="module")
def silf():
    return actions.language("silf")


def perform(silf, body, **options):
    program = silf.translate(f"{LIBRARY} function main() begin {body} end")
    return actions.perform(program, inputs=[-4, 7, "ten"], **options)


def lines(outcome):
    return "".join(map(show_output, outcome.output)).splitlines()


@each_engine
@pytest.mark.parametrize("body, printed", PRINTS.values(), ids=PRINTS)
def test_what_a_program_prints(silf, engine, body, printed):
    outcome = perform(silf, body, engine=engine)
    assert (outcome.status, lines(outcome)) == ("completed", printed.split())


@each_engine
@pytest.mark.parametrize("body", FAILS)
def test_an_error_says_what_and_where(silf, engine, body):
    reason, phrase = FAILS[body]
    outcome = perform(silf, body, engine=engine)
    assert (outcome.status, outcome.position.text) == ("failed", phrase)
    assert reason in outcome.reason


def test_the_flavor_makes_no_difference(silf):
    for seed, (body, printed) in enumerate(PRINTS.values()):
        assert lines(perform(silf, body, flavor=flavors.random(seed))) == printed.split()
    for seed, (body, (reason, _)) in enumerate(FAILS.items()):
        assert reason in perform(silf, body, flavor=flavors.random(seed)).reason


@each_engine
def test_reading_past_the_input_waits_there(silf, engine):
    outcome = actions.perform(
        silf.translate("function main() begin write read end"), inputs=[], engine=engine
    )
    assert (outcome.status, outcome.position.text) == ("stuck", "read")


def test_a_program_needs_main(silf):
    assert "there is no function main" in actions.perform(silf.translate("var x;")).reason


def test_a_syntax_error_has_its_position(silf):
    with pytest.raises(actions.InputError, match=r"2:9: expected .* but found `=`"):
        silf.translate("function main() begin\n  var x = 1\nend")


@pytest.mark.parametrize(
    "name, stdin, printed",
    [
        ("sieve", "", "2 3 5 7 11 13 17 19 23 29 31 37 41 43 47"),
        ("hanoi", "3", "13 12 32 13 21 23 13"),
        ("permutations", "", "123 132 213 231 312 321"),
        ("binary", "0 5 10 -1", "0 101 1010"),
    ],
)
def test_the_examples(cli, name, stdin, printed):
    finished = cli("run", EXAMPLES / f"{name}.silf", stdin=stdin)
    assert (finished.code, finished.out.split()) == (0, printed.split())


def test_its_translation_runs_as_the_program_does(cli):
    translation = cli("translate", EXAMPLES / "permutations.silf").out
    assert cli("run", "-e", translation).out == cli("run", EXAMPLES / "permutations.silf").out


def test_a_program_has_one_outcome(cli):
    found = cli("explore", EXAMPLES / "hanoi.silf", "--json", stdin="2").json
    assert [outcome["output"][::2] for outcome in found["outcomes"]] == [[12, 13, 23]]
