"""Times whole processes, and words the results."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

WORKLOADS = Path(__file__).parent / "workloads"
ACTIONS = [sys.executable, "-m", "actions"]
_LAUNCHER = Path(__file__).with_name("launcher.py")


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
    """The least time and memory of a few runs. Each must succeed, and print `expect`."""
    return side_by_side(command, expect=expect, repeat=repeat)[0]


def side_by_side(*commands: Sequence[object], expect: str = "", repeat: int = 3) -> list[Measure]:
    """The same for several commands, which take turns, so that a slow spell of the machine hits them all."""
    rounds = [[_once([str(word) for word in command], expect) for command in commands] for _ in range(repeat)]
    return [
        min(runs)._replace(megabytes=min(run.megabytes for run in runs)) for runs in zip(*rounds, strict=True)
    ]


def _once(command: list[str], expect: str) -> Measure:
    with tempfile.NamedTemporaryFile("r") as report, tempfile.TemporaryFile("w+") as printed:
        launched = [sys.executable, "-I", "-S", str(_LAUNCHER), report.name, *command]
        subprocess.run(launched, stdin=subprocess.DEVNULL, stdout=printed, stderr=printed, check=True)
        seconds, kilobytes, exit_code = map(float, report.read().split())
        printed.seek(0)
        output = printed.read()
    if exit_code or expect not in output:
        raise RuntimeError(f"{' '.join(command)} should print {expect!r}, but printed:\n{output[-2000:]}")
    return Measure(seconds, kilobytes / 1024, output)
