"""Reading a program under the equations that its trace was saved with."""

import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from actions.cli.reporting import tell
from actions.descriptions.snapshots import Snapshot
from actions.runs.program import Program
from actions.runs.traces import Trace, digest_of
from actions.syntax.source import InputError

Reader = Callable[[Snapshot | str], Program]


def as_traced(trace: Trace, language: str | None, facets: Iterable[str], read: Reader) -> Program:
    """A trace of version 2 carries its description. One of version 1 was saved under the first editions."""
    if trace.description is None:
        assert language is not None
        today = Snapshot.of(language)
        with suppress(InputError):
            if digest_of(program := read(saved := today.in_edition(1))) == trace.action:
                return _noting_change(program, trace, saved, today)
        return read(language)
    present, trusted = None, set(map(Path, facets))
    if language is not None:
        with suppress(InputError):  # it may be broken by now, or gone
            present = Snapshot.of(language)
            trusted |= present.python_files()
    try:
        saved = Snapshot.unpacked(trace.description, present.root.parent if present else _folder(language))
        saved.check_python(trusted)
    except InputError as error:
        raise InputError(f"{trace.name}: {error.message}") from None
    try:
        program = read(saved)
    except InputError as error:
        if error.span is None or error.span.source in saved.sources:
            raise
        raise trace.of_another_program() from None
    return _noting_change(program, trace, saved, present)


def _folder(language: str | None) -> Path:
    return Path(language if language and os.path.isdir(language) else os.path.dirname(language or ""))


def _noting_change(program: Program, trace: Trace, saved: Snapshot, today: Snapshot | None) -> Program:
    if today is not None and not saved.reads_as(today) and digest_of(program) == trace.action:
        tell(f"{trace.name}: the description has changed; replaying under the one that it was saved with")
    return program
