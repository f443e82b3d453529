"""The one reader of users' files, and the one writer."""

import codecs
import os
import re
import sys
from contextlib import suppress
from pathlib import Path

from actions import limits
from actions.syntax.source import InputError, Source, Span

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")


def read_bytes(path: str | os.PathLike[str], limit: int = limits.FILE_BYTES) -> bytes:
    """What is in a file, or in standard input for `-`."""
    name = _name_of(path)
    try:
        if path == "-":
            content = sys.stdin.buffer.read(limit + 1) if sys.stdin else b""
        elif os.path.isdir(path):
            raise InputError(f"{name}: this is a folder, not a file")
        else:
            with open(path, "rb") as file:
                content = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"{name}: there is no such file") from None
    except OSError as error:
        raise InputError(f"{name}: cannot read it: {error.strerror}") from None
    if len(content) > limit:
        raise InputError(f"{name}: the file is larger than the limit of {limit >> 20} MiB")
    return content


def _name_of(path: str | os.PathLike[str]) -> str:
    return "<stdin>" if path == "-" else os.fspath(path)


def read_source(path: str | os.PathLike[str], may_be_empty: bool = False) -> Source:
    """The text of a file, or of standard input for `-`, in whatever common encoding it was saved."""
    name, content = _name_of(path), read_bytes(path)
    source = Source(decode(content, name).removesuffix("\x1a"), name)
    if not may_be_empty and not source.text.strip():
        raise InputError(f"{name}: the file is empty")
    if control := _BINARY.search(source.text):
        place = Span(source, control.start(), control.end())
        raise InputError(
            f"{place}: this is a binary file, not text (it holds the byte {ord(control[0]):#04x})"
        )
    return source


def decode(content: bytes, name: str) -> str:
    for encoding in encodings_of(content):
        with suppress(UnicodeDecodeError):
            return content.decode(encoding)
    raise InputError(f"{name}: this is a binary file, or text that is not UTF-8, UTF-16 or Windows-1252")


def encodings_of(content: bytes) -> list[str]:
    if marked := [encoding for mark, encoding in _MARKS if content.startswith(mark)]:
        return marked[:1]
    # UTF-16 without a mark shows in the zero halves of its ASCII characters.
    sample = content[:4096]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) <= len(sample) / 16:
        return ["utf-16-be" if even > odd else "utf-16-le"]
    return ["utf-8", "cp1252"]


def check_writable(path: str | os.PathLike[str]) -> None:
    """Refuses a hopeless output path before the work starts, not after it."""
    if path == "-":
        return
    folder = os.path.dirname(os.path.realpath(path))
    if os.path.isdir(path):
        raise InputError(f"{os.fspath(path)}: cannot write it: this is a folder")
    if not os.path.exists(path) and not (os.path.isdir(folder) and os.access(folder, os.W_OK)):
        raise InputError(f"{os.fspath(path)}: cannot write it: its folder is missing or read-only")


def write_whole(path: str | os.PathLike[str], content: str | bytes, mode: int | None = None) -> None:
    """Replaces the file in one move, so that a failure leaves what was there. `-` is standard output."""
    data = content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content
    try:
        if path == "-":
            sys.stdout.write(data.decode())
        elif os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(data)  # a device or a pipe must not be replaced
        else:
            _replace(Path(os.path.realpath(path)), data, mode)
    except OSError as error:
        raise InputError(f"{os.fspath(path)}: cannot write it: {error.strerror}") from None


def _replace(target: Path, data: bytes, mode: int | None) -> None:
    draft = target.with_name(f".{os.urandom(6).hex()}.part")
    try:
        draft.touch(mode or 0o666)
        draft.write_bytes(data)
        if mode is None and target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
