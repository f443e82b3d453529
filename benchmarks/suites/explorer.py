"""The explorer beside a search of every interleaving, and how it scales."""

import json
from collections.abc import Iterator

from benchmarks.measuring import ACTIONS, WORKLOADS, Figure, Measure, measure, tool

_SIZES = 2_000, 20_000


def explored(workload: str, size: int, repeat: int = 3) -> Measure:
    file = WORKLOADS / f"{workload}.act"
    return measure(
        *ACTIONS, "explore", file, "--given", size, "--json", expect='"complete": true', repeat=repeat
    )


def racers(states: int) -> Measure:
    """So many states of a race that has more. Exit code 3 says that the search was cut short."""
    command = *ACTIONS, "explore", WORKLOADS / "race.act", "--given", 5, "--max-states", states, "--json"
    return measure("sh", "-c", '"$@"; test $? = 3', "sh", *command, expect=f'"states": {states}', repeat=1)


def figures() -> Iterator[Figure]:
    idle = racers(1)
    small, large = (racers(states) for states in _SIZES)
    speeds = [
        states / (run.seconds - idle.seconds) for states, run in zip(_SIZES, (small, large), strict=True)
    ]
    sizes = [
        (run.megabytes - idle.megabytes) * 2**20 / states
        for states, run in zip(_SIZES, (small, large), strict=True)
    ]
    beside = f"at {_SIZES[1]:,} states of `race 5`, beside {_SIZES[0]:,}"
    yield Figure(f"states per second {beside}", speeds[1], speeds[0], "1", "/s")
    yield Figure(f"bytes per state {beside}", sizes[1], sizes[0], "< 1,024 B", "B")

    for size in 15, 20:
        one_run = measure(*ACTIONS, "run", WORKLOADS / "fib.act", "--given", size, "--engine", "stepper")
        yield Figure(
            f"exploring `fib {size}`, beside one run", explored("fib", size).seconds, one_run.seconds
        )

    race = explored("race", 4, repeat=1)
    found = json.loads(race.output)
    assert sorted(outcome["storage"]["cell0"] for outcome in found["outcomes"]) == list(range(2, 9))
    yield Figure("states of `race 4`, beside the most allowed", found["states"], 100_000, "≤ 1", "states")
    held = (race.megabytes - idle.megabytes) * 2**20 / found["states"]
    yield Figure("bytes per state of all `race 4`, beside the aim", held, 1024, "≤ 1", "B")
    prolog = tool("swipl", "swi-prolog-nox"), "-O", WORKLOADS / "baseline.pl", "explore", "race", 2
    yield Figure(
        "`race 4`, beside Prolog's `race 2`", race.seconds, measure(*prolog, expect="21491").seconds, "≤ 15"
    )
