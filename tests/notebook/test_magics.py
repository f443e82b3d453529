import json
import sys
from pathlib import Path

import pytest

import actions

LESSON = Path(__file__).parents[2] / "examples" / "first-lesson.ipynb"
MARKUP = "<script>alert(1)</script>"


@pytest.fixture(scope="module")
def shell(tmp_path_factory):
    ipython = pytest.importorskip("IPython.core.interactiveshell", reason="IPython is not installed")
    from traitlets.config import Config

    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(sys.modules, "__main__", sys.modules["__main__"])  # IPython replaces it
        folder, config = str(tmp_path_factory.mktemp("ipython")), Config(HistoryManager={"enabled": False})
        shell = ipython.InteractiveShell.instance(ipython_dir=folder, config=config)
        shell.run_cell("%load_ext actions").raise_error()
        yield shell
        ipython.InteractiveShell.clear_instance()


def result(shell, cell):
    done = shell.run_cell(cell)
    done.raise_error()
    return done.result


def test_the_first_lesson_shows_what_it_says(shell):
    cells = ["".join(cell["source"]) for cell in json.loads(LESSON.read_text())["cells"] if "outputs" in cell]
    results = [result(shell, cell) for cell in cells][1:]
    product, barred, factorial, variable, unbound, race, proof, calc, sum_, coins, tosses = results
    assert [each.transients for each in (product, barred, variable, sum_)] == [(42,)] * 4
    assert factorial.transients == (3628800,)
    assert unbound.status == "failed" and "hence" in unbound._repr_html_()
    assert sorted(outcome.storage["cell0"] for outcome in race.outcomes) == [1, 2]
    assert proof.holds and "holds" in proof._repr_html_()
    assert "⟦" in calc._repr_html_() and "⟦" not in coins._repr_html_()
    assert sorted(outcome.transients for outcome in tosses.outcomes) == [(0,), (1,), (2,), (3,)]
    assert "4 outcomes" in tosses._repr_html_()


def test_a_program_takes_input_and_shows_its_output_as_text(shell, capsys):
    outcome = result(shell, "%%program agent --input '20 1'\nprint 2 * read; print 1 + read")
    assert ">402</pre>" in outcome._repr_html_()
    assert "402\ncompleted" in capsys.readouterr().out


def test_options_reach_the_run(shell):
    assert result(shell, "%%action --max-steps 5\ndiverge").status == "limit"
    assert len({result(shell, f"%%action --seed {n}\ngive 1 or give 2").transients for n in range(8)}) == 2
    assert not result(shell, "%%explore --max-states 3 --no-reduce\nchoose a natural [max 9]").complete


@pytest.mark.parametrize("magic", ["action", "explore", "check 'AF completed'"])
def test_a_page_is_framed(shell, monkeypatch, magic):
    shown = []
    monkeypatch.setattr(shell.display_pub, "publish", shown.append)
    result(shell, f"%%{magic} --page\ngive 1 or give 2")
    assert '<iframe sandbox="allow-scripts"' in shown[0]["text/html"]
    assert "<script" not in shown[0]["text/html"]


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("%%action\ngive 1 then\ngiv 2", "<cell>:3:1: unknown word `giv`"),
        ("%%action --sed 1\ngive 1", "%%action: No such option"),
        ("%%check 'AF\ncomplete", "no closing quotation"),
        ("%%program stgg\nmain", "did you mean `stg`"),
        ("%%language broken\n\nneeds: nothing .", "broken.asd:3:8: there is no module `nothing`"),
    ],
)
def test_a_mistake_has_no_traceback(shell, capsys, cell, message):
    assert not shell.run_cell(cell).success
    printed = capsys.readouterr().out
    assert message in printed and "Traceback" not in printed


def test_users_text_stays_text():
    action = f'give "{MARKUP}" and send a message [to user-agent] [containing "{MARKUP}"]'
    for subject in (
        actions.parse(action),
        actions.perform(action),
        actions.perform(f'fail because "{MARKUP}"'),
        actions.explore(action),
        actions.check(action, "AG not completed"),
    ):
        assert "<script" not in subject._repr_html_()
    assert "&lt;script&gt;" in actions.explore(action)._repr_html_()


def test_much_is_cut_short():
    assert "and 50 more outcomes" in actions.explore("choose an integer [min 1] [max 100]")._repr_html_()
    assert "more lines" in actions.parse(" and then ".join(["give 1"] * 500))._repr_html_()
    assert "some trace diverges" in actions.explore("diverge")._repr_html_()
