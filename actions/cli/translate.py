"""`actions translate`"""

import sys

import click

from actions.cli.loading import TRANSLATION_HEADER, json_option, takes_a_program
from actions.cli.reporting import print_json
from actions.descriptions.snapshots import STAMP
from actions.runs.program import Program
from actions.syntax.files import write_whole
from actions.syntax.printer import layout


@click.command("translate")
@takes_a_program
@click.option("--output", "-o", metavar="FILE", type=click.Path(), help="Write the action to FILE.")
@json_option
def command(program: Program, output: str | None, as_json: bool) -> None:
    """Print the action that a program denotes. `run` accepts it back.

    \b
    Example:
      actions translate --language stg -e 'main = {} \\n {} -> + {1, 2}'
    """
    text = layout(program.action)
    if program.description:
        text = TRANSLATION_HEADER.format(program.language) + STAMP.format(program.description.digest) + text
    if output is not None:
        write_whole(output, text)
    if as_json:
        print_json({"language": program.language, "action": text})
    elif output is None:
        sys.stdout.write(text)
