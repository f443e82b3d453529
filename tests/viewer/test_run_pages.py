import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from actions.viewer import one_run

MARKUP = "</script><img src=x>"
STORING = 'allocate a cell\nthen (store "🐍" in it and then store 2 in it)'
COUNTING = "function main()\nbegin\n  var x;\n  x := 20;\n  x := x + 1;\n  write 2 * x\nend"
PING = "benchmarks/workloads/ping.act"


def test_a_trace_is_walked_with_the_keyboard(visit):
    tab = visit("run", "-e", STORING)
    assert tab.inner_text(".counter") == "step 1 of 3"
    tab.keyboard.press("ArrowRight")
    tab.keyboard.press("ArrowRight")
    assert tab.inner_text("mark") == "store 2 in it"
    assert tab.inner_text(".axiom .rule") == "store"
    assert "cell0 = 2" in tab.inner_text(".changes")
    assert tab.locator(".changed").last.inner_text().split() == ["cell0", "2"]
    tab.keyboard.press("ArrowLeft")
    assert tab.locator(".judgement .rule").all_inner_texts() == ["and-then-left", "store"]
    tab.keyboard.press("p")
    assert tab.inner_text("mark") == "allocate a cell"
    tab.keyboard.press("End")
    tab.keyboard.press("ArrowRight")
    assert tab.inner_text(".ending .badge") == "completed"


def test_markup_in_a_program_shows_as_text(visit, tmp_path):
    file = tmp_path / "<img src=y>.act"
    file.write_text(f'give "{MARKUP}" then send a message [to user-agent] [containing it] -- <!-- $style')
    tab = visit("run", file)
    assert tab.inner_text("mark") == f'give "{MARKUP}"'
    tab.click("nav >> text=Messages")
    assert MARKUP in tab.inner_text(".arrow")
    assert tab.locator("img").count() == 0


def test_messages_are_a_sequence_diagram_that_leads_to_their_steps(visit):
    tab = visit("run", PING, "--given", 2)
    tab.click("nav >> text=Messages")
    assert tab.locator(".head").all_inner_texts() == ["agent0", "server"]
    assert tab.locator(".leftwards code").all_inner_texts() == ["1", "2"]
    assert tab.locator(".unreceived").count() == 0
    tab.locator(".leftwards").last.click()
    assert "sends 2 to agent0" in tab.inner_text(".changes")


def test_input_and_a_message_that_nobody_takes_are_drawn(visit):
    action = (
        "receive a message [from user-agent] then "
        "send a message [to performing-agent] [containing contents of it]"
    )
    tab = visit("run", "-e", action, stdin="41")
    tab.click("nav >> text=Messages")
    assert tab.inner_text(".rightwards code") == tab.inner_text(".loop.unreceived code") == "41"


def test_the_page_has_the_choices_of_its_run_and_repeats_no_output(visit):
    action = "choose an integer [min 1] [max 100000] then send a message [to user-agent] [containing it]"
    tab = visit("run", "-e", action, "--seed", 3)
    chosen, status = tab.command.out.split()
    assert tab.inner_text(".changes li") == f"gives {chosen}"
    assert tab.inner_text("header .badge") == status


def test_a_long_trace_is_cut_and_says_so(visit, monkeypatch):
    monkeypatch.setattr(one_run, "PAGE_STEPS", 30)
    tab = visit("run", "examples/factorial.act", "--given", 20)
    assert tab.inner_text(".trace .notice") == "This trace is cut after its first 30 steps."
    assert "cut after its first 30 steps" in tab.command.err
    tab.keyboard.press("End")
    assert "2432902008176640000" in tab.inner_text(".ending")


def test_a_run_of_no_steps_says_what_it_waits_for(visit):
    assert "waits at line 1 for a message" in visit("run", "-e", "receive a message").inner_text(".ending")


def test_a_users_components_are_shown(visit):
    tab = visit("run", "-e", "tick", "--facet", Path(__file__).parents[1] / "machine" / "stopwatch.py")
    assert tab.inner_text(".changed").split() == ["clock", "1"]


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_graphviz_reads_the_dot_file_and_its_text_stays_text(cli, tmp_path):
    text = r'"\\N&lt;\"}"'
    assert cli("run", "-e", f"give {text}", "--dot", tmp_path / "run.dot").code == 0
    drawn = subprocess.run(["dot", "-Tsvg", tmp_path / "run.dot"], capture_output=True, check=True).stdout
    texts = [each.text.strip() for each in ElementTree.fromstring(drawn).findall(".//{*}text")]
    assert texts == ["start", "completed", f"gives {text}", "give", f"gives {text}"]


@pytest.mark.parametrize("option", ["--html", "--dot"])
def test_a_hopeless_path_is_refused_before_the_run(cli, option):
    result = cli("run", "-e", "diverge", option, "no/such/folder/file")
    assert result.code == 2 and "cannot write it" in result.err


def test_a_scenario_opens_on_the_exchange_between_its_entities(visit):
    tab = visit("run", "examples/snmp/lost-update.snmp")
    assert tab.inner_text("nav .current") == "Messages"
    assert tab.locator(".head").all_inner_texts() == ["printer", "alice", "bob"]
    tab.uncheck(".choices >> text=bob")
    assert tab.locator(".arrow").count() == 6
    tab.locator(".arrow").first.click()
    assert "to printer" in tab.inner_text(".changes") and "contracting-agent" not in tab.inner_text(".list")


def test_a_program_goes_by_its_phrases_and_each_unfolds(visit):
    tab = visit("run", "-e", COUNTING, "--language", "silf")
    rows = [row.split("\n")[1:] for row in tab.locator(".list .phrase").all_inner_texts()]
    assert rows[-3:] == [["x := 20", "x = 20"], ["x := x + 1", "x = 21"], ["write 2 * x", "prints 42"]]
    tab.click(".list >> text=x := x + 1")
    assert tab.inner_text("mark") == "x := x + 1" and tab.locator(".source").count() == 1
    assert tab.inner_text(".changed").split() == ["x", "21"]
    assert tab.locator(".inner").count() == 0
    tab.keyboard.press("f")
    assert tab.locator(".inner").count() == tab.locator(".inside li").count() > 2
    tab.locator(".inner").last.click()
    assert tab.inner_text(".axiom .rule") == "store" and tab.locator(".source").count() == 2


def test_the_state_pane_has_what_its_step_gave_bound_and_stored(visit):
    action = 'allocate 40 cells then (store 7 in cell3 and then bind "x" to 1 and then give 2)'
    tab, changed = visit("run", "-e", action), []
    for _ in range(3):
        tab.keyboard.press("ArrowRight")
        changed += [row.split() for row in tab.locator(".changed").all_inner_texts()]
    assert changed == [["cell3", "7"], ['"x"', "1"], ["#1", "2"]]
    assert tab.inner_text(".trace .state h2") == "State after step 4"
    assert "what it changed" in tab.inner_text(".trace .legend")


def test_the_program_is_not_overwritten(cli, tmp_path):
    (file := tmp_path / "mine.act").write_text("give 1")
    assert cli("run", file, "--html", file).code == 2
    assert "would be overwritten" in cli("debug", file, stdin=f"save {file}").err
    assert file.read_text() == "give 1"


def test_a_compiled_run_has_the_same_graph_and_reads_its_input_once(cli, tmp_path):
    action = "receive a message [from user-agent] then give successor of contents of it"
    for engine in "stepper", "compiled":
        assert (
            cli("run", "-e", action, "--engine", engine, "--dot", tmp_path / engine, stdin="41 7").code == 0
        )
    assert (tmp_path / "compiled").read_text() == (tmp_path / "stepper").read_text()
