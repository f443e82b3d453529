from pathlib import Path

import pytest

import actions

LOX = Path(__file__).parents[2] / "examples" / "lox"
PROGRAMS = Path(__file__).with_name("programs")
MANY = ", ".join(f"p{n}" for n in range(255))

# Each is wrong at the `^`.
FAILURES = {
    'print ^-"a";': "Operand must be a number.",
    'print ^1 + "a";': "Operands must be two numbers or two strings.",
    "print ^true + true;": "Operands must be two numbers or two strings.",
    'print ^"a" < "b";': "Operands must be numbers.",
    "print 1 + ^nil * 2;": "Operands must be numbers.",
    "print ^ghost;": "Undefined variable 'ghost'.",
    "^early = 1; var early;": "Undefined variable 'early'.",
    "var a = ^a;": "Undefined variable 'a'.",
    "{ fun f() { ^g(); } fun g() {} f(); }": "Undefined variable 'g'.",
    '^"f"();': "Can only call functions and classes.",
    "class A {} ^A()();": "Can only call functions and classes.",
    "class A {} var a = A(); a.f = 1; ^a.f();": "Can only call functions and classes.",
    "fun f(a) {} ^f();": "Expected 1 arguments but got 0.",
    "^clock(1);": "Expected 0 arguments but got 1.",
    "class A {} ^A(1, 2);": "Expected 0 arguments but got 2.",
    "class A { init(a) {} } ^A();": "Expected 1 arguments but got 0.",
    "class A { m() {} } ^A().m(1);": "Expected 0 arguments but got 1.",
    "class A {} print ^A.x;": "Only instances have properties.",
    "^nil.m();": "Only instances have properties.",
    "^true.x = ghost;": "Only instances have fields.",
    "class A {} print A().^x;": "Undefined property 'x'.",
    "class A {} A().^m(ghost);": "Undefined property 'm'.",
    "class A {} class B < A { m() { super.^m(); } } B().m();": "Undefined property 'm'.",
    "fun f() {} class A < ^f {}": "Superclass must be a class.",
}

REFUSALS = {
    "var ^nil = 1;": "name",
    "print^;": "expression",
    "print 1.^;": "name",
    "print 1 ^| 2;": "",
    'print ^"open;': "",
    "(a) ^= 1;": "",
    "a + b ^= 1;": "",
    "while (true) ^var a;": "",
    "fun f(a, ^) {}": "",
    "class A < ^(B) {}": "",
    "{ var a; fun ^a() {} }": "already",
    "{ class A {} var ^A; }": "already",
    "fun f(a, ^a) {}": "already",
    "fun f(a) { var ^a; }": "already",
    "var a; { var a = 1 + ^a; }": "own initializer",
    "for (var i = ^i; false;) {}": "own initializer",
    "{ ^return; }": "function",
    "class A { init() { ^return nil; } }": "initializer",
    "fun f() { print ^this; }": "class",
    "class A {} print ^super.m;": "superclass",
    "class A < Z { m() { class B { m() { ^super.m(); } } } }": "superclass",
    "{ class A < ^A {} }": "itself",
    f"fun f({MANY}, ^last) {{}}": "255 parameters",
    f"class A {{ m({MANY}, ^last) {{}} }}": "255 parameters",
    f"f({MANY}, ^last);": "255 arguments",
    f"a.m({MANY}, ^last);": "255 arguments",
}


@pytest.fixture(scope="module")
def lox():
    return actions.language(LOX)


def test_the_programs_print_what_they_expect_and_cover_every_equation(cli, tmp_path):
    for kind, table in ("failure", FAILURES), ("refusal", REFUSALS):
        for number, (program, message) in enumerate(table.items()):
            text = f"{program.replace('^', '')} // expect {kind}: {message}\n"
            (tmp_path / f"{kind}{number}.lox").write_text(text)
    done = cli(
        "test", "--language", LOX, PROGRAMS, tmp_path, "--engine", "both", "--coverage", "-j1", "--json"
    )
    assert done.code == 0, done.out
    assert done.json["uncovered"] == []


@pytest.mark.parametrize("program", FAILURES)
def test_a_run_time_error_is_at_its_phrase(lox, program):
    outcome = actions.perform(lox.translate(program.replace("^", "")), engine="stepper")
    assert (outcome.reason, outcome.position.start) == (FAILURES[program], program.index("^"))


@pytest.mark.parametrize("program", REFUSALS, ids=lambda program: program[:40])
def test_what_is_refused_before_it_runs(lox, program):
    with pytest.raises(actions.InputError) as refusal:
        lox.translate(program.replace("^", ""))
    assert refusal.value.span.start == program.index("^")
    assert REFUSALS[program] in refusal.value.message


def test_a_function_takes_as_many_as_255_arguments(lox):
    arguments = ", ".join(map(str, range(255)))
    program = lox.translate(f"fun f({MANY}) {{ print p254 - p1; }} f({arguments});")
    assert list(actions.perform(program).output) == ["253\n"]


def test_a_search_reads_the_same_clock_every_time(lox):
    program = lox.translate("var start = clock(); print clock() - start;")
    assert [list(outcome.output) for outcome in actions.explore(program).outcomes] == [["0.001\n"]]
