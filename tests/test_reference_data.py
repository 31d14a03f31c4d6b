"""The product against the samples and public data in ../shared, which are not part of the project."""

import csv
import re

import openpyxl

from generator import pipeline
from generator.errors import UnreadableFileError
from generator.values.declarations import STATE_CODES, split_declarations
from generator.values.positions import Point, parse_usng
from generator.values.value import Typed
from generator.workbook.opening import SUFFIXES, open_workbook
from tests.kit import SHARED, needs_shared, text_of, working_text

pytestmark = needs_shared
PLAIN = SHARED / "samples" / "plain"


def rows_of(name):
    with (SHARED / "data" / name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def test_the_plain_sample_builds_with_no_finding(tmp_path):
    built = pipeline.build(PLAIN, tmp_path)
    assert (built.findings, built.draft) == ([], False)


def test_the_sample_as_typed_is_the_same_plan():
    assert pipeline.export(SHARED / "samples" / "as-typed") == pipeline.export(PLAIN)


def test_every_ordinary_workbook_opens_but_the_one_with_a_password():
    refusals = []
    for path in (path for path in (SHARED / "data" / "workbooks").iterdir() if path.suffix in SUFFIXES):
        try:
            open_workbook(path)
        except UnreadableFileError as error:
            refusals.append(str(error))
    assert len(refusals) == 1
    assert "password" in refusals[0]


def test_every_real_declaration_is_accepted():
    types = {"Major Disaster": "DR", "Emergency": "EM", "Fire Management": "FM"}
    numbers = [
        f"FEMA-{number}-{types[kind]}-{state}"
        for number, kind, state, _ in rows_of("declarations.csv")
        if kind in types
    ]
    assert len(numbers) > 4000
    for number in numbers:
        (declaration,), rest = split_declarations(number)
        assert (declaration.in_range, declaration.state in STATE_CODES, rest) == (True, True, ""), number


def test_grid_references_are_placed_within_two_metres():
    heading, *rows = rows_of("usng-vectors.csv")
    for row in (dict(zip(heading, row, strict=True)) for row in rows):
        point = parse_usng(Typed(row["usng"], row["usng"])).data
        assert point.miles_to(Point(float(row["latitude"]), float(row["longitude"]))) * 1609 < 2, row


def test_the_guides_good_objectives_raise_one_alarm(period):
    guide = (SHARED / "doctrine" / "fema-iap-guide-2015.txt").read_text(encoding="utf-8")
    table = guide.rpartition("Example Incident Objectives")[2].partition("APPENDIX B")[0]
    objectives = re.findall(r"^\d+\t([A-Z].*)", table, re.MULTILINE)
    period.books["202"]["Objectives"][1:] = [[number, text] for number, text in enumerate(objectives, 1)]
    alarms = [place for rule, place in period.findings() if rule != "objective-unsupported"]
    assert len(objectives) > 25
    assert [objectives[int(place.rpartition("B")[2]) - 2].split()[0] for place in alarms] == ["Assess"]


def test_a_real_217a_reads_prints_and_completes_a_channel(period):
    workbook = openpyxl.Workbook()
    for row in rows_of("seattle-acs-217a.csv"):
        workbook.active.append(row)
    workbook.save(period.write() / "ICS 217A.xlsx")
    listed = [row for row in period.plan().form("217A").tables["channels"] if row["rx_frequency"].data]
    channel = next(row for row in listed if sum(other["name"] == row["name"] for other in listed) == 1)
    period.books["205"]["Channels"][1] = [str(channel["name"]), "All"]
    built = period.build()
    assert len(listed) > 50
    assert not built.draft
    assert "print-incomplete" not in {finding.rule for finding in built.findings}
    assert channel["rx_frequency"] in text_of(built, "205")[0]
    assert listed[-1]["rx_frequency"] in working_text(built, "ICS-217A*")
