"""The user's cache folder, which keeps what is slow to build. Nothing depends on its being usable.

Entries are pickles and code, so whoever can write one can run Python as this user. Only the user's own count.
"""

import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from hashlib import blake2b
from pathlib import Path
from stat import S_IWGRP, S_IWOTH
from typing import TypeVar

from actions.syntax.files import write_whole
from actions.syntax.source import InputError
from actions.version import __version__

_T = TypeVar("_T")
_CHECK_BYTES = 16


def cached(key: str, build: Callable[[], bytes], load: Callable[[bytes], _T]) -> _T:
    """`load(build())`, where `build` runs only if the cache has no sound entry for `key`."""
    if (stored := _entry(path := _path(key))) is not None:
        with suppress(pickle.UnpicklingError, ImportError, AttributeError, OSError):
            return load(stored)
    content = build()
    with suppress(OSError, InputError):
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        _check_private(path.parent.stat())
        path.unlink(missing_ok=True)  # or a link would be followed
        write_whole(path, _checksum(content) + content, mode=0o600)
    return load(content)


def is_cached(key: str) -> bool:
    return _entry(_path(key)) is not None


def _path(key: str) -> Path:
    name = _checksum(f"{__version__} {sys.version} {key}".encode(errors="replace")).hex()
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "action-notation", name)


def _entry(path: Path) -> bytes | None:
    with suppress(OSError):
        stored = _read(path)
        if stored[:_CHECK_BYTES] == _checksum(content := stored[_CHECK_BYTES:]):
            return content
    return None


def _read(path: Path) -> bytes:
    _check_private(path.parent.stat())
    if not path.is_file():
        raise FileNotFoundError(path)
    with path.open("rb") as entry:
        _check_private(os.fstat(entry.fileno()))  # of what was opened, whatever has that name by now
        return entry.read()


def _check_private(status: os.stat_result) -> None:
    if hasattr(os, "geteuid") and (status.st_uid != os.geteuid() or status.st_mode & (S_IWGRP | S_IWOTH)):
        raise PermissionError("another user could have written it")


def cached_data(key: str, build: Callable[[], _T]) -> _T:
    """The same, for anything that can be pickled."""
    return cached(key, lambda: pickle.dumps(build()), pickle.loads)  # type: ignore[no-any-return]


def _checksum(content: bytes) -> bytes:
    return blake2b(content, digest_size=_CHECK_BYTES).digest()
