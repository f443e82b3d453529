from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]

TOY = r"""
language toy .
punctuation: ";" .
grammar:
  program: (statement ";")*
  statement: "print" value | "need" value | "echo" | "loop" | "give" value | "wait"
  ?value: NUMERAL | STRING
  NUMERAL: /[0-9]+/
  STRING: /"[^"]*"/
  %ignore /\s+/
  %ignore /\/\/.*/
  %ignore /\(\*[\s\S]*?\*\)/

run _ :: Program -> action .
run [[ S:Statement* ]] = execute S .

execute _ :: Statement* -> action .
execute < > = complete .
execute < S1:Statement S2:Statement+ > = execute S1 and then execute S2 .
execute [[ "print" V:Value ]] = give the value of V then write .
execute [[ "need" V:Value ]] =
  give the value of V then ((check (it is in integer) and then complete) or fail because "no integer") .
execute [[ "echo" ]] = receive a message [from user-agent] then give the contents of it then write .
execute [[ "loop" ]] = give true then (diverge else complete) .
execute [[ "give" V:Value ]] = give the value of V .
execute [[ "wait" ]] = receive a message .

static semantics: vet .
vet _ :: Phrase* -> action .
vet [[ "give" N:Numeral ]] = (check not (N is "13") or reject N)
  and then (check not (N is "4") or warn because "four") .
reject _ :: Numeral -> action .
reject N = refuse N because "unlucky" .

write :: action .
write = send a message [to user-agent] [containing it]
  and then send a message [to user-agent] [containing "\n"] .

the value of _ :: Value -> yielder .
the value of N:Numeral = the literal of N .
the value of S:String = the literal of S .
"""


@pytest.fixture
def suite(cli, tmp_path):
    """Tests a folder of the files that it is given."""

    def run(files, *options):
        (tmp_path / "toy.asd").write_text(TOY)
        for name, text in files.items():
            (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return cli("test", tmp_path, "--language", tmp_path / "toy.asd", *options)

    return run


PASSING = [
    "",
    "print 1; // expect: 1\nprint 2; // expect: 2",
    'print ""; // expect:\nprint " a"; // expect:  a  \r\n',
    "print 1; print 2; (* expect: 1\n * expect: 2 *)",
    'print "// expect: 2"; // expect: // expect: 2',
    'print "a b"; //\u00a0expect:\u00a0a\u00a0b',
    "// We expect: nothing. Error handling is elsewhere.",
    'print 1; // expect: 1\nneed "a"; // expect failure: no integer',
    '// expect failure: integer\nneed "a";',
    'need\n"a"; // // expect runtime error: no integer',
    "// expect refusal: expected\nprint;",
    "print 1;\nprint; // Error at ';': Expect expression.",
    "// [line 3] Error at ';': Expect expression.\n// [c line 9] Error at end: More.\nprint;",
    '// [line 2] Error: Unterminated string.\n"open',
    "// [java line 2] Error at '?': What?\n?",
    "print 1; // [c line 1] Error at end: Only in C.\n// expect: 1",
    'give 1; give "a"; // expect result: (1, "a")',
    "wait; // expect outcome: stuck",
    "give 4; // expect warning: four",
    "give 13; // expect refusal: unlucky",
]

FAILING = {
    "print 1; // expect: 2": "- 2\n+ 1",
    "print 1;": "+ 1",
    "print 1; // expect: 1\n// expect: 1": "at its line 2",
    'print ""; print "";  // expect:': "at its line 2",
    'need "a";': "expected the outcome completed, but the outcome is failed",
    "need 1; // expect failure:": "expected a failure at line 1, but the outcome is completed",
    'need "a"; // expect failure: no string': 'that says "no string"',
    'need "a";\nneed "b"; // expect failure: no integer': "at line 2",
    'print 1; need "a"; // expect failure: no integer': "+ 1",
    'need "a"; // expect refusal:': "expected a refusal",
    "print; // expect failure:": "it was refused",
    "print;\nprint 1; // Error at '1': No.": "expected a refusal at line 2",
    "print; // expect refusal: duplicate": "but it was this one",
    "give 1; // expect result: 2": "expected the result 2, but it is 1",
    "// expect outcome: fine": "an outcome is completed",
    "// expect warning: unused": "but there was none",
    "\0\1\2": "binary file",
}


def test_every_way_to_expect_passes_on_both_engines(suite):
    done = suite({f"p{n}.toy": text for n, text in enumerate(PASSING)}, "--engine", "both")
    assert (done.code, done.out) == (0, f"{len(PASSING)} passed, 0 failed\n")


def test_every_difference_is_a_failure_that_says_what_differs(suite):
    done = suite({f"p{n:02}.toy": text for n, text in enumerate(FAILING)}, "--json")
    assert (done.code, done.json["passed"]) == (1, 0)
    for test, words in zip(done.json["tests"], FAILING.values(), strict=True):
        assert words in "\n".join(test["faults"])


def test_input_and_output_come_from_the_files_beside(suite):
    files = {
        "a.toy": "echo; echo;",
        "a.in": "1 two",
        "a.out": "1\r\ntwo".encode("utf-16"),
        "b.toy": "echo;",
        "b.toy.in": "3\n",
        "b.toy.out": "4\n",
        "c.toy": "",
        "c.out": "",
        "d.toy": "// nontest\nloop;",
    }
    done = suite(files)
    assert done.code == 1
    assert done.out.endswith("(- expected, + printed):\n  - 4\n  + 3\n\n2 passed, 1 failed\n")


def test_programs_of_another_extension_are_found_by_their_expectations(suite):
    assert suite({"a.t": "print 1; // expect: 1", "b.t": "", "notes.txt": "no"}).out == "2 passed, 0 failed\n"


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_program_that_does_not_end_fails_alone(suite, jobs):
    done = suite({"a.toy": "loop;", "b.toy": ""}, "--timeout", "0.5", "--engine", "stepper", "-j", jobs)
    assert "did not end within 0.5 s" in done.out and done.out.endswith("1 passed, 1 failed\n")


def test_a_killed_worker_fails_only_its_own_program(cli, tmp_path):
    facet = tmp_path / "crash.py"
    facet.write_text(
        "import os\nfrom actions.extend import Facet\nf = Facet('f')\n"
        "f.primitive('crash')(lambda label: os._exit(9))\n"
    )
    for name, text in {"a": "complete", "b": "crash", "c": "complete"}.items():
        (tmp_path / f"{name}.act").write_text(text)
    done = cli("test", tmp_path, "--facet", facet, "-j", "2", "--json")
    assert [test["faults"] for test in done.json["tests"]] == [[], ["its process was killed"], []]


def test_an_action_is_tested_by_its_items_or_by_all_that_run_prints(cli, tmp_path):
    text = "send a message [to user-agent] [containing 1] and then give 2"
    (tmp_path / "a.act").write_text(f"{text} -- expect: 1\n-- expect result: 2")
    (tmp_path / "b.act").write_text(text)
    (tmp_path / "b.out").write_text(cli("run", tmp_path / "b.act").out)
    assert cli("test", tmp_path).out == "2 passed, 0 failed\n"


def test_coverage_lists_what_no_test_performed(suite):
    def missed(*programs):
        done = suite({f"p{n}.toy": text for n, text in enumerate(programs)}, "--coverage", "--json")
        lines = TOY.split("\n")
        places = [part["position"] for part in done.json["uncovered"]]
        return [lines[place["line"] - 1][place["column"] - 1 :][:20] for place in places]

    assert missed('print 1; need "a";', 'give "a"; give 1;', "give 13;") == [
        "execute < > = comple",
        "check (it is in inte",
        *(f'execute [[ "{word}" ]]' for word in ("echo", "loop", "wait")),
        'warn because "four")',
    ]
    more = missed("need 1;", "", "give 4;")
    assert {'fail because "no int', "reject N)", "the value of S:Strin"} <= set(more)
    assert {"execute < > = comple", "check (it is in inte", 'warn because "four")'}.isdisjoint(more)


def test_coverage_tells_the_branches_of_else_apart(suite):
    done = suite({"a.toy": "loop; // expect outcome: limit"}, "--coverage", "--max-steps", "50")
    assert done.code == 0 and "the alternative `complete`" in done.out and "`diverge`" not in done.out


def test_what_cannot_be_tested_is_bad_input(cli, tmp_path):
    assert "no programs here" in cli("test", tmp_path).err
    (tmp_path / "a.toy").write_text("print 1;")
    for arguments in [tmp_path / "a.toy"], [tmp_path / "none"], [tmp_path, "--language", "none"]:
        assert cli("test", *arguments).code == 2
