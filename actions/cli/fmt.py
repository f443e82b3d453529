"""`actions fmt`"""

import os
import sys

import click

from actions.cli.loading import json_option, takes_a_program
from actions.cli.reporting import print_json
from actions.runs.program import Program
from actions.syntax.files import write_whole
from actions.syntax.formatter import formatted
from actions.syntax.printer import layout


@click.command("fmt")
@takes_a_program
@click.option("--write", "-w", is_flag=True, help="Rewrite FILE instead of printing.")
@json_option
def command(program: Program, write: bool, as_json: bool) -> None:
    """Lay an action out with bars, keeping its comments. For a program, lay out its action.

    \b
    Example:
      actions fmt -e '(give 1 and give 2) then give sum of them'
    """
    source = program.source if program.is_written else None
    text = formatted(program.action, source) if source else layout(program.action)
    if write:
        if not (source and os.path.isfile(source.name)):
            raise click.UsageError("--write needs a FILE that holds an action")
        write_whole(source.name, text)
    if as_json:
        print_json({"action": text})
    elif not write:
        sys.stdout.write(text)
