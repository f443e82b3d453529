"""`actions compile`"""

import os
import sys

import click

from actions.cli.loading import json_option, takes_a_program
from actions.cli.reporting import print_json, tell
from actions.compiler.modules import module_text
from actions.runs.program import Program
from actions.syntax.entry_points import published
from actions.syntax.files import write_whole


@click.command("compile")
@takes_a_program
@click.option("--output", "-o", metavar="FILE.py", type=click.Path(), help="Write the module to FILE.py.")
@json_option
def command(program: Program, output: str | None, as_json: bool) -> None:
    """Print the Python that the compiler makes: a module that can be imported or run.

    \b
    Example:
      actions compile factorial.act -o factorial.py && python factorial.py --given 20
    """
    options = click.get_current_context().params
    language = options["language"] or program.language
    text, why = module_text(
        program, language and _from_anywhere(language), [*map(_from_anywhere, options["facets"])]
    )
    if why is not None:
        tell(f"the module will use the stepper, since {why}")
    if output is not None:
        write_whole(output, text)
    if as_json:
        print_json({"python": text, "engine": "stepper" if why else "compiled"})
    elif output is None:
        sys.stdout.write(text)


def _from_anywhere(name_or_path: str) -> str:
    is_path = name_or_path not in published("actions.languages") and os.path.exists(name_or_path)
    return os.path.abspath(name_or_path) if is_path else name_or_path
