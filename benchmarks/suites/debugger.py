"""What it costs to be able to go back, and to make a page."""

import shlex
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import ACTIONS, WORKLOADS, Figure, Measure, measure

LOOP = WORKLOADS / "loop.act", "--given", 1_000_000, "--max-steps", 1_000_000


def debugged(script: str, expect: str, folder: str) -> Measure:
    commands = Path(folder, "script")
    commands.write_text(script.replace("; ", "\n"))
    command = shlex.join(map(str, [*ACTIONS, "debug", *LOOP]))
    return measure("sh", "-c", f"exec {command} < {shlex.quote(str(commands))}", expect=expect, repeat=1)


def figures() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        short = debugged("step 100000; back; back 50000", "step 50,000", folder)
        long = debugged("step 1000000; back; back 500000", "step 500,000", folder)
        forward = debugged("step 1000000", "after 1,000,000 steps", folder)
        backward = debugged("step 1000000" + "; back" * 100, "step 999,901", folder)
        watching = debugged("break cell 9; continue", "after 1,000,000 steps", folder)
        shorter_loop = WORKLOADS / "loop.act", "--given", 100_000, "--engine", "stepper"
        plain = measure(*ACTIONS, "run", *shorter_loop, repeat=1)
        paged = measure(*ACTIONS, "run", *shorter_loop, "--html", Path(folder, "page.html"), repeat=1)
    yield Figure(
        "memory of going back after 1,000,000 steps, beside 100,000",
        long.megabytes,
        short.megabytes,
        "1",
        "MB",
    )
    yield Figure("1,000,000 steps and 100 `back`s, beside the steps alone", backward.seconds, forward.seconds)
    yield Figure("1,000,000 steps with a breakpoint, beside none", watching.seconds, forward.seconds)
    yield Figure("`loop 100000 --html`, beside no page", paged.seconds, plain.seconds)
