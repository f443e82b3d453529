"""`actions lint`"""

import click

from actions.api import assemble
from actions.cli.loading import facets_in, json_option, version_option
from actions.cli.reporting import FAILURE, SUCCESS, finish, print_json, say, tell
from actions.descriptions.language import Language
from actions.facets import STANDARD
from actions.lint import lint_action, lint_language
from actions.machine.facet import Facet
from actions.runs.outcome import json_position
from actions.syntax.files import read_source
from actions.syntax.source import InputError


@click.command("lint")
@click.argument(
    "subjects", metavar="LANGUAGE|FILE.act...", nargs=-1, required=True, type=click.Path(readable=False)
)
@click.option("--language", metavar="NAME|PATH", help="The language whose names an action uses.")
@click.option(
    "--facet", "facet_names", metavar="NAME|FILE.py", multiple=True, help="Add a facet to the machine."
)
@version_option
@json_option
def command(
    subjects: tuple[str, ...], language: str | None, facet_names: tuple[str, ...], as_json: bool
) -> None:
    """Find the mistakes in a description or an action, without running it.

    LANGUAGE is a name, or the path of a description. The exit code is 1 if anything is found.

    \b
    Example:
      actions lint examples/while/while.asd
    """
    facets = [facet for name in facet_names for facet in facets_in(name)]
    findings = [finding for subject in subjects for finding in _findings(subject, language, facets)]
    if as_json:
        listed = [
            {"message": each.message, "position": each.span and json_position(each.span)} for each in findings
        ]
        print_json({"findings": listed})
    else:
        for finding in findings:
            say(str(finding))
        tell(f"{len(findings) or 'no'} finding{'s' * (len(findings) != 1)}")
    finish(FAILURE if findings else SUCCESS)


def _findings(subject: str, language_name: str | None, facets: list[Facet]) -> list[InputError]:
    if subject != "-" and not subject.lower().endswith(".act"):
        return lint_language(Language(subject, facets))
    language = None if language_name is None else Language(language_name, facets)
    machine = language.machine if language else assemble([*STANDARD, *facets])
    return lint_action(machine.parse(read_source(subject)), machine, language)
