"""Runs a command that may fail, hang, or print without end."""

import os
import signal
import subprocess
import time
from contextlib import suppress
from tempfile import TemporaryFile
from typing import IO

from actions.extend import show

SECONDS = 10.0
OUTPUT_BYTES = 16 * 2**20

_GLANCE = 0.02  # seconds between two looks at how much it has printed


class Unanswered(Exception):
    """Says why, to the user."""


def output_of(command: list[str], request: bytes) -> bytes:
    """What the command prints, given `request`. Files stand in for pipes, since they never block."""
    with TemporaryFile() as given, TemporaryFile() as printed, TemporaryFile() as complaints:
        given.write(request)
        given.seek(0)
        try:
            process = subprocess.Popen(
                command, stdin=given, stdout=printed, stderr=complaints, start_new_session=True
            )
        except OSError as error:
            raise Unanswered(
                f"cannot start the --extern command {show(command[0])}: {error.strerror}"
            ) from None
        try:
            status = _status(process, printed, complaints)
        finally:
            _end(process)
        if status != 0:
            how = f"exited with status {status}" if status > 0 else f"was ended by signal {-status}"
            raise Unanswered(f"the --extern command {how}{_last_words(complaints)}")
        printed.seek(0)
        return printed.read(OUTPUT_BYTES)


def _status(process: subprocess.Popen[bytes], *outputs: IO[bytes]) -> int:
    deadline = time.monotonic() + SECONDS
    while time.monotonic() < deadline:
        with suppress(subprocess.TimeoutExpired):
            process.wait(_GLANCE)
        if sum(os.fstat(output.fileno()).st_size for output in outputs) > OUTPUT_BYTES:
            raise Unanswered(f"the --extern command printed more than the limit of {OUTPUT_BYTES:,} bytes")
        if process.returncode is not None:
            return process.returncode
    raise Unanswered(f"the --extern command timed out: it did not answer within {SECONDS:g} seconds")


def _end(process: subprocess.Popen[bytes]) -> None:
    """If it is still running, ends it and whatever it has started."""
    if process.poll() is None:
        if hasattr(os, "killpg"):
            os.killpg(process.pid, signal.SIGKILL)
        process.kill()
        process.wait()


def _last_words(complaints: IO[bytes]) -> str:
    complaints.seek(0)
    lines = complaints.read(OUTPUT_BYTES).decode(errors="replace").strip().splitlines()
    return f", saying {show(lines[-1], 200)}" if lines else ""
