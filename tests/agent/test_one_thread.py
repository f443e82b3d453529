from pathlib import Path

import pytest

import actions
from actions import flavors, limits
from actions.data.text import output_text, show

POWER = r"(mu p. \n. \b. if n <= 0 then quote 1 else quote ((unquote b) * unquote (p (n + -1) b)))"

# A program, and its value; or what it prints, a bar, and its value.
GIVES = {
    "1 + 2 * 3 + -4": "3",
    "-7 / 2 * 2": "-6",
    "100 / 10 / 5 // a comment": "2",
    "not 2 <= 1 and 1 + 1 == 2": "true",
    "1 == true": "false",
    "skip == skip": "true",
    "false and 1 / 0": "false",
    "true and 5": "5",
    "if 1 <= 1 then 2 else 1 / 0": "2",
    "1 + if false then 1 else 2 + 3": "6",
    "if true then print 1 else print 2; print 3": "13|skip",
    r"(\x. \y. x) 1 2": "1",
    r"(\x. (\f. (\x. f 0) 2) (\y. x)) 1": "1",
    r"(\x. \y. x) y 2 == y": "true",
    r"(\f. f 2 * 3) \x. x + 1": "9",
    r"(print 1; \x. x) (print 2; 3)": "12|3",
    r"(\reader. \mean. reader + mean) 1 2": "3",
    r"(mu f. \n. if n <= 1 then 1 else n * f (n + -1)) 20": "2432902008176640000",
    r"(\n. mu again. if *n <= 2 then (print *n; *n := *n + 1; again) else 9) (ref 0)": "012|9",
    r"1 + callcc \k. 10 + k 5": "6",
    r"callcc (\k. 1) + 2": "3",
    r"(callcc \k. k) (\x. 7)": "7",
    r"(\n. (\k. print *n; *n := *n + 1; if *n <= 2 then k k else 0) (callcc \k. k)) (ref 0)": "012|0",
    r"callcc (\out. while true do (print 1; out 2))": "1|2",
    "print 1; 2 + halt 3; print 4": "1|3",
    r"(\x. \y. *x := *y + 1; *x * *y) (ref 0) (ref 5)": "30",
    r"(\p. **p := 2; **p) (ref ref 1)": "2",
    r"(\x. (*x) := 2) (ref 1)": "skip",
    "ref 7; ref 8; *1": "8",
    r"(\i. while *i <= 3 do (print *i; *i := *i + 1)) (ref 1)": "123|skip",
    "print read + read; read": "3|-5",
    r"print true; print skip; print \x. x": "trueskip<function>|skip",
    "acquire 1; acquire 1; release 1; release 1; me + parent": "-1",
    "send 4 to me; receiveFrom 0": "4",
    "send 4 to parent; barrier; broadcast 5; receive": "5",
    "quote print 1; 2": "2",
    "eval quote 1 + 2": "3",
    r"(\c. eval c; eval c) (quote print 1)": "11|skip",
    "quote (unquote (print 1; quote 0) + unquote (print 2; quote 0)); 3": "12|3",
    r"(\n. (\c. *n := 5; eval c) (quote *n + unquote lift *n)) (ref 1)": "6",
    r"(eval lift \x. x + 1) 2": "3",
    r"(\x. (\c. (\x. eval c) 2) (quote x)) 1": "1",
    r"(\x. (\c. (eval quote \x. unquote c) 2) (quote x)) 1": "1",
    r"(eval quote \x. unquote quote x + 1) 2": "3",
    rf"(\f. f 2 + f 3) (eval quote \x. unquote {POWER} 3 (quote x))": "35",
    r"(eval quote \x. unquote (\c. quote \x. unquote c) (quote x)) 1 2": "1",
    r"(eval (mu g. \n. \c. if n <= 0 then c else quote \y. unquote g (n + -1) (quote 10 * unquote c + y))"
    r" 3 (quote 0)) 1 2 3": "123",
    r"(eval quote mu f. \n. if n <= 0 then 0 else n + (unquote quote f) (n + -1)) 4": "10",
    r"(eval quote \x. unquote lift x) 4": "4",
    r"eval (eval quote \x. unquote lift quote x + 1) 4": "5",
    r"(\c. print 1; eval c) (eval quote quote unquote (print 2; quote 3))": "21|3",
    r"(\c. print 1; eval eval c) (quote quote unquote unquote (print 2; quote quote 3))": "21|3",
    r"(eval eval quote quote \x. unquote unquote quote quote x) 5": "5",
    "quote unquote 1": "1",
    "print eval (quote (quote (unquote (unquote (lift 4)))))": "4|skip",
    r"(eval quote \x. quote unquote x) 6": "6",
    r"(eval (quote (\x. unquote (lift (\z. x))))) 5 0": "5",
    r"(eval quote \x. unquote lift \a. \b. a + b * x) 5 1 2": "11",
    r"(eval quote \x. unquote lift ((\v. \z. v + z) x)) 5 1": "6",
    r"(eval quote \x. unquote lift ((\g. \z. g (g z)) \w. w * x)) 5 1": "25",
    r"(eval quote \x. unquote lift (mu f. \n. if n <= 0 then x else 1 + f (n + -1))) 5 3": "8",
    r"(\r. (eval quote \x. unquote lift (mu a. if *r then (*r := false; \z. a) else x + 1)) 5 0)"
    " (ref true)": "6",
    r"(\make. (\f. \g. f 0 + g 0) (make 1) (make 20)) (eval quote \x. unquote lift \z. x)": "21",
    r"(eval quote mu f. \n. if n <= 0 then 7 else (unquote lift \m. f m) (n + -1)) 3": "7",
    r"(eval quote \x. unquote lift \z. spawn send x to me; receive) 5 0": "5",
    r"print (eval quote \x. unquote lift \z. x) 5": "<function>|skip",
    r"(\r. (\f. f (*r) == *r) (eval quote \x. unquote (*r := x; quote x))) (ref 0)": "true",
}

FAILS = {
    "1 +\n 2 / 0": ("division by zero", "2 / 0"),
    "1 + true": ("true is not an integer", "true"),
    "1 + nope": ("the unbound variable nope is not an integer", "nope"),
    "print nope": ("the unbound variable nope", "print nope"),
    "if 1 then 2 else 3": ("1 is not a truth-value", "1"),
    r"while \x. x do 1": ("<function> is not a truth-value", r"\x. x"),
    "3 (4)": ("3 is not a function", "3 (4)"),
    r"(\x. x / 0) 1": ("division by zero", "x / 0"),
    "*5": ("5 is not a location", "*5"),
    "*-1 := 1": ("-1 is not a location", "*-1 := 1"),
    "*99999999999999999999": ("is not a location", "*99999999999999999999"),
    "x := 1": ("must start with *", "x := 1"),
    "release 1": ("does not hold the lock 1", "release 1"),
    "send 1 to 99999999999": ("no agent can have the number", "send 1 to 99999999999"),
    "eval 1": ("1 is not code", "1"),
    "quote 2 + unquote 1": ("1 is not code", "1"),
    "unquote quote 1": ("this unquote is in no quote", "unquote quote 1"),
    r"quote \x. unquote lift x + 1": ("the unbound variable x", "x"),
    "read; read; read; read": ("read wants an integer, not six", "read"),
}


def perform(agent, program, **options):
    return actions.perform(agent.translate(program), inputs=[1, 2, -5, "six"], **options)


def result(outcome):
    assert outcome.status == "completed", outcome
    return "|".join(filter(None, [output_text(outcome.output), show(*outcome.transients)]))


@pytest.mark.parametrize("program", GIVES)
def test_what_a_program_gives(agent, program):
    assert result(perform(agent, program)) == GIVES[program]
    assert result(perform(agent, program, flavor=flavors.random(1))) == GIVES[program]


@pytest.mark.parametrize("program", FAILS)
def test_an_error_says_what_and_where(agent, program):
    reason, phrase = FAILS[program]
    for flavor in flavors.standard, flavors.random(1):
        outcome = perform(agent, program, flavor=flavor)
        assert (outcome.status, outcome.position.text) == ("failed", phrase)
        assert reason in outcome.reason


def test_a_syntax_error_has_its_position(agent):
    with pytest.raises(actions.InputError, match=r"2:3: expected .* but found `-`"):
        agent.translate("print\n2 - 1")


def test_a_last_call_does_not_grow(cli):
    assert cli("explore", "--language", "agent", "-e", r"(mu f. \x. f x) 1", "--json").json["diverges"]


def test_features_can_be_taken_on_their_own(tmp_path):
    modules = Path(actions.language("agent").root).parent
    (tmp_path / "small.asd").write_text(
        f'needs: "{modules}/arithmetic.asd", "{modules}/callcc.asd" .\n'
        "run _ :: Program -> action .\n"
        "run [[ E:Expression ]] = evaluate E .\n"
    )
    small = actions.language(tmp_path / "small.asd")
    assert actions.perform(small.translate(r"1 + callcc \k. 10 * k 2")).transients == (3,)


@pytest.mark.parametrize("engine", ["auto", "stepper"])
def test_endless_recursion_ends_at_the_limit(agent, monkeypatch, engine):
    monkeypatch.setattr(limits, "CALL_DEPTH", 20_000)
    monkeypatch.setattr(limits, "PENDING_COMBINATORS", 200)
    outcome = perform(agent, r"(mu f. \n. 1 + f (n + 1)) 0", engine=engine)
    assert outcome.status == "limit" and "recursion went deeper" in outcome.reason
