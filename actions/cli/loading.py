"""The arguments that say what to perform, which every command shares."""

import gc
import os
import sys
from collections.abc import Callable, Iterable
from contextlib import redirect_stdout
from functools import wraps
from typing import Any

import click

from actions.api import assemble
from actions.cli.reporting import JSON_STREAM, tell
from actions.data.structure import Value
from actions.facets import STANDARD
from actions.limits import no_collection
from actions.machine.facet import Facet
from actions.runs.console import Console, data_in
from actions.runs.program import Program
from actions.runs.sources import TRANSLATION_HEADER as TRANSLATION_HEADER
from actions.runs.sources import recognise
from actions.runs.traces import Trace
from actions.syntax.entry_points import published
from actions.syntax.files import read_source
from actions.syntax.python_files import load_python
from actions.syntax.source import InputError, Source
from actions.syntax.standard_input import read_line
from actions.version import __version__

Command = Callable[..., None]

version_option = click.version_option(__version__, message="actions %(version)s")


def _note_json(ctx: click.Context, option: click.Parameter, wanted: bool) -> bool:
    if wanted:
        # Whatever an oracle or a facet prints must not get into the JSON.
        ctx.meta[JSON_STREAM] = sys.stdout
        ctx.find_root().with_resource(redirect_stdout(sys.stderr))
    return wanted


json_option = click.option(
    "--json",
    "as_json",
    is_flag=True,
    is_eager=True,
    callback=_note_json,
    help="Print one JSON object, and nothing else.",
)


def takes_a_program(command: Command) -> Command:
    """Adds FILE and the options that go with it. The command gets a `Program` in their place."""

    @click.argument("file", required=False, type=click.Path(readable=False, allow_dash=True))
    @click.option("-e", "text", metavar="TEXT", help="Take TEXT instead of a file.")
    @click.option("--language", metavar="NAME|PATH", help="A known language, or a description of your own.")
    @click.option("--given", metavar="DATA", help="Transients for the action, in data notation.")
    @click.option(
        "--facet", "facets", metavar="NAME|FILE.py", multiple=True, help="Add a facet to the machine."
    )
    @click.option("--extern", metavar="COMMAND", help="The command that answers a program's external calls.")
    @version_option
    @wraps(command)
    def loading(
        file: str | None,
        text: str | None,
        language: str | None,
        given: str | None,
        facets: tuple[str, ...],
        extern: str | None,
        **options: Any,
    ) -> None:
        if (file is None) == (text is None):
            raise click.UsageError("give either FILE or -e TEXT")
        _refuse_to_overwrite([path for path in (file, language, *facets) if path is not None])
        source = (
            read_source(file, may_be_empty=language is not None)
            if file is not None
            else Source(text or "", "<text>")
        )
        with no_collection():
            program = load(source, language, facets, extern, trace=options.get("replay"))
            if gc.get_freeze_count():  # the process is the command's own, and these terms live for good
                keeper: list[object] = [program]
                keeper.append(keeper)  # or they would be freed one by one on the way out
                gc.freeze()
        for warning in program.warnings:
            tell(warning.as_warning())
        if given is not None:
            program = program.given_text(Source(given, "--given"))
        command(program, **options)

    return loading


def _refuse_to_overwrite(inputs: list[str]) -> None:
    options = click.get_current_context().params
    for path in filter(None, map(options.get, ("output", "save_trace", "html", "dot"))):
        if os.path.isfile(path) and any(
            os.path.isfile(read) and os.path.samefile(read, path) for read in inputs
        ):
            raise click.UsageError(f"{path} is a file to read, and would be overwritten")


def at_the_console(program: Program, write: Callable[[Value], object] | None = None) -> Program:
    """The program, with standard input as its input. Its output goes to `write`."""
    return program.with_hosts(Console(data_in(iter(read_line, "")), write))


def load(
    source: Source,
    language: str | None,
    facet_names: Iterable[str],
    extern: str | None = None,
    is_action: bool = False,
    trace: Trace | None = None,
) -> Program:
    file = recognise(source)
    source, is_action, language = file.source, is_action or file.is_action, language or file.language
    facets = [facet for name in facet_names for facet in facets_in(name)]
    if language is None and not (trace and trace.description):
        return _plain_action(source, facets, file.named)
    from actions.cli.reopening import as_traced
    from actions.descriptions.language import Language
    from actions.descriptions.snapshots import Snapshot

    def read(description: Snapshot | str) -> Program:
        described = Language(description, facets)
        return (described.read_action if is_action else described.translate)(source, extern=extern)

    if trace is not None:
        return as_traced(trace, language, facet_names, read)
    assert language is not None
    return read(language)


def _plain_action(source: Source, facets: list[Facet], language: str) -> Program:
    machine = assemble([*STANDARD, *facets])
    try:
        return Program(machine, machine.parse(source), source)
    except InputError as error:
        if not language:
            raise
        hint = f" (read as an action, since no installed language is called `{language}`; see --language)"
        raise InputError(error.message + hint, error.span) from None


def facets_in(name: str) -> list[Facet]:
    if name.lower().endswith(".py"):
        found = [value for value in vars(load_python(name)).values() if isinstance(value, Facet)]
        if not found:
            raise InputError(f"{name}: this file defines no `Facet`")
        return found
    if name not in published("actions.facets"):
        raise InputError(f"--facet: `{name}` is neither an installed facet nor a .py file")
    return [published("actions.facets")[name].load()]
