"""A language that is described as the textbooks do it, beside the same programs in Python."""

import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import ACTIONS, WORKLOADS, Figure, measure

PASCAL = WORKLOADS / "pascal"
SIZES = {"fib": 35, "matrix": 300, "quicksort": 600_000, "queens": 12}


def figures() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        for name, size in SIZES.items():
            python = measure(sys.executable, WORKLOADS / "pascal_by_hand.py", name, size, repeat=2)
            program = Path(folder, f"{name}.pascal")
            program.write_text((PASCAL / program.name).read_text().replace("read", str(size)))

            def seconds(language: str, program: Path = program, result: str = python.output) -> float:
                return measure(
                    *ACTIONS, "run", "--language", PASCAL / language, program, expect=result, repeat=2
                ).seconds

            plain = seconds("pascal.asd")
            yield Figure(f"Pascal's {name}, beside Python", plain, python.seconds, "≤ 3")
            if name in ("quicksort", "queens"):
                yield Figure(
                    "the same with a facet that counts assignments, beside none",
                    seconds("counted.asd"),
                    plain,
                    "≤ 3",
                )
