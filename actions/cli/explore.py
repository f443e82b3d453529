"""`actions explore`"""

import os
from collections.abc import Iterator
from typing import Any

import click

from actions.cli.findings import explored
from actions.cli.loading import at_the_console, json_option, takes_a_program
from actions.cli.picturing import Pictures, draws_pictures
from actions.cli.reporting import LIMIT, SUCCESS, finish, print_json, say
from actions.cli.searching import in_words, progress_line, takes_search_options
from actions.explorer import Exploration, explore
from actions.runs.program import Program
from actions.syntax.source import InputError
from actions.views.wording import counted


@click.command("explore")
@takes_a_program
@takes_search_options
@click.option(
    "--save-traces",
    "folder",
    metavar="FOLDER",
    type=click.Path(),
    help="Save each witness there, as outcome-N.trace and loop.trace, for --replay.",
)
@draws_pictures
@json_option
def command(
    program: Program, folder: str | None, pictures: Pictures | None, as_json: bool, **options: Any
) -> None:
    """List every outcome, with a trace that leads to it.

    \b
    Example:
      actions explore -e '(give 1 or give 2) and choose a truth-value'
    """
    if folder is not None:
        _make_folder(folder)
    program = at_the_console(program)
    with progress_line() as progress:
        exploration = explore(program, progress=progress, **options)
    if folder is not None:
        _save(exploration, folder)
    if as_json:
        print_json(exploration.to_json())
    else:
        say("\n".join(_report(exploration, program)))
    if pictures:
        from actions.viewer.all_runs import AllRuns

        pictures.write(AllRuns.explored(program, exploration))
    finish(SUCCESS if exploration.complete else LIMIT)


def _make_folder(folder: str) -> None:
    try:
        os.makedirs(folder, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot make this folder: {error.strerror}") from None


def _save(exploration: Exploration, folder: str) -> None:
    for number, (_, witness) in enumerate(exploration.findings, 1):
        witness.save(os.path.join(folder, f"outcome-{number}.trace"))
    if exploration.divergence is not None:
        exploration.divergence.save(os.path.join(folder, "loop.trace"))


def _report(exploration: Exploration, program: Program) -> Iterator[str]:
    findings = exploration.findings
    yield from explored(exploration, program)
    found = f"{counted(len(findings), 'outcome')} in {counted(exploration.states, 'state')}"
    if exploration.complete:
        yield f"{found}; {'some' if exploration.diverges else 'no'} trace diverges"
    else:
        yield f"{found} so far; the search is incomplete: {'; '.join(exploration.limits)}"
        yield from in_words(exploration.causes)
