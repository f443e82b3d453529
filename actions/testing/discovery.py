"""Tells the programs in a folder from the other files there."""

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from actions.descriptions.catalogue import SUFFIX, installed
from actions.descriptions.language import Language
from actions.syntax.files import read_source
from actions.syntax.source import InputError
from actions.testing.expectations import INPUT_SUFFIXES, OUTPUT_SUFFIXES, file_beside

_NO_PROGRAMS = {suffix[1:] for suffix in (*INPUT_SUFFIXES, *OUTPUT_SUFFIXES, SUFFIX, ".md", ".py", ".pyc")}


def extension(path: Path) -> str:
    return path.suffix[1:].lower()


def find_programs(paths: Iterable[str], language: Language | None) -> list[Path]:
    """A file that is named is a program, unless a shell's `*` has brought it along with its program."""
    programs: list[Path] = []
    for path in map(Path, paths):
        if path.is_dir():
            programs += _programs_in(path, language)
        elif not path.exists():
            raise InputError(f"{path}: there is no such file or folder")
        elif path.suffix not in (*INPUT_SUFFIXES, *OUTPUT_SUFFIXES, SUFFIX):
            programs.append(path)
    if not programs:
        raise InputError("none of these files is a program; a description goes after --language")
    return list(dict.fromkeys(programs))


def _programs_in(folder: Path, language: Language | None) -> list[Path]:
    files = list(_files_in(folder))
    present = set(map(extension, files))
    if language is None:
        extensions = present & {"act", *installed()}
    else:
        names = {language.name, language.root.stem, language.root.resolve().parent.name}
        extensions = present & names or {extension(file) for file in files if _has_expectations(file)}
    if not extensions:
        hint = (
            f"no file ends in .{language.name}, and none has expectations"
            if language
            else "for a language that is not installed, add --language"
        )
        raise InputError(f"{folder}: there are no programs here; {hint}")
    return [file for file in files if extension(file) in extensions]


def _files_in(top: Path) -> Iterator[Path]:
    for folder, subfolders, names in os.walk(top):
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        files = (Path(folder, name) for name in sorted(names) if not name.startswith("."))
        yield from (file for file in files if file.is_file())


def _has_expectations(file: Path) -> bool:
    if extension(file) in _NO_PROGRAMS or file.name.endswith("~"):
        return False
    try:
        return bool(
            file_beside(file, OUTPUT_SUFFIXES) or re.search(r"\Wexpect[ a-z]*:", read_source(file).text)
        )
    except InputError:
        return False
