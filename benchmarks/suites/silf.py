"""Compiled SILF beside the same programs in Python."""

import sys
from collections.abc import Iterator

from benchmarks.measuring import ACTIONS, WORKLOADS, Figure, measure

RESULTS = {"sieve": 78_498, "hanoi": 2**23 - 1}


def figures() -> Iterator[Figure]:
    for name, result in RESULTS.items():
        ours = measure(
            *ACTIONS, "run", WORKLOADS / f"{name}.silf", "--engine", "compiled", expect=str(result)
        )
        python = measure(sys.executable, WORKLOADS / "silf_by_hand.py", name, expect=str(result))
        yield Figure(f"SILF's {name}, beside Python", ours.seconds, python.seconds, "≤ 2")
