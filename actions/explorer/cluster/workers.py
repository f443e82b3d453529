"""Calls the methods of the workers' shares, as tasks pinned to those workers, and watches over them."""

import signal
import time
import uuid
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from threading import current_thread, main_thread
from typing import Any

import distributed
from distributed.comm.core import CommClosedError

from actions import limits
from actions.explorer.cluster.hosts import Answering
from actions.explorer.cluster.partition import Report
from actions.explorer.cluster.shares import Share, Stepped
from actions.explorer.cluster.shipping import Wire
from actions.syntax.python_files import blame
from actions.syntax.source import InputError

_GLANCE, _ROLL_CALL, _ARRIVING = 0.4, 1.0, 10  # seconds
_FULL = 0.7  # of a worker's memory limit; Dask pauses it at 0.8

_shares: dict[tuple[str, int], Share] = {}  # on a worker: by search, and by its index there


class Lost(Exception):
    """A worker is gone or full, and its states with it. The argument says which, and why."""


class Workers:
    def __init__(self, client: Any, wire: Wire) -> None:
        self._client, self.search = client, f"actions-{uuid.uuid4().hex}"
        with suppress(TimeoutError):
            client.wait_for_workers(1, timeout=_ARRIVING)
        self.addresses = sorted(client.nthreads())
        if not self.addresses:
            raise InputError("the scheduler has no workers")
        release = _release()
        for address, theirs in client.run(release, workers=self.addresses).items():
            if theirs != release():
                raise InputError(
                    f"the worker at {address} has {theirs}, but this is {release()}; install the same on all"
                )
        self._answering = Answering(client, self.search, len(self), wire)
        self._inboxes: list[dict[int, Any]] = [{} for _ in self.addresses]  # by receiver, then by sender
        self.pending: list[Any] = []
        self._routed = self.pending  # the superstep that the inboxes are from
        self._glance = _GLANCE / 8  # how long it waits before it looks for a question to a host

    def __len__(self) -> int:
        return len(self.addresses)

    def call(self, method: str, arguments: dict[int, Sequence[Any]]) -> dict[int, Any]:
        """On the workers that have `arguments`, by their indexes."""
        with _ctrl_c_put_off():
            self.pending = [self._submit(index, method, *each) for index, each in arguments.items()]
        return dict(zip(arguments, self.results(), strict=True))

    def call_all(self, method: str, *arguments: Any) -> list[Any]:
        return [*self.call(method, dict.fromkeys(range(len(self)), arguments)).values()]

    def superstep(self, method: str, *arguments: Any) -> list[Any]:
        """Each gets what the others left for it in the last."""
        with _ctrl_c_put_off():
            self.pending = [
                self._submit(index, "superstep", method, *arguments, inboxes)
                for index, inboxes in enumerate(self._inboxes)
            ]
        return self.results()

    def drop_batches(self) -> None:
        boxes = [box for inboxes in self._inboxes for box in inboxes.values()]
        self.pending = [box for box in boxes if isinstance(box, distributed.Future)]
        self._wait(float("inf"))
        self._inboxes = [{} for _ in self.addresses]

    def results(self, patience: float = float("inf")) -> list[Any]:
        """Of the last call, which Ctrl-C may have interrupted."""
        self._wait(patience)
        try:
            results = self._client.gather(self.pending)
        except (distributed.KilledWorker, CancelledError, CommClosedError):
            raise Lost("a worker was lost") from None
        for result in results:
            if isinstance(result, InputError | Lost):
                raise result
        if not results or not isinstance(results[0], Stepped):
            return results  # type: ignore[no-any-return]
        if self._routed is not self.pending:
            with _ctrl_c_put_off():
                self._inboxes = [self._inboxes_of(at, results) for at in range(len(self))]
                self._routed = self.pending
        return [each.result for each in results]

    def _inboxes_of(self, index: int, stepped: list[Stepped]) -> dict[int, Any]:
        """What was too large to come with a result goes straight from worker to worker."""
        return {
            peer: each.small[index] if index in each.small else self._submit(peer, "take", index)
            for peer, each in enumerate(stepped)
            if peer != index
        }

    def _wait(self, patience: float) -> None:
        started = roll_call = time.monotonic()
        try:
            while unfinished := [future for future in self.pending if not future.done()]:
                with suppress(TimeoutError):
                    unfinished[0].exception(timeout=self._glance)
                    continue
                self._glance = 0.002 if self._answering.answer() else min(2 * self._glance, _GLANCE)
                if (now := time.monotonic()) > started + patience:
                    raise Lost("a worker did not stop in time")
                if now > roll_call + _ROLL_CALL:
                    roll_call = now
                    self._call_the_roll()
        except (OSError, CancelledError) as error:
            raise Lost(f"the scheduler was lost ({error})") from None

    def _call_the_roll(self) -> None:
        present = self._client.scheduler_info(n_workers=-1).get("workers", {})
        for address in self.addresses:
            if address not in present:
                raise Lost(f"the worker at {address} was lost, with its share of the states")
            if present[address].get("status") == "paused":
                raise Lost(f"the worker at {address} ran out of memory")

    def _submit(self, index: int, method: str, *arguments: Any) -> Any:
        task = _task(), self.search, index, method, *arguments
        return self._client.submit(
            *task, workers=[self.addresses[index]], pure=False, key=f"{method}-{uuid.uuid4().hex}"
        )

    def close(self) -> None:
        with suppress(OSError, CancelledError, RuntimeError):
            self._answering.close()
            self._client.run(_task(), self.search, 0, "close", on_error="ignore")


@contextmanager
def _ctrl_c_put_off() -> Iterator[None]:
    """Workers that were given only some of a superstep's tasks could not agree on what they have found."""
    if current_thread() is not main_thread() or not callable(handler := signal.getsignal(signal.SIGINT)):
        yield
        return
    heard = []
    signal.signal(signal.SIGINT, lambda *arguments: heard.append(arguments))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
    if heard:
        handler(*heard[0])


# These two give functions that go by value, so that neither the scheduler nor a stranger has to import us.


def _release() -> Callable[[], str]:
    def release() -> str:
        import hashlib
        import importlib.util
        import pathlib
        import sys

        if (spec := importlib.util.find_spec("actions")) is None or spec.origin is None:
            return "no actions at all"
        files = sorted(pathlib.Path(spec.origin).parent.rglob("*.py"))
        code = b"".join(file.read_bytes() for file in files if "examples" not in file.parts[-3:])
        version = getattr(importlib.import_module("actions"), "__version__", "?")
        python = ".".join(map(str, sys.version_info[:2]))
        return (
            f"the release {version} ({hashlib.blake2b(code, digest_size=4).hexdigest()}) on Python {python}"
        )

    return release


def _task() -> Callable[..., Any]:
    def task(search: str, index: int, method: str, *arguments: Any) -> Any:
        from actions.explorer.cluster.workers import perform

        return perform(search, index, method, arguments)

    return task


def perform(search: str, index: int, method: str, arguments: tuple[Any, ...]) -> Any:
    """On a worker. What goes wrong is given back, so that Dask neither logs it nor tries again."""
    if method == "close":
        return [_shares.pop(key, None) and None for key in [*_shares] if key[0] == search]
    address = distributed.get_worker().address
    try:
        with limits.python_frames(), limits.no_collection():
            if method == "open":
                _shares[search, index] = Share(search, index, *arguments)
                return None
            if (search, index) not in _shares:
                return Lost(f"the worker at {address} was restarted, and lost its share of the states")
            result = getattr(_shares[search, index], method)(*arguments)
    except (MemoryError, limits.Runaway):
        _shares.pop((search, index), None)
        return Lost(f"the worker at {address} ran out of memory")
    except Exception as error:
        return InputError(str(blame(error, f"the worker at {address}")))
    if method == "superstep" and isinstance(result.result, Report) and _is_full():
        result.result.is_full = True
    return result


def _is_full() -> bool:
    worker = distributed.get_worker()
    limit = worker.memory_manager.memory_limit
    return bool(limit and worker.monitor.get_process_memory() > _FULL * limit)
