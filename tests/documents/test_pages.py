"""Long lists on their pages, and approvers' lines, from both engines."""

import io
import re

import docx
import numpy
import pypdfium2
import pytest

from generator.documents.filling import fill_template
from generator.documents.helpers import HELPERS
from generator.pdf.assembly import assemble
from generator.pdf.builtin import Builtin
from generator.pdf.inspection import inspect_pdf
from generator.pdf.jobs import Job, run_jobs
from generator.pdf.libreoffice import find_libreoffice
from generator.pdf.part import About, Part
from tests.kit import ROOT, both_engines

FEMA_204, NIMS_204 = "ics_204_assignments", "ics_204_assignments_nims"
SHIFTS = {
    "leader": "Day – Chloé Sample\nNight – Elena de la Rosa",
    "contact": "Day – 850-555-0191\nNight – 850-555-0190",
    "persons": "Manager – 1\nSupervisor – 2",
}


def shipped(name):
    return (ROOT / "templates_docx" / f"{name}.docx").read_bytes()


def context_for(name, **values):
    """Every name that the template's tags use is blank, unless it is given."""
    document = docx.Document(io.BytesIO(shipped(name)))
    parts = (document.element, document.sections[0].header._element, document.sections[0].footer._element)
    words = {word for part in parts for word in re.findall(r"\b[a-z_]+\b(?![(.])", " ".join(part.itertext()))}
    return dict.fromkeys(words - {"pen", "tab", "gap", *HELPERS}, "") | values


def assignment_list(name, count, **cells):
    resources = [
        {
            "resource_identifier": f"Crew {number}",
            "leader": "Kim Dummy",
            "contact": "202-555-0112",
            "persons": "4",
            "work_assignment": f"Task {number}.",
            "reporting_location": "12 Main Street\nExampleton\nAlder County",
            "reporting_time": "0730",
            **dict.fromkeys(("kind_type", "additional_information", "special_equipment", "overhead_positions"), ""),
            **cells,
        }
        for number in range(count)
    ]
    roles = {"chief": "Operations Section Chief", "director": "Branch Director", "supervisor": "Supervisor"}
    person = {"name": "Oda Model", "contact": "202-555-0101"}
    leaders = {key: person | {"role": role, "people": [person]} for key, role in roles.items()}
    leaders["personnel"] = [person | {"role": f"{role}:"} for role in roles.values()]
    return Job(shipped(name), context_for(name, resources=resources, **leaders), {}, False)


def printed(jobs, engine):
    return run_jobs(jobs, Builtin() if engine == "builtin" else find_libreoffice())


def lines_of(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [page.get_textpage().get_text_bounded() for page in document]


def list_table(job):
    tables = docx.Document(io.BytesIO(fill_template(job.template, job.context, {}, 2).docx)).tables
    return next(table for table in tables if "Resources" in table.cell(0, 0).text)


def widths(table):
    return [round(column.width.pt, 1) for column in table.columns]


@pytest.mark.parametrize("name", [FEMA_204, NIMS_204])
def test_ordinary_values_keep_the_forms_proportions(name):
    assert widths(list_table(assignment_list(name, 3))) == widths(list_table(assignment_list(name, 0)))


def test_lists_that_line_up_in_the_template_still_do():
    sections = [
        {"title": "Section", "headings": ["Name", "Note"], "rows": [["Kim", note]] * 12}
        for note in ("Short", "Running text. " * 20)
    ]
    filled = fill_template(shipped("report"), context_for("report", sections=sections), {}, 2)
    (shared,) = {tuple(widths(table)) for table in docx.Document(io.BytesIO(filled.docx)).tables}
    assert shared[0] < 0.3 * 540


@both_engines
def test_short_typed_lines_do_not_wrap(engine):
    jobs = [assignment_list(name, 2, **SHIFTS) for name in (FEMA_204, NIMS_204)]
    for job, output in zip(jobs, printed(jobs, engine), strict=True):
        (page,) = lines_of(output.pdf)
        assert [line for text in SHIFTS.values() for line in text.splitlines() if page.count(line) != 2] == []
        assert sum(widths(list_table(job))) == pytest.approx(720 if job is jobs[0] else 540, abs=0.3)


def test_a_name_that_must_wrap_leaves_the_next_leader_level_with_their_number():
    leader = "Day – Maximiliana Featherstone-Example\nNight – Kim Dummy"
    row = list_table(assignment_list(FEMA_204, 1, **SHIFTS | {"leader": leader})).rows[2]
    assert [cell.text for cell in row.cells[1:3]] == [leader, "Day – 850-555-0191\n\nNight – 850-555-0190"]


@pytest.mark.parametrize(
    ("location", "time", "shown"),
    [
        ("Depot", "0730", "Depot\nReport: 0730"),
        ("Depot\nExampleton", "0730", "Depot\nExampleton   Report: 0730"),
        ("Depot\nExampleton", "Day 0700\nNight 1900", "Depot\nExampleton\nReport: Day 0700\nNight 1900"),
    ],
)
def test_the_reporting_time_takes_a_line_only_where_it_must(location, time, shown):
    table = list_table(assignment_list(NIMS_204, 1, reporting_location=location, reporting_time=time))
    assert table.rows[2].cells[-1].paragraphs[0].text == shown


@both_engines
def test_every_page_has_resources_and_their_tasks(engine):
    jobs = [assignment_list(name, count) for name in (FEMA_204, NIMS_204) for count in (*range(6, 12), 20, 21)]
    for job, output in zip(jobs, printed(jobs, engine), strict=True):
        pages = lines_of(output.pdf)
        tasks = [re.findall(r"Task (\d+)", page) for page in pages]
        assert all(tasks)
        assert [len(on_page) for on_page in tasks] == [page.count("Kim Dummy") for page in pages]
        assert [set(on_page) for on_page in tasks] == [set(re.findall(r"Crew (\d+)", page)) for page in pages]
        assert [int(number) for on_page in tasks for number in on_page] == list(range(len(job.context["resources"])))
        assert len(pages) <= 3


@both_engines
def test_a_task_longer_than_a_page_is_whole_and_the_next_resource_has_its_own(engine):
    job = assignment_list(NIMS_204, 4)
    words = [f"word{number}" for number in range(1500)]
    job.context["resources"][1]["work_assignment"] = " ".join(words)
    pages = lines_of(printed([job], engine)[0].pdf)
    assert re.findall(r"word\d+", " ".join(pages)) == words
    assert all("word" in page or "Task" in page for page in pages)
    assert (pages[-1].count("Kim Dummy"), re.findall(r"Task (\d+)", pages[-1])) == (2, ["2", "3"])


@both_engines
def test_column_rules_reach_the_footer_on_every_page(engine):
    scale = 2
    with pypdfium2.PdfDocument(printed([assignment_list(FEMA_204, 25)], engine)[0].pdf) as document:
        assert len(document) == 3
        for page in document:
            text = page.get_textpage()
            footer_top = text.get_charbox(text.search("12. Prepared").get_next()[0])[3]
            dark = numpy.asarray(page.render(scale).to_pil().convert("L")) < 200
            inside_frame = dark[: round((page.get_height() - footer_top) * scale), 45 * scale : -45 * scale]
            footer_rule = numpy.flatnonzero(inside_frame.all(axis=1))[-1]
            assert inside_frame[footer_rule - 5 * scale].any()


ROLES = [
    "Incident Commander",
    "Deputy Regional Director for Disaster Services, Volunteer Engagement and Long-Term Community Recovery (Night)",
    "Date Keeper",
    "Keeper of the Approver’s signature book",
    "Operation Director",
    "Operation Director",
]


@both_engines
def test_each_approvers_field_is_on_their_own_line(engine):
    jobs = []
    for name in ("ics_200_cover", "ics_202_objectives_nims"):
        for count in range(1, len(ROLES) + 1):
            approvers = [{"name": f"Person{n}", "role": role, "agency": "County"} for n, role in enumerate(ROLES)]
            objectives = [{"number": n, "objective": "Restore drinking water"} for n in range(12)]
            context = context_for(name, approvers=approvers[:count], objectives=objectives, signs_here=True)
            jobs.append(Job(shipped(name), context, {}, True))
    for job, output in zip(jobs, printed(jobs, engine), strict=True):
        roles = [approver["role"] for approver in job.context["approvers"]]
        assert not output.failure
        signatures = list(zip(roles, output.reading.signature_lines, strict=True))
        part = Part("202", "Form", output.pdf, len(output.reading.pages), signatures=signatures)
        pdf = assemble([part], About("Plan"), signable=True)
        fields = inspect_pdf(pdf).signature_fields
        assert len({field.name for field in fields}) == len(roles)
        with pypdfium2.PdfDocument(pdf) as document:
            for number, field in enumerate(fields):
                text = document[field.page - 1].get_textpage()
                left, bottom, right, top = field.rectangle
                assert text.get_text_bounded(left, bottom + 1, right, top).strip() == ""
                assert text.get_text_bounded(left, bottom - 8, right, bottom).split() == [
                    "Approver’s",
                    "signature",
                    "Date",
                ]
                is_cover = job.template == shipped("ics_200_cover")
                beside = (left, bottom - 25, right, bottom) if is_cover else (0, bottom - 8, left, top)
                assert re.findall(r"Person\d", text.get_text_bounded(*beside)) == [f"Person{number}"]
