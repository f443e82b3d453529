from pathlib import Path

import pytest

import actions
from actions import flavors
from actions.compiler.generation import generate
from actions.data.text import output_text
from actions.explorer import explore

EXAMPLES = Path(__file__).parents[2] / "examples" / "medik"

MACHINES = """
machine Box { vars content, spare; init state Full { entry (content) { this.content = content; } } }
machine Loud { state Unused { entry { print("no"); } } init state Only { entry { print("made "); } } }
machine Bare { init state Empty { } }
machine Stateless { var x; }
machine Tally {
  var total;
  init state Counting {
    var events;
    entry (step) { total = 0; events = 0; var unit = "!"; }
    on Add(n) do { total = total + n * step; events = events + 1; var own = n; print(n); }
    on Report do { print(total); print(events); print(unit); }
    on Reply(caller) do { send caller, Answer, (total); }
    on Leak do { print(own); }
  }
}
"""

# The entry block of the first instance, and all that the program can print.
PRINTS = {
    "print(1 + 2 * 3 - 4 -1); print(10 - (3 - 2));": {"29"},
    "print(-7 / 2); print(1 / 0);": {"-3undef"},
    r'print("a\tb\n"); print(true); print(false); print(undef); /* c */ // d' "\n": {"a\tb\ntruefalseundef"},
    "print(print(1) + 1);": {"12"},
    "var a; vars b, c; print(a); print(c); print(field);": {"undefundefundef"},
    "var a; var b; a = b = 2; print(a + b);": {"4"},
    "var a = 1; var a = a + 1; print(a);": {"2"},
    "print(var a = 3); print(a);": {"33"},
    "{ var a = 1; { } } print(a);": {"1"},
    "field = 1; print(this.field); var field = 2; this.field = 3; print(field); print(this.field);": {"123"},
    "print(preset);": {"7"},
    "var printer = 1; var one = 2; var variable = 3; print(printer + one + variable);": {"6"},
    "new Loud(); print(1); new Bare();": {"made 1"},
    "var a = new Box(1); var b = new Box(a); print(b.content.content); print(b.spare); print(b);": {
        "1undef<Box>"
    },
    "print(new Box(2).content * 3);": {"6"},
    "var t = new Tally(2); send t, Add, (1); send t, Add, (1 + 1); send t, Report;": {"1262!"},
    "var t = new Tally(1); send t, Add, (1); print(2);": {"12", "21"},
    "var t = new Tally(1); send t, Add, (5); print(t.total);": {"05", "50", "55"},
    "var t = new Tally(1); send t, Add, (5); send t, Reply, (this);": {"5=5"},
    "print(send this, Answer, (1));": {"done=1"},
    "var t = new Tally(1); send t, Add, (1); send t, Unknown; send t, Add, (2);": {"1"},
}

FAILS = {
    "print(nope);": ("nope is not declared", "nope"),
    "nope = 1;": ("nope is not declared", "nope"),
    "this.nope = 1;": ("nope is not declared", "nope"),
    "print(new Box(1).nope);": ("<Box> has no field nope", "new Box(1).nope"),
    "var n = 1; print(n.x);": ("1 has no field x", "n.x"),
    "new Box(1).content = 2;": ("only its own fields", "new Box(1).content"),
    "1 = 2;": ("only a variable or a field", "1"),
    'print(1 + "a");': ("a is not an integer", '"a"'),
    "print(1 / 0 + 1);": ("undef is not an integer", "1 / 0"),
    "new Nope();": ("there is no machine called Nope", "new Nope()"),
    "new Box();": ("expected 1 argument(s), but got 0", "content"),
    "new Bare(1);": ("expected 0 argument(s), but got 1", "init state Empty { }"),
    "new Stateless();": ("Stateless has no init state", "machine Stateless { var x; }"),
    "send 1, Add;": ("1 is not an instance", "send 1, Add"),
    "send new Tally(1), Add;": ("expected 1 argument(s), but got 0", "n"),
    "var t = new Tally(1); send t, Add, (1); send t, Leak;": ("own is not declared", "own"),
    "extern echo(1);": ("--extern", "extern echo(1)"),
    "field = this; extern echo(this);": ("holds itself", "extern echo(this)"),
}


def program(medik, entry):
    return medik.translate(
        MACHINES + "init machine Main { var field; var preset = 7; init state Start {"
        f' entry {{ {entry} }} on Answer(n) do {{ print("="); print(n); }} }} }}'
    )


@pytest.mark.parametrize("entry", PRINTS)
def test_all_that_a_program_can_print(medik, entry):
    translated = program(medik, entry)
    found = explore(translated)
    assert found.complete and {outcome.status for outcome in found.outcomes} == {"completed"}
    assert {output_text(outcome.output) for outcome in found.outcomes} == PRINTS[entry]
    for flavor in flavors.standard, flavors.random(1):
        assert output_text(actions.perform(translated, flavor=flavor).output) in PRINTS[entry]


@pytest.mark.parametrize("entry", FAILS)
def test_an_error_says_what_and_where(medik, entry):
    reason, phrase = FAILS[entry]
    for flavor in flavors.standard, flavors.random(1):
        outcome = actions.perform(program(medik, entry), flavor=flavor)
        assert (outcome.status, outcome.position.text) == ("failed", phrase)
        assert reason in outcome.reason


@pytest.mark.parametrize(
    "text, reason",
    [(MACHINES, "no machine is marked init"), (MACHINES * 2, "there are two machines called Box")],
)
def test_a_program_that_cannot_start(medik, text, reason):
    assert actions.perform(medik.translate(text)).reason == reason


@pytest.mark.parametrize(
    "body, printed",
    [
        ("init state S { { entry { print(1); } } }", "1"),
        ("{ { init state S { entry { print(1); } } } { } }", "1"),
        ("init state S { entry { print(1); } { { entry { print(2); } print(3); } { } } }", "2"),
        ("init state S { { entry { print(1); } } entry { print(2); } }", "2"),
        (
            "init state S { entry { send this, A; send this, B; }"
            " { { on A do { print(1); } } on B do { print(2); } } }",
            "12",
        ),
        ("init state S { entry { var state = 1; var on = 2; { state = on; } print(state); } }", "2"),
    ],
)
def test_states_and_their_clauses_may_be_in_blocks(medik, body, printed):
    outcome = actions.perform(medik.translate(f"init machine M {{ {body} }}"))
    assert (outcome.status, output_text(outcome.output), outcome.warnings) == ("completed", printed, ())


@pytest.mark.parametrize("engine", ["stepper", "compiled"])
@pytest.mark.parametrize(
    "entry, held_up",
    [
        ("send this, Wrong; send this, Answer, (1);", [("Main", "Wrong")]),
        ("send new Bare(), One; send new Tally(1), Two, (2);", [("Bare", "One"), ("Tally", "Two")]),
        ("new Bare(); send new Tally(1), Report;", []),
    ],
)
def test_an_event_that_is_never_handled_is_warned_of(medik, entry, held_up, engine):
    outcome = actions.perform(program(medik, entry), engine=engine)
    assert outcome.status == "completed"
    for warning, (machine, event) in zip(outcome.warnings, held_up, strict=True):
        assert machine in warning.reason and f"no handler for the event {event}" in warning.reason


def test_a_syntax_error_has_its_position(medik):
    with pytest.raises(actions.InputError, match=r"2:20: expected .* but found `}`"):
        medik.translate("init machine M { init state S {\n  entry { print(1) } } }")


def test_endless_events_make_finitely_many_states(medik):
    text = """init machine M { init state S {
      entry { send this, Tick, (0); }
      on Tick(n) do { var next; var next = 1 - n; send this, Tick, (next); } } }"""
    found = explore(medik.translate(text), max_states=500)
    assert found.complete and found.diverges


def test_every_command_takes_a_program(cli):
    file = EXAMPLES / "race.medik"
    assert cli("run", "-e", cli("translate", file).out).out == cli("run", file).out == "60"
    assert cli("check", file, 'EF (the output text is "95") and AF completed').code == 0
    assert "completed" in cli("debug", file, stdin="continue\n").out


def test_an_exchange_of_20_000_events(medik):
    """Each level sends ten of the next. An echo answers each of the last, so both queues grow long."""
    levels = "".join(f"on Level{n} do {{ {f'send this, Level{n + 1}; ' * 10} }}" for n in range(3))
    text = f"""
      machine Echo {{ init state S {{
        entry (to) {{ }} on Ping do {{ send to, Pong; }} on Last do {{ send to, End; }} }} }}
      init machine M {{ var pongs = 0; init state S {{
        var echo = new Echo(this);
        entry {{ send this, Level0; send this, Wait0; }} {levels}
        on Level3 do {{ {"send echo, Ping; " * 10} }}
        on Wait0 do {{ send this, Wait1; }} on Wait1 do {{ send this, Wait2; }}
        on Wait2 do {{ send this, Wait3; }} on Wait3 do {{ send echo, Last; }}
        on Pong do {{ pongs = pongs + 1; }} on End do {{ print(pongs); }} }} }}"""
    outcome = actions.perform(medik.translate(text))
    assert (outcome.status, outcome.output, outcome.engine) == ("completed", (10_000,), "compiled")


def test_a_witness_names_instances_and_events(cli):
    told = cli("explore", EXAMPLES / "race.medik").out
    assert "Nurse 14:7" in told and "Reading(95)" in told and "instance of" not in told


def test_the_code_of_a_long_scope_grows_only_as_the_scope_does(medik):
    def size(count):
        statements = "".join(f"var w{n} = new Worker(); send w{n}, Work;" for n in range(count))
        main = f"init machine Main {{ init state Start {{ entry {{ {statements} }} }} }}"
        return len(generate(medik.translate(f"machine Worker {{ init state Idle {{ }} }} {main}")).code)

    assert size(100) < 2.2 * size(50)
