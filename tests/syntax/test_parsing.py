import re
from random import Random

import pytest

import actions
from actions.syntax.files import read_source
from tests.cases import CASES

CLEAN = '| give ("é", -1)  -- café\nand\n| give first (1, 2)\n'


@pytest.mark.parametrize(
    ("text", "same_as"),
    [
        ("│ give “a”\u00a0and\n│ give (−1, ‘x’, ﬁrst (1, 2))", "give \"a\" and give (-1, 'x', first (1, 2))"),
        ('give “mixed" and give count items empty‐list', 'give "mixed" and give count items empty-list'),
        ("| (give 1 and\n| | give 2)\n| then regive", "(give 1 and give 2) then regive"),
        ("| give 1\n\n| -- note\n|\n| and give 2\nthen regive.", "give 1 and give 2 then regive"),
        ("\t| give 1\n\tand\n\t|\tgive 2", "give 1 and give 2"),
        ("receive a message [from any agent]", "receive message [from agent]"),
        ("give successor of 1 is 2", "give ((successor 1) is 2)"),
        ("give 1 is it at 2", "give (1 is (it at 2))"),
        ("unfolding give 1 then regive", "(unfolding give 1) then regive"),
    ],
)
def test_other_ways_to_write_the_same(text, same_as):
    assert actions.parse(text) == actions.parse(same_as)


def test_a_string_keeps_what_is_in_it():
    assert actions.perform('give "│ “ﬁ” − --"').transients == ("│ “ﬁ” − --",)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("giv 1", "1:1: unknown word `giv`: expected an action; did you mean `give`?"),
        ("give 1 and", "1:11: expected an action, but found the end of the text"),
        ("give 1\nthen give (1, 2", "2:11: this `(` is never closed"),
        ("give 1)", "1:7: this `)` closes nothing"),
        ("give (1]", "1:8: expected `)`"),
        ("give 1 2", "1:8: expected a combinator"),
        ("store 1 on it", "1:9: unknown word `on`: expected `in`"),
        ("bind x to 1", 'written in quotes, as "x"'),
        ("give current", "`current bindings`"),
        ('give "abc', "1:6: this string is not closed"),
        (r'give "a\qb"', "1:8: unknown escape"),
        ("give 'ab'", "1:6: expected one character"),
        ("give 1 $", "1:8: `$` has no meaning here"),
        ("| give 1 and\nthen regive", "1:13: expected an action, but found the end of a bar's group"),
        ("| give (1,\n2)", "1:8: this `(` is not closed before its bar ends on line 2"),
        ("unfold", "1:1: `unfold` has no `unfolding`"),
        ("unfolding enact abstraction of unfold", "1:32: `unfold` has no `unfolding`"),
        ("-- only a comment", "expected an action"),
        ("reserve cell99999999999", "1:9: a written cell's number is at most"),
        ("(" * 100_000, "nest deeper than the limit"),
        ("give " + "successor " * 3000 + "1", "yielders nest deeper than the limit"),
        ("give " + "1" * 200_000, "more digits than the limit"),
    ],
    ids=lambda text: text[:30],
)
def test_an_error_has_a_position_and_says_what_was_expected(text, message):
    with pytest.raises(actions.InputError, match=re.escape(message)) as raised:
        actions.parse(text)
    assert raised.value.span is not None and "^" in str(raised.value)


def test_the_deepest_yielder_is_evaluated():
    assert actions.perform("give 0 then give " + "sum(1, " * 1200 + "it" + ")" * 1200).transients == (1200,)


@pytest.mark.parametrize("seed", range(20))
def test_a_mutated_action_runs_or_is_refused_with_a_position(seed):
    random, texts = Random(seed), [case["action"] for case in CASES.values()]
    for _ in range(60):
        pieces = re.findall(r"\w+|.", random.choice(texts), re.DOTALL)
        spare = [*re.findall(r"\w+|.", random.choice(texts)), "\n|", "\0", "“", "'", "\\", "[", "*", "|", "&"]
        for _ in range(random.randint(1, 3)):
            at = random.randrange(len(pieces) + 1)
            pieces[at : at + random.randrange(3)] = random.sample(spare, random.randrange(3))
        try:
            assert str(actions.perform("".join(pieces), max_steps=200))
        except actions.InputError as error:
            assert error.span is not None and str(error)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_any_encoding_and_line_ending_reads_as_the_clean_file(tmp_path, encoding, ending):
    (tmp_path / "a.act").write_bytes(CLEAN.replace("\n", ending).encode(encoding))
    assert read_source(tmp_path / "a.act").text == CLEAN


def test_a_long_dash_starts_a_comment_unless_it_may_be_a_minus():
    assert actions.parse("– 1 first\ngive –4 – four\n—and\nthen regive — (so)") == actions.parse(
        "give -4 then regive"
    )
    with pytest.raises(actions.InputError):
        actions.parse("give 3 – 2")
