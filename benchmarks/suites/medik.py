"""MediK's instances should cost linear time, however they come to be."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import ACTIONS, Figure, measure

WORKER = 'machine Worker { init state Idle { on Work do { print("."); } } }'


def in_a_row(count: int) -> str:
    """Each is made by a statement of its own, and kept in a variable."""
    statements = "".join(f"var w{n} = new Worker(); send w{n}, Work;\n" for n in range(count))
    return f"{WORKER} init machine Main {{ init state Start {{ entry {{ {statements} }} }} }}"


def by_events(count: int) -> str:
    """Each is made by a handler, a hundred to a batch."""
    entry, batch = "send this, Batch; " * (count // 100), "send this, Hire; " * 100
    handlers = f"on Batch do {{ {batch} }} on Hire do {{ send new Worker(), Work; }}"
    return f"{WORKER} init machine Main {{ init state Start {{ entry {{ {entry} }} {handlers} }} }}"


def figures() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        file = Path(folder, "program.medik")
        for what, program, engine in (
            ("in a row", in_a_row, "auto"),
            ("by events", by_events, "stepper"),
            ("by events", by_events, "compiled"),
        ):
            seconds = []
            for count in 9_000, 900:
                file.write_text(program(count))
                seconds.append(
                    measure(*ACTIONS, "run", file, "--engine", engine, expect="." * count, repeat=1).seconds
                )
            yield Figure(f"9,000 instances {what}, beside 900 ({engine})", *seconds, "about 10 or less")
