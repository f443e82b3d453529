"""What the commands share with the rest of `actions`: their streams, exit code and `--version`."""

import sys
from collections.abc import Callable
from typing import NoReturn

import click

import actions

Command = Callable[..., None]

version_option = click.version_option(actions.__version__, message="actions %(version)s")


def tell(text: str) -> None:
    """Diagnostics go to standard error, after the results so far."""
    sys.stdout.flush()
    print(text, file=sys.stderr, flush=True)


def give_up(message: str) -> NoReturn:
    tell(message)
    raise click.exceptions.Exit(1)
