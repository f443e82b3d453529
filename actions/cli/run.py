"""`actions run`"""

import sys
from collections.abc import Callable
from itertools import count
from typing import get_args

import click

from actions.api import Engine, perform
from actions.cli.choosing import takes_a_flavor
from actions.cli.loading import at_the_console, json_option, takes_a_program
from actions.cli.outcomes import report
from actions.cli.picturing import Pictures, draws_pictures
from actions.cli.reporting import Output, finish, say, tell
from actions.flavors import Flavor, standard
from actions.machine.step import Step
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.runs.stepper import Interrupted
from actions.runs.traces import Trace
from actions.syntax.files import check_writable

Observer = Callable[[Step], object]


@click.command("run")
@takes_a_program
@takes_a_flavor
@click.option(
    "--engine",
    type=click.Choice(get_args(Engine)),
    default="auto",
    help="auto compiles when no step needs to be seen.",
)
@click.option("--trace", "tracing", is_flag=True, help="Print each step: rule, position and what changed.")
@click.option("--save-trace", metavar="FILE", type=click.Path(), help="Record the choices, for --replay.")
@click.option("--max-steps", metavar="N", type=click.IntRange(min=0), help="Stop after N steps.")
@draws_pictures
@json_option
def command(
    program: Program,
    flavor: Flavor,
    seed: int | None,
    replay: Trace | None,
    engine: Engine,
    tracing: bool,
    save_trace: str | None,
    max_steps: int | None,
    pictures: Pictures | None,
    as_json: bool,
) -> None:
    """Perform an action or a program once.

    \b
    Example:
      actions run -e 'give 1 or give 2' --flavor random --trace
    """
    output = Output(of_a_program=program.language is not None)
    program = at_the_console(program, None if as_json else output.write)
    observers: list[Observer] = []
    if tracing:
        observers.append(_tracer(tell if as_json or output.of_a_program else say))
    if save_trace is not None:
        check_writable(save_trace)
    # Pictures are made by taking the first steps again, so a standard run to its end need not be watched.
    trace = None
    if save_trace is not None or (pictures and (flavor is not standard or max_steps is not None)):
        trace = Trace.of(program)
        observers.append(trace.record)
    try:
        outcome = perform(
            program, flavor=flavor, engine=engine, max_steps=max_steps, on_step=_all(observers), notice=tell
        )
    except Interrupted as interruption:
        outcome = interruption.outcome
    finally:
        if trace and save_trace is not None:
            trace.save(save_trace)
    code = report(outcome, output, as_json, **({} if seed is None else {"seed": seed}))
    if pictures:
        from actions.viewer.one_run import OneRun

        pictures.write(OneRun(program, trace or _first_choices(program, outcome), outcome))
    finish(code)


def _first_choices(program: Program, outcome: Outcome) -> Trace:
    """Compiled code counts no steps, so its trace goes on until the run ends."""
    trace = Trace.of(program)
    trace.steps = sys.maxsize if outcome.steps is None else outcome.steps
    return trace


def _tracer(write: Callable[[str], object]) -> Observer:
    numbers = count(1)
    return lambda step: write(f"{next(numbers):4} {step}")


def _all(observers: list[Observer]) -> Observer | None:
    return (lambda step: [observe(step) for observe in observers]) if observers else None
