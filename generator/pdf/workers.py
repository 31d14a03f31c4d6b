"""Share work between this process and spawned ones, since the built-in engine holds Python's lock."""

import importlib
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from typing import Self, TypeVar

_MOST = 4
_WORTH_STARTING = 8  # jobs; fewer are done before a worker has started
Job = TypeVar("Job")
Result = TypeVar("Result")


def _start_worker(modules: Sequence[str]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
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
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(wait=False, cancel_futures=True)

    def start(self) -> None:
        if self._count and not self._pool:
            try:
                context = multiprocessing.get_context("spawn")
                self._pool = ProcessPoolExecutor(self._count, context, _start_worker, (self._modules,))
                for _ in range(self._count):
                    self._pool.submit(int)  # a worker starts with its first job
            except (OSError, NotImplementedError):  # a locked-down machine
                self._count, self._pool = 0, None

    def run(self, work: Callable[[Job], Result], jobs: Sequence[Job]) -> Iterator[tuple[int, Result]]:
        """Each job's index and result, in any order. The workers start at the front, and this process at the back."""
        if len(jobs) >= _WORTH_STARTING:
            self.start()
        try:
            futures: list[Future[Result]] = [self._pool.submit(work, job) for job in jobs] if self._pool else []
        except BrokenExecutor:
            futures = []
        for index in reversed(range(len(jobs))):
            try:
                yield index, work(jobs[index]) if not futures or futures[index].cancel() else futures[index].result()
            except BrokenExecutor:
                yield index, work(jobs[index])
