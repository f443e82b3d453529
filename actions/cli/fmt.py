"""`actions fmt`"""

import os
import sys
from collections.abc import Sequence
from functools import wraps
from itertools import product, takewhile
from operator import eq
from pathlib import Path
from typing import Any

import click

from actions.cli.loading import Command, json_option, takes_a_program
from actions.cli.reporting import FAILURE, finish, print_json, say
from actions.runs.program import Program
from actions.syntax.files import read_source, write_whole
from actions.syntax.formatter import formatted
from actions.syntax.printer import layout
from actions.syntax.source import InputError, Source, Span

_ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "cp1252")


def _or_modules(command: Command) -> Command:
    """The modules of a description are no programs, so they are not loaded as such."""

    @wraps(command)
    def choosing(file: str | None, more: tuple[str, ...], **options: Any) -> None:
        if options["write"] and options["check"]:
            raise click.UsageError("give either --write or --check")
        paths = [] if file is None else [file, *more]
        if paths and options["text"] is None and all(map(_holds_modules, paths)):
            _lay_out_modules(paths, options["write"], options["check"], options["as_json"])
        elif more:
            raise click.UsageError("several FILEs must all be .asd files, or folders of them")
        else:
            command(file=file, **options)

    return choosing


@click.command("fmt")
@_or_modules
@takes_a_program
@click.argument("more", metavar="[FILE]...", nargs=-1, type=click.Path(readable=False))
@click.option("--write", "-w", is_flag=True, help="Rewrite FILE instead of printing.")
@click.option("--check", is_flag=True, help="Change nothing, but exit with 1 if a file is not laid out.")
@json_option
def command(program: Program, write: bool, check: bool, as_json: bool) -> None:
    """Lay out an action or a description, keeping its comments. For a program, lay out its action.

    A folder stands for all the .asd files in it.

    \b
    Example:
      actions fmt -e '(give 1 and give 2) then give sum of them'
      actions fmt --check examples/while
    """
    source = program.source if program.is_written else None
    text = formatted(program.action, source) if source else layout(program.action)
    if check:
        if source is None:
            raise click.UsageError("--check needs an action or a description")
        _check({source: text}, as_json)
        return
    if write:
        if not (source and os.path.isfile(source.name)):
            raise click.UsageError("--write needs a FILE that holds an action")
        _rewrite(source, text)
    if as_json:
        print_json({"action": text})
    elif not write:
        sys.stdout.write(text)


def _rewrite(source: Source, text: str) -> None:
    """In the file's own encoding and line ends. Its code page was only guessed, so no other would do."""

    def saved(text: str, encoding: str, line_end: str) -> bytes:
        return text.replace("\n", line_end).encode(encoding, "replace")

    if text != source.text:
        content, ways = Path(source.name).read_bytes(), product(_ENCODINGS, ("\n", "\r\n"))
        way = next((way for way in ways if saved(source.text, *way) == content), None)
        write_whole(source.name, saved(text, *way) if way else text)


def _holds_modules(path: str) -> bool:
    return path.lower().endswith(".asd") or os.path.isdir(path)


def _lay_out_modules(paths: Sequence[str], write: bool, check: bool, as_json: bool) -> None:
    from actions.descriptions.formatter import formatted_module

    files = [file for path in paths for file in _modules_at(Path(path))]
    if len(files) > 1 and not (write or check or as_json):
        raise click.UsageError("several files need --write or --check")
    sources = (read_source(file, may_be_empty=True) for file in files)
    texts = {source: formatted_module(source) for source in sources}
    if check:
        _check(texts, as_json)
        return
    for source, text in texts.items():
        if write:
            _rewrite(source, text)
    if as_json:
        print_json({"modules": {source.name: text for source, text in texts.items()}})
    elif not write:
        sys.stdout.write("".join(texts.values()))


def _modules_at(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    if found := sorted(file for file in path.rglob("*.asd") if file.is_file()):
        return found
    raise InputError(f"{path}: this folder has no .asd file")


def _check(texts: dict[Source, str], as_json: bool) -> None:
    changed = {source: text for source, text in texts.items() if text != source.text}
    if as_json:
        print_json({"unformatted": [source.name for source in changed]})
    for source, text in () if as_json else changed.items():
        at = sum(1 for _ in takewhile(bool, map(eq, source.text, text)))
        say(f"{Span(source, at, at)}: this is not laid out as `actions fmt --write` would leave it")
    if changed:
        finish(FAILURE)
