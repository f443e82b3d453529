"""Our own descriptions are clean and laid out, and mistakes that are planted in them are found."""

import re
import shutil
from pathlib import Path

from actions import language
from actions.descriptions.statements import cut
from actions.lint import lint_language
from actions.syntax.source import Source

ROOT = Path(__file__).parents[2]
FOLDERS = [*(f"semantics/{name}" for name in ("stg", "silf", "agent", "medik", "snmp")), "examples/lox"]

# Each is planted in the first statement that has its pattern, and no mistake yet.
MISTAKES = {
    "a component too many": (r"(?s)(\nthen\n.*?the given \w+#)2", r"\g<1>7"),
    "an unknown word": (r"\A(?!evaluate)(.*\[giving (an? )?\w+)", r"\1z"),
    "an unreachable equation": (r"(?s)\A\w+ \[\[ \".*", r"\g<0>\n\g<0>"),
    "a result of the wrong sort": (r"(?s)\A(evaluate .*give )the literal of \w+", r"\1empty-set"),
    "an operand of the wrong sort": (
        r"(?s)\A(.* then .*\bgive )(not|negation of|the negation of) it",
        r"\1not 1",
    ),
    "a guard that cannot hold": (
        r"(?s)(\A(?:evaluate|execute) .*?=\s)(.*) \.",
        r"\1(check (1 is 2) and then\n\2\n) or fail .",
    ),
    "no transients": (r"(?s)(\Aevaluate .*=\s+evaluate \w+ then )", r"\1complete then give it then "),
    "an unused name": (r"\Asort ", r"individuals forgotten .\nsort "),
}


def test_lint_finds_nothing(cli):
    subjects = [*(ROOT / folder for folder in FOLDERS), ROOT / "examples/while/break.asd"]
    assert cli("lint", *subjects, *(ROOT / "examples").glob("*.act")).out == ""


def test_they_are_laid_out(cli):
    assert cli("fmt", "--check", ROOT / "semantics", ROOT / "examples").out == ""


def plant(folder, kinds):
    """For each mistake, its kind, its file and the lines of its statement."""
    planted, left = [], list(kinds)
    for path in sorted(folder.rglob("*.asd")):
        source, text, done = Source(path.read_text()), "", 0
        for span in (statement.span for statement in cut(source)[1]):
            if kind := next((kind for kind in left if re.search(MISTAKES[kind][0], span.text)), None):
                text += source.text[done : span.start]
                first = text.count("\n") + 1
                text, done = text + re.sub(*MISTAKES[kind], span.text, count=1), span.end
                planted.append((kind, path, range(first, text.count("\n") + 2)))
                left.remove(kind)
        path.write_text(text + source.text[done:])
    return planted


def test_at_least_27_of_30_planted_mistakes_are_found(tmp_path):
    for top in "semantics", "examples":
        shutil.copytree(ROOT / top, tmp_path / top, ignore=shutil.ignore_patterns("__pycache__", "editions"))
    found = []
    for folder in (folder for folder in FOLDERS if not folder.endswith("snmp")):  # which is slow to load
        planted = plant(tmp_path / folder, MISTAKES)
        places = [
            (Path(each.span.source.name), each.span.line)
            for each in lint_language(language(tmp_path / folder))
        ]
        found += [
            (folder, kind, any((path, line) in places for line in lines)) for kind, path, lines in planted
        ]
    missed = [(folder, kind) for folder, kind, is_found in found if not is_found]
    assert len(found) >= 30 and len(missed) <= 3, missed
