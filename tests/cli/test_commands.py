import json
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from generator.cycle.launchers import write_launchers
from generator.plan.loading import load_plan
from tests.kit import iap, page_texts


def test_help_imports_no_office_or_pdf_library():
    script = "import sys\nfrom generator.cli import main\nmain(['--help'], standalone_mode=False)\nprint(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "click" in loaded
    assert not {"openpyxl", "docx", "docxtpl", "pypdf", "pikepdf", "pypdfium2", "rdocx", "lxml", "PIL"} & set(loaded)


def test_a_build_without_a_drawn_map_imports_no_geospatial_library(period):
    script = "import sys, pathlib\nfrom generator.pipeline import build\n"
    script += "build(*map(pathlib.Path, sys.argv[1:]))\nprint(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", script, period.write(), period.output], capture_output=True, text=True, check=True
    )
    assert {"rdocx", "matplotlib", "shapely", "pyproj"} & set(loaded.stdout.split()) == {"rdocx"}


def test_build_prints_one_json_object(period):
    result = iap("build", period.write().parent, "--output", period.output, "--json")
    built = json.loads(result.stdout)
    assert (result.exit_code, built["findings"], built["draft"]) == (0, [], False)
    assert built["pages"] == len(page_texts(Path(built["pdf"])))
    assert built["contents"][1] | {"docx": Path(built["contents"][1]["docx"]).is_file()} == {
        "form": "202", "title": "ICS 202 Incident Objectives", "first_page": 2, "pages": 1, "docx": True,
    }  # fmt: skip


def test_exit_statuses(period, tmp_path):
    build = ("build", period.write(), "--output", period.output)
    assert (result := iap(*build, "--draft")).exit_code == 0
    assert result.stdout.splitlines()[-1].startswith("The DRAFT (10 pages) is at")
    period.detail("202", "Weather", None).write()
    assert iap(*build).exit_code == 1
    assert iap("add", "299", period.path).exit_code == 2
    assert iap("build", tmp_path / "nowhere").exit_code == 2
    assert iap("rules", "map-mising").exit_code == 2
    assert (result := iap("build", tmp_path)).exit_code == 3
    assert "iap add 200" in result.stderr


@pytest.mark.parametrize(
    ("profile", "head"), [("fema", "Federal Coordinating Officer"), ("nims", "Incident Commander")]
)
def test_a_new_incident_is_ready_to_fill_in_and_already_prints(tmp_path, profile, head):
    assert iap("new", tmp_path / "fire", "--profile", profile).exit_code == 0
    plan = load_plan(tmp_path / "fire")
    assert plan.profile.name == profile
    assert (plan.organization.positions[0].label, plan.organization.filled) == (head, ())
    assert iap("build", tmp_path / "fire", "--output", tmp_path / "out").exit_code == 1
    assert iap("new", tmp_path / "fire").exit_code == 3


@pytest.mark.parametrize(
    ("options", "meetings"),
    [
        (("--profile", "nims"), ""),
        (("--profile", "nims", "--deadline", "1700"), "0600 0900 1100 1400"),
        (("--profile", "fema"), "0600 1000 1200 1500"),
    ],
)
def test_a_new_230_lists_meetings_only_if_they_are_required_or_asked_for(tmp_path, options, meetings):
    iap("new", tmp_path / "fire", *options)
    plan = load_plan(tmp_path / "fire")
    assert [meeting.time for meeting in plan.meetings] == meetings.split()
    assert plan.prints("230") == bool(meetings)


def test_the_example_can_be_copied(tmp_path):
    assert iap("new", tmp_path / "demo", "--example", "--profile", "nims").exit_code == 0
    assert json.loads(iap("export", tmp_path / "demo").stdout)["incident_name"] == "Corbel Ridge Grass Fire"


def test_export_says_when_it_is_incomplete(period):
    assert iap("export", period.write()).stderr == ""
    result = iap("export", period.add("208", "Details", "Wear gloves. | Safety Message").write())
    assert (result.exit_code, "208" in json.loads(result.stdout)["forms"]) == (0, False)
    assert "Not everything in ics_208.xlsx" in result.stderr
    assert "such as Safety Message, with its value in the cell to its right" in period.messages()


def test_add_never_overwrites(period):
    period.write()
    assert iap("add", "215", period.path, "--label", "Branch II").exit_code == 0
    assert iap("add", "215", period.path, "--label", "Branch II").exit_code == 3
    assert iap("add", "202", period.path).exit_code == 3
    assert openpyxl.load_workbook(period.path / "ics_215_worksheet_Branch-II.xlsx").sheetnames[0] == "Assignments"
    assert period.findings() == []


def test_forms_and_rules_are_listed():
    listed = [one["form"] for one in json.loads(iap("forms", "--json").stdout)["forms"]]
    assert {"200", "205A", "233", "sitrep", "spot", "collection-plan"} <= set(listed)
    assert len(set(listed)) == len(listed) >= 33
    assert "deputy-has-reports" in iap("rules").stdout
    assert "Guide, appendix C, form 207" in iap("rules", "deputy-has-reports").stdout


@pytest.mark.skipif(sys.platform != "linux", reason="runs the Linux launcher")
def test_the_launcher_builds_from_any_folder_and_opens_the_review_page(period, tmp_path, monkeypatch):
    browser = tmp_path / "browser"
    browser.write_text('#!/bin/sh\nprintf %s "$1" > "$0.opened"\n')
    browser.chmod(0o755)
    monkeypatch.setenv("BROWSER", f"{browser} %s")
    write_launchers(period.write().parent)
    subprocess.run([period.path.parent / "Build plan.sh"], stdin=subprocess.DEVNULL, cwd="/", check=True)
    [pdf] = period.path.parent.glob("output/*/FEMA*.pdf")
    assert (tmp_path / "browser.opened").read_text() == pdf.with_name("review.html").as_uri()


def test_the_windows_launcher_frees_its_drive_and_waits_to_be_read(tmp_path):
    write_launchers(tmp_path, "win32")
    script = (tmp_path / "Check plan.cmd").read_bytes()
    assert b'set "IAP_OPEN_REVIEW=1"' in (tmp_path / "Watch plan.cmd").read_bytes()
    assert script.endswith(b'(iap check .)\r\nset "status=%errorlevel%"\r\npopd\r\npause\r\nexit /b %status%\r\n')
