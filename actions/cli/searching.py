"""What `explore` and `check` share while they search: their options, and the progress line."""

import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import wraps
from threading import Event, Thread
from typing import Any

import click

from actions.cli.loading import Command
from actions.data.text import printable
from actions.explorer import Progress
from actions.explorer.system import MAX_STATES, MAX_STEPS
from actions.views.wording import counted

_MOST_WORKERS = 256
_REFRESH = 0.2  # seconds


def takes_search_options(command: Command) -> Command:
    """The command gets `reduce`, `max_states`, `max_steps` and `client`."""

    @wraps(command)
    def connecting(*arguments: Any, workers: int | None, scheduler: str | None, **options: Any) -> None:
        if workers is not None and scheduler is not None:
            raise click.UsageError("give either --workers or --scheduler")
        if workers is None and scheduler is None:
            return command(*arguments, client=None, **options)
        from actions.explorer.cluster.connection import local_cluster, scheduler_at

        with scheduler_at(scheduler) if workers is None else local_cluster(workers) as client:  # type: ignore[arg-type]
            return command(*arguments, client=client, **options)

    options = [
        click.option(
            "--no-reduce", "reduce", flag_value=False, default=True, help="Visit every interleaving."
        ),
        click.option(
            "--max-states",
            metavar="N",
            type=click.IntRange(min=1),
            help=f"Stop after N states.  [default: {MAX_STATES:,}]",
        ),
        click.option(
            "--max-steps",
            metavar="N",
            type=click.IntRange(min=0),
            help=f"Follow no trace for more than N steps.  [default: {MAX_STEPS:,}]",
        ),
        click.option(
            "--workers",
            metavar="N",
            type=click.IntRange(1, _MOST_WORKERS),
            help="Search in N processes, with Dask.",
        ),
        click.option("--scheduler", metavar="ADDRESS", help="Search on the workers of that Dask scheduler."),
    ]
    for option in reversed(options):
        connecting = option(connecting)
    return connecting


def in_words(causes: Sequence[str]) -> Iterator[str]:
    if causes:
        yield "what multiplies the states:"
        yield from (f"  - {printable(cause)}" for cause in causes)


@contextmanager
def progress_line() -> Iterator[Progress]:
    """On a terminal, keeps one line up to date while the search goes on, and then takes it away."""
    progress, over, began = Progress(), Event(), time.monotonic()

    def paint(text: str) -> None:
        sys.stderr.write(f"\r{text}\x1b[K")
        sys.stderr.flush()

    def keep_up() -> None:
        shown = None
        while not over.wait(_REFRESH):
            # While nothing moves, the program may be waiting for its user to type.
            if (counts := _counts(progress)) != shown:
                paint(f"{counts}, {time.monotonic() - began:.0f} s")
                shown = counts
        paint("")

    if not sys.stderr.isatty():
        yield progress
        return
    painter = Thread(target=keep_up, daemon=True)
    painter.start()
    try:
        yield progress
    finally:
        over.set()
        painter.join()


def _counts(progress: Progress) -> str:
    return (
        f"{counted(progress.states, 'state')} ({progress.frontier:,} to visit),"
        f" {counted(progress.steps, 'step')}, {counted(progress.outcomes, 'outcome')}"
    )
