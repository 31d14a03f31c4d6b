"""`python -m benchmarks` measures whole processes against a LibreOffice batch. See docs/performance.md."""

import compileall
import itertools
import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.measuring import IAP, BuildCost, cost_of_build, medians, seconds_from_save_to_pdf, seconds_to_run
from benchmarks.plans import incident_books, with_check_ins, write_period
from generator.pdf.libreoffice import find_libreoffice
from tools.regenerate import ROOT

RUNS = 7
USUAL, TENFOLD = 6, 60  # assignments in each division


class Bench:
    """The incidents that are measured, in a scratch folder."""

    def __init__(self, work: Path) -> None:
        self.work = work
        self.output = work / "output"
        self.usual = self._incident("usual", USUAL, periods=2)
        self.long = self._incident("long", USUAL, periods=30)
        self.large = self._incident("large", TENFOLD, periods=2)
        self.checked_in = shutil.copytree(self.large, work / "checked in")
        write_period(self.checked_in / "period-02", with_check_ins(incident_books(TENFOLD, 2)))

        self.build = (*IAP, "build", self.usual, "--output", self.output)
        built = json.loads(subprocess.run((*self.build, "--json"), capture_output=True, check=True).stdout)
        self.pdf = Path(built["pdf"])
        self.pages: int = built["pages"]
        self.word_files = sorted(shutil.copytree(self.pdf.parent / "forms", work / "forms").glob("*.docx"))
        self._worksheet = incident_books(USUAL, 2)["ics_215_branch_I"]
        self._edits = itertools.count()

    def _incident(self, name: str, per_division: int, periods: int) -> Path:
        for period in range(1, periods + 1):
            write_period(self.work / name / f"period-{period:02}", incident_books(per_division, period))
        return self.work / name

    def baseline(self, soffice: Path) -> float:
        """LibreOffice converts the plan's own Word files."""
        profile = f"-env:UserInstallation={(self.work / 'profile').as_uri()}"
        options = ("--headless", "--convert-to", "pdf", "--outdir", self.work / "baseline")
        return seconds_to_run((soffice, profile, *options, *self.word_files))

    def from_nothing(self, incident: Path, with_memory: bool = False) -> BuildCost:
        """Build into an empty output folder."""
        output = self.work / "empty"
        shutil.rmtree(output, ignore_errors=True)
        pdf = output / self.pdf.parent.name / self.pdf.name
        return cost_of_build((*IAP, "build", incident, "--output", output), pdf, with_memory)

    def change_one_assignment(self) -> None:
        """Save a 215 with other work in its first row."""
        self._worksheet.tables["assignments"][0]["work_assignment"] = f"Inspect culvert {next(self._edits)}."
        write_period(self.usual / "period-02", {"ics_215_branch_I": self._worksheet}, with_map=False)

    def rebuild(self) -> float:
        """Build again after one change."""
        self.change_one_assignment()
        return seconds_to_run(self.build)

    def watch(self) -> float:
        """Save one change while `iap watch` runs."""
        return seconds_from_save_to_pdf(self.usual, self.output, self.pdf, self.change_one_assignment)


def run(bench: Bench, soffice: Path) -> None:
    """Measure everything, and print the rows of the table in docs/performance.md."""
    seconds = medians(
        {
            "baseline": lambda: bench.baseline(soffice),
            "pdf": lambda: bench.from_nothing(bench.usual).until_pdf,
            "whole": lambda: bench.from_nothing(bench.usual).until_end,
            "rebuild": bench.rebuild,
            "watch": bench.watch,
            "check": lambda: seconds_to_run((*IAP, "check", bench.usual)),
            "late check": lambda: seconds_to_run((*IAP, "check", bench.long)),
            "tenfold": lambda: bench.from_nothing(bench.large).until_end,
            "help": lambda: seconds_to_run((*IAP, "--help")),
        },
        RUNS,
    )
    baseline = seconds["baseline"]
    print(f"Usual plan: {bench.pages} pages. Baseline: {baseline:.2f} s for its {len(bench.word_files)} Word files.\n")
    print("| Measure | Figure | Ratio | Target |\n| --- | --- | --- | --- |")
    for name, measure, target in (
        ("pdf", "From an empty output folder until the plan's PDF is in place", "0.6"),
        ("whole", "The same build, until it ends", ""),
        ("rebuild", "`iap build` after one assignment changed, until it ends", "0.25"),
        ("watch", "Under `iap watch`, from a save until the new PDF", "0.25"),
        ("check", "`iap check`", ""),
        ("late check", "`iap check`, 30th period", ""),
        ("help", "`iap --help`", ""),
    ):
        print(f"| {measure} | {seconds[name]:.2f} s | {seconds[name] / baseline:.2f} of the baseline | {target} |")
    growth = seconds["tenfold"] / seconds["whole"]
    print(f"| Ten times the assignments, until it ends | {seconds['tenfold']:.2f} s | {growth:.1f} times as long | 5 |")
    print(f"| The usual plan's PDF | {bench.pdf.stat().st_size / 1e6:.2f} MB | | 2 MB |", flush=True)

    print("\n| Ten times the assignments | Until the PDF | Until it ends | Peak memory |\n| --- | --- | --- | --- |")
    for measure, incident in (("Without a 211", bench.large), ("With every resource on a 211", bench.checked_in)):
        cost = bench.from_nothing(incident, with_memory=True)
        print(f"| {measure} | {cost.until_pdf:.1f} s | {cost.until_end:.1f} s | {cost.megabytes:.0f} MB |")


if __name__ == "__main__":
    libreoffice = find_libreoffice()
    if not libreoffice:
        sys.exit("The baseline needs LibreOffice. Install it, and run this again.")
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, "
        f"{libreoffice.version()}"
    )
    compileall.compile_dir(ROOT / "generator", quiet=1)  # as installing does
    with tempfile.TemporaryDirectory() as folder:
        run(Bench(Path(folder)), libreoffice.program)
