"""A language that is described as the textbooks do it, beside the same programs in Python."""

import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import ACTIONS, WORKLOADS, Figure, measure, side_by_side

PASCAL = WORKLOADS / "pascal"
SIZES = {"fib": 35, "matrix": 300, "quicksort": 600_000, "queens": 12}


def figures() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        for name, size in SIZES.items():
            by_hand = sys.executable, WORKLOADS / "pascal_by_hand.py", name, size
            program = Path(folder, f"{name}.pascal")
            program.write_text((PASCAL / program.name).read_text().replace("read", str(size)))
            languages = ["pascal.asd", "counted.asd"] if name in ("quicksort", "queens") else ["pascal.asd"]
            python, plain, *counted = side_by_side(
                by_hand,
                *[(*ACTIONS, "run", "--language", PASCAL / language, program) for language in languages],
                expect=measure(*by_hand, repeat=1).output,
            )
            yield Figure(f"Pascal's {name}, beside Python", plain.seconds, python.seconds, "≤ 3")
            for each in counted:
                what = "the same with a facet that counts assignments, beside none"
                yield Figure(what, each.seconds, plain.seconds, "≤ 3")
