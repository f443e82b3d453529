import re
from pathlib import Path

import pytest

import actions
from actions.extend import Facet
from actions.facets import STANDARD
from actions.syntax.operators import is_a_name
from actions.syntax.shadowing import gives_way
from tests.descriptions.test_descriptions import BASE, gives

FAULTS = Path(__file__).parent / "faults"


def test_a_published_description_runs(cli):
    run = cli("run", "--language", FAULTS / "published.asd", "-e", "10 - 3 - 2 * 2")
    assert (run.code, run.out) == (0, "3")


def test_a_description_as_a_pdf_has_it():
    language = actions.language(Path(__file__).with_name("pico.asd"))
    program = language.translate("""
        program var x: int; const n = 3; procedure p(y) is print - y * 2 - 1;
        begin x := 0; while x < n do begin if not x = 1 then p(x); x := x + 1; end end""")
    assert (program.warnings, actions.perform(program).output) == ((), (-1, -5))


BOOK = """
A.1 Semantic Entities

needs: Data Notation/Numbers, [Mosses 1992]/Action Notation .
(1.1) Value = Integer | Truth-Value | □ .
(2a) colour = red | green (individual) .
[3] Value ≥ colour .
cell ≤ value .
Storable = Value (disjoint) .
• null : value .    — an individual

3 Semantic Functions

∗ larger : Integer × Integer → Integer .
larger X Y = max(X, Y) .
repeat : Action → Action .
repeat Body:Action = Body and Body .
closed except Semantic Entities .
"""


def test_the_statements_of_a_book(load):
    language = load(BASE + BOOK)
    assert (
        gives(language, 'give (null is in Value, red is in value, "a" is in value)') == "(True, True, False)"
    )
    assert gives(language, "give 1 then repeat give larger 2 (the given Integer)") == "(2, 2)"
    assert "is not storable" in gives(language, 'allocate a cell then store "a" in the given Cell')


def test_a_title_names_the_module_that_is_there(load):
    assert (
        gives(
            load(BASE + "includes: Semantic Entities .", **{"semantic-entities_asd": "individuals Red ."}),
            "give Red",
        )
        == "(Red,)"
    )


def test_a_variable_may_be_spelt_like_a_sort(load):
    language = load(BASE + "double _ :: integer -> integer . double Integer = sum(Integer, Integer) .")
    assert gives(language, "give 4 then give double the given Integer") == "(8,)"


TREES = """
individuals Empty .
constructor tip of (label: datum) .
constructor fork of (left: datum, others: datum*) .
the size of _ :: datum -> natural .
the size of Empty = 0 .
the size of tip of N:integer = N .
the size of tip of X = 1 .
the size of fork of (tip of "twice", Rest) = product(2, the size of first of Rest) .
the size of fork of (L, Rest) = sum(the size of L, count of Rest) .
open _ :: datum -> action .
open tip of X = give X .
"""


def test_constructor_patterns(load):
    language = load(BASE + TREES)
    for tree, size in {
        "tip of 7": 7,
        'fork of (tip of "a", Empty, Empty)': 3,
        'fork of (tip of "twice", fork of tip of 4)': 8,
    }.items():
        assert (
            gives(language, f"give the size of {tree} and (give {tree} then give the size of it)")
            == f"({size}, {size})"
        )
    assert gives(language, "give tip of 1 then open it") == "(1,)"
    assert "no equation for `open` fits" in gives(language, "give Empty then open it")


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("open fork of X = give X .", "expected a pattern for each field of (left, others)"),
        ("open fork of (X, X) = give X .", "stands twice"),
        ("open tip of successor of X = give X .", "expected a variable, a constructor"),
        ("forse = give 1 .", "`forse` has no signature"),
        ("evaluate [[ I := E ]] = complete .", "a token is written in quotes"),
        ("evaluate [[ while E:Item ]] = complete .", 'or quotes, as in "while"'),
        ('evaluate O:("+" | "?") = complete .', "or one of its tokens in quotes"),
        ('Item = Number | [[ "-" Item ]] .', "a grammar is written in indented lines"),
        ("t = tip of x ⇒ the label of t = x .", "an equation has no premises"),
        ("show X .", "expected `show PATTERN as YIELDER`"),
    ],
)
def test_mistakes(load, statement, message):
    with pytest.raises(actions.InputError, match=re.escape(message)):
        load(BASE + TREES + statement)


LATER = [each for each in actions.assemble().notation.operators if gives_way(each)]
CORE = {
    word for each in actions.assemble().notation.operators if not gives_way(each) for word in each.phrases
}
NEW_WORDS = sorted(
    {word for each in LATER for phrase in each.phrases for word in phrase.split() if word[0].isalpha()}
    - {word for phrase in CORE for word in phrase.split()}
    | {
        "precedence",
        "conflicts",
        "reserved",
        "hosts",
        "static",
        "show",
        "refuse",
        "warn",
        "tokens",
        "closed",
        "includes",
    }
)


@pytest.mark.parametrize(
    ("declaration", "use"),
    [
        ("individuals {0} .", "give (1 is {0}) then check not it then give 7"),
        ("constructor {0}-box of ({0}: datum) .", "give the {0} of {0}-box of 7"),
        ("{0} _ :: datum -> action . {0} X = give X .", "{0} 7"),
        ("{0} :: action . {0} = give 7 .", "{0}"),
        ("_ {0} _ :: datum, datum -> datum . X {0} Y = Y .", "give 1 {0} 7"),
    ],
)
def test_a_description_may_use_every_new_word_as_its_own(load, declaration, use):
    words = list(filter(is_a_name, NEW_WORDS))
    language = load(BASE + "\n".join(map(declaration.format, words)))
    action = " and ".join(f"({use.format(word)})" for word in words)
    assert actions.perform(language.read_action(action)).transients == (7,) * len(words)


def test_a_facet_may_too_and_only_the_words_that_clash_give_way():
    mine = Facet("mine")
    mine.operation("reverse of Y")(lambda text: text.upper())
    machine = actions.assemble([*STANDARD, mine])
    assert actions.perform('give (reverse of "ab", 1 is at most 2)', machine=machine).transients == (
        "AB",
        True,
    )


@pytest.mark.parametrize("engine", ["stepper", "compiled"])
@pytest.mark.parametrize(
    ("action", "result"),
    [
        (
            '(give true then (give "yes" else give "no")) and (give false then (give "yes" else give "no"))',
            ("yes", "no"),
        ),
        ("allocate a cell then (deallocate it and then allocate a cell) then give (it is cell0)", (True,)),
        ("give false then unfolding (give 1 else (give true then unfold))", (1,)),
        ("give (if true then 1 else 2) and (give true then (give if false then 3 else 4 else fail))", (1, 4)),
    ],
)
def test_watts_actions(load, engine, action, result):
    assert actions.perform(action, engine=engine).transients == result
    program = load(BASE.replace("give I .", action + " .")).translate("x")
    assert actions.perform(program, engine=engine).transients == result
    assert [outcome.transients for outcome in actions.explore(action).outcomes] == [result]


def test_else_needs_a_truth_value():
    assert (
        "1 is not of the sort truth-value" in actions.perform("give 1 then (complete else complete)").reason
    )


def test_a_module_goes_on_loading_when_the_language_that_it_needs_takes_its_name(load):
    language = load("needs: stg . check-scopes _ :: datum -> action . check-scopes V = give V .")
    (warning,) = language.warnings
    assert "edition 1" in warning.message and "`check-scopes Y` is already defined" in warning.message
    assert actions.perform(language.translate(r"main = {} \n {} -> + {1, 2}")).output[0] == 3
    with pytest.raises(actions.InputError, match="unknown word `giv`"):
        load("needs: stg . mine :: action . mine = giv 1 .")
