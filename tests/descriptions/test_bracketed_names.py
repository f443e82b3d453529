import actions


def test_an_operand_before_a_bracket_does_not_take_it_as_a_postfix(tmp_path):
    (tmp_path / "post.asd").write_text(
        """grammar:
          program: "go"
        individuals Letter .
        post _ [to _] [containing _] :: datum, datum, datum -> action .
        post Kind [to Whom] [containing What] = give (Kind, Whom, What) .
        run _ :: Program -> action .
        run [[ "go" ]] = post Letter [to 1] [containing 2] and post (sum(1, 2)) [to 4] [containing 5] .
        """.replace("\n        ", "\n")
    )
    outcome = actions.perform(actions.language(tmp_path / "post.asd").translate("go"))
    assert list(map(str, outcome.transients)) == ["Letter", "1", "2", "3", "4", "5"]
