import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.typesetting.conftest import AWKWARD

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def compiled(tmp_path, monkeypatch):
    """The text of the PDF that a .tex file makes."""
    if not (shutil.which("pdflatex") and shutil.which("pdftotext")):
        pytest.skip("pdflatex or pdftotext is not installed")
    monkeypatch.chdir(tmp_path)

    def compile_(name):
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", f"{name}.tex"]
        log = subprocess.run(command, capture_output=True, text=True, errors="replace").stdout
        assert "Output written" in log and "Overfull" not in log and "Missing character" not in log, log
        assert "pk>" not in log, "a font is a bitmap"
        return subprocess.check_output(["pdftotext", "-layout", f"{name}.pdf", "-"], text=True)

    return compile_


@pytest.mark.parametrize(
    ("description", "words"),
    [("stg", "saturate-function"), (EXAMPLES / "lox", "execute")],
)
def test_our_descriptions_compile(cli, compiled, description, words):
    assert cli("typeset", description, "-o", "it.tex").code == 0
    assert words in compiled("it")


def test_it_is_set_as_the_books_are(cli, sums):
    text = cli("typeset", sums).out
    assert r"evaluate {\ASopen} \ASvariable{E}\ASsubscript{1}:Expression" in text
    assert r"\ASline{}{2}{}{evaluate \ASvariable{E}\ASsubscript{2}\ensuremath{{}^\prime}}" in text
    assert "[from user{-}agent]]" in text
    assert re.findall(r"ASnumber\{(sums:.*?)\}", text) == ["sums:17", "sums:1.1"]


def test_users_text_stays_text(cli, compiled, sums):
    Path("secret.tex").write_text("LEAKED")
    cli("typeset", sums, "-o", "sums.tex")
    text = "".join(compiled("sums").split())
    assert "LEAKED" not in text and text.count(r"\input{secret}") == 3
    assert AWKWARD.replace(" ", "")[:-4] in text.replace("‘", "`")
    assert "λ→⊥" in text and "U+4E2D" in text


def test_fragments_go_into_a_narrow_paper_that_can_cite_them(cli, compiled, sums):
    cli("typeset", sums, "--fragment", "--module", "values", "-o", "values.tex")
    cli("typeset", EXAMPLES / "philosophers.act", "--fragment", "-o", "action.tex")
    Path("paper.tex").write_text(
        r"\documentclass[twocolumn]{article}\begin{document}Before \input{values} see (\ref{sums:1.1})."
        r"\begin{quote}An action: \input{action}\end{quote}After\end{document}"
    )
    compiled("paper")
    text = compiled("paper")
    assert "see (1.1)" in text and "unfolding" in text and "evaluate" not in text


def test_a_long_and_deep_action_stays_on_the_page(cli, compiled):
    deep = (
        "".join(f"{'| ' * depth}unfolding\n" for depth in range(60))
        + "| " * 60
        + f'give ("{"x" * 500}"{", 7" * 2000})'
    )
    Path("deep.act").write_text(deep)
    cli("typeset", "deep.act", "-o", "deep.tex")
    text = compiled("deep")
    assert (text.count("x"), text.count("7")) == (500, 2000)
