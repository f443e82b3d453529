"""Finding a language's root module, by its installed name or by a path."""

import os
import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from actions.syntax.entry_points import published
from actions.syntax.files import read_source
from actions.syntax.source import InputError, did_you_mean, one_of

SUFFIX = ".asd"


@cache
def installed() -> dict[str, str]:
    """For each name, which is also the extension of its programs, the package that holds the description."""
    return {name: entry.value for name, entry in published("actions.languages").items()}


def root_of(language: str | os.PathLike[str]) -> Path:
    if isinstance(language, str) and os.sep not in language and language in installed():
        try:
            package = find_spec(installed()[language])
        except ImportError:
            package = None
        if package is None or not package.submodule_search_locations:
            raise InputError(f"the language `{language}` is registered, but its package is missing")
        return _root_in(Path(next(iter(package.submodule_search_locations))), language)
    if os.path.isdir(language):
        return _root_in(Path(language), Path(language).resolve().name)
    if not os.path.exists(language):
        hint = did_you_mean(str(language), installed()) or f" (known: {', '.join(sorted(installed()))})"
        raise InputError(f"`{language}` is neither a known language nor a description{hint}")
    return Path(language)


def _root_in(folder: Path, name: str) -> Path:
    """The module that is named like its folder, or else the only one that declares a language."""
    if (named := folder / f"{name}{SUFFIX}").is_file():
        return named
    modules = sorted(folder.glob(f"*{SUFFIX}"))
    roots = [path for path in modules if re.search(r"^language\s", read_source(path).text, re.MULTILINE)]
    if len(roots) == 1:
        return roots[0]
    if not roots:
        raise InputError(f"{folder}: no {SUFFIX} file in this folder declares a `language`")
    raise InputError(f"{folder}: this folder has several languages; name {one_of(map(str, roots))}")
