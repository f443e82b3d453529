"""A language in another textbook's style than Pascal's, beside the same programs in Python."""

import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import ACTIONS, WORKLOADS, Figure, measure, side_by_side

OBJECTS = WORKLOADS / "objects"
SIZES = {"matrix": 250, "accounts": 4_000_000}


def figures() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        for name, size in SIZES.items():
            by_hand = sys.executable, WORKLOADS / "objects_by_hand.py", name, size
            program = Path(folder, f"{name}.objects")
            program.write_text((OBJECTS / program.name).read_text().replace("SIZE", str(size)))
            running = *ACTIONS, "run", "--language", OBJECTS / "objects.asd", program
            python, ours = side_by_side(by_hand, running, expect=measure(*by_hand, repeat=1).output.strip())
            yield Figure(f"`{program.name}`, beside Python", ours.seconds, python.seconds)
