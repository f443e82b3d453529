"""Lox, from its description, beside the same programs in Python."""

import sys
from collections.abc import Iterator

from benchmarks.measuring import ACTIONS, WORKLOADS, Figure, side_by_side

LOX = WORKLOADS.parents[1] / "examples" / "lox"
RESULTS_AND_TARGETS = {
    "fib": (832_040, "≤ 3"),
    "accounts": (100_000, "≤ 6"),
    "closures": (149_998_500_000, ""),
    "trees": (60_000, ""),
}


def figures() -> Iterator[Figure]:
    for name, (result, target) in RESULTS_AND_TARGETS.items():
        ours, python = side_by_side(
            (*ACTIONS, "run", "--language", LOX, WORKLOADS / "lox" / f"{name}.lox"),
            (sys.executable, WORKLOADS / "lox" / "by_hand.py", name),
            expect=str(result),
            repeat=7,
        )
        yield Figure(f"Lox's {name}, beside Python", ours.seconds, python.seconds, target)
