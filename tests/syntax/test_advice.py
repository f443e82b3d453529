import pytest

import actions
from actions.extend import Facet
from actions.facets import STANDARD

LOOP = "unfolding\n| check (it is 0)\n| or\n| | give 0\nthen unfold"


def complaint(text, **options):
    with pytest.raises(actions.InputError) as caught:
        actions.parse(text, **options)
    return caught.value


@pytest.mark.parametrize(
    ("text", "blamed", "advice"),
    [
        ("give 1 + 2", "+", "`sum(Y1, Y2)`"),
        ("give (1+2)", "+", "`sum(Y1, Y2)`"),
        ("give it + the given integer#2", "+", "`sum(Y1, Y2)`"),
        ("give sum(1, it * (2))", "*", "`product(Y1, Y2)`"),
        ("give 3 - 1", "-", "`difference(Y1, Y2)`"),
        ("give 3 -1", "-1", "`difference(Y1, Y2)`"),
        ("give it-1", "it-1", "`difference(Y1, Y2)`"),
        ("give 6 / 2", "/", "`quotient(Y1, Y2)`"),
        ("give 7 mod 2", "mod", "`integer-remainder(Y1, Y2)`"),
        ('give "a" ++ "b"', "++", "`concatenation(Y1, Y2)`"),
        ("check (it = 2)", "=", "`Y1 is Y2`"),
        ("check it == 2", "==", "`Y1 is Y2`"),
        ("check (it != 2)", "!=", "`not (Y1 is Y2)`"),
        ("check (1 < 2)", "<", "`Y1 is less than Y2`"),
        ("check (1 >= 2)", ">=", "`not (Y1 is less than Y2)`"),
        ("check (1 ≤ 2)", "≤", "`not (Y1 is greater than Y2)`"),
        ("check (true && it)", "&&", "`both(Y1, Y2)`"),
        ("check (true || it)", "||", "`either(Y1, Y2)`"),
        ("check !it", "!", "`not Y`"),
        ("check (it is 1 and true)", "and", "`both(Y1, Y2)`"),
        ("check it is 1 or it is 2", "it", "`either(Y1, Y2)`"),
        ("give 1 -> give it", "->", "`A1 then A2`"),
        ("give 1 → give it", "→", "`A1 then A2`"),
        ("give 1; give 2", ";", "`A1 and then A2`"),
        ("give [1, 2]", "[", "`list of (1, 2)`"),
        ("give 1 then { give 2 }", "{", "parentheses or bars"),
        ("// two\ngive 2", "/", "a comment starts with `--`"),
        ("give 1\n# two\nthen give 2", "#", "a comment starts with `--`"),
        ("x := 1", "x", "`store Y in the cell bound to"),
        ("if true then give 1 else give 2", "if", "`(check Y and then A1) or"),
        ("give 1 then if it is 1 then give 2", "if", "`(check Y and then A1) or"),
        ("give if true then give 1 else give 2", "give", "`(check Y and then A1) or"),
        ("while true do complete", "while", "`unfolding"),
        ("print 1", "print", "[to user-agent]"),
        ('give the value bound to "x"', "value", "`value` is no sort here: write `datum`"),
        ("give the value stored in it", "value", "`value` is no sort here"),
        ("give the given value#1", "value", "`value` is no sort here"),
        ("give the given int", "int", "did you mean `integer`?"),
        ("choose a boolean", "boolean", "did you mean `truth-value`?"),
        ("give the given intger", "intger", "did you mean `integer`?"),
        ("give x", "x", '`the datum bound to "x"`'),
        (LOOP, "unfold", "ends with its bar on line 4, so line 5 needs one more bar"),
        ("| unfolding\n| | give 1\n-- again\nthen unfold", "unfold", "line 4 needs 2 more bars"),
        ("unfolding give 1 then unfold", "unfold", "takes only the next action, `unfolding give 1`"),
        ("unfolding enact abstraction of unfold", "unfold", "`recursively bind`"),
    ],
)
def test_a_habit_from_elsewhere_is_answered_with_our_words(text, blamed, advice):
    error = complaint(text)
    assert advice in error.message and error.span.text == blamed


@pytest.mark.parametrize(
    "text", ["give 1 2", "give (1, , 2)", "give 1 and 2", "give and", "giv 1", "check true and", "unfold"]
)
def test_other_mistakes_get_no_advice(text):
    assert "write" not in complaint(text).message and "joins" not in complaint(text).message


def test_the_bar_that_is_asked_for_mends_the_loop():
    actions.parse(LOOP.replace("\nthen", "\n| then"))


def test_an_operator_that_a_facet_defines_is_not_foreign():
    facet = Facet("comparing", [])
    facet.yielder("Y1 < Y2")(lambda label, left, right: left < right)
    error = complaint("check (1 < then)", machine=actions.assemble([*STANDARD, facet]))
    assert error.message == "expected a yielder, but found `then`"
