from pathlib import Path

import pytest

import actions
from actions.syntax.formatter import formatted
from actions.syntax.scanner import scan
from actions.syntax.source import Source
from tests.cases import CASES
from tests.facets.test_constructs import OUTCOMES
from tests.random_actions import random_action
from tests.yielders.test_data_notation import YIELD_NOTHING, YIELDS

ROOT = Path(__file__).parents[2]
FILES = sorted([*ROOT.glob("benchmarks/workloads/*.act"), *ROOT.glob("examples/*.act")])
TEXTS = [
    *(case["action"] for case in CASES.values()),
    *OUTCOMES,
    *(f"give {yielder}" for yielder in [*YIELDS, *YIELD_NOTHING]),
    *(random_action(seed, depth=4) for seed in range(100)),
    "give ((abstraction of give 1) is (the given (list of integer)#(successor 1)))",
    "give (1 is (2 is 3), (map 1 to 2) at (it at 1), (successor 1) [min 1], the (1 | 2) yielded by 1)",
]


def fmt(text):
    source = Source(text)
    return formatted(actions.assemble().parse(source), source)


def comments(text):
    return [lexeme.value for lexeme in scan(Source(text)) if lexeme.kind == "comment"]


@pytest.mark.parametrize("text", TEXTS, ids=range(len(TEXTS)))
def test_printing_then_parsing_is_the_identity(text):
    action = actions.parse(text)
    assert actions.parse(str(action)) == action
    assert actions.parse(actions.layout(action)) == action


def test_layout_uses_bars():
    assert fmt("(give 1 and give 2 and give 3) then give sum of them") == (
        "| | give 1\n| and\n| | give 2\n| and\n| | give 3\nthen\n| give sum of them\n"
    )


def test_comments_stay_by_their_lines():
    text = "-- top\ngive 1 -- one\nand\n-- above two\ngive 2 -- two\n-- end\n"
    assert fmt(text) == "-- top\n| give 1  -- one\nand\n| -- above two\n| give 2  -- two\n-- end\n"


@pytest.mark.parametrize("text", [*(file.read_text() for file in FILES), *TEXTS[::9]], ids=lambda text: "")
def test_fmt_keeps_the_action_and_every_comment(text):
    noted = "\n".join(
        f"{line} -- note {n}" for n, line in enumerate(text.replace(" then ", " then\n").split("\n"))
    )
    noted = noted if "|" not in text else "\n".join(f"{line} -- {len(line)}" for line in text.split("\n"))
    once = fmt(noted)
    assert actions.parse(once) == actions.parse(text)
    assert comments(once) == comments(noted)
    assert fmt(fmt(once)) == fmt(once)


@pytest.mark.parametrize(
    "text",
    [" and then ".join(["give 1"] * 8_000), "give 1 then (" * 3_000 + "regive" + ")" * 3_000],
    ids=len,
)
def test_long_and_deep_actions_print_in_linear_size(text):
    action = actions.parse(text)
    printed = actions.layout(action)
    assert len(printed) < 15 * len(text)
    assert actions.parse(printed) == action
    assert actions.perform(action, engine="stepper").status == "completed"
