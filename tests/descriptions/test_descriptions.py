import re
from pathlib import Path
from random import Random

import pytest

import actions
from actions.descriptions.language import Language
from actions.syntax.source import Source

ROOT = Path(__file__).parents[2]
WHILE = ROOT / "examples" / "while"

BASE = """\
grammar:
  program: item*
  ?item: NUMBER | NAME | "(" item "+" item ")"
  NUMBER: /[0-9]+/
  NAME: /[a-z]+/
  %ignore " "

run _ :: Program -> action .
run [[ Is:Item* ]] = evaluate Is .
evaluate _ :: Item* -> action .
evaluate < > = complete .
evaluate N:Number = give the literal of N .
evaluate I:Name = give I .
evaluate [[ "(" A:Item "+" B:Item ")" ]] = evaluate < A B > then give sum of them .
evaluate < I:Item Is:Item+ > = evaluate I and evaluate Is .
"""


def gives(language, action, **options):
    results = {
        engine: actions.perform(language.read_action(action), engine=engine, **options)
        for engine in ("stepper", "compiled")
    }
    shown = {engine: outcome.reason or repr(outcome.transients) for engine, outcome in results.items()}
    assert shown["stepper"] == shown["compiled"]
    return shown["stepper"]


def test_a_program_is_translated_and_remembers_where_each_term_came_from(load):
    program = load(BASE).translate("x (1 + (2 + 3))")
    assert actions.perform(program).transients == ("x", 6)
    origin = program.action.operands[1].origin
    assert (origin.function, origin.phrase.text, origin.equation.line) == ("evaluate", "(1 + (2 + 3))", 14)


def test_long_and_deep_programs(load):
    language = load(BASE)
    assert len(actions.perform(language.translate("1 " * 10_000), engine="stepper").transients) == 10_000
    assert actions.perform(language.translate("(1 + " * 5_000 + "0" + ")" * 5_000)).transients == (5_000,)
    with pytest.raises(actions.InputError, match="nests deeper than the limit"):
        language.translate("(" * 51_000 + "0" + "+0)" * 51_000)


ENTITIES = """
individuals Get, Set .
sort tag = Get | Set .
constructor leaf of (label: integer) .
constructor node of (label: integer, children: tree*) .
sort tree = leaf .
sort tree includes node .
sort forest = tree | list of forest* .
sort storable = tree .
"""


def test_sorts_individuals_and_constructors(load):
    language = load(BASE + ENTITIES)
    tree = "node of (1, leaf of 2, node of 3)"
    assert (
        gives(language, f"give {tree} then give (the label of it, the children of it)")
        == "(1, leaf of 2, node of 3)"
    )
    assert (
        gives(language, "give (Get is Set, Get is in tag, list of list of leaf of 1 is in forest)")
        == "(False, True, True)"
    )
    assert gives(language, "choose a tag") == "(Get,)"
    assert "2 is not of the sort tree" in gives(language, "give 2 then give node of (1, it)")
    assert "1 is not of the sort leaf | node" in gives(language, "give 1 then give the label of it")
    assert "1 is not storable" in gives(language, "allocate a cell then store 1 in it")


NAMED = """
(1) twice _ :: action -> action .
    twice A = A then A .
• for each _ :: action -> action .
for each A = check (it is empty-list) or (give head of it then A and then (give tail of it then for each A)) .
ask _ [to _] :: tag, datum -> action .
ask Get [to D] = give ("get", D) .
ask Set [to D] = give ("set", D) .
the factorial of _ :: natural -> natural .
the factorial of N = if N is 0 then 1 else product(N, the factorial of predecessor of N) .
count down from _ :: natural -> action .
count down from 0 = complete .
count down from N = give N and then count down from predecessor of N .
"""


def test_named_actions_and_yielders(load):
    language = load(BASE + ENTITIES + NAMED)
    assert gives(language, "twice twice give successor of it", given=0) == "(4,)"
    assert gives(language, "for each give negation of it", given=[1, 2, 3]) == "(-1, -2, -3)"
    assert gives(language, "ask Get [to 1] and (give Set then ask it [to 2])") == "('get', 1, 'set', 2)"
    assert "no equation for `ask` fits" in gives(language, "give 1 then ask it [to 2]")
    assert gives(language, "give the factorial of it", given=20) == "(2432902008176640000,)"
    assert gives(language, "count down from it", given=3) == "(3, 2, 1)"


def test_a_sort_may_be_passed_to_a_recursive_action(load):
    text = BASE + "drain _ :: datum -> action . drain S = receive a message [containing S] then drain S ."
    assert [
        outcome.status for outcome in actions.explore(load(text).read_action("drain an integer")).outcomes
    ] == ["stuck"]


def test_formerly_is_no_recursion(load):
    more = "needs: base . twice A = formerly twice A then regive ."
    language = load(more, base_asd=BASE.replace("give I .", "twice give I .") + NAMED.split("•")[0])
    assert "twice" not in str(language.translate("x").action)


def test_a_keyword_that_an_equation_writes_is_no_name(load):
    text = BASE.replace("NUMBER | NAME", 'NUMBER | NAME | "none" | "zero"')
    text += 'evaluate "zero" = give 0 . evaluate "none" = evaluate < "zero" > .'
    assert actions.perform(load(text).translate("none")).transients == (0,)


def test_python_supplies_data_operations(load):
    python = """
from actions.extend import Facet
words = Facet("words")
words.operation("the reversal of Y")(lambda text: text[::-1])
words.lexical("the length of Y")(lambda text, span: len(text))
"""
    text = BASE.replace("give I .", "give (the reversal of I, the length of I) .") + 'python: "words.py" .'
    assert actions.perform(load(text, words_py=python).translate("abc")).transients == ("cba", 3)


def test_a_description_has_only_the_facets_that_it_names(load):
    with pytest.raises(actions.InputError, match="unknown word `allocate`"):
        load(BASE + "facets: basic, functional .").read_action("allocate a cell")


def test_a_grammar_that_is_not_lalr(load):
    ambiguous = BASE.replace("program: item*", 'program: item* | other "!"\n  other: item*')
    text = ambiguous + 'run [[ O:Other "!" ]] = give "!" . parser: earley .'
    assert actions.perform(load(text).translate("1 2!")).transients == ("!",)


@pytest.mark.parametrize(
    ("old", "new", "place", "message"),
    [
        ("give I .", "giv I .", "13:19", "unknown word `giv`"),
        ("give I .", "give J .", "13:24", "the variable `J` is not bound"),
        ("give I .", "give I", "14:42", "has no full stop"),
        ("give I .", "run I .", "13:23", "fits no production of `Program`"),
        ("give I .", "evaluate 1 .", "13:28", "expected a phrase"),
        ("I:Name", "I:Nmae", "13:12", "did you mean `Name`"),
        ("evaluate I:Name", "evalute I:Name", "13:1", "`evalute` has no signature; did you mean `evaluate`"),
        ('A:Item "+"', 'A:Item "-"', "14:10", "fits no production"),
        ("B:Item", "A:Item", "14:28", "stands twice"),
        ("A:Item", "A", "14:17", "needs its sort"),
        (
            '"+" item ")"',
            '"+" item ")" | "-" item',
            "3:50",
            'no equation for `evaluate` covers [[ "-" Item ]]',
        ),
        ("evaluate < > = complete .", "", "10:1", "covers < >"),
        ("Item* -> action", "Itme* -> action", "10:15", "did you mean `Item`"),
        ("evaluate _ ::", "evaluate _ _ ::", "10:1", "has 2 `_`, but 1 sorts"),
        ("run _ :: Program -> action .", "", "1:1", "needs `run _"),
        ("program: item*", "program: itm*", "2:12", "in the grammar"),
        ("program: item*", "program: item* )", "2:3", "in the grammar"),
        ("run _ ::", "needs: other . run _ ::", "8:8", "there is no module `other`"),
        ("run _ ::", "facets: basik . run _ ::", "8:9", "did you mean `basic`"),
        ("run _ ::", 'python: "no.py" . run _ ::', "8:9", "there is no file"),
        ("run _ ::", "sort integer = 1 . run _ ::", "8:6", "already defined"),
        ("run _ ::", "sort loop = loop | 1 . run _ ::", "8:6", "defined as itself"),
        ("run _ ::", "n :: integer . n = 1 . sort s = n . run _ ::", "8:33", "cannot be empty, or depend"),
        ("run _ ::", "sort mine = it . run _ ::", "8:13", "cannot be empty, or depend"),
        ("Item* -> action", "Item* -> actions", "10:24", "did you mean `action`"),
        (
            "give I .",
            "regive hence regive . facets: basic, functional .",
            "13:26",
            "belongs to the declarative facet",
        ),
        ('"(" item', "'open' item", "3:3", "double quotes"),
        ("run _ ::", "idle :: action . run _ ::", "8:1", "has no equation"),
    ],
)
def test_loading_errors_point_into_the_description(load, old, new, place, message):
    assert old in BASE
    with pytest.raises(actions.InputError, match=re.escape(message)) as raised:
        load(BASE.replace(old, new, 1))
    assert str(raised.value.span).endswith(f"tiny.asd:{place}")


def test_a_yielder_that_never_ends_is_named(load):
    outcome = actions.perform(
        load(BASE + "up _ :: integer -> integer . up N = up successor N .").read_action("give up 1"),
        engine="stepper",
    )
    assert (outcome.status, "`up` recurses too deep" in outcome.reason) == ("limit", True)


def test_a_grammar_that_ignores_no_blanks(load):
    with pytest.raises(actions.InputError, match="a blank, which the grammar does not `%ignore`"):
        load(BASE.replace('%ignore " "', "")).translate("1 2")


def test_an_equation_that_never_ends_is_refused(load):
    with pytest.raises(actions.InputError, match="a loop needs `unfolding`"):
        load(BASE.replace("give I .", "evaluate I .")).translate("x")


def mutated(text, random):
    pieces = re.findall(r"[\w-]+|.", text, re.DOTALL)
    for _ in range(random.randint(1, 2)):
        at = random.randrange(len(pieces))
        pieces[at : at + random.randrange(3)] = random.sample(pieces, random.randrange(3))
    return "".join(pieces)


@pytest.mark.parametrize("seed", range(3))
def test_a_mutated_description_loads_or_is_refused_with_a_position(load, seed):
    random = Random(seed)
    for _ in range(25):
        try:
            language = load(mutated(BASE + ENTITIES + NAMED, random))
            assert str(actions.perform(language.translate("x (1 + 2)"), max_steps=100))
        except actions.InputError as error:
            assert error.span is not None and str(error)


@pytest.mark.parametrize("name", ["stg", "silf", "agent", "medik"])
def test_a_mutated_program_runs_or_is_refused_with_a_position(name):
    random, language = Random(name), actions.language(name)
    texts = [path.read_text() for path in sorted((ROOT / "examples" / name).glob(f"*.{name}"))]
    for _ in range(40):
        try:
            assert str(
                actions.perform(language.translate(mutated(random.choice(texts), random)), max_steps=300)
            )
        except actions.InputError as error:
            assert error.span is not None and str(error)


@pytest.mark.parametrize("engine", ["stepper", "compiled"])
def test_the_tutorials_languages(cli, engine):
    def run(description, program):
        return cli("run", "--language", WHILE / description, WHILE / program, "--engine", engine)

    assert run("while.asd", "powers.while").out == run("break.asd", "powers.while").out == "1\n3\n9\n27\n81\n"
    assert run("break.asd", "root.while").out == "8\n"
    assert run("while.asd", "root.while").code == 2


def test_the_tutorial_shows_the_files_as_they_are():
    files = (WHILE / "while.asd").read_text() + (WHILE / "break.asd").read_text()
    blocks = re.findall(r"```asd\n(.*?)```", (ROOT / "docs" / "tutorial.md").read_text(), re.DOTALL)
    assert blocks and all(block in files for block in blocks)


def test_languages_are_listed_and_found(cli):
    assert {"stg", "snmp", "silf", "agent", "medik"} <= {
        row["name"] for row in cli("languages", "--json").json["languages"]
    }
    assert "did you mean `stg`" in cli("run", "--language", "stgg", "-e", "x").err
    assert cli("run", "--language", WHILE, "-e", "print 1").out == "1\n"


def test_a_description_names_a_standard_host(load):
    ticks = "receive a message [from clock-agent] then give (the contents of it is in number)"
    assert gives(load(BASE + "hosts: clock ."), ticks) == "(True,)"
    with pytest.raises(actions.InputError, match="there is no host `watch`; expected `clock`"):
        load(BASE + "hosts: watch .")


def test_a_description_that_no_file_holds():
    root = Source('needs: base . evaluate "x" = give 9 .', "cell.asd")
    language = Language(root, siblings=[Source(BASE, "base.asd")])
    assert actions.perform(language.translate("x y")).transients == (9, "y")


def test_a_program_may_be_a_path(load, tmp_path):
    (path := tmp_path / "program.txt").write_text("1 2")
    assert load(BASE).translate(path).source.name == str(path)
