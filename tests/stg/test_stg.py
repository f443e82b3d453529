import shutil
import subprocess
import sys
import tomllib
from functools import cache
from pathlib import Path

import pytest

import actions
from actions import flavors
from actions.data.text import show_output
from actions.explorer import explore

ROOT = Path(__file__).parents[2]
CASES = tomllib.loads(Path(__file__).with_name("cases.toml").read_text())
# A shorter recursion shows the same on the stepper, in a fraction of the time.
SHORT = {name: {**case, "program": case["program"].replace("100001", "11")} for name, case in CASES.items()}
EXAMPLES = {
    "laziness": "44",
    "queens": "4",
    "tree": "Measures {237, 4}",
    "quicksort": "".join(f"Cons {{{n}, " for n in (2, 5, 6, 8, 10, 13, 14)) + "Nil {}" + "}" * 7,
    "sieve": "".join(f"Cons {{{n}, " for n in (2, 3, 5, 7, 11, 13, 17, 19, 23, 29)) + "Nil {}" + "}" * 10,
}

each_case = pytest.mark.parametrize("case", SHORT.values(), ids=SHORT)
each_engine = pytest.mark.parametrize("engine", ["stepper", "compiled"])


@cache
def stg():
    return actions.language("stg")


def printed(program, **options):
    outcome = actions.perform(stg().translate(program) if isinstance(program, str) else program, **options)
    assert (outcome.status, outcome.engine) == ("completed", options.get("engine", outcome.engine)), (
        outcome.reason
    )
    return "".join(map(show_output, outcome.output)).removesuffix("\n")


def main(expression):
    return f"main = {{}} \\n {{}} -> {expression}"


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_compiled(case):
    assert printed(case["program"], engine="compiled") == case["prints"]


@each_case
def test_the_standard_and_random_flavors_agree(case):
    for flavor in flavors.standard, *map(flavors.random, range(3)):
        assert printed(case["program"], flavor=flavor, engine="stepper") == case["prints"]


@each_case
def test_there_is_one_outcome(case):
    found = explore(stg().translate(case["program"]))
    assert (len(found.outcomes), found.complete, found.diverges) == (1, True, False)


@each_case
def test_the_translation_runs_as_text(case, cli):
    text = cli("translate", "--language", "stg", "-e", case["program"]).out
    assert cli("run", "-", stdin=text).out == case["prints"] + "\n"


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples(name):
    text = (ROOT / "examples" / "stg" / f"{name}.stg").read_text()
    for engine in (
        ["compiled"] if name == "queens" else ["stepper", "compiled"]
    ):  # which takes seconds to step
        assert printed(text, engine=engine) == EXAMPLES[name]


@each_engine
@pytest.mark.parametrize(
    ("expression", "result"),
    [
        *(
            (f"{op} {{{a}, {b}}}", str(a // b if op == "/" else a % b))
            for op in "/%"
            for a in (7, -7, 6)
            for b in (2, -2)
        ),
        ("/ {1, 0.4}", "2.5"),
        (
            "case >= {2, 2} of a -> case /= {1, 'a'} of b -> case > {'b', 'a'} of c -> T {a, b, c}",
            "T {1, 1, 1}",
        ),
        ("case 'x' of 1 -> A; 'y' -> B; 'x' -> C", "C {}"),
        ("case P {1} of P {} -> A; P {x, y} -> B; P {x} -> x", "1"),
        ("case 1# of n# -> Int# {n#}", "Int# {1}"),
        ("case 'a'# of c# -> case +# {1#, 2#} of x'## -> P {c#, x'##}", "P {'a', 3}"),
        ("let n = \\ -> 1; n# = \\ -> 2; in# = \\of# -> of# in case in# n# of m -> P n m", "P {1, 2}"),
        ("case P 1# 2# of P _ _ -> -3#", "-3"),
        ("case 1 of 1 -> (case 2 of 3 -> A; x -> B); 2 -> C", "B {}"),
        ("case 2 of 1 -> case 2 of 3 -> A; x -> B; 2 -> C", "C {}"),
        ("let f' = {} \\n {x_1} -> x_1; {- a; b = -} g = \\ -> 1; in f' {g} -- ; h =", "1"),
        ("let k = \\x y -> x in let p = \\ => k 1# in P {p, '\\n'}", "P {<function>, '\\n'}"),
    ],
)
def test_expressions(expression, result, engine):
    assert printed(main(expression), engine=engine) == result


@each_engine
@pytest.mark.parametrize(
    ("expression", "column", "reason"),
    [
        ("P {1, y}", 7, "the variable y is not bound"),
        ("case A {} of B {} -> 1", 14, "no alternative matches A"),
        ("case 1 of x -> % {x, 0}", 16, "division by zero"),
        ("letrec x = {x} \\u {} -> + {x, 1} in x", 12, "this thunk needs its own value"),
        ("let a = \\ -> A in * {a, 2}", 19, "expected two numbers, not A and 2"),
        ("let f = \\ -> 1; g = \\ -> 1; f = \\ -> 2 in f", 29, '"f" is bound twice'),
        ("case 1 of f -> f {2}", 19, "1 is applied, but is no function"),
    ],
)
def test_errors_have_a_position_in_the_program_and_an_equation(expression, column, reason, engine):
    outcome = actions.perform(stg().translate(main("\n" + expression)), engine=engine)
    assert (outcome.reason, outcome.position.line, outcome.position.column) == (reason, 2, column)
    assert outcome.to_json()["equation"]["file"].endswith(".asd")


@pytest.mark.parametrize(
    ("program", "warned"),
    [
        (r"main = \ -> main nowhere", ["nowhere is not bound"]),
        (r"f = {} \n {x, y, x} -> g {x}; g = \_ _ -> f", ["x is bound twice"]),
        (r"f = \ -> let a = \ -> a; b = \ => a in letrec c = \ -> c in P a b c", ["a is not bound"] * 2),
        (r"f = \x -> case x of P a a -> + a z; 1 -> a; y -> y", ["a is bound twice", "z is not", "a is not"]),
        (r"f = \x -> case x of y -> case y of default -> P x y w", ["w is not bound"]),
        (r"f = \ -> 1; f = \f -> f", ["f is bound twice"]),
    ],
)
def test_scopes_are_checked_before_the_run(program, warned):
    for warning, words in zip(stg().translate(program).warnings, warned, strict=True):
        assert words in warning.message and warning.span.text == words.split()[0]


def test_sound_programs_get_no_warning():
    examples = [path.read_text() for path in (ROOT / "examples" / "stg").glob("*.stg")]
    for program in [*examples, *(case["program"] for case in CASES.values())]:
        assert stg().translate(program).warnings == ()


def test_a_syntax_error_says_what_was_expected(cli):
    done = cli("run", "--language", "stg", "-e", main("cas A of x -> x"))
    assert (done.code, "<text>:1:24: expected" in done.err, "did you mean `case`" in done.err) == (
        2,
        True,
        True,
    )


@pytest.mark.parametrize(
    ("program", "message"),
    [
        (r"f = \ -> A; Main = \ -> B", "1:13: expected a var or the end, but found `Main`"),
        (r"f = \ -> A; main x = \ -> B", "1:18: expected `=`, but found `x`"),
        (r"f = \ -> A; main", "1:17: expected `=`, but found the end of the text"),
        (r"main = \ -> let a = \ -> A; 5# in a", "1:29: expected a var or `in`, but found `5`"),
        (r"main = \ -> (A; f = \ -> B)", "but found `;`"),
    ],
)
def test_a_mistake_after_a_semicolon_is_not_blamed_on_the_semicolon(cli, program, message):
    assert message in cli("run", "--language", "stg", "-e", program).err


def test_text_from_a_pdf():
    assert printed("ﬁve = {} \\n {} → −5;\u00a0main = {} \\n {} → P {ﬁve, ‘x’, '→'}") == "P {-5, 'x', '→'}"


def test_one_changed_equation_makes_let_strict(tmp_path):
    copy = shutil.copytree(ROOT / "semantics" / "stg", tmp_path / "strict")
    lazy = "elaborate-function L then bind the token of I to it"
    text = (copy / "bindings.asd").read_text()
    assert text.count(lazy) == 1
    (copy / "bindings.asd").write_text(text.replace(lazy, lazy.replace(" then ", " then force then ")))
    program = actions.language(copy).translate((ROOT / "examples" / "stg" / "laziness.stg").read_text())
    assert actions.perform(program).reason == "division by zero"


def test_a_long_list_is_built_summed_and_printed():
    upto = r"upto = {} \n {n} -> case n of 0 -> Nil; k -> case - {k, 1} of m -> case upto m of t -> Cons k t;"
    total = r"total = \xs -> case xs of Nil -> 0; Cons y ys -> case total ys of s -> + y s;"
    assert printed(upto + total + main("case upto 30000 of xs -> total xs")) == "450015000"
    assert printed(upto + main("upto 30000")).endswith("Cons {1, Nil {}" + "}" * 30_000)


def test_many_bindings_load():
    chain = "".join(rf"f{n} = \ -> f{n - 1};" for n in range(1, 1500))
    assert printed(rf"f0 = \ -> 7; {chain} {main('f1499')}", engine="stepper") == "7"


def test_an_infinite_value_streams():
    command = [sys.executable, "-m", "actions", "run", "--language", "stg", "-e", r"main = \ => Cons 1 main"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.read(90_000) == b"Cons {1, " * 10_000
        process.stdout.close()
        assert process.stderr.read() == b""
