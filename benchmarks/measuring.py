"""Times whole processes, and words the results."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

WORKLOADS = Path(__file__).parent / "workloads"
ACTIONS = [sys.executable, "-m", "actions"]


class Missing(Exception):
    """A baseline is not installed."""


class Measure(NamedTuple):
    seconds: float
    megabytes: float
    output: str


class Figure(NamedTuple):
    what: str
    ours: float
    baseline: float
    target: str = ""
    unit: str = "s"

    def __str__(self) -> str:
        amounts = " | ".join(f"{amount:,.{2 if amount < 100 else 0}f} {self.unit}" for amount in self[1:3])
        ratio = self.ours / self.baseline
        return f"| {self.what} | {amounts} | {ratio:.{2 if ratio >= 0.1 else 4}f} | {self.target} |"


def tool(name: str, package: str) -> str:
    if (path := shutil.which(name)) is None:
        raise Missing(f"`{name}` is not installed (Debian's {package})")
    return path


def measure(*command: object, expect: str = "", repeat: int = 3) -> Measure:
    """The quickest of a few runs. Each must succeed, and print `expect`."""
    return min(_once([str(word) for word in command], expect) for _ in range(repeat))


def _once(command: list[str], expect: str) -> Measure:
    with tempfile.TemporaryFile("w+") as printed:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=printed, stderr=printed)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        printed.seek(0)
        output = printed.read()
    if process.returncode or expect not in output:
        raise RuntimeError(f"{' '.join(command)} should print {expect!r}, but printed:\n{output[-2000:]}")
    return Measure(seconds, usage.ru_maxrss / 1024, output)
