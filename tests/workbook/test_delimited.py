"""CSV and TSV files read like a sheet."""

import csv
import io

import pytest

from generator import pipeline
from generator.cycle.next_period import start_next_period
from generator.errors import UnreadableFileError
from generator.plan.loading import load_plan
from generator.workbook.delimited import read_delimited

AWKWARD = 'Open Peña Road; then, at 0900,\nthe 6" main – “east”'


def as_csv(rows, separator=",", encoding="utf-8"):
    csv.writer(text := io.StringIO(), delimiter=separator).writerows(rows)
    return text.getvalue().encode(encoding)


def grid(data):
    sheet = read_delimited(data, "Sheet")
    return [[cell.text for cell in row.values()] for row in sheet.rows.values()]


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_it_reads_as_the_same_plan_as_a_workbook(period, separator, encoding):
    period.set("215", "Assignments", "G2", AWKWARD)
    wanted = pipeline.export(period.write())
    (period.path / "ics_215.xlsx").unlink()
    sheets = period.books.pop("215")
    period.file("215 Branch I.csv", as_csv([*sheets["Details"], [], *sheets["Assignments"]], separator, encoding))
    assert (pipeline.export(period.write()), period.findings()) == (wanted, [])


@pytest.mark.parametrize(
    ("data", "rows"),
    [
        (b"sep=|\r\na|b,c\r\n", [["a", "b,c"]]),
        (b"Weather;Dry, cool, windy\rSafety;Wear boots\r", [["Weather", "Dry, cool, windy"], ["Safety", "Wear boots"]]),
        (b"Notice\nPark north; walk in\nSign in\n", [["Notice"], ["Park north; walk in"], ["Sign in"]]),
        (b"3.0E+01,2.02556E+09", [["30", "2.02556E+09"]]),
        (b'a, "b, c", d\n', [["a", "b, c", "d"]]),
        (b'"Big Red" pump,"2"\n"x, y",3\n', [['"Big Red" pump', "2"], ["x, y", "3"]]),
        (b'="0700",\'-5,=A1+1,0012\n\x1a', [["0700", "-5", "=A1+1", "0012"]]),
        ("Peña,1\n".encode() + "José,2\n".encode("cp1252"), [["Peña", "1"], ["José", "2"]]),
    ],
)
def test_as_programs_and_people_write_them(data, rows):
    assert grid(data) == rows


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b'a,b\n"Open the road,2\nc,"d"\n', "Line 2 has a quotation mark"),
        ("Name\nJosé Ruiz".encode("mac_roman"), "Line 2 is not in"),
        ("Name\nAna\nPeña".encode("cp850"), "Line 3 is not in"),
        ("Name\nИванов".encode("cp1251"), "Line 2 is not in"),
        ("Name\nJosé".encode() + b"\xe9", "Line 2 is not in"),
        (b"<!DOCTYPE html><p>Sign in", "not a table of text"),
        (b"a,b\n" * 10_001, "past the limit"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_could_be_misread_is_refused_with_its_line(data, cause):
    with pytest.raises(UnreadableFileError, match=cause):
        grid(data)


def test_a_finding_names_the_cell_that_excel_shows_and_next_writes_a_workbook(period):
    period.drop("205").file("ICS 205.tsv", b"Prepared By\tPat\n\nName\tRX Frequency\nTAC 1\t99999999\n")
    (finding,) = [one for one in pipeline.check(period.write()) if one.rule == "radio-frequency-invalid"]
    assert (finding.source.file, finding.source.cell) == ("ICS 205.tsv", "B4")
    assert (start_next_period(period.path).path / "ICS 205.xlsx").exists()


def test_one_in_the_attachments_folder_is_a_page(period):
    built = period.file("attachments/Work Sites.csv", b"Site,Type,Beds\nNorth,Hall,40\n").build()
    assert (built.contents[-1].title, built.findings) == ("Work Sites", [])


def test_a_plan_saved_as_one_file_for_each_sheet_reads_the_same(period):
    period.add("215", "Needs", "Item | Required | On Hand \n Pumps | 2 | 2")
    wanted = pipeline.export(period.write())
    for number in list(period.books):
        (period.path / f"ics_{number}.xlsx").unlink()
        for name, rows in period.books.pop(number).items():
            period.file(f"ICS {number} {name}.csv", as_csv(rows))
    assert (pipeline.export(period.write()), period.findings()) == (wanted, [])

    period.file("ICS 206 Hospitals.csv", b"Name,USNG\nNorth Hospital,16S FH 1")
    assert ("ICS 206 Hospitals.csv", "B2") in {
        (one.source.file, one.source.cell) for one in pipeline.check(period.write())
    }
    period.file("ICS 206 Hospitals (1).csv", b"Name,USNG\nOld Hospital,")
    assert "two versions of one workbook" in period.messages()


def test_a_file_may_be_named_as_a_tab_would_be(period):
    wanted = pipeline.export(period.write())
    for form in ("200", "206"):
        (period.path / f"ics_{form}.xlsx").unlink()
    cover, medical = period.books.pop("200"), period.books.pop("206")
    period.file("cover.csv", as_csv([row for rows in cover.values() for row in (*rows, [])]))
    period.file("Medical Plan.csv", as_csv(medical["Details"])).file("Hospitals.csv", as_csv(medical["Hospitals"]))
    assert (pipeline.export(period.write()), period.findings()) == (wanted, [])
    following = load_plan(start_next_period(period.path).path)
    assert (following.cover.plan_number.data, len(following.form("206").tables["hospitals"])) == (2, 2)


def test_a_row_that_a_comma_has_shifted_says_so(period):
    period.file("215 Law.csv", b"Division/Group,Work Assignment,Resource Identifier\nO,Close Elm, Oak,Patrol 1")
    assert "pushed the rest of the row into the wrong columns" in period.messages()


def test_a_form_saved_as_text_is_told_how_to_be_read(period):
    assert "end its name with .tsv" in period.file("ICS 208.txt", b"Safety Message\tWear boots.").messages()


def test_positions_in_a_file_numbered_203_are_sent_to_the_207(period):
    period.file("203.csv", as_csv(row[:2] for row in period.books.pop("207")["Positions"]))
    assert "with 207 in the file's name" in period.messages()
