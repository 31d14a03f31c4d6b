"""Under `iap watch`, a workbook that has not changed is not opened again, and reads just the same."""

import os

import pytest

from generator import pipeline
from generator.plan.fingerprints.format_2 import take_fingerprint
from generator.plan.loading import load_plan
from generator.workbook import examining
from generator.workbook.examining import remembering_workbooks
from tests.kit import iap
from tools.regenerate import ROOT


@pytest.fixture
def opened(monkeypatch):
    """The name of each file as it is opened."""
    names = []
    open_file = examining.sheets_of_file
    monkeypatch.setattr(
        examining, "sheets_of_file", lambda path, *rest: names.append(path.name) or open_file(path, *rest)
    )
    return names


def everything_read(folder):
    plan = load_plan(folder)
    return pipeline.export(folder), plan.problems, take_fingerprint(plan).cells, [one.completed for one in plan.history]


@pytest.mark.parametrize("layout", ["separate", "shared"])
def test_remembered_workbooks_read_the_same(layout, tmp_path, opened):
    folder = ROOT / "workbooks" / "example"
    if layout == "shared":
        folder = tmp_path / "flood"
        assert iap("new", folder, "--one-workbook").exit_code == 0
        (folder / "period-01" / "ICS 215A.csv").write_text("Incident Area,Hazards/Risks\nAll,Mud\n", encoding="utf-8")
    with remembering_workbooks():
        first = everything_read(folder)
        opened.clear()
        assert (everything_read(folder), opened) == (first, [])


def test_a_change_is_seen_even_if_the_files_time_is_the_same(period, opened):
    path = period.write() / "ics_202.xlsx"
    before = path.stat()
    with remembering_workbooks():
        load_plan(period.path)
        period.detail("202", "Weather", "Sleet").write()
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
        assert load_plan(period.path).messages.weather == "Sleet"
    opened.clear()
    load_plan(period.path)
    assert "ics_202.xlsx" in opened  # outside the block, nothing is remembered
