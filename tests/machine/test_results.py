"""A user's rule that returns the wrong thing is named, with its file and line."""

import pytest

HEAD = "from fractions import Fraction\nfrom actions.extend import *\nf = Facet('f')\n"


def run(cli, tmp_path, kind, pattern, body, action, *options):
    (facet := tmp_path / "mine.py").write_text(
        f"{HEAD}@f.{kind}({pattern!r})\ndef slip(*given):\n    {body}\n"
    )
    return cli("run", "--facet", facet, "-e", action, *options)


@pytest.mark.parametrize("engine", ["stepper", "compiled"])
@pytest.mark.parametrize(
    ("kind", "pattern", "body", "action", "words"),
    [
        ("primitive", "slip", "pass", "slip", "None, which is not a configuration"),
        ("primitive", "slip", "return Completed(3)", "slip", "the int 3, which is not a tuple"),
        ("primitive", "slip", "return Completed((1 / 2,))", "slip", "the float 0.5"),
        ("primitive", "slip", "return Completed((), {'x': 1})", "slip", "not a `Map`"),
        ("primitive", "slip A", "return Perform(given[1], given[0])", "slip complete", "not a context"),
        ("primitive", "slip", "return OneOf([1], lambda label, n: n)", "slip", "the int 1"),
        ("primitive", "slip", "return Waiting('soon')", "slip", "not a `Reason`"),
        ("sequel", "slip A", "return True", "slip complete", "the bool True"),
        ("yielder", "slip", "return [1]", "give slip", "List.of"),
        ("operation", "slip Y", "return given[0] / 2", "give slip 3", "the float 1.5"),
        ("operation", "slip Y", "return (1, (2, 3))", "give 1 then give slip it", "do not nest"),
    ],
)
def test_a_slip(cli, tmp_path, engine, kind, pattern, body, action, words):
    ran = run(cli, tmp_path, kind, pattern, body, action, "--engine", engine)
    assert ran.code == 2 and "mine.py:4: the rule `slip` returned" in ran.err and words in ran.err


@pytest.mark.parametrize(
    ("body", "yielder"),
    [
        ("return given[0] / 2", "slip approximately 3 is approximately 1.5"),
        ("return Fraction(given[0], 2)", "slip 4 is in integer"),
    ],
)
def test_no_slip(cli, tmp_path, body, yielder):
    assert run(cli, tmp_path, "operation", "slip Y", body, f"check ({yielder})").code == 0
