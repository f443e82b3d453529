"""Each kind of finding, planted in a description of the textbook kind; and what looks like one but is not."""

from pathlib import Path

import pytest

from actions import assemble, language, parse
from actions.lint import lint_action, lint_language

HERE = Path(__file__).parent
PASCAL = (HERE / "pascal.asd").read_text()

# What is replaced, by what, and words of the one finding.
MISTAKES = [
    ("given value#1 in the given cell#2", "given value#1 in the given cell#3", "has no component #3"),
    ("given value#1 in the given cell#2", "given value#2 in the given cell#2", "component 2 is cell here"),
    ("sum of (the given integer#1, the given integer#2)", "sum of (1, the given integer#3)", "#3"),
    ("both of (the given truth-value#1,", "both of (the given integer#1,", "but gets (integer, truth-value)"),
    ('"true" = give true', '"true" = give "true"', "but the signature says (integer | truth-value)"),
    ("then give not the given truth-value", "then check the given truth-value", "gives no transients"),
    ("E2) then give the operation", "E2) and then give the operation", "but the signature says"),
    (
        "= evaluate E then write-line",
        "= (evaluate E then write-line) and evaluate E",
        "but the signature says no transients",
    ),
    ("evaluate E then write-line", "allocate a cell then write-line", "`write-line` must fail"),
    ("evaluate E then bind the token", "evaluate E and then bind the token", "needs transients"),
    ("give the value stored in the given cell", "give the array stored in the given cell", "is storable"),
    ("bind the token of I to the given cell#2", 'bind the token of I to "x"', "is bindable"),
    ("procedure-body of the procedure", "procedure-body of the function", "it takes procedure"),
    ("array of the given list", "array of the count of them", "it takes list"),
    ("(the given truth-value is false)", "(the given truth-value is 0)", "never true"),
    ("(check it or", "(check the given cell or", "its alternative cannot succeed"),
    ("escape with () .", "escape with () and then complete .", "is unreachable"),
    ("= give false", "= give a truth-value", "is a sort, not an individual"),
    ("[giving argument*]", "[giving argumnt*]", "did you mean `argument`?"),
    ("[binding | storing] [using current", "[bindng | storing] [using current", "did you mean `binding`?"),
    ("[using the given value]", "[using the given valeu]", "`valeu`"),
    (
        "(10) allocate for T = allocate a cell .",
        'allocate for T = allocate a cell .\nallocate for [[ "integer" ]] = allocate a cell .',
        "unreachable",
    ),
    (
        "(40) evaluate",
        "evaluate [[ E1:Expression O:Operator E2:Expression ]] = give 0 .\nevaluate",
        "unreachable",
    ),
    ("\n\n\nwrite-line ::", "\nexecute C:Command = complete .\nwrite-line ::", "unreachable"),
    ("(evaluate E1 and evaluate E2)", "(evaluate E1 and evaluate E1)", "`E2` is unused"),
    ("sort value =", "sort spare = cell .\nsort value =", "the sort `spare` is unused"),
    ("reserved: keywords .", "", "can be read as a `NAME`"),
    ('conflicts: "else" .', "", "conflict"),
    ("  NUMERAL: /", '  spare: "spare" NAME\n  NUMERAL: /', "the rule `spare` is unused"),
    (
        "sort storable =",
        "spare-loop :: action .\nspare-loop = spare-loop .\nsort storable =",
        "is unused",
    ),
]

HARMLESS = [
    ("[giving argument*]", "[giving argument* | printing] [perhaps escaping]"),
    ("evaluate E then write-line", "evaluate E then (write-line trap complete)"),
    (
        "evaluate E then write-line",
        'evaluate E then (give the given value or fail because "no") then write-line',
    ),
    ("[using the given (value, value)]", "[using the given value#1 | the given value#2]"),
    ("[using the given (value, value)]", "[using the given integer | the given truth-value]"),
    ("[using the given (value, value)]", "[using the given value²] (total, injective)"),
    ("(check it or (check not it and then unfold))", "(complete else unfold)"),
    (
        "= give false .",
        "= give false or oops truth-value .\noops _ :: sort -> action [completing] .\noops S = fail .",
    ),
    ("= perform B .", '= bind "argument" to it hence perform B .'),
]


def findings(text, tmp_path):
    (tmp_path / "pascal.asd").write_text(text)
    return lint_language(language(tmp_path / "pascal.asd"))


def test_the_description_is_clean_and_its_program_runs(cli):
    assert cli("lint", HERE / "pascal.asd", "--json").json == {"findings": []}
    assert cli("test", HERE, "--language", HERE / "pascal.asd").out == "1 passed, 0 failed\n"


def changed(changes):
    text = PASCAL
    for old, new, *_ in changes:
        assert old in text
        text = text.replace(old, new, 1)
    return text


# Loading takes most of the time, so changes that are far apart in the lists are made together.
@pytest.mark.parametrize("batch", range(7))
def test_each_mistake_is_one_finding(tmp_path, batch):
    found = [finding.message for finding in findings(changed(MISTAKES[batch::7]), tmp_path)]
    wanted = [words for _, _, words in MISTAKES[batch::7]]
    assert [words for words in wanted if not any(words in message for message in found)] == []
    assert len(found) == len(wanted), found


@pytest.mark.parametrize("batch", range(3))
def test_no_false_alarm(tmp_path, batch):
    assert list(map(str, findings(changed(HARMLESS[batch::3]), tmp_path))) == []


def test_what_callers_give_stands_in_for_a_signature(tmp_path):
    text = PASCAL.replace(" [using the given (value, value)]", "").replace(
        "value#1 is the given value#2", "value#1 is the given value#3"
    )
    (finding,) = findings(text, tmp_path)
    assert finding.span.text == "the given value#3" and "wherever this equation is used" in finding.message


def test_a_call_is_held_to_what_its_signature_uses(tmp_path):
    changes = (
        ("containing the given value", "containing it"),
        ("E then write-line", "E then give 'c' then write-line"),
    )
    (finding,) = findings(changed(changes), tmp_path)
    assert finding.message == "`write-line` is given 'c', but its signature says (integer | truth-value)"


def test_a_module_may_override_another_and_use_a_facet_of_its_own(tmp_path):
    (tmp_path / "own.py").write_text(
        "from actions.extend import Facet\nown = Facet('own')\n"
        "own.primitive('twice A')(print)\nown.operation('the double of Y')(lambda n: 2 * n)\n"
    )
    (tmp_path / "more.asd").write_text(
        f'needs: "{HERE / "pascal.asd"}" .\npython: "own.py" .\n'
        'evaluate "true" = twice give the given cell#5 then give the double of the given list#2 .\n'
        'evaluate "false" = twice (give 1 then give the double of the given cell) .\n'
    )
    assert [finding.span.text for finding in lint_language(language(tmp_path / "more.asd"))] == [
        "the given cell"
    ]


@pytest.mark.parametrize(
    ("action", "culprits"),
    [
        ("give it", []),
        ("give (1, 2) then give the given integer#3", ["the given integer#3"]),
        ('bind "x" to 1 then give the integer bound to "x"', ['the integer bound to "x"']),
        ('bind "x" to 1 hence give the cell bound to "x"', ['the cell bound to "x"']),
        ('bind "x" to 1 before give the integer bound to "x"', []),
        ("give 1 then (complete else fail)", ["complete else fail"]),
        ("give 1 then send it trap regive", ["send it", "regive"]),
        ("give quotient(1, 0)", ["quotient(1, 0)"]),
        ("give (nothing | 1) or give nothing", []),
        ('give 1 then unfolding (give the given string#2 or (give (it, "a") then unfold))', []),
        ("(escape with 1) trap give the given cell", ["the given cell"]),
        ("enact abstraction of (give true then give successor of it)", ["successor of it"]),
    ],
)
def test_an_action(action, culprits):
    assert [finding.span.text for finding in lint_action(parse(action), assemble())] == culprits


def test_the_command_has_its_exit_codes_and_its_json(cli, tmp_path):
    done = cli("lint", HERE / "unchecked.asd", "--json")
    places = [finding["position"] for finding in done.json["findings"]]
    assert (done.code, [place["line"] for place in places]) == (1, [4, 9, 12, 12])
    assert places[-1] == {"file": str(HERE / "unchecked.asd"), "line": 12, "column": 55}
    (tmp_path / "a.act").write_text("give 1 then give not it")
    (tmp_path / "b.act").write_text("give 1 then")
    codes = [
        cli("lint", name).code
        for name in (tmp_path / "a.act", tmp_path / "b.act", "nonesuch", HERE / "pascal.asd")
    ]
    assert codes == [1, 2, 2, 0]


EXTENSION = """
static semantics: resolve .
resolve _ :: Phrase* -> action .
resolve [[ "const" I:Name "=" E:Expression ]] = give 1 then (check the given cell or warn I because "no") .
resolve [[ "skip" ]] = resolve < > then give the given integer#3 then refuse because "no" .

constructor pair of (left: value, right: cell) .
the half of _ :: pair -> value .
the half of pair of (0, C) = 0 .
the half of pair of (L, C) = C .
the half of pair of (1, C) = 1 .
show P:pair as (the half of P, the successor of the right of P) .
"""


def test_static_semantics_constructor_patterns_and_showings(tmp_path):
    assert [finding.span.text for finding in findings(PASCAL + EXTENSION, tmp_path)] == [
        "the given cell",
        "the given integer#3",
        "C",
        "the half of pair of (1, C) = 1 .",
        "the successor of the right of P",
    ]


def test_the_forms_that_books_print_are_no_findings():
    assert lint_language(language(HERE.parent / "descriptions/faults/published.asd")) == []


def test_an_operand_is_substituted_unless_its_function_is_recursive(tmp_path):
    text = PASCAL.replace('"skip" ]] = complete', '"skip" ]] = give 3 then count-down the given integer')
    text += "count-down _ :: integer -> action .\ncount-down N = complete then (check (N is 0) or {}) .\n"
    assert findings(text.replace("{})", "count-down predecessor N)"), tmp_path) == []
    assert [each.span.text for each in findings(text.replace("{})", "fail)"), tmp_path)] == [
        "the given integer"
    ]


def test_a_long_action_and_nested_loops_are_no_trouble():
    loops = "complete"
    for _ in range(25):
        loops = f"(give 3 then unfolding (check (it is 0) or ({loops} and then (give 0 then unfold))))"
    action = parse(" and then ".join(["complete"] * 6000) + f" then {loops} then give not 1")
    assert [finding.span.text for finding in lint_action(action, assemble())] == ["not 1"]
