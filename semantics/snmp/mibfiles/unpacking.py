"""The text of a recording. It may be compressed, and its strings are octets in no one encoding.

Whatever is not UTF-8 stays in the text as a surrogate, so `octets_of` gives back exactly what the file had.
"""

import bz2
import codecs
import gzip
import io
import lzma
import os
import zlib

from actions.extend import InputError, read_bytes

MOST_BYTES = 256 << 20

_PACKINGS = {b"BZh": ("bzip2", bz2.open), b"\x1f\x8b": ("gzip", gzip.open), b"\xfd7zXZ\0": ("xz", lzma.open)}
_WIDE_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def text_of(path: str | os.PathLike[str]) -> str:
    name = os.fspath(path)
    content = _unpacked(read_bytes(path, MOST_BYTES), name)
    try:
        text = content.decode(_encoding(content), "surrogateescape")
    except UnicodeDecodeError:
        raise InputError(f"{name}: this is a binary file, or UTF-16 that is cut short") from None
    text = text.removeprefix("\ufeff").removesuffix("\x1a")
    if not text or text.isspace():
        raise InputError(f"{name}: the file is empty")
    return text if "\n" in text else text.replace("\r", "\n")


def octets_of(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def _unpacked(content: bytes, name: str) -> bytes:
    for magic, (packing, unpack) in _PACKINGS.items():
        if content.startswith(magic):
            try:
                with unpack(io.BytesIO(content)) as file:  # type: ignore[operator]
                    content = file.read(MOST_BYTES + 1)
            except (OSError, EOFError, lzma.LZMAError, zlib.error):
                raise InputError(f"{name}: this {packing} file is damaged or cut short") from None
            if len(content) > MOST_BYTES:
                raise InputError(f"{name}: unpacked, it is larger than the limit of {MOST_BYTES >> 20} MiB")
    return content


def _encoding(content: bytes) -> str:
    """PowerShell saves what a command prints as UTF-16. Without a mark, its zero halves show it."""
    for mark, encoding in _WIDE_MARKS.items():
        if content.startswith(mark):
            return encoding
    even, odd = content[:16:2], content[1:16:2]
    if odd and any(even) != any(odd):
        return "utf-16-le" if any(even) else "utf-16-be"
    return "utf-8"
