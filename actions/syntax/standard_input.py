"""Standard input a line at a time, in whatever encoding a file may have."""

import codecs
import io
import sys
from contextlib import suppress

from actions import limits
from actions.syntax.files import encodings_of
from actions.syntax.source import InputError

OR_WINDOWS_1252 = "actions-windows-1252"
"""An error handler: a stream cannot be read twice, so the bytes that are not UTF-8 fall back one by one."""


def read_line() -> str:
    """The next line with its end, or "" if there is none."""
    stream = sys.stdin
    if stream is None:
        return ""
    if isinstance(stream, io.TextIOWrapper) and stream.newlines is None:
        _detect_encoding(stream)
    line = stream.readline(limits.FILE_BYTES + 1)
    if len(line) > limits.FILE_BYTES:
        raise InputError(f"<stdin>: a line is longer than the limit of {limits.FILE_BYTES >> 20} MiB")
    return line.removeprefix("\ufeff").removesuffix("\x1a")


def _detect_encoding(stream: io.TextIOWrapper) -> None:
    with suppress(io.UnsupportedOperation):  # it is too late once any has been read
        stream.reconfigure(errors=OR_WINDOWS_1252, newline=None)
        buffer = stream.buffer
        if isinstance(buffer, io.BufferedReader | io.BytesIO):
            start = buffer.getvalue() if isinstance(buffer, io.BytesIO) else buffer.peek()
            stream.reconfigure(encoding=encodings_of(start)[0], errors=OR_WINDOWS_1252)


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    wrong = bytes(error.object[error.start : error.end])
    if error.encoding == "utf-8":
        with suppress(UnicodeDecodeError):
            return wrong.decode("cp1252"), error.end
    raise InputError(f"<stdin>: this is not UTF-8, UTF-16 or Windows-1252 (it holds 0x{wrong.hex()})")


codecs.register_error(OR_WINDOWS_1252, _as_windows_1252)
