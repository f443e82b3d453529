import re
import sys

import pytest

from actions.viewer import all_runs, layout, state_graph

LOST_UPDATE = "examples/lost-update.act"
NO_UPDATE_IS_LOST = "AG (completed implies the integer stored in cell0 is 2)"
EVERY_ENDING = (
    "choose an integer [min 1] [max 5] then (commit and regive) then\n"
    "| check (it is 1) or (check (it is 2) and then commit and then escape)\n"
    "| or (check (it is 3) and then receive a message) or (check (it is 4) and then diverge)"
)


@pytest.fixture(autouse=True)
def graphviz():
    try:
        layout._graphviz()
    except layout.NoLayout as reason:
        pytest.skip(str(reason))


def drawn(text):
    """The labels of a DOT file's nodes, and its edges."""
    nodes = re.findall(r'^  \d+ \[label="(.*?)", fill', text, re.MULTILINE)
    return nodes, re.findall(r'^  (\d+) -> (\d+) \[id=\w+, label="(.*)"', text, re.MULTILINE)


def test_a_click_shows_a_state_and_the_path_to_it(visit):
    tab = visit("explore", LOST_UPDATE)
    tab.locator(".node.completed", has_text="cell0 = 1").click()
    assert tab.locator(".graph .state tr").last.inner_text().split() == ["cell0", "1"]
    assert tab.locator(".path .rule").all_inner_texts()[-4:] == ["give", "give", "store", "store"]
    assert tab.locator(".on-path").count() == 2
    tab.click(".path .walk")
    for _ in range(6):
        tab.keyboard.press("ArrowRight")
    assert tab.inner_text(".counter") == "step 7 of 7"
    assert "cell0 = 1" in tab.inner_text(".changes")


def test_every_state_can_be_clicked_and_each_outcome_has_its_colour(visit):
    tab = visit("explore", "-e", EVERY_ENDING)
    fill = "rect => getComputedStyle(rect).fill"
    endings = "completed", "escaped", "failed", "stuck"
    assert len({tab.locator(f".node.{status} rect").first.evaluate(fill) for status in endings}) == 4
    assert tab.locator(".outcome .badge").all_inner_texts() == [*endings, "diverges"]
    for number, node in enumerate(tab.locator(".node").all()):
        node.dispatch_event("click")
        assert tab.inner_text(".graph .state h2").startswith(f"State {number}")


def test_markup_shows_as_text_in_a_graph(visit):
    tab = visit("explore", "-e", 'give "</script><img src=x>" or give 1')
    assert tab.locator(".node", has_text='gives "</script><img src=x>"').count() == 1
    assert tab.locator("img").count() == 0


def test_a_counterexample_is_marked_and_can_be_walked(visit):
    tab = visit("check", LOST_UPDATE, NO_UPDATE_IS_LOST)
    assert tab.command.code == 1 and tab.inner_text("header .badge") == "does not hold"
    assert "cell0 = 1" in tab.text_content(".node.selected")
    tab.click(".outcome .walk")
    tab.keyboard.press("End")
    assert "cell0 = 1" in tab.inner_text(".ending")


def test_a_verdict_without_a_witness_still_has_its_graph(visit):
    tab = visit("check", LOST_UPDATE, "AF completed")
    assert tab.inner_text("header .badge") == "holds" and tab.locator(".node.completed").count() > 0


def test_pygraphviz_stands_in_for_the_program(visit, monkeypatch):
    pytest.importorskip("pygraphviz", reason="the graph extra is not installed")
    monkeypatch.setenv("PATH", "")
    assert visit("explore", LOST_UPDATE).locator(".node.completed").count() == 2


def test_without_graphviz_the_outcomes_and_their_traces_remain(visit, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    tab = visit("explore", LOST_UPDATE, "--dot", tmp_path / "graph.dot")
    assert "action-notation[graph]" in tab.inner_text(".graph .notice")
    assert len(drawn((tmp_path / "graph.dot").read_text())[0]) == 4
    tab.locator(".outcome .walk").last.click()
    assert tab.inner_text(".counter") == "step 1 of 7"


def test_a_large_graph_is_summed_up_but_keeps_its_outcomes(visit, monkeypatch):
    monkeypatch.setattr(state_graph, "STEPS", 30)
    tab = visit("explore", "benchmarks/workloads/race.act", "--given", 2, "--max-drawn", 6)
    assert "decide the result" in tab.inner_text(".graph .notice") and "decide the" in tab.command.err
    assert tab.locator(".node").count() == 6 and tab.locator(".node.completed").count() == 3
    tab.locator(".node.completed").first.click()
    assert tab.locator(".path li").count() == tab.locator(".on-path").count()
    tab.click(".path .walk")
    assert "This trace is cut" in tab.inner_text(".trace .notice")


def test_the_philosophers_graph_shows_how_the_deadlock_is_reached(visit):
    tab = visit("explore", "examples/philosophers.act")
    assert tab.locator(".node").count() < 20 and "stuck" in tab.text_content(".node.selected")
    path = " ".join(tab.locator(".on-path text").all_text_contents())
    assert all(f'philosopher {fork + 3} → fork {fork}: "take"' in path for fork in (1, 2, 3))
    assert tab.locator(".graph .legend span").all_inner_texts()[:2] == ["completed", "stuck"]
    assert "philosopher 4 waits at line 19" in tab.inner_text(".outcomes")


def test_a_large_graph_without_outcomes_has_its_counterexample_or_its_first_states(cli, tmp_path):
    broken, file = "examples/peterson-broken.act", tmp_path / "graph.dot"
    cli("check", broken, "AG not the integer stored in cell0 is 2", "--dot", file, "--max-drawn", 12)
    assert "cell0 = 2" in drawn(file.read_text())[1][-1][2] and len(drawn(file.read_text())[0]) > 4
    assert "nearest the start" in cli("explore", broken, "--dot", file, "--max-drawn", 12).err
    assert len(drawn(file.read_text())[0]) == 12


def test_a_state_that_may_yet_loop_for_ever_is_not_settled(cli, tmp_path):
    action = (
        "give 1 then choose a truth-value then (check it or (check not it and then commit and then diverge))"
    )
    cli("explore", "-e", action, "--no-reduce", "--dot", tmp_path / "graph.dot")
    assert re.search(
        r'1 \[label="1", fillcolor="#f3f4f7", color="#646d80"', (tmp_path / "graph.dot").read_text()
    )


def test_a_state_is_coloured_once_its_outcome_is_settled(visit):
    action = "choose a truth-value then (regive and choose a truth-value) then check the given datum#1"
    tab = visit("explore", "-e", action, "--no-reduce")
    assert (
        tab.locator(".node.bound-for-failed").count() == tab.locator(".node.bound-for-completed").count() > 0
    )


@pytest.mark.parametrize(("scenario", "kind"), [("lost-response", "lost"), ("late-duplicate", "duplicate")])
def test_a_search_opens_on_the_exchange_that_goes_wrong(visit, monkeypatch, scenario, kind):
    for module in all_runs, state_graph:
        monkeypatch.setattr(module, "STEPS", 20)  # the diagram does not depend on the slides
    tab = visit("explore", f"examples/snmp/{scenario}.snmp")
    assert tab.inner_text("nav .current") == "Messages" and tab.inner_text(".messages .badge") == "failed"
    assert tab.locator(f".arrow.{kind}").count() == 1 and kind in tab.inner_text(".messages .legend")
    tab.select_option("nav select", index=0)
    assert tab.inner_text(".messages .badge") == "completed"


def test_an_incomplete_search_says_so(visit):
    tab = visit("explore", "-e", "choose a natural", "--max-states", 5)
    assert tab.command.code == 3 and "not complete" in tab.inner_text(".graph .notice")


def test_chains_are_folded_and_edges_are_named(cli, tmp_path):
    action = "give 1 then give 2 then choose a truth-value then regive then regive"
    cli("explore", "-e", action, "--no-reduce", "--dot", tmp_path / "graph.dot")
    assert drawn((tmp_path / "graph.dot").read_text()) == (
        ["start", "1", r"completed\ngives true", r"completed\ngives false"],
        [
            ("0", "1", r" give \n gives 1 \n +1 step "),
            ("1", "2", r" choose \n gives true \n +2 steps "),
            ("1", "3", r" choose \n gives false \n +2 steps "),
        ],
    )


def test_a_loop_folds_into_one_edge(cli, tmp_path):
    cli("explore", "-e", "unfolding (complete then unfold)", "--no-reduce", "--dot", tmp_path / "graph.dot")
    assert [edge[:2] for edge in drawn((tmp_path / "graph.dot").read_text())[1]] == [("0", "1"), ("1", "1")]
