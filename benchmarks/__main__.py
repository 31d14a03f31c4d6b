import compileall
import itertools
import json
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.plans import incident_books, write_period
from generator.pdf.libreoffice import find_libreoffice
from tools.regenerate import ROOT

RUNS = 7
IAP = (sys.executable, "-m", "generator")
Command = Sequence[str | Path]


class Measure(NamedTuple):
    command: Command
    before: Callable[[], object] = lambda: None


def median_seconds(*measures: Measure) -> list[float]:
    """Wall-clock times, after a round that is not counted. They take turns, since a machine's speed drifts."""
    times: list[list[float]] = [[] for _ in measures]
    for _ in range(RUNS + 1):
        for measure, own in zip(measures, times, strict=True):
            measure.before()
            start = time.perf_counter()
            subprocess.run(measure.command, check=True, capture_output=True)
            own.append(time.perf_counter() - start)
    return [statistics.median(own[1:]) for own in times]


def peak_megabytes(command: Command) -> float:
    """Of the process and its workers together."""
    process, peak = psutil.Popen(command, stdout=subprocess.DEVNULL), 0
    while process.poll() is None:
        try:
            peak = max(peak, sum(one.memory_info().rss for one in (process, *process.children(recursive=True))))
        except psutil.Error:
            continue
        time.sleep(0.02)
    return peak / 2**20


def report(measure: str, figure: str, ratio: float, target: float, of: str) -> None:
    print(
        f"| {measure} | {figure} | {ratio:.2f} {of} | {target:g} | {'met' if ratio <= target else 'missed'} |",
        flush=True,
    )


def run(work: Path, soffice: Path) -> None:
    usual, large, long, output = (work / name for name in ("usual", "large", "long", "output"))
    books = incident_books(6, 2)
    for incident, per_division, periods in ((usual, 6, 2), (large, 60, 2), (long, 6, 30)):
        for period in range(1, periods + 1):
            write_period(incident / f"period-{period:02}", incident_books(per_division, period))
    build = (*IAP, "build", usual, "--output", output)
    built = json.loads(subprocess.run((*build, "--json"), capture_output=True, check=True).stdout)
    word_files = sorted(Path(built["pdf"]).parent.rglob("*.docx"))
    profile = f"-env:UserInstallation={(work / 'profile').as_uri()}"
    edits = itertools.count()

    def change_one_assignment() -> None:
        books["ics_215_branch_I"].tables["assignments"][0]["work_assignment"] = f"Inspect culvert {next(edits)}."
        write_period(usual / "period-02", {"ics_215_branch_I": books["ics_215_branch_I"]})

    tenfold = (*IAP, "build", large, "--output", work / "large output", "--no-cache")
    baseline, whole, changed, check, late_check, large_build, help_page = median_seconds(
        Measure((soffice, profile, "--headless", "--convert-to", "pdf", "--outdir", work / "baseline", *word_files)),
        Measure((*build, "--no-cache"), lambda: shutil.rmtree(output)),
        Measure(build, change_one_assignment),
        Measure((*IAP, "check", usual)),
        Measure((*IAP, "check", long)),
        Measure(tenfold),
        Measure((*IAP, "--help")),
    )
    print(f"Usual plan: {built['pages']} pages. Baseline: {baseline:.2f} s for its {len(word_files)} Word files.\n")
    print("| Measure | Figure | Ratio | Target | |\n| --- | --- | --- | --- | --- |")
    for measure, figure, target in (
        ("`iap build --no-cache`", whole, 0.5),
        ("`iap build`, one assignment changed", changed, 0.25),
        ("`iap check`", check, 0.15),
        ("`iap check`, 30th period", late_check, 0.15),
    ):
        report(measure, f"{figure:.2f} s", figure / baseline, target, "of the baseline")
    report("Ten times the assignments", f"{large_build:.2f} s", large_build / whole, 10, "times as long")
    report("Its peak memory", f"{(figure := peak_megabytes(tenfold)):.0f} MB", figure / 1024, 1, "GB")
    report("The usual plan's PDF", f"{(figure := Path(built['pdf']).stat().st_size / 1e6):.2f} MB", figure, 2, "MB")
    print(f"\n`iap --help`: {help_page:.2f} s.")


if __name__ == "__main__":
    if not (libreoffice := find_libreoffice()):
        sys.exit("The baseline needs LibreOffice. Install it, and run this again.")
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, "
        f"{libreoffice.version()}"
    )
    compileall.compile_dir(ROOT / "generator", quiet=1)  # as installing does
    with tempfile.TemporaryDirectory() as folder:
        run(Path(folder), libreoffice.program)
