"""The explorer beside Maude, Spin and a search written by hand, and how it scales."""

import json
import shlex
import sys
import tempfile
from collections.abc import Iterator

from benchmarks.measuring import ACTIONS, WORKLOADS, Figure, Measure, measure, tool

_MILLION = 1_000_000


def explored(*words: object, expect: str = '"complete": true', repeat: int = 3) -> Measure:
    return measure(*ACTIONS, "explore", *words, "--json", expect=expect, repeat=repeat)


def cut_short(*words: object, states: int) -> Measure:
    """Exit code 3 says that it was."""
    command = *ACTIONS, "explore", *words, "--max-states", states, "--json"
    return measure("sh", "-c", '"$@"; test $? = 3', "sh", *command, expect=f'"states": {states}', repeat=1)


def figures() -> Iterator[Figure]:
    yield from _scaling()
    yield from _beside_others()


def _scaling() -> Iterator[Figure]:
    few, many = (explored("--language", WORKLOADS / "pairs.asd", "-e", "pair " * n) for n in (14, 140))
    yield Figure("140 `pairs`, beside 14", many.seconds, few.seconds, "about 10 or less")

    for name, words in {
        "`fib 22`": (WORKLOADS / "fib.act", "--given", 22),
        "`deep 100000`": (WORKLOADS / "deep.act", "--given", 100_000),
        "AGENT's count to 10,000": (
            "--language",
            "agent",
            "-e",
            r"(\n. while *n <= 9999 do *n := *n + 1) (ref 0)",
        ),
    }.items():
        one_run = measure(*ACTIONS, "run", *words, "--engine", "stepper", repeat=2)
        yield Figure(
            f"exploring {name}, beside one run", explored(*words, repeat=2).seconds, one_run.seconds, "≤ 3"
        )

    for name, size in ("race", 9), ("table", 14):
        words = WORKLOADS / f"{name}.act", "--given", size
        idle, full = (cut_short(*words, states=states).megabytes for states in (1, _MILLION))
        held = (full - idle) * 2**20 / _MILLION
        yield Figure(f"bytes a state of `{name} {size}`, cut short at a million", held, 300, "≤ 1", "B")


def _beside_others() -> Iterator[Figure]:
    managers = explored(WORKLOADS / "managers.snmp", repeat=2)
    assert len(json.loads(managers.output)["outcomes"]) == 109
    by_hand = measure(sys.executable, WORKLOADS / "by_hand_search.py", 5, expect="384466", repeat=2)
    yield Figure("four SNMP managers, beside Python's `race 5`", managers.seconds, by_hand.seconds, "≤ 6")

    race = explored(WORKLOADS / "race.act", "--given", 6)
    assert sorted(each["storage"]["cell0"] for each in json.loads(race.output)["outcomes"]) == [*range(2, 13)]
    maude = shlex.join([tool("maude", "maude"), "-no-banner", str(WORKLOADS / "race.maude")])
    search = f"echo 'search {{0 | workers(6)}} =>! S:State .' | {maude}"
    yield Figure(
        "`race 6`, beside Maude", race.seconds, measure("sh", "-c", search, expect="43169").seconds, "≤ 10"
    )

    table = explored(WORKLOADS / "table.act", "--given", 10)
    with tempfile.TemporaryDirectory() as folder:
        spin = shlex.join([tool("spin", "spin"), "-DN=10", "-search", "-c0", "-m1000000", "table.pml"])
        script = f"cd {shlex.quote(folder)} && cp {shlex.quote(str(WORKLOADS / 'table.pml'))} . && {spin}"
        searched = measure("sh", "-c", script, expect="59048 states")
    yield Figure("`table 10`, beside Spin and its C compiler", table.seconds, searched.seconds, "≤ 5")
