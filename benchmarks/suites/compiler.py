"""Compiled actions beside hand-written Python, beside Hugs, and beside the stepper."""

import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from time import time_ns

from benchmarks.measuring import ACTIONS, WORKLOADS, Figure, Measure, measure, tool

BESIDE_THE_STEPPER = [
    ("ping.act", 100_000, "100000", "≤ 0.1"),
    ("sort.act", 20_000, "(1, 20000)", "≤ 0.05"),
    ("strings.act", 400_000, "133333", "≤ 0.05"),
    ("closures.act", 5_000, "25250000", "≤ 0.05"),
    # Do not profile these: they show what the compiler does on code that it was not tuned on.
    ("quicksort.act", 40_000, "40000)", "≤ 0.05"),
    ("binary.act", 50_000, "834481", "≤ 0.05"),
    ("counters.act", 500_000, "333334", "≤ 0.05"),
    ("queens.stg", None, "92", "≤ 0.05"),
]


def performed(
    file: str | Path, size: int | None, result: str, engine: str = "compiled", repeat: int = 3
) -> Measure:
    given = () if size is None else ("--given", size)
    return measure(
        *ACTIONS, "run", WORKLOADS / file, *given, "--engine", engine, expect=result, repeat=repeat
    )


def figures() -> Iterator[Figure]:
    for name, size, result, target in [
        ("loop", 20_000_000, "199999990000000", "≤ 2"),
        ("fib", 34, "5702887", "≤ 3"),
        ("deep", 1_000_000, "500000500000", "completes"),
    ]:
        ours = performed(f"{name}.act", size, result)
        by_hand = measure(sys.executable, WORKLOADS / "by_hand.py", name, size, expect=result)
        yield Figure(f"`{name} {size}`, beside Python", ours.seconds, by_hand.seconds, target)

    for file, count, result, target in BESIDE_THE_STEPPER:
        ours, stepped = performed(file, count, result), performed(file, count, result, "stepper", repeat=1)
        yield Figure(
            f"`{file}{f' {count}' if count else ''}`, beside the stepper",
            ours.seconds,
            stepped.seconds,
            target,
        )

    for file, result in ("count.agent", "200000"), ("exchange.medik", "100000"):
        ours, stepped = performed(file, None, result), performed(file, None, result, "stepper", repeat=1)
        yield Figure(f"`{file}`, beside the stepper", ours.seconds, stepped.seconds, "≤ 0.05")

    yield from _compile_times()

    hugs = tool("runhugs", "hugs"), WORKLOADS / "lazy.hs"
    for name, result in ("nfib", "242785"), ("primes", "4409"):
        ours, theirs = performed(f"{name}.stg", None, result), measure(*hugs, name, expect=result)
        yield Figure(f"`{name}.stg`, beside Hugs", ours.seconds, theirs.seconds, "≤ 2")


def _compile_times() -> Iterator[Figure]:
    def in_a_row(count: int) -> str:
        return "regive" + " then give successor of it" * (count - 1)

    def nested(depth: int) -> str:
        opened = "".join(
            f"check (it is -{n}) or (check not (it is -{n}) and then (" for n in range(1, depth + 1)
        )
        return opened + "regive" + "))" * depth

    with TemporaryDirectory() as folder:
        file = Path(folder, "large.act")
        for what, write, size in (
            ("primitives in a row", in_a_row, 20_000),
            ("levels of nesting", nested, 1_000),
        ):
            times = []
            for count in size, size // 10:
                file.write_text(f"{write(count)} then give {time_ns()}")  # which no cache has
                times.append(performed(file, 1, "completed", repeat=1).seconds)
            yield Figure(f"{size:,} {what}, beside {size // 10:,}", times[0], times[1], "about 10 or less")
        file.write_text(f"{nested(1_000)} then give {time_ns()}")
        first, second = (performed(file, 1, "completed", repeat=1).seconds for _ in range(2))
        yield Figure("a second run of the 1,000 levels, beside the first", second, first)
