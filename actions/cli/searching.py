"""What `explore` and `check` share: their options, the progress line, and witnesses in words."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread

import click

from actions.cli.loading import Command
from actions.explorer import Progress, Witness
from actions.explorer.search import MAX_STATES, MAX_STEPS
from actions.machine.configurations import OneOf
from actions.machine.step import Step

_REFRESH = 0.2  # seconds
_LONGEST_TOLD = 20_000  # steps; telling a witness means taking them all again


def takes_search_options(command: Command) -> Command:
    """The command gets `reduce`, `max_states` and `max_steps`."""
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
    ]
    for option in reversed(options):
        command = option(command)
    return command


@contextmanager
def progress_line() -> Iterator[Progress]:
    """On a terminal, keeps one line up to date while the search goes on, and then takes it away."""
    progress, over, began = Progress(), Event(), time.monotonic()

    def show(text: str) -> None:
        sys.stderr.write(f"\r{text}\x1b[K")
        sys.stderr.flush()

    def keep_up() -> None:
        shown = None
        while not over.wait(_REFRESH):
            # While nothing moves, the program may be waiting for its user to type.
            if (counts := _counts(progress)) != shown:
                show(f"{counts}, {time.monotonic() - began:.0f} s")
                shown = counts
        show("")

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


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def told(witness: Witness, name: str, most: int) -> Iterator[str]:
    """A heading, then up to `most` of the steps that matter, the last ones rather than the first."""
    length = len(witness)
    if witness.loop is None:
        yield f"{name}: {counted(length, 'step')}"
    elif witness.loop == length:
        yield f"{name}: {counted(length, 'step')}, then an indivisible action that never ends"
    else:
        round_trip = counted(length - witness.loop, "step")
        yield f"{name}: {counted(witness.loop, 'step')}, then a loop of {round_trip}"
    if not most or length > _LONGEST_TOLD:
        return
    steps = list(enumerate(witness, 1))
    stem, loop = (steps, []) if witness.loop is None else (steps[: witness.loop], steps[witness.loop :])
    yield from _listed([(number, step) for number, step in stem if _matters(step)], most)
    if loop:
        yield "  and then for ever:"
        yield from _listed([(number, step) for number, step in loop if _matters(step)] or loop, most)


def _listed(steps: list[tuple[int, Step]], most: int) -> Iterator[str]:
    if len(steps) > most:
        yield "   ..."
    yield from (f"{number:6} {step}" for number, step in steps[-most:])


def _matters(step: Step) -> bool:
    """Whether it touches what others can see, or settles a choice."""
    chooses = (
        step.site is None
        or step.site.passed is not None
        or isinstance(step.site.attempt(step.label.identity_before()), OneOf)
    )
    return bool(chooses or step.label.reads or step.label.writes)
