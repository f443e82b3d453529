"""`actions typeset`"""

import os
import sys
from contextlib import suppress
from pathlib import Path

import click

from actions.cli.loading import facets_in, json_option, load, version_option
from actions.cli.reporting import print_json
from actions.descriptions.catalogue import SUFFIX, installed
from actions.descriptions.language import Language
from actions.descriptions.snapshots import Snapshot
from actions.machine.facet import Facet
from actions.syntax.files import check_writable, read_source, write_whole
from actions.syntax.source import InputError, Source
from actions.typesetting.html import html
from actions.typesetting.latex import latex
from actions.typesetting.reading import of_action, of_language

_WRITERS = {"tex": latex, "html": html}


@click.command("typeset")
@click.argument("subject", metavar="[DESCRIPTION|FILE]", required=False, type=click.Path(allow_dash=True))
@click.option("-e", "text", metavar="TEXT", help="Take the action TEXT instead of a file.")
@click.option("--output", "-o", metavar="FILE", type=click.Path(), help="Write FILE.tex or FILE.html.")
@click.option("--to", type=click.Choice(list(_WRITERS)), help="The format, where no file's name tells it.")
@click.option("--fragment", is_flag=True, help="Leave out the preamble: for \\input, or for another page.")
@click.option("--module", "modules", metavar="NAME", multiple=True, help="Set only this module.")
@click.option("--language", metavar="NAME|PATH", help="The language of a program, whose action is set.")
@click.option("--facet", "facets", metavar="NAME|FILE.py", multiple=True, help="Add a facet to the machine.")
@json_option
@version_option
def command(
    subject: str | None,
    text: str | None,
    output: str | None,
    to: str | None,
    fragment: bool,
    modules: tuple[str, ...],
    language: str | None,
    facets: tuple[str, ...],
    as_json: bool,
) -> None:
    """Set a description or an action as the books do, in LaTeX or HTML.

    \b
    Example:
      actions typeset stg -o stg.tex && pdflatex stg.tex
    """
    if (subject is None) == (text is None):
        raise click.UsageError("give either a description, a FILE or -e TEXT")
    to = to or _format_of(output)
    if output is not None:
        check_writable(output)
    if subject is not None and _is_a_description(subject):
        described, own = _language(subject, [facet for name in facets for facet in facets_in(name)])
        document, inputs = of_language(described, modules or own), described.modules.sources
    elif modules:
        raise click.UsageError("--module needs a description")
    else:
        inputs = [Source(text or "") if subject is None else read_source(subject)]
        document = of_action(load(inputs[0], language, facets))
    written = _WRITERS[to](document, fragment=fragment)
    if output is not None:
        if any(os.path.realpath(source.name) == os.path.realpath(output) for source in inputs):
            raise click.UsageError(f"{output} is a file to read, and would be overwritten")
        write_whole(output, written)
    if as_json:
        print_json({"format": to, "text": written})
    elif output is None:
        sys.stdout.write(written)


def _language(subject: str, facets: list[Facet]) -> tuple[Language, tuple[str, ...]]:
    """A module that cannot stand alone is set as a part of its folder's language. Then its name comes too."""
    try:
        return Language(subject, facets), ()
    except InputError:
        path = Path(subject)
        with suppress(InputError):
            whole = Snapshot.of(path.parent)
            if path.resolve() in {Path(source.name).resolve() for source in whole.sources[:-1]}:
                return Language(whole, facets), (path.stem,)
        raise


def _is_a_description(subject: str) -> bool:
    """A bare word that is no file is taken for a language, so that a slip in its name gets a suggestion."""
    is_bare = not Path(subject).suffix and subject != "-" and not os.path.isfile(subject)
    return subject in installed() or subject.lower().endswith(SUFFIX) or os.path.isdir(subject) or is_bare


def _format_of(output: str | None) -> str:
    if output is None or output == "-":
        return "tex"
    if (suffix := Path(output).suffix.lower()) not in (".tex", ".html", ".htm"):
        raise click.UsageError(f"{output} should end in .tex or .html; or name its format with --to")
    return "tex" if suffix == ".tex" else "html"
