"""The options that say who chooses among successors."""

import os
from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from actions import flavors
from actions.cli.loading import Command
from actions.cli.reporting import tell
from actions.flavors import Flavor
from actions.runs.program import Program
from actions.runs.traces import Trace
from actions.syntax.python_files import load_python
from actions.syntax.source import InputError, did_you_mean


def takes_a_flavor(command: Command) -> Command:
    """The command gets a `flavor`, its `seed` if it is random, and the trace if it is a `replay`."""

    @click.option(
        "--flavor", "name", type=click.Choice(["standard", "random", "guided", "oracle"]), help="Who chooses."
    )
    @click.option("--seed", type=int, metavar="N", help="The seed of the random flavor.")
    @click.option(
        "--oracle", metavar="FILE.py:FUNCTION", help="A function from state and successors to one of them."
    )
    @click.option(
        "--replay",
        metavar="FILE",
        type=click.Path(),
        # It is read before the program, whose description it may carry.
        callback=lambda ctx, _, path: None if path is None or ctx.resilient_parsing else Trace.load(path),
        help="Repeat the choices of a saved trace.",
    )
    @wraps(command)
    def choosing(
        program: Program,
        name: str | None,
        seed: int | None,
        oracle: str | None,
        replay: Trace | None,
        **options: Any,
    ) -> None:
        name = _agreed(name, random=seed is not None, oracle=oracle is not None, replay=replay is not None)
        if name == "random" and seed is None:
            seed = int.from_bytes(os.urandom(4))
            tell(f"random flavor: repeat this run with --seed {seed}")
        command(
            replay.fitted(program) if replay else program,
            flavor=replay.flavor() if replay else _flavor(name, seed, oracle),
            seed=seed,
            replay=replay,
            **options,
        )

    return choosing


def _agreed(name: str | None, **implied: bool) -> str:
    """`--seed` implies the random flavor, and so on. They must all mean the same."""
    options = {"random": "--seed", "oracle": "--oracle", "replay": "--replay"}
    asked = {flavor: options[flavor] for flavor, is_implied in implied.items() if is_implied}
    if name is not None:
        asked.setdefault(name, f"--flavor {name}")
    if len(asked) > 1:
        raise click.UsageError(f"{' and '.join(asked.values())} do not go together")
    return next(iter(asked), "standard")


def _flavor(name: str, seed: int | None, oracle: str | None) -> Flavor:
    if seed is not None:
        return flavors.random(seed)
    if name == "oracle":
        return flavors.oracle(_function(oracle or ""))
    return flavors.guided() if name == "guided" else flavors.standard


def _function(reference: str) -> Callable[..., Any]:
    path, _, name = reference.rpartition(":")
    if not path or not name.isidentifier():
        raise click.UsageError("the oracle flavor needs --oracle FILE.py:FUNCTION")
    functions = {key: value for key, value in vars(load_python(path)).items() if callable(value)}
    if name not in functions:
        raise InputError(f"{path}: there is no function `{name}`{did_you_mean(name, functions)}")
    return functions[name]  # type: ignore[no-any-return]
