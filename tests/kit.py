"""A small invented plan in bare workbooks, to change one cell at a time, and ways to read what was built."""

import copy
import io
import os
import subprocess
from datetime import date, timedelta
from pathlib import Path

import openpyxl
import pypdfium2
import pytest
from click.testing import CliRunner
from PIL import Image

from generator import pipeline
from generator.cli import main
from generator.pdf.libreoffice import find_libreoffice, new_profile
from generator.plan.loading import load_plan
from tests.memory import MEMORY

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the reference folder ../shared is absent")
needs_libreoffice = pytest.mark.skipif(not find_libreoffice(), reason="LibreOffice is not installed")
both_engines = pytest.mark.parametrize("engine", ["builtin", pytest.param("libreoffice", marks=needs_libreoffice)])


def sheet(text):
    return [[cell.strip() or None for cell in line.split("|")] for line in text.strip().splitlines()]


def _books(number):
    today, tomorrow = (f"{date(2027, 3, 19 + number) + timedelta(days=n):%m/%d/%Y}" for n in (0, 1))
    prepared = "Prepared By | Pat Example"
    books = {
        "200": {
            "Details": f"""
                Incident Name | Example River Flood
                Plan Number | {number}
                Period Start Date | {today}
                Period Start Time | 0700
                Period End Date | {tomorrow}
                Period End Time | 0659
                Incident Level | II
                Facility Name | Joint Field Office
                Facility USNG | 16S FH 86218 30243
                Time Zone | EDT""",
            "Declarations": "Issuer | Number \n FEMA | FEMA-4999-DR-KY",
            "Approvers": "Role | Name \n Federal Coordinating Officer | Fay Example \n State Coordinating Officer",
        },
        "202": {
            "Details": f"Weather | Dry and cool. \n Safety Message | Stay out of moving water. \n {prepared}",
            "Objectives": """
                Number | Objective | Status
                1 | Restore drinking water
                2 | Clear debris from main roads""",
        },
        "205": {
            "Details": prepared,
            "Channels": "Name | Assignment | RX Frequency | RX Tone \n TAC 1 | Branch I | 154.2800 | 156.7",
        },
        "205A": {
            "Details": prepared,
            "Contacts": """
                Position | Name | Phone | Phone Type | Email
                Federal Coordinating Officer | | 202-555-0100 | Desk
                Operations Section Chief | | 202-555-0101 | Government Cell
                Branch I Director | | 202-555-0102 | Government Cell
                Division A Supervisor | | 202-555-0103 | Government Cell
                Division O Supervisor | | 202-555-0104 | Government Cell""",
        },
        "206": {
            "Details": f"Emergency Number | 911 \n Emergency Procedures | Call, then give first aid. \n {prepared}",
            "Hospitals": "Name | Serves | USNG \n North Hospital | Division A \n South Hospital | Division O",
        },
        "207": {
            "Details": prepared,
            "Positions": """
                Position | Name | Agency | Reports To | Deputy
                Federal Coordinating Officer | Fay Example | FEMA
                State Coordinating Officer | Sid Sample | State
                Operations Section Chief | Oda Model | FEMA | | Dee Standin
                Branch I Director | Bea Specimen | FEMA
                Division A Supervisor | Abe Instance | FEMA | Branch I Director
                Division O Supervisor | Ola Pattern | FEMA | Branch I Director""",
        },
        "215": {
            "Details": prepared,
            "Assignments": """
                Objective | Branch | Division/Group | Resource Identifier | Leader | Contact | Work Assignment
                1 | I | A | Water Team 1 | Jon Reyes | 202-555-0111 | Restart the pumps.
                2 | I | A | Debris Crew 1 | Kim Dummy | 202-555-0112 | Open Route 9.
                2 | I | O | Debris Crew 2 | Lee Mock | 202-555-0113 | Open Mill Road.""",
        },
        "230": {
            "Details": prepared,
            "Meetings": f"""
                Date | Time | Minutes | Meeting
                {today} | 0600 | 30 | Operations Briefing
                {today} | 1000 | 45 | Command and General Staff Meeting
                {today} | 1200 | 60 | Operations Tactics Meeting
                {today} | 1500 | 45 | Planning Meeting""",
        },
    }
    books = {form: {name: sheet(text) for name, text in sheets.items()} for form, sheets in books.items()}
    heading, *rows = books["215"]["Assignments"]
    heading += ["Reporting Location", "Reporting Time", "Status"]
    for row in rows:
        row += ["12 Main Street", "0730", "Approved"]
    return books


def picture(size=(300, 200), colour="gray", kind="PNG", **options):
    Image.new("RGB", size, colour).save(buffer := io.BytesIO(), kind, **options)
    return buffer.getvalue()


def _bare_workbook(sheets, changes=()):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        target = workbook.create_sheet(name)
        for row in rows:
            target.append(row)
        for cell in (cell for row in target.iter_rows() for cell in row if cell.data_type == "f"):
            cell.data_type = "s"
    for change in changes:
        change(workbook)
    workbook.save(buffer := io.BytesIO())
    return buffer.getvalue()


_remembered_workbook = MEMORY.remembering(_bare_workbook)


class Period:
    """A period folder with no finding. Each change returns it, so that changes can be chained."""

    def __init__(self, incident, number=1):
        self.path, self.number, self.output = incident / f"period-{number:02}", number, incident.parent / "output"
        self.books, self.files, self.touches = _books(number), {"maps/map.png": picture()}, []
        self._written = None

    def set(self, form, name, cell, value):
        row, column = openpyxl.utils.cell.coordinate_to_tuple(cell)
        line = self.books[form][name][row - 1]
        line += [None] * (column - len(line))
        line[column - 1] = value
        return self

    def detail(self, form, label, value):
        rows = self.books.setdefault(form, {}).setdefault("Details", [])
        if not any(row[0] == label for row in rows):
            rows.append([label, None])
        next(row for row in rows if row[0] == label)[1] = value
        return self

    def add(self, form, name, text):
        self.books.setdefault(form, {}).setdefault(name, []).extend(sheet(text))
        return self

    def drop(self, form, name=None, row=None):
        if row:
            del self.books[form][name][row - 1]
        elif name:
            del self.books[form][name]
        else:
            del (self.files if form in self.files else self.books)[form]
        return self

    def file(self, name, data):
        self.files[name] = data
        return self

    def touch(self, form, change):
        """`change` gets the openpyxl workbook, for what cells alone cannot say."""
        self.touches.append((form, change))
        return self

    def write(self):
        if self._written == (state := (self.books, self.files, len(self.touches))):
            return self.path
        self._written = copy.deepcopy(state)
        self.path.mkdir(parents=True, exist_ok=True)
        for form, sheets in self.books.items():
            changes = [change for touched, change in self.touches if touched == form]
            data = _bare_workbook(sheets, changes) if changes else _remembered_workbook(sheets)
            (self.path / ("incident_map.xlsx" if form == "map" else f"ics_{form}.xlsx")).write_bytes(data)
        for name, data in self.files.items():
            (self.path / name).parent.mkdir(parents=True, exist_ok=True)
            (self.path / name).write_bytes(data)
        return self.path

    def plan(self):
        return load_plan(self.write())

    def findings(self):
        """Each as its rule and where it points."""
        return [(one.rule, f"{one.source.form} {one.source.place}".strip()) for one in pipeline.check(self.write())]

    def messages(self):
        return " ".join(finding.message for finding in pipeline.check(self.write()))

    def build(self, **options):
        return pipeline.build(self.write(), self.output, **{"engine": "builtin"} | options)


def saved_by_libreoffice(paths, kind, scratch):
    """The folder, within `scratch`, in which LibreOffice has saved each of the files as this kind."""
    program = [find_libreoffice().program, new_profile(scratch / "profile"), "--headless"]
    folder = scratch / "saved"
    subprocess.run(
        [*program, "--convert-to", kind, "--outdir", folder, *paths], check=True, capture_output=True, timeout=300
    )
    return folder


def page_texts(pdf):
    """Each page's text on one line."""
    with pypdfium2.PdfDocument(pdf.read_bytes()) as document:
        texts = [page.get_textpage().get_text_bounded() for page in document]
    return [" ".join(text.replace("\x02", "-").replace("\ufffe", "-").split()) for text in texts]


def text_of(built, form):
    """The text of each part of the plan that is this form."""
    pages = page_texts(built.pdf)
    sections = (section for section in built.contents if section.form == form)
    return [" ".join(pages[one.first_page - 1 : one.first_page - 1 + one.pages]) for one in sections]


def working_text(built, pattern):
    return " ".join(text for pdf in sorted(built.pdf.parent.glob(f"working/{pattern}.pdf")) for text in page_texts(pdf))


def squeezed(text):
    return "".join(text.split())


def iap(*arguments, **options):
    """Run a command in this process. While the memory is on it sees one core, since a worker would have no memory."""
    with pytest.MonkeyPatch.context() as patch:
        if MEMORY.is_on:
            patch.setattr(os, "sched_getaffinity", lambda _: {0}, raising=False)
        return CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False, **options)
