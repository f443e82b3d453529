"""Gets a client: the caller's, one of a scheduler, or one of a cluster that is started for the search."""

import logging
import signal
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from actions.syntax.source import InputError

_LOOPBACK = "127.0.0.1"
_CONNECTING = 10  # seconds
_SETTINGS = {
    "distributed.worker.profile.enabled": False,
    "distributed.admin.system-monitor.gil.enabled": False,
    "distributed.admin.system-monitor.interval": "2s",
    "distributed.admin.tick.interval": "500ms",
    # Every task is pinned to its worker, so there is nothing to balance.
    "distributed.scheduler.work-stealing": False,
    "distributed.scheduler.active-memory-manager.start": False,
    "distributed.worker.memory.monitor-interval": "500ms",
    # A partition cannot be spilt or paused. It watches its own size instead.
    "distributed.worker.memory.target": False,
    "distributed.worker.memory.spill": False,
    "distributed.worker.memory.pause": False,
}


def _distributed() -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError(
            "a search on several workers needs Dask, which is the extra `cluster`:"
            " run `pip install '.[cluster]'` in the project's folder, or `pip install distributed`"
        ) from None
    return distributed


@contextmanager
def scheduler_at(address: str) -> Iterator[Any]:
    """Dask's own configuration applies, its TLS too."""
    distributed = _distributed()
    with _quietly():
        try:
            client = distributed.Client(address, timeout=_CONNECTING, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError, AssertionError) as error:
            raise InputError(f"cannot reach a scheduler at {address}: {error}") from None
        with client:
            yield client


@contextmanager
def local_cluster(workers: int) -> Iterator[Any]:
    """On loopback, with no dashboard. The workers share the computer's memory evenly."""
    distributed = _distributed()
    import dask
    from distributed.system import MEMORY_LIMIT

    with _quietly(), dask.config.set(_SETTINGS), ExitStack() as stack:
        with _deaf_to_ctrl_c():
            cluster = distributed.LocalCluster(
                n_workers=workers,
                threads_per_worker=1,
                memory_limit=MEMORY_LIMIT // workers,
                host=_LOOPBACK,
                dashboard_address=None,
                worker_dashboard_address=None,
                scheduler_kwargs={"dashboard": False, "dashboard_address": f"{_LOOPBACK}:0"},
                silence_logs=logging.CRITICAL,
            )
            stack.callback(cluster.close)
            client = stack.enter_context(distributed.Client(cluster, set_as_default=False))
        yield client


@contextmanager
def _quietly() -> Iterator[None]:
    """What goes wrong is reported by the search, in its own words."""
    logger = logging.getLogger("distributed")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        logger.setLevel(level)


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """The processes that are started meanwhile stay so. Only the client hears it, and it closes them."""
    if sys.platform == "win32":
        yield
        return
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # which would unblock the signal if it were started later
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
