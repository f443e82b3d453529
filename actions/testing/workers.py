"""Shares work among the cores, and keeps one piece of it from running for ever."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from typing import Any, NoReturn, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_work: Callable[[Any], Any]  # forked workers inherit it, with the languages that it has loaded


class OutOfTime(BaseException):
    """No engine catches it, as they do a limit."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_parallel(
    work: Callable[[Item], Result], items: Sequence[Item], jobs: int, died: Callable[[Item], Result]
) -> Iterator[Result]:
    """The results, in order. `died` stands in for `work` where that kills its process."""
    global _work
    if min(jobs, len(items)) < 2 or "fork" not in multiprocessing.get_all_start_methods():
        yield from map(work, items)
        return
    _work, done = work, 0
    while done < len(items):
        for result in _until_a_death(items[done:], jobs):
            done += 1
            yield result
        if done < len(items):  # any that was running may be to blame, so the first runs again alone
            yield from list(_until_a_death(items[done : done + 1], 1)) or [died(items[done])]
            done += 1


def _until_a_death(items: Sequence[Any], jobs: int) -> Iterator[Any]:
    others = set(multiprocessing.active_children())
    context, deaf = multiprocessing.get_context("fork"), (signal.SIGINT, signal.SIG_IGN)
    with ProcessPoolExecutor(min(jobs, len(items)), context, signal.signal, deaf) as pool:
        try:
            for future in [pool.submit(_do, item) for item in items]:
                yield future.result()
        except BrokenProcessPool:
            return
        except BaseException:
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()
            raise


def _do(item: Any) -> Any:
    return _work(item)


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raises `OutOfTime`, where there are alarms to do it by."""

    def ring(*_: object) -> NoReturn:
        raise OutOfTime

    if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, seconds, 1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
