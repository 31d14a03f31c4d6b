"""What a release stored must open in every later one. Never make these archives again; add one for each new format.

Each holds the invented example, signed with test certificates and filed, with that release's workbooks and templates.
"""

import json
import shutil
from pathlib import Path

import openpyxl
import pytest

from generator import pipeline
from generator.output.edition import read_edition
from generator.plan.demobilization import near_last_days
from generator.plan.fingerprints.format_2 import take_fingerprint
from generator.plan.loading import load_plan
from tests.kit import iap


@pytest.fixture(params=sorted(Path(__file__).parent.glob("format-*.zip")), ids=lambda path: path.stem)
def bag(request, tmp_path):
    shutil.unpack_archive(request.param, tmp_path)
    return next(tmp_path.glob("records/*/data")).parent


def is_within(stored, now):
    """Keys may be added."""
    if isinstance(stored, dict):
        return all(key in now and is_within(value, now[key]) for key, value in stored.items())
    if isinstance(stored, list):
        return len(stored) == len(now) and all(map(is_within, stored, now))
    return stored == now


def test_the_archive_verifies_and_its_register_can_be_rebuilt(bag):
    (bag.parent / "register.xlsx").unlink()
    assert iap("file", "--archive", bag.parent, "--rebuild-register").exit_code == 0
    result = iap("verify", bag.parent)
    assert (result.exit_code, result.stdout.count("unchanged since")) == (0, 2)


def test_its_workbooks_read_the_same(bag):
    stored = json.loads((bag / "data" / "plan.json").read_bytes())
    assert len(stored["forms"]) >= 31
    assert is_within(stored, json.loads(iap("export", bag / "data" / "sources").stdout))


def test_its_templates_print_and_its_signed_plan_still_matches(bag, tmp_path):
    (folder := tmp_path / "output" / bag.name).mkdir(parents=True)
    shutil.copy(bag / "data" / f"{bag.name}.pdf", folder)
    built = pipeline.build(bag / "data" / "sources", folder.parent, engine="builtin")
    assert (built.was_kept, built.draft) == (True, False)
    assert "print-incomplete" not in {finding.rule for finding in built.findings}


@pytest.mark.parametrize("bag", [Path(__file__).with_name("format-1.zip")], indirect=True, ids=["format-1"])
def test_a_teams_own_column_of_last_work_days_leaves_its_signed_plan_matching(bag):
    sources = bag / "data" / "sources"
    path = next(sources.rglob("ics_211*.xlsx"))
    workbook = openpyxl.load_workbook(path)
    sheet = workbook["Check-Ins"]
    heading = next(cell for row in sheet.iter_rows() for cell in row if cell.value == "Status")
    for row in range(heading.row, heading.row + 4):
        sheet.cell(row, heading.column + 1, "Last Work Day" if row == heading.row else "03/17/2027")
    workbook.save(path)
    plan = load_plan(sources)
    assert near_last_days(plan)
    assert read_edition(bag / "data" / f"{bag.name}.pdf").matches(plan)


@pytest.mark.parametrize("bag", [Path(__file__).with_name("format-2.zip")], indirect=True, ids=["format-2"])
def test_the_checksum_of_the_cells_matches_without_that_of_the_values(bag):
    edition = read_edition(bag / "data" / f"{bag.name}.pdf")
    assert edition.fingerprint_format == 2
    assert take_fingerprint(load_plan(bag / "data" / "sources")).cells == edition.fingerprint
