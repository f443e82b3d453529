"""Compiled SILF beside the same programs in Python."""

import sys
from collections.abc import Iterator

from benchmarks.measuring import ACTIONS, WORKLOADS, Figure, side_by_side

RESULTS = {"sieve": 78_498, "hanoi": 2**23 - 1}


def figures() -> Iterator[Figure]:
    for name, result in RESULTS.items():
        ours, python = side_by_side(
            (*ACTIONS, "run", WORKLOADS / f"{name}.silf", "--engine", "compiled"),
            (sys.executable, WORKLOADS / "silf_by_hand.py", name),
            expect=str(result),
            repeat=5,
        )
        yield Figure(f"SILF's {name}, beside Python", ours.seconds, python.seconds, "≤ 2")
