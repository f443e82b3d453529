LOST_UPDATE = "examples/lost-update.act"


def test_each_witness_of_explore_opens(cli, debug, tmp_path):
    outcomes = cli("explore", LOST_UPDATE, "--save-traces", tmp_path, "--json").json["outcomes"]
    for number, outcome in enumerate(outcomes, 1):
        answers = debug(
            "continue; print cell0", LOST_UPDATE, "--replay", tmp_path / f"outcome-{number}.trace"
        ).answers
        assert answers[1] == f"cell0 -> {outcome['storage']['cell0']}"
    assert len(outcomes) == 2


def test_a_counterexample_opens_at_the_state_that_shows_it(cli, debug, tmp_path):
    broken, formula = "examples/peterson-broken.act", "AG not (the integer stored in cell0 is 2)"
    (tmp_path / "verdict.json").write_text(cli("check", broken, formula, "--json").out)
    script = "continue; print cell0; watch 0; back; reverse continue; print cell0"
    end, both_inside, *_, one_inside = debug(script, broken, "--replay", tmp_path / "verdict.json").answers
    assert end.startswith("the trace ends here")
    assert (both_inside, one_inside) == ("cell0 -> 2", "cell0 -> 1")


def test_a_deadlock_opens_with_its_reasons(cli, debug, tmp_path):
    cli("check", "examples/philosophers.act", "EF stuck", "--save-trace", tmp_path / "trace")
    why = debug("continue; why", "examples/philosophers.act", "--replay", tmp_path / "trace").answers[1]
    assert "the outcome:\nstuck" in why and why.count(" waits:") > 3
