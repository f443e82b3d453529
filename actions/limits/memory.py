"""Ends a run that is using up memory, while there is still enough left to say so.

A thread glances at the size of the process, and interrupts the run as Ctrl-C would. So neither engine pays
for checks, and it does not matter what grows.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Event, Thread, get_ident
from typing import NamedTuple

from actions.limits.errors import Runaway

GROWTH_MIB = 2048  # what one run may add to its process, unless ACTIONS_MEMORY says otherwise
SHARE = 0.7  # of what is left under a cap; the rest is for unwinding and reporting

_GLANCE = 0.02  # seconds
_watches: set[Event] = set()


class _Size(NamedTuple):
    """In bytes."""

    mapped: float
    resident: float


@contextmanager
def watching_memory() -> Iterator[None]:
    """Raises `Runaway`, at any point of the body, if memory runs short."""
    over = Event()
    watcher = Thread(target=_watch, args=(get_ident(), over), name="actions memory watch", daemon=True)
    with suppress(RuntimeError):  # no thread can be had; `MemoryError` is still caught
        watcher.start()
    try:
        yield
    except MemoryError:
        raise Runaway("it ran out of memory") from None
    finally:
        over.set()
        if watcher.is_alive():
            watcher.join()


def _watch(runner: int, over: Event) -> None:
    _watches.add(over)
    with suppress(ImportError, MemoryError):  # Windows has no `resource`
        if not over.wait(_GLANCE) and (reason := _wait_for_shortage(over)):
            _interrupt(runner, reason)
    _watches.remove(over)


def _wait_for_shortage(over: Event) -> str | None:
    start, caps, growth, runs = _size(), _caps(), _growth_mib(), 1
    while not over.wait(_GLANCE):
        size = _size()
        for now, before, cap in zip(size, start, caps, strict=True):
            if now - before > SHARE * (cap - before) > 0:
                return f"it needs more memory than the process's limit of {cap / 2**20:,.0f} MiB allows"
        runs = max(runs, len(_watches))  # those in other threads grow the process too
        if size.resident - start.resident > runs * growth * 2**20:
            return f"it needs more memory than the limit of {growth:,} MiB (ACTIONS_MEMORY sets another)"
    return None


def _interrupt(runner: int, reason: str) -> None:
    import ctypes

    class OutOfMemory(Runaway):  # only a class can be raised in another thread
        def __str__(self) -> str:
            return reason

    ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(runner), ctypes.py_object(OutOfMemory))


def _growth_mib() -> int:
    wanted = os.environ.get("ACTIONS_MEMORY", "")
    return int(wanted) if wanted.isdecimal() else GROWTH_MIB


def _size() -> _Size:
    import resource

    try:
        with open("/proc/self/statm", "rb", buffering=0) as pages:
            return _Size(*[int(count) * resource.getpagesize() for count in pages.read(200).split()[:2]])
    except OSError:
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        return _Size(peak, peak)


def _caps() -> _Size:
    """From `ulimit`; and from the container, or else the computer."""
    import resource

    ulimits = [resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
    return _Size(
        min([limit for limit in ulimits if limit != resource.RLIM_INFINITY], default=float("inf")),
        min([os.sysconf("SC_PHYS_PAGES") * resource.getpagesize(), *_container_caps()]),
    )


def _container_caps() -> Iterator[int]:
    """Of this process's control group and of those around it, in either version of their files."""
    with suppress(OSError):
        for line in Path("/proc/self/cgroup").read_text().splitlines():
            _, controller, group = line.split(":", 2)
            name = "memory.limit_in_bytes" if controller else "memory.max"
            for folder in (Path(group), *Path(group).parents) if controller in ("", "memory") else ():
                with suppress(OSError, ValueError):
                    yield int(Path(f"/sys/fs/cgroup/{controller}/{folder}/{name}").read_text())
