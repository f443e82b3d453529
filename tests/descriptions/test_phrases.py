import pytest

import actions

DESCRIPTION = """
punctuation: "(", ")" .
grammar:
  program: pair
  pair: "pair" item item
  ?item: NAME | "(" item ")" | "(" pair ")"
  NAME: /[a-z]/
  %ignore " "

run _ :: Program -> action .
run [[ P:Pair ]] = quote P .

quote _ :: Pair -> action .
quote [[ "pair" I1:Item I2:Item ]] = give (the token of I1, the token of I2) .
"""


@pytest.fixture
def pairs(tmp_path):
    (tmp_path / "pairs.asd").write_text(DESCRIPTION)
    return actions.language(tmp_path / "pairs.asd")


def test_a_rule_may_be_named_like_a_keyword(pairs):
    assert actions.perform(pairs.translate("pair x y")).transients == ("x", "y")


def test_a_phrase_covers_the_brackets_of_its_parts_but_not_its_own(pairs):
    assert actions.perform(pairs.translate("pair (x) (pair y ((z)))")).transients == ("x", "pair y ((z))")
