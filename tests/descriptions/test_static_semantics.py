import re

import pytest

import actions

TYPED = r"""
grammar:
  program: statement*
  statement: "let" NAME "=" expression | "say" expression | "{" statement* "}" | "fun" "(" NAME* ")"
  ?expression: atom | expression "+" atom
  ?atom: NAME | NUMERAL | "yes"
  NAME: /[a-z]+/
  NUMERAL: /[0-9]+/
  %ignore /\s+/
reserved: keywords .

run _ :: Program -> action .
run P = send a message [to user-agent] [containing "ran"] .
"""

SCOPES = """
static semantics: resolve .
resolve _ :: Phrase* -> action .
resolve [[ "let" I:Name "=" E:Expression ]] = resolve E and then bind the token of I to true .
resolve [[ "{" Ss:Statement* "}" ]] = resolve Ss hence complete .
resolve [[ "fun" "(" Is:Name* ")" ]] =
  check (count of the tokens of Is is count of elements of set of the tokens of Is)
  or refuse Is because "a parameter stands twice" .
resolve I:Name = check the truth-value bound to the token of I or warn because (I, " is not bound") .
"""

TYPES = """
static semantics: type-check .
individuals Whole, Truth .
constructor mismatch of (wanted: datum, found: datum) .
type-check _ :: Phrase* -> action .
type-check [[ "let" I:Name "=" E:Expression ]] = type E then bind the token of I to it .
type-check [[ "say" E:Expression ]] = type E then complete .
type _ :: Expression -> action .
type N:Numeral = give Whole .
type "yes" = give Truth .
type I:Name = give the datum bound to the token of I .
type [[ E1:Expression "+" E2:Atom ]] = demand Whole from E1 and demand Whole from E2 then give Whole .
demand _ from _ :: datum, Expression -> action .
demand T from E = type E then (check (it is T) or fail because the complaint of mismatch of (T, it)) .
the complaint of _ :: mismatch -> data .
the complaint of mismatch of (Whole, F) = ("a number is wanted, not ", F) .
"""


def findings(program):
    return [(warning.span.column, warning.message) for warning in program.warnings]


def test_warnings_follow_the_scopes_and_leave_no_steps(load):
    text = "let a = b { let c = a say c + d } say c"
    program = load(TYPED + SCOPES).translate(text)
    assert findings(program) == [(9, "b is not bound"), (31, "d is not bound"), (39, "c is not bound")]
    assert str(program.action) == str(load(TYPED).translate(text).action)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("fun (a b a)", "1:6: a parameter stands twice"),
        ("let t = yes let n = 1 say n + 2 + t", "1:35: a number is wanted, not Truth"),
        ("say 1 + q", r'1:9: "q" is not bound .* \(in the check at .*tiny.asd:\d+:\d+\)'),
    ],
)
def test_a_refusal_is_at_the_phrase(load, text, message):
    with pytest.raises(actions.InputError, match=message):
        load(TYPED + SCOPES + TYPES).translate(text)


@pytest.mark.parametrize("command", [["run"], ["translate"], ["explore"], ["compile"], ["debug"]])
def test_every_command_refuses_and_warns(cli, tmp_path, command):
    (path := tmp_path / "typed.asd").write_text(TYPED + SCOPES)
    refused = cli(*command, "--language", path, "-e", "fun (a a)")
    assert (refused.code, refused.out) == (2, "")
    assert "<text>:1:6: a parameter stands twice" in refused.err
    warned = cli(*command, "--language", path, "-e", "say x")
    assert warned.code == 0
    assert "<text>:1:5: warning: x is not bound" in warned.err


def test_long_and_deep_programs_are_checked(load):
    language = load(TYPED + SCOPES + TYPES)
    assert len(language.translate("let a = 1 " + "let a = a + 1 " * 1_000).warnings) == 0
    with pytest.raises(actions.InputError, match="a number is wanted"):
        language.translate("say yes" + " + 1" * 3_000)


def test_a_yielder_that_never_ends_is_refused(load):
    endless = "up _ :: integer -> integer . up N = if true then up successor N else 0 ."
    with pytest.raises(actions.InputError, match="1:1: yielders nest deeper than the limit"):
        load(TYPED + SCOPES.replace("to true", "to up 1") + endless).translate("let a = 1")


def test_a_grammar_may_grow_beyond_its_static_semantics(load):
    more = 'needs: base .\ngrammar:\n  %extend statement: "twice" statement\n'
    program = load(more, base_asd=TYPED + SCOPES).translate("twice say x")
    assert findings(program) == [(11, "x is not bound")]


@pytest.mark.parametrize(
    "action",
    [
        "(give 1 and give 2) then give sum of them",
        'bind "x" to 1 before bind "y" to successor of the integer bound to "x" hence give current bindings',
        'bind "x" to 1 hence (furthermore bind "x" to 2 hence give the integer bound to "x")',
        "(give 1 then escape) trap give (it, it)",
        "give 0 then unfolding (check (it is 5) and then regive or (give successor of it then unfold))",
        "allocate a cell then (store 1 in it and then give the integer stored in it)",
        "(allocate a cell then fail) or give 1",
        'bind "x" to 1 and bind "x" to 2',
        "give 3 then twice give product(it, it)",
        "give 4 then give the factorial of it",
        "give 2 then count down from it",
        "choose natural [min 7] then indivisibly give successor of it",
    ],
)
def test_an_action_does_before_the_run_what_it_does_in_it(load, action):
    language = load(f"""{TYPED}
        static semantics: test . test _ :: Program -> action .
        test P = ({action}) then warn because list of them .
        twice _ :: action -> action . twice A = A then A .
        the factorial of _ :: natural -> natural .
        the factorial of 0 = 1 . the factorial of N = product(N, the factorial of predecessor of N) .
        count down from _ :: natural -> action .
        count down from 0 = complete . count down from N = give N and count down from predecessor of N .
    """)
    outcome = actions.perform(language.read_action(f"({action}) then give list of them"), engine="stepper")
    if outcome.status == "completed":
        assert findings(language.translate("say 1")) == [(1, repr(outcome.transients[0]))]
    else:
        with pytest.raises(actions.InputError, match="in the check at"):
            language.translate("say 1")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("semantics: resolve", "semantics: resolv", "did you mean `resolve`"),
        ("run P = send", 'run P = warn because "x" and send', "belongs in a static semantics"),
        ("hence complete", "hence receive a message", "no agents and no abstractions"),
        ("refuse Is", "refuse 1", "expected a phrase"),
        ("hence complete", "hence unfold", "has no `unfolding` around it"),
        ("resolve Ss hence", 'resolve [[ "{" Ss "}" ]] hence', "by itself, for the same phrase"),
        ("hence complete", "hence escape", "nothing traps it"),
    ],
)
def test_mistakes_in_a_static_semantics(load, old, new, message):
    with pytest.raises(actions.InputError, match=re.escape(message)) as raised:
        load((TYPED + SCOPES).replace(old, new, 1)).translate("{ say 1 }")
    assert "tiny.asd" in str(raised.value.span)
