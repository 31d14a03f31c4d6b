"""Time whole processes from outside, as the people who wait for them would."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from subprocess import DEVNULL, PIPE

import psutil

IAP = (sys.executable, "-m", "generator")
_LOOK_EVERY = 0.01  # seconds
Command = Sequence[str | Path]


@dataclass(frozen=True)
class BuildCost:
    """What one build took."""

    until_pdf: float  # seconds
    until_end: float
    megabytes: float  # the peak, of the process and its workers together; 0 if it was not sampled


def medians(measures: Mapping[str, Callable[[], float]], runs: int) -> dict[str, float]:
    """The median of each measure, after a round that is not counted. They take turns, as a machine's speed drifts."""
    rounds = [{name: measure() for name, measure in measures.items()} for _ in range(runs + 1)]
    return {name: statistics.median(figures[name] for figures in rounds[1:]) for name in measures}


def seconds_to_run(command: Command) -> float:
    """From a command's start to its end."""
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


def cost_of_build(command: Command, pdf: Path, with_memory: bool = False) -> BuildCost:
    """Run a build whose `pdf` does not exist yet. Sampling its memory slows it a little."""
    start = time.perf_counter()
    process = psutil.Popen(command, stdout=DEVNULL)
    until_pdf = None
    peak = 0
    while process.poll() is None:
        if until_pdf is None and pdf.exists():
            until_pdf = time.perf_counter() - start
        if with_memory:
            with suppress(psutil.Error):  # a process has just ended
                family = (process, *process.children(recursive=True))
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(4 * _LOOK_EVERY)
        time.sleep(_LOOK_EVERY)
    if process.returncode or until_pdf is None:
        raise RuntimeError(f"The build failed, or did not write {pdf}.")
    return BuildCost(until_pdf, time.perf_counter() - start, peak / 2**20)


def seconds_from_save_to_pdf(incident: Path, output: Path, pdf: Path, save: Callable[[], None]) -> float:
    """Start `iap watch`, and time its answer to the second save. The first stands for the rest of the evening's."""
    command = (*IAP, "watch", incident, "--output", output)
    with subprocess.Popen(command, stdout=PIPE, stderr=DEVNULL, encoding="utf-8", errors="replace") as watcher:

        def wait_until_idle() -> None:
            assert watcher.stdout
            if not any(line.startswith("Watching") for line in watcher.stdout):
                raise RuntimeError("iap watch stopped.")

        try:
            wait_until_idle()
            save()
            wait_until_idle()
            before = pdf.stat().st_mtime_ns
            save()
            start = time.perf_counter()
            while pdf.stat().st_mtime_ns == before and watcher.poll() is None:
                time.sleep(_LOOK_EVERY)
            seconds = time.perf_counter() - start
            wait_until_idle()
        finally:
            watcher.terminate()
    return seconds
