"""`actions fmt`"""

import os
import sys

import click

from actions.cli.loading import takes_a_program
from actions.runs.program import Program
from actions.syntax.files import write_whole
from actions.syntax.formatter import formatted
from actions.syntax.printer import layout


@click.command("fmt")
@takes_a_program
@click.option("--write", "-w", is_flag=True, help="Rewrite FILE instead of printing.")
def command(program: Program, write: bool) -> None:
    """Lay an action out with bars, keeping its comments. For a program, lay out its action.

    \b
    Example:
      actions fmt -e '(give 1 and give 2) then give sum of them'
    """
    source, span = program.source, program.action.span
    is_written = source is not None and span is not None and span.source is source
    text = formatted(program.action, source) if source and is_written else layout(program.action)
    if not write:
        sys.stdout.write(text)
    elif source and is_written and os.path.isfile(source.name):
        write_whole(source.name, text)
    else:
        raise click.UsageError("--write needs a FILE that holds an action")
