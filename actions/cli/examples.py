"""`actions examples`"""

import re
import sys
from pathlib import Path

import click

from actions.cli.loading import json_option, version_option
from actions.cli.reporting import print_json, tell
from actions.data.text import shortened
from actions.syntax.files import write_whole
from actions.syntax.source import InputError, did_you_mean

_FIRST_COMMENT = re.compile(r'(?:--|//|#|""") ?(.*?)(?:""")?$', re.MULTILINE)
_NOTEBOOK_TITLE = re.compile(r'"# ([^"\\]*)')


@click.command("examples")
@click.argument("names", nargs=-1)
@click.option("--copy", "folder", metavar="FOLDER", type=click.Path(), help="Copy them into FOLDER.")
@json_option
@version_option
def command(names: tuple[str, ...], folder: str | None, as_json: bool) -> None:
    """List the examples, print those that are named, or copy them. A name may be a folder, such as stg.

    \b
    Example:
      actions examples --copy examples && actions run examples/stg/sieve.stg
    """
    examples = _chosen(_examples(), names)
    if folder is not None:
        _copy(examples, Path(folder))
        tell(f"copied {len(examples)} to {folder}")
    # What a program reads and should print is copied with it, but is no example by itself.
    examples = {
        name: path for name, path in examples.items() if path.suffix not in (".in", ".out")
    } or examples
    if as_json:
        print_json({"examples": [{"name": name, "title": _title(path)} for name, path in examples.items()]})
    elif folder is None and len(examples) == 1:
        sys.stdout.write(next(iter(examples.values())).read_text("utf-8"))
    elif folder is None:
        for name, path in examples.items():
            print(f"{name:32} {shortened(_title(path), 80)}".rstrip())


def _examples() -> dict[str, Path]:
    """A wheel has them inside the package, and a checkout beside it."""
    package = Path(__file__).parents[1]
    root = package / "examples" if (package / "examples").is_dir() else package.parent / "examples"
    files = [path for path in root.rglob("*") if path.is_file() and "__pycache__" not in path.parts]
    return {path.relative_to(root).as_posix(): path for path in sorted(files, key=lambda p: (p.parent, p))}


def _chosen(examples: dict[str, Path], names: tuple[str, ...]) -> dict[str, Path]:
    chosen = {} if names else examples
    for name in names:
        found = {
            key: path
            for key, path in examples.items()
            if re.match(rf"{re.escape(name.rstrip('/'))}(/|\.|$)", key)
        }
        if not found:
            raise InputError(f"there is no example `{name}`{did_you_mean(name, examples)}")
        chosen |= found
    return chosen


def _title(path: Path) -> str:
    text = path.read_text("utf-8")
    found = _NOTEBOOK_TITLE.search(text) if path.suffix == ".ipynb" else _FIRST_COMMENT.match(text)
    return found[1] if found else ""


def _copy(examples: dict[str, Path], folder: Path) -> None:
    """Writes nothing if that would lose a file of the user's."""
    try:
        for name, path in examples.items():
            if (folder / name).exists() and (folder / name).read_bytes() != path.read_bytes():
                raise InputError(f"{folder / name} is there already, and differs; nothing was copied")
        for name, path in examples.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            write_whole(folder / name, path.read_bytes())
    except OSError as error:
        raise InputError(f"{error.filename}: cannot copy to there: {error.strerror}") from None
