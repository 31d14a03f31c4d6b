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
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from typing import Self, TypeVar

_MOST = 4
Result = TypeVar("Result")


def _start_worker(modules: Sequence[str], collector_threshold: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(collector_threshold)
    atexit.register(os._exit, 0)  # the parent waits for its workers, and they have nothing to tidy
    threading.Thread(target=_end_with_parent, daemon=True).start()
    for module in modules:
        importlib.import_module(module)


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os._exit(1)


class Workers:
    """Spawning runs the main script again, so only a caller whose script is guarded may enable this."""

    def __init__(self, enabled: bool = False, modules: Sequence[str] = ()) -> None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        self._count, self._modules = min(cores - 1, _MOST) * enabled, modules
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> Self:
        if self._count:
            with contextlib.suppress(OSError, NotImplementedError):  # a locked-down machine
                context, settings = multiprocessing.get_context("spawn"), (self._modules, gc.get_threshold()[0])
                pool = ProcessPoolExecutor(self._count, context, _start_worker, settings)
                for _ in range(self._count):
                    pool.submit(int)  # a worker starts with its first job
                self._pool = pool
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(wait=False, cancel_futures=True)

    def start(self, work: Callable[[], Result]) -> Callable[[], Result]:
        """Queue `work`. Calling the result gives its value, and does it here if no worker has taken it by then."""
        try:
            future = self._pool.submit(work) if self._pool else None
        except BrokenExecutor:
            future = None

        def result() -> Result:
            with contextlib.suppress(BrokenExecutor):
                if future and not future.cancel():
                    return future.result()
            return work()

        return result
