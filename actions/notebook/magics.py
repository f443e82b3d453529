"""The cell magics that `%load_ext actions` adds. Each returns its result, which the notebook then shows."""

import shlex
from collections.abc import Callable
from dataclasses import fields
from typing import Any, get_args

import click

from actions import api, flavors
from actions.cli.loading import facets_in
from actions.cli.reporting import tell
from actions.descriptions.catalogue import SUFFIX
from actions.descriptions.language import Language
from actions.explorer import Exploration, Verdict
from actions.facets import STANDARD
from actions.machine.step import Step
from actions.notebook.cards import ProgramOutcome, framed, text_of
from actions.runs.console import data_in
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.runs.stepper import Interrupted
from actions.runs.traces import Trace
from actions.syntax.source import InputError, Source
from actions.viewer.all_runs import AllRuns
from actions.viewer.one_run import OneRun

_TRACED = 1000  # steps; a notebook keeps its output in its file


class Refusal(InputError):
    """IPython shows it without a traceback."""

    def _render_traceback_(self) -> list[str]:
        return str(self).split("\n")


class Notebook:
    """Remembers the languages that its cells have defined."""

    def __init__(self, shell: Any) -> None:
        self.shell = shell
        self.modules: dict[str, Source] = {}

    def language(self, name: str, facets: tuple[str, ...] = ()) -> Language:
        added = [facet for each in facets for facet in facets_in(each)]
        return Language(self.modules.get(name, name), added, siblings=self.modules.values())

    def program(self, cell: Source, options: dict[str, Any]) -> Program:
        """Takes its own options out of `options`."""
        language, facets, given, text = map(options.pop, ("language", "facets", "given", "input"))
        if language is None:
            machine = api.assemble([*STANDARD, *(facet for each in facets for facet in facets_in(each))])
            program = Program(machine, machine.parse(cell), cell)
        else:
            program = self.language(language, facets).translate(cell)
        for warning in program.warnings:
            tell(warning.as_warning())
        if given is not None:
            program = program.given_text(Source(given, "--given"))
        return api.prepare(program, inputs=data_in([text]))

    def show(self, page: str) -> None:
        self.shell.display_pub.publish({"text/html": framed(page), "text/plain": "<a page>"})


def _options(*parameters: click.Parameter) -> Callable[[Callable[..., Any]], click.Command]:
    return lambda function: click.command(params=list(parameters))(function)


_LANGUAGE = click.Option(["--language"], metavar="NAME|PATH", help="The cell is a program in this language.")
_FACETS = click.Option(["--facet", "facets"], metavar="NAME|FILE.py", multiple=True, help="Add a facet.")
_SHARED = (
    click.Option(["--given"], metavar="DATA", help="Transients, in data notation."),
    click.Option(["--input"], metavar="WORDS", default="", help="What user-agent sends."),
    click.Option(["--page"], is_flag=True, help="Show the page that --html would write."),
    _FACETS,
)
_RUNNING = (
    click.Option(["--seed"], type=int, metavar="N", help="Choose at random, with this seed."),
    click.Option(["--trace", "tracing"], is_flag=True, help="Print each step."),
    click.Option(["--engine"], type=click.Choice(get_args(api.Engine)), default="auto"),
    click.Option(["--max-steps"], type=click.IntRange(min=0), metavar="N", help="Stop after N steps."),
)
_SEARCHING = (
    click.Option(["--max-states"], type=click.IntRange(min=1), metavar="N", help="Stop after N states."),
    click.Option(["--reduce/--no-reduce"], default=True, help="Whether to skip equivalent interleavings."),
)


def _perform(
    notebook: Notebook, cell: Source, page: bool, seed: int | None, tracing: bool, **options: Any
) -> Outcome:
    program = notebook.program(cell, options)
    trace = Trace.of(program)

    def observe(step: Step) -> None:
        trace.record(step)
        if tracing and trace.steps <= _TRACED + 1:
            print(f"{trace.steps:4} {step}" if trace.steps <= _TRACED else "     ...")

    flavor = flavors.standard if seed is None else flavors.random(seed)
    try:
        outcome = api.perform(program, flavor=flavor, on_step=observe if tracing or page else None, **options)
    except Interrupted as interruption:
        outcome = interruption.outcome
    if page:
        notebook.show(OneRun(program, trace, outcome).html().text)
    if program.language is None:
        return outcome
    return ProgramOutcome(**{field.name: getattr(outcome, field.name) for field in fields(outcome)})


@_options(_LANGUAGE, *_SHARED, *_RUNNING)
def action(**options: Any) -> Outcome:
    """Performs the cell's action once."""
    return _perform(**options)


@_options(click.Argument(["language"]), *_SHARED, *_RUNNING)
def program(**options: Any) -> Outcome:
    """Runs the cell's program, in a language that is installed, in a file, or defined by %%language."""
    return _perform(**options)


@_options(_LANGUAGE, *_SHARED, *_SEARCHING)
def explore(notebook: Notebook, cell: Source, page: bool, **options: Any) -> Exploration:
    """Lists every outcome of the cell's action, each with a trace that leads to it."""
    subject = notebook.program(cell, options)
    exploration = api.explore(subject, **options)
    if page:
        notebook.show(AllRuns.explored(subject, exploration).html().text)
    return exploration


@_options(click.Argument(["formula"]), _LANGUAGE, *_SHARED, *_SEARCHING)
def check(notebook: Notebook, cell: Source, formula: str, page: bool, **options: Any) -> Verdict:
    """Decides a formula of CTL, in single quotes, over all traces of the cell's action."""
    subject = notebook.program(cell, options)
    verdict = api.check(subject, formula, **options)
    if page:
        notebook.show(AllRuns.checked(subject, formula, verdict).html().text)
    return verdict


@_options(click.Argument(["name"]), _FACETS)
def language(notebook: Notebook, cell: Source, name: str, facets: tuple[str, ...]) -> Language:
    """Defines a language by the cell's description. A later cell may extend it with `needs: NAME .`"""
    notebook.modules[name] = Source(cell.text, name + SUFFIX)
    described = notebook.language(name, facets)
    for warning in described.warnings:
        tell(warning.as_warning())
    return described


def _magic(command: click.Command, notebook: Notebook) -> Callable[[str, str], Any]:
    name = f"%%{command.name}"

    def magic(line: str, cell: str) -> Any:
        try:
            with command.make_context(name, _words(line)) as context:
                # The magic's own line is the cell's first.
                context.params |= {"notebook": notebook, "cell": Source("\n" + cell, "<cell>")}
                return command.invoke(context)
        except click.exceptions.Exit:  # after --help
            return None
        except click.UsageError as error:
            raise Refusal(f"{name}: {error.format_message()}") from None
        except InputError as error:
            raise Refusal(error.message, error.span) from None

    magic.__doc__ = command.get_help(click.Context(command, info_name=name))
    magic._ipython_magic_no_var_expand = True  # type: ignore[attr-defined]  # braces are data notation's
    return magic


def _words(line: str) -> list[str]:
    try:
        return shlex.split(line)
    except ValueError as error:
        raise click.UsageError(str(error).lower()) from None


def register(shell: Any) -> None:
    notebook = Notebook(shell)
    for command in action, program, explore, check, language:
        shell.register_magic_function(_magic(command, notebook), "cell", command.name)
    # In a terminal there is no HTML.
    plain = shell.display_formatter.formatters["text/plain"]
    for kind in Outcome, ProgramOutcome, Exploration, Verdict:
        plain.for_type(kind, lambda result, printer, _: printer.text(text_of(result)))
