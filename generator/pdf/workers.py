"""Share work between this process and spawned ones, since the built-in engine holds Python's lock."""

import atexit
import contextlib
import gc
import importlib
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from typing import Any, Generic, Self, TypeVar
from weakref import WeakSet

_MOST_WORKERS = 4
Result = TypeVar("Result")


class Task(Generic[Result]):
    """A piece of work that was offered to the workers."""

    def __init__(self, work: Callable[[], Result], future: Future[Result] | None) -> None:
        self._work = work
        self._future = future

    def take_back(self) -> bool:
        """Withdraw the work unless a worker already has it. Returns whether it is now this process's to do."""
        return self._future is None or self._future.cancel()

    def result(self) -> Result:
        """The work's value. It is done here if no worker has taken it, or if its worker died."""
        if self._future and not self.take_back():
            with contextlib.suppress(BrokenExecutor):
                return self._future.result()
        return self._work()


class Workers:
    """A process for each spare core. Without any, all the work is done in this one.

    Spawning runs the main script again, so only a caller whose script is guarded may enable them.
    """

    def __init__(self, enabled: bool = False, modules: Sequence[str] = ()) -> None:
        """Each worker imports `modules` as it starts."""
        self.count = min(_cores() - 1, _MOST_WORKERS) if enabled else 0
        self._modules = modules
        self._pool: ProcessPoolExecutor | None = None
        self._futures: WeakSet[Future[Any]] = WeakSet()

    def __enter__(self) -> Self:
        if not self.count:
            return self
        settings = (self._modules, gc.get_threshold()[0])
        try:
            pool = ProcessPoolExecutor(self.count, multiprocessing.get_context("spawn"), _start_worker, settings)
            for _ in range(self.count):
                pool.submit(int)  # a worker starts with its first job
        except (OSError, NotImplementedError):  # a locked-down machine
            self.count = 0
        else:
            self._pool = pool
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            # Python would wait for them at exit anyway, and 3.11 then sometimes prints a traceback.
            self._pool.shutdown(wait=True, cancel_futures=True)

    def start(self, work: Callable[[], Result]) -> Task[Result]:
        """Offer `work` to the workers, who take it in turn."""
        if not self._pool:
            return Task(work, None)
        try:
            future = self._pool.submit(work)
        except BrokenExecutor:
            return Task(work, None)
        self._futures.add(future)
        return Task(work, future)

    def drop_waiting_work(self) -> None:
        """Withdraw all that no worker has begun, so that a failed build does not hold up the next."""
        for future in list(self._futures):
            future.cancel()


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _start_worker(modules: Sequence[str], collector_threshold: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(collector_threshold)
    atexit.register(os._exit, 0)  # the parent waits for its workers, and they have nothing to tidy
    threading.Thread(target=_end_with_parent, daemon=True).start()
    for module in modules:
        importlib.import_module(module)
    gc.freeze()  # or the collection after the first job would search all that was imported


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os._exit(1)
