"""Editions: the equations that a language had in earlier releases, by which what was saved then still opens.

A language's package keeps them as `editions/1.zip`, `editions/2.zip` and so on. Each holds the texts of the
modules, in the order in which they are loaded, and never changes once it is released. Before a release,

    python -m actions.descriptions.editions

adds an edition to each installed language whose equations differ from its last.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import count, takewhile
from pathlib import Path

from actions.descriptions.catalogue import installed, root_of
from actions.descriptions.modules import read_modules
from actions.syntax.source import InputError

Edition = dict[str, str]  # from each module's path in the package to its text; the root is last


@cache
def packages() -> dict[str, Path]:
    """The folder of each installed language."""
    folders = {}
    for language in installed():
        with suppress(InputError):
            folders[language] = root_of(language).parent.resolve()
    return folders


def home_of(file: str | Path) -> tuple[str, str] | None:
    """The installed language whose package has this file, and its path in there."""
    path = Path(file).resolve()
    for language, folder in packages().items():
        if path.is_relative_to(folder):
            return language, path.relative_to(folder).as_posix()
    return None


@cache
def editions_of(language: str) -> dict[int, Edition]:
    from zipfile import ZipFile

    editions = {}
    for number, path in enumerate(takewhile(Path.is_file, _archives(language)), 1):
        with ZipFile(path) as archive:
            editions[number] = {name: archive.read(name).decode() for name in archive.namelist()}
    return editions


def _archives(language: str) -> Iterator[Path]:
    return (packages()[language] / "editions" / f"{number}.zip" for number in count(1))


def add_edition(language: str) -> Path | None:
    """Keeps today's equations as the next edition, unless they are the last."""
    from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

    homes = [(home_of(source.name), source.text) for source in read_modules(root_of(language)).sources]
    today = {home[1]: text for home, text in homes if home and home[0] == language}
    if list(editions_of(language).values())[-1:] == [today]:
        return None
    path = next(path for path in _archives(language) if not path.exists())
    path.parent.mkdir(exist_ok=True)
    with ZipFile(path, "w") as archive:
        for name, text in today.items():
            archive.writestr(ZipInfo(name), text, ZIP_DEFLATED)
    editions_of.cache_clear()
    return path


if __name__ == "__main__":
    for added in filter(None, map(add_edition, packages())):
        print(added)
