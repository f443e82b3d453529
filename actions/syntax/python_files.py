"""Users' Python files (oracles, facets, data operations), and their errors, told with a position."""

import os
import sys
from hashlib import blake2b
from pathlib import Path
from threading import RLock
from types import ModuleType

from actions.syntax.files import read_source
from actions.syntax.source import InputError

_LIBRARIES = "click", "lark", "pyrsistent", "contextlib"
_PACKAGE = str(Path(__file__).parents[1]) + os.sep
_loading = RLock()  # or another thread would find a module half made


def load_python(path: str | os.PathLike[str]) -> ModuleType:
    """Runs the file as a module, once for each text that it has had."""
    source = read_source(path)
    digest = blake2b(f"{os.path.abspath(path)}\n{source.text}".encode(errors="replace"), digest_size=6)
    name = f"_actions_{digest.hexdigest()}"
    with _loading:
        if name not in sys.modules:
            module = sys.modules[name] = ModuleType(name)
            module.__file__ = source.name
            try:
                exec(compile(source.text, source.name, "exec"), module.__dict__)
            except Exception as error:
                del sys.modules[name]
                raise blame(error, "loading it") from error
        return sys.modules[name]


def blame(error: BaseException, doer: str) -> InputError:
    """The error, at the last line of the user's own that it passed through."""
    if isinstance(error, InputError):
        return error
    if isinstance(error, SyntaxError):
        return InputError(f"{error.filename}:{error.lineno}:{error.offset or 1}: {error.msg}")
    return InputError(f"{users_line(error) or ''}{doer} raised {type(error).__name__}: {error}")


def users_line(error: BaseException) -> str | None:
    """`FILE:LINE: ` for the innermost frame of a file that `load_python` ran, or else that is not ours."""
    loaded = foreign = None
    trace = error.__traceback__
    while trace is not None:
        frame = trace.tb_frame
        file = frame.f_code.co_filename
        if file == "<dynamic-code>":  # it was sent to a cluster's worker
            file = frame.f_globals.get("__file__", file)
        place = f"{file}:{trace.tb_lineno}: "
        module = str(frame.f_globals.get("__name__"))
        if module.startswith("_actions_"):
            loaded = place
        elif foreign is None and not place.startswith(_PACKAGE) and module.split(".")[0] not in _LIBRARIES:
            foreign = place
        trace = trace.tb_next
    return loaded or foreign
