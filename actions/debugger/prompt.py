"""Where commands come from: a terminal, with history and completion, or a script."""

import os
import sys
from collections.abc import Generator, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from actions import limits
from actions.data.structure import Value
from actions.data.text import printable
from actions.debugger.dialogue import PROMPT, completions
from actions.debugger.session import Session
from actions.runs.console import data_in
from actions.syntax.files import decode
from actions.syntax.source import Source
from actions.syntax.standard_input import read_line

_HISTORY_LINES = 1000


def scripted(session: Session) -> Generator[str, None, None]:
    """Each command is echoed, so that the output reads as a transcript."""
    for line in map(str.strip, _script_lines()):
        if line and not line.startswith(("#", "--")):
            session.screen.say(PROMPT + printable(line))
            yield line


def _script_lines() -> Iterator[str]:
    """A file is read whole, for its encoding. A pipe is read by lines, since its writer may await answers."""
    if sys.stdin is not None:
        stream = sys.stdin.buffer
        read = stream.read if stream.seekable() else stream.readline
        sys.stdout.flush()
        while part := read(limits.FILE_BYTES):
            yield from Source(decode(part, "<stdin>")).text.split("\n")
            sys.stdout.flush()


def typed(session: Session) -> Generator[str, None, None]:
    with _line_editing(session):
        while True:
            try:
                yield input(PROMPT)
            except KeyboardInterrupt:
                print()
            except EOFError:
                print()
                return


class TypedInput(Iterator[Value]):
    """The program's input, asked for when it is needed. Unlike a generator, this outlives a Ctrl-C."""

    def __init__(self) -> None:
        self._data: Iterator[Value] = iter(())
        self._has_ended = False

    def __next__(self) -> Value:
        while (datum := next(self._data, None)) is None:
            if self._has_ended:
                raise StopIteration
            print("input for the program (Ctrl-D if there is no more): ", end="", flush=True)
            line = read_line()
            self._data, self._has_ended = data_in([line]), not line
            print(end="\n" * self._has_ended)
        return datum


@contextmanager
def _line_editing(session: Session) -> Iterator[None]:
    try:
        import readline
    except ImportError:  # Windows has none
        yield
        return

    def complete(word: str, index: int) -> str | None:
        found = completions(session, readline.get_line_buffer()[: readline.get_begidx()], word)
        return f"{found[index]} " if index < len(found) else None

    readline.set_completer(complete)
    readline.set_completer_delims(' \t(),"')
    readline.parse_and_bind(
        "bind ^I rl_complete" if "libedit" in (readline.__doc__ or "") else "tab: complete"
    )
    readline.set_history_length(_HISTORY_LINES)
    folder = Path(os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state"), "action-notation")
    with suppress(OSError):
        readline.read_history_file(folder / "history")
    try:
        yield
    finally:
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            readline.write_history_file(folder / "history")
