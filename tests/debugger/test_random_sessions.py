from random import Random

import pytest

from tests.random_actions import random_action

LINES = (
    *(
        "step",
        "step 3",
        "next",
        "back",
        "back 4",
        "continue",
        "rc",
        "goto 9",
        "choose",
        "choose 2",
        "why",
        "where",
    ),
    *(
        "state",
        "agents",
        "agent 1",
        "list",
        "print x",
        "print it",
        "watch 0",
        "break choice",
        "break failure",
    ),
    *("break 1", "break and-left", "delete"),
)


@pytest.mark.parametrize("seed", range(30))
def test_any_session_leaves_a_trace_that_replays_to_the_same_state(debug, tmp_path, seed):
    options = "-e", random_action(seed), "--max-steps", 200
    script = "; ".join(Random(seed).choices(LINES, k=25))
    views, trace = "buffers; storage 0; output", tmp_path / "trace"
    wandered = debug(f"{script}; back; step; {views}", *options, "--seed", seed, "--save-trace", trace)
    replayed = debug(f"continue; {views}", *options, "--replay", trace)
    assert replayed.answers[-3:] == wandered.answers[-3:]
